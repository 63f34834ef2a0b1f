/** What each of the papers' schemes conserves exactly, summed here from the fields. */
import assert from "node:assert/strict";
import { sum } from "../support/analysis.ts";
import { below, framesOf } from "../support/runs.ts";

const h = 0.25;
const mass = (u) => sum(u);
const square = (u) => sum(u.map((value) => value * value));
const weights = (u) => u.map((value) => Math.exp(h * h * value));
const pairs = (w) => sum(w.map((value, n) => value * value / 2 + value * w.at(n - 1)));

function run(scheme, step, every) {
  return framesOf({
    model: "kdv",
    scheme,
    domain: { x: [-8, 8], cells: 16 / h },
    initial: { u: "2 * exp(-x^2) + 0.3 * sin(pi * x / 4)" },
    time: { end: 40 * step, every, step },
  });
}

async function changeOf(quantity, scheme, step) {
  const [first, last] = await run(scheme, step, 40 * step);
  return Math.abs(quantity(last.fields.u) / quantity(first.fields.u) - 1);
}

for (
  const [scheme, step, ...quantities] of [
    ["zabusky-kruskal", 0.002, mass],
    ["celf", 0.002, mass],
    [{ id: "zabusky-kruskal", integrator: "normalized-leapfrog" }, 0.002, square],
    ["kruskal", 0.01, mass],
    ["tappert", 0.005, mass],
    ["fornberg-whitham", 0.001, mass],
    ["ist-global", 0.02, mass, (u) => sum(weights(u)), (u) => pairs(weights(u))],
    [{ id: "fourier-split", integrator: "implicit-midpoint" }, 0.01, mass, square],
    [{ id: "central", integrator: "implicit-midpoint" }, 0.01, mass, square],
  ]
) {
  Deno.test(`${JSON.stringify(scheme)} keeps its ${quantities.length} sums to round-off`, async () => {
    for (const quantity of quantities) below(await changeOf(quantity, scheme, step), 1e-12);
  });
}

Deno.test("celf keeps Σu² on its even levels, and on its odd ones", async () => {
  const squares = (await run("celf", 0.002, 1e-4)).map(({ fields }) => square(fields.u));
  assert.ok(squares.length > 30);
  squares.forEach((value, level) => below(Math.abs(value / squares[level % 2] - 1), 1e-13));
});

Deno.test("ist-local keeps none of them", async () => {
  for (const quantity of [mass, square]) {
    assert.ok(await changeOf(quantity, "ist-local", 0.01) > 1e-7);
  }
});
