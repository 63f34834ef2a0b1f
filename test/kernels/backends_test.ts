import assert from "node:assert/strict";
import * as fc from "fast-check";
import { kernel, presets } from "undular";
import { plain } from "../../src/kernels/plain.ts";
import { simd as startSimd } from "../../src/kernels/simd.ts";
import { framesOf } from "../support/runs.ts";

const simd = await startSimd();
const GHOSTS = 2;
const NAMES = ["a", "b", "out", "other"];
const noise = (seed) => (_, n) => 3 * Math.sin(seed + 12.9898 * n * n);

/** The fields after one pass, and what it reduced to. −0 is made 0: min and max may give either. */
function outcome(device, cell, { cells, margin, reduction = "sum", seed = 0 }) {
  const memory = device.allocate({ cells, ghosts: GHOSTS, names: NAMES });
  NAMES.forEach((name, n) => memory.write(name, memory.padded(name).map(noise(seed + n))));
  const total = memory.reduce(reduction, cell, { p: 0.7, q: -1.3 }, { margin })();
  return [total + 0, ...NAMES.map((name) => memory.padded(name).map((value) => value + 0))];
}

function expressions(places) {
  const filled = (forms, ...parts) =>
    fc.tuple(fc.constantFrom(...forms), ...parts)
      .map(([form, ...texts]) => form.replace(/[A-C]/g, (letter) => texts["ABC".indexOf(letter)]));
  const reads = ["a", "b"].flatMap((name) => places.map((place) => `${name}[${place}]`));
  const leaf = fc.constantFrom(...reads, "out[i]", "p", "q", "0", "2", "0.1", "Math.E");
  return fc.letrec((tie) => ({
    number: fc.oneof(
      { maxDepth: 5, depthSize: "max" },
      leaf,
      filled(
        [
          "(A + B)",
          "(A - B)",
          "(A * B)",
          "(A / (1 + Math.abs(B)))",
          "Math.min(A, B)",
          "Math.max(A, B, p)",
          "Math.hypot(A, B)",
          "mix(A, B)",
        ],
        tie("number"),
        tie("number"),
      ),
      filled([
        "(-A)",
        "(A / 4)",
        "(A / 3)",
        "(A ** 2)",
        "Math.sqrt(Math.abs(A))",
        "Math.tanh(A)",
        "Math.sign(A)",
        "Math.floor(A)",
        "Math.ceil(A)",
        "Math.trunc(A)",
        "Math.round(A)",
      ], tie("number")),
      filled(["(C ? A : B)"], tie("number"), tie("number"), tie("test")),
    ),
    test: fc.oneof(
      { maxDepth: 2 },
      filled(["<", "<=", ">", ">=", "===", "!=="].map((sign) => `(A ${sign} B)`), leaf, leaf),
      filled(["(A && B)", "(A || B)", "(!A)"], tie("test"), tie("test")),
    ),
  })).number;
}

const mix = (x, y) => x > y ? Math.sqrt(x - y) / 3 : y - x;

function kernelOf([shared, first, second, result]) {
  const text = `(i, { a, b, out, other }, { p, q }, row) => {
    const shared = ${shared};
    out[i] = a[i] > 0 ? shared * ${first} : ${second};
    other[i] += b[i] > 1 ? shared : out[i];
    return ${result};
  }`;
  return kernel(new Function("mix", `return ${text}`)(mix), () => [mix]);
}

const length = fc.integer({ min: 1, max: 19 });
const GRIDS = [
  ["a row", fc.tuple(length), ["i", "i + 1", "i - 1"]],
  ["a plane", fc.tuple(length, length), ["i", "i - 1", "i + row", "i - row + 1"]],
];

for (const [name, cells, places] of GRIDS) {
  Deno.test(`simd and plain agree bit for bit on random kernels over ${name} of any length`, () => {
    const parts = fc.array(expressions(places), { minLength: 4, maxLength: 4 });
    const pass = fc.record({
      cells,
      margin: fc.tuple(fc.nat(1), fc.nat(1)),
      reduction: fc.constantFrom("sum", "max", "min"),
      seed: fc.nat(1000),
    });
    const property = fc.property(parts, pass, (parts, pass) => {
      assert.deepEqual(outcome(simd, kernelOf(parts), pass), outcome(plain, kernelOf(parts), pass));
    });
    fc.assert(property, { seed: 1, numRuns: 250 });
  });
}

for (const device of [simd, plain]) {
  Deno.test(`${device.backend} computes a stencil and reductions worked out by hand`, () => {
    const memory = device.allocate({ cells: [3], ghosts: 1, names: ["h", "slope"] });
    memory.write("h", Float64Array.of(1, 4, 9, 16, 25));
    const numbers = { dx: 0.5 };
    const centred = kernel((i, { q, slope }, { dx }) => {
      slope[i] = (q[i + 1] - q[i - 1]) / (2 * dx);
    });
    const pass = memory.bind(centred, numbers, { rename: { q: "h" } });
    pass();
    assert.deepEqual([...memory.padded("slope")], [0, 8, 12, 16, 0]);
    numbers.dx = 2;
    pass();
    assert.deepEqual([...memory.values("slope")], [2, 3, 4]);
    const totals = ["sum", "max", "min"].map((how) =>
      memory.reduce(how, (i, { h }) => -h[i], {})()
    );
    assert.deepEqual(totals, [-29, -4, -16]);
  });
}

Deno.test("a kernel compiles in the forms that a minifier gives it", () => {
  const text = "(e,{a:t,out:n,other:o},r)=>{let s=e+1,{p:u}=r;" +
    "return n[e]=!0&&t[s]>u?t[s]:-1/0,o[e]=.5*t[e],t[e-1]}";
  const cell = new Function(`return ${text}`)();
  assert.deepEqual(outcome(simd, cell, { cells: [9] }), outcome(plain, cell, { cells: [9] }));
});

Deno.test("a whole run is the same on both backends, on an odd grid with every feature", async () => {
  const input = {
    ...presets.synolakis,
    model: { id: "serre", alpha: 1.159, manning: 0.014 },
    domain: { x: [-50, 30], cells: 401 },
    boundaries: { left: { type: "waves", amplitude: 0.05, period: 5 } },
    time: { end: 12, every: 3 },
  };
  const [fast, slow] = await Promise.all(
    ["simd", "plain"].map((backend) => framesOf(input, { backend })),
  );
  assert.deepEqual([fast[0].setup.backend, slow[0].setup.backend], ["simd", "plain"]);
  assert.ok(fast.some(({ diagnostics }) => diagnostics.breaking > 0));
  const numbers = (
    { t, fields, diagnostics },
  ) => [t, diagnostics, Object.values(fields).map((field) => field.map((value) => value + 0))];
  assert.deepEqual(fast.map(numbers), slow.map(numbers));
});
