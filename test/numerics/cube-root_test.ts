import { cubeRoot } from "../../src/numerics/cube-root.ts";
import { near } from "../support/runs.ts";

Deno.test("cubeRoot is within 1e-9 of Math.cbrt over sixteen decades", () => {
  for (let x = 1e-8; x < 1e8; x *= 1.7) {
    near(cubeRoot(x) / Math.cbrt(x), 1, 1e-9, `at ${x}, the ratio`);
  }
});
