import assert from "node:assert/strict";
import { problem } from "undular";
import { speedOf } from "../../src/water/models/extended-boussinesq/forms.ts";
import { steadyWave } from "../../src/water/models/extended-boussinesq/solitary.ts";
import { largest, sum } from "../support/analysis.ts";
import { assertRepeats, errorsOf } from "../support/equations.ts";
import { below, lastOf, near, quiet, small } from "../support/runs.ts";

const id = "extended-boussinesq";
const flume = { ...small, model: id };

Deno.test("the forms have the phase speeds of another program", () => {
  for (
    const [kd, ...speeds] of [
      [1, 0.872949, 0.873095, 0.877777],
      [2, 0.696042, 0.696593, 0.797724],
      [5, 0.439507, 0.413792, 1.113209],
      [10, 0.314666, 0.233141, 1.317668],
    ]
  ) {
    near(speedOf("factorized", 1.061, kd), speeds[0], 1e-6);
    near(speedOf("factorized", 1, kd), speeds[1], 1e-6);
    near(speedOf("unfactorized", 1, kd), speeds[2], 1e-6);
  }
});

Deno.test("Newton's method finds the solitary waves of another program", () => {
  for (
    const [alpha, crest, volume] of [[1.061, 0.214640001, 1.14907244], [1, 0.214344471, 1.1518091]]
  ) {
    const { speed, zeta } = steadyWave("factorized", alpha, crest);
    near(speed, 1.1, 1e-8);
    near(sum(Array.from({ length: 801 }, (_, j) => zeta(j / 10 - 40))) / 10, volume, 1e-7);
  }
});

for (const form of ["factorized", "standard"]) {
  Deno.test(`the ${form} form carries its solitary wave to second order, in metres`, async () => {
    const errorOn = async (cells) => {
      const domain = { x: [-100, 100], cells };
      const time = { end: 2, every: 2 };
      return (await errorsOf({ ...flume, model: { id, form }, bed: -2, domain, time })).errorL2;
    };
    near(await errorOn(800) / await errorOn(1600), 4, 0.4);
  });
}

Deno.test("a wall is a mirror", async () => {
  const base = { ...flume, initial: { eta: "0.3 * exp(-(abs(x) - 6)^2)" }, time: { end: 3 } };
  const half = await lastOf({ ...base, domain: { x: [0, 12], cells: 100 } });
  const ring = await lastOf({
    ...base,
    domain: { x: [-12, 12], cells: 200 },
    boundaries: "periodic",
  });
  below(largest(half.fields.eta.map((eta, j) => eta - ring.fields.eta[100 + j])), 1e-11);
});

Deno.test("alpha follows the form, or is the best for a range of waves", async () => {
  const alphaOf = async (keys) => {
    return (await problem({ ...flume, model: { id, ...keys }, initial: "rest" }, quiet)).model
      .parameters.alpha;
  };
  assert.deepEqual([await alphaOf(), await alphaOf({ form: "standard" })], [1.061, 1]);
  near(await alphaOf({ alpha: "optimal" }), 1.061, 1e-3);
  // The longest waves want the Padé approximant of Airy's relation.
  near(await alphaOf({ form: "standard", alpha: "optimal", deepest: 0.2 }), 1.2, 2e-3);
});

Deno.test("splitting repeats bit for bit", () => {
  const boundaries = { left: { type: "waves", amplitude: 0.02, period: 3 } };
  const initial = { type: "corrected-solitary", amplitude: 0.05, at: 0 };
  return assertRepeats({ ...flume, scheme: { reconstruction: "limited5" }, initial, boundaries });
});

for (
  const [changes, message] of [
    [{ bed: "x / 100 - 1" }, /^bed: the model extended-boussinesq does not take an uneven bed/],
    [{ model: { id, form: "unfactorized", alpha: 1.6 } }, /^model.alpha: at 1.6, short waves/],
    [{ model: { id, deepest: 3 } }, /^model.deepest: it goes with alpha: optimal/],
    [{ initial: { type: "solitary", amplitude: 5 } }, /^initial: Newton's method finds no/],
    [{ initial: { type: "corrected-solitary", amplitude: 1, at: 0 } }, /^initial.amplitude: 1 m/],
  ]
) {
  Deno.test(`a case is refused with ${message}`, async () => {
    await assert.rejects(problem({ ...flume, ...changes }), { name: "InputError", message });
  });
}
