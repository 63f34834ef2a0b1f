import assert from "node:assert/strict";
import { kernel } from "undular";
import { fused } from "../../src/kernels/fused.ts";
import { plain } from "../../src/kernels/plain.ts";
import { simd as startSimd } from "../../src/kernels/simd.ts";

const simd = await startSimd();

function bind(cell) {
  return simd.allocate({ cells: [8], ghosts: 1, names: ["a", "out"] }).bind(cell, { p: 1 });
}

const REFUSED = {
  "if (a[i] > 0) out[i] = 1;": /holds only constants.*\n {2}in line 3 .*: if \(a\[i\] > 0\)/,
  "for (;;) out[i] = 1;": /in line 3 of a kernel: for/,
  "let x = 1; x = 2;": /holds only constants/,
  "out[i] = scale * a[i];": /"scale" is from outside. List it: kernel\(..., \(\) => \[scale\]\)/,
  "out[i + 1] = a[i];": /writes only its own cell/,
  "out[i] = a[2 * i];": /a fixed number of cells from i/,
  "out[i] = a[i + p];": /only name a cell/,
  "out[i] = i;": /A number is needed/,
  "out[i] = a[i] > 0;": /A number is needed/,
  "out[i] = a[i] ? 1 : 0;": /A comparison is needed/,
  "out[i] = a[i] | 0;": /no operator \|/,
  "out[i] = Math.random();": /holds only constants/,
  "out[i] = out[i - 1];": /may read that field only as out\[i\]/,
  "out[i] = a[i + 2];": /2 cells past the edge.*\{ ghosts: 2 \}/,
  "out[i] = q;": /reads the number "q"/,
  "out[i] = aa[i];": /no field "aa". Did you mean "a"/,
};

for (const [line, message] of Object.entries(REFUSED)) {
  Deno.test(`the compiler refuses: ${line}`, () => {
    const text = `(i, { a, aa, out }, { p, q }, row) => {\n  const one = 1;\n  ${line}\n}`;
    assert.throws(() => bind(new Function(`return ${text}`)()), { name: "KernelError", message });
  });
}

for (const device of [simd, plain]) {
  Deno.test(`on ${device.backend}, a part of a fused kernel sees what the last one wrote`, () => {
    const memory = device.allocate({ cells: [3], ghosts: 1, names: ["a", "b", "out"] });
    const step = (i, { from, to }, { p }) => to[i] = from[i] * p + 1;
    memory.values("a").set([1, 2, 3]);
    const twice = fused([step, { from: "a", to: "b" }], [step, { from: "b", to: "out" }]);
    memory.bind(twice, { p: 10 })();
    assert.deepEqual([...memory.values("b"), ...memory.values("out")], [11, 21, 31, 111, 211, 311]);
  });
}

Deno.test("a part of a fused kernel may not read a neighbour that another writes", () => {
  const parts = [[(i, { a }) => a[i] = 1], [(i, { a, out }) => out[i] = a[i + 1]]];
  assert.throws(() => bind(fused(...parts)), /may read that field only as a\[i\]/);
});

Deno.test("a 1D grid is the same all along y", () => {
  const memory = simd.allocate({ cells: [3], ghosts: 1, names: ["a", "out"] });
  memory.values("a").set([1, 2, 3]);
  memory.bind((i, { a, out }, _, row) => out[i] = a[i + row] + a[i - row], {})();
  assert.deepEqual([...memory.values("out")], [2, 4, 6]);
});

Deno.test("the compiler refuses a helper that calls itself", () => {
  const forever = kernel((x) => forever(x) + 1, () => [forever]);
  const cell = kernel((i, { a, out }) => out[i] = forever(a[i]), () => [forever]);
  assert.throws(() => bind(cell), /may not call itself/);
});

Deno.test("a helper has its own constants and helpers, whatever its caller names them", () => {
  const scaled = (factor) => kernel((x) => factor * x, () => [factor]);
  const [twice, factor] = [scaled(2), scaled(5)];
  const memory = simd.allocate({ cells: [1], ghosts: 0, names: ["a"] });
  memory.values("a")[0] = 3;
  memory.bind(kernel((i, { a }) => a[i] = twice(a[i]) + factor(1), () => [twice, factor]), {})();
  assert.equal(memory.values("a")[0], 11);
});

Deno.test("a kernel compiles as bundlers rewrite it, with names from a module and +test", () => {
  const module = { twice: (x) => 2 * x, LIMIT: 1.5 };
  const memory = simd.allocate({ cells: [3], ghosts: 0, names: ["a"] });
  memory.values("a").set([1, 2, 3]);
  const cell = (i, { a }) => a[i] = (0, module.twice)(a[i]) + +(a[i] > module.LIMIT) + +(2 > 1);
  memory.bind(kernel(cell, () => [module.twice, module.LIMIT]), {})();
  assert.deepEqual([...memory.values("a")], [3, 6, 8]);
});
