import assert from "node:assert/strict";
import { deno, finished, longTestInFolder } from "../support/command.ts";

const MISTAKES = [
  `model: "sere"`,
  `model: { id: "serre", maning: 0.02 }`,
  `model: { id: "shallow-water", alpha: 1.1 }`,
  `model: "kdv"`,
  `scheme: "finite-volumes"`,
  `scheme: { id: "hyperbolic", lamda: 300 }`,
  `scheme: { id: "finite-volume", reconstruction: "weno7" }`,
  `initial: { type: "solitery", amplitude: 0.1 }`,
  `initial: { type: "solitary", height: 0.1 }`,
  `boundaries: "absorbing"`,
  `boundaries: { left: { type: "waves", amplitude: 0.1, periode: 2 } }`,
  `time: { end: "10" }`,
];

longTestInFolder("the type WaterCase catches a misspelt id or key", async ({ folder, write }) => {
  await write(
    "cases.ts",
    `import { simulate, type WaterCase } from "undular";
    const flume: WaterCase = {
      model: { id: "serre", manning: 0.02 },
      scheme: { id: "finite-volume", reconstruction: "weno5" },
      domain: { x: [0, 10], cells: 100 },
      bed: -1,
      boundaries: { left: { type: "waves", amplitude: 0.1, period: 2 }, right: "absorb" },
      time: { end: 1 },
    };
    simulate(flume);
    export const wrong: WaterCase[] = [
      ${MISTAKES.map((keys) => `// @ts-expect-error\n{ ...flume, ${keys} },`).join("\n")}
    ];`,
  );
  const { code, stderr } = await finished(deno(["check", "cases.ts"], folder));
  assert.equal(code, 0, stderr);
});
