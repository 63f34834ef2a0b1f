/** Water on cliffs, berms and walls, at default settings. */
import assert from "node:assert/strict";
import { problem } from "undular";
import { largest, peak, series } from "../support/analysis.ts";
import { assertRepeats } from "../support/equations.ts";
import { hardCase, soundness } from "../support/hard-beds.ts";
import { longTest } from "../support/needs.ts";
import { below, framesOf, g, lastOf, near, quiet, watched } from "../support/runs.ts";

const DRYING = ["serre", "shallow-water"].flatMap((model) => {
  return ["finite-volume", "hyperbolic", "projection"].map((scheme) => ({ model, scheme }));
});

const BERM = {
  domain: { x: [0, 40], cells: 40 },
  bed: { points: [[5, 10], [10, 3], [16, 1], [20, -2]] },
  initial: { eta: "if(x < 5, 10.3, 0)" },
  time: { end: 60, every: 1 },
};

const BREAKWATER = {
  domain: { x: [0, 400], cells: 400 },
  bed: "min(max(-10, (x - 300) / 10), 1) + 10 * (abs(x - 280) < 8)",
  initial: { type: "solitary", amplitude: 5, at: 80 },
  time: { end: 60, every: 5 },
};

async function assertDrains(input, fall) {
  const { last, series, alarms } = await watched(input);
  below(largest([...series("speedMax"), ...last.maps?.fastest ?? []]), Math.sqrt(2 * g * fall));
  assert.equal(largest(series("energy")), series("energy")[0]);
  below(last.step, 2300, "the number of steps");
  assert.deepEqual(alarms, []);
  return last;
}

for (const pair of DRYING) {
  const name = `${pair.model} by ${pair.scheme}`;
  Deno.test(`${name} drains a pond over a berm, no faster than it falls`, async () => {
    const { fields: { h } } = await assertDrains({ ...BERM, ...pair }, 12.3);
    below(largest(h.subarray(6, 16)), 0.01, "the water that is left on the slope");
  });

  Deno.test(`${name} overtops a breakwater, and gains no energy`, async () => {
    await assertDrains({ ...BREAKWATER, ...pair }, 15);
  });

  Deno.test(`${name} floods a quay as soon as the sea stands above it`, async () => {
    const { fields: { h } } = await lastOf({
      ...pair,
      domain: { x: [0, 400], cells: 200 },
      bed: "if(x < 300, -10, 2)",
      initial: { eta: "if(x < 300, 2.5, 0)" },
      time: { end: 10 },
    });
    // A broad crest passes q = √g(2H/3)^(3/2), which draws the head of 0.5 m down by q/√(gh).
    const q = 0.52;
    const volume = h.subarray(150).reduce((sum, depth) => sum + 2 * depth, 0);
    near(volume / (10 * q), 1, 0.15, "the share of a weir's discharge");
  });

  Deno.test(`${name} stills the water in a pit one cell wide`, async () => {
    const { diagnostics } = await lastOf({
      ...pair,
      domain: { x: [0, 9], cells: 9 },
      bed: "if(4 < x < 5, -1, 2)",
      initial: { u: 1 },
      time: { end: 50 },
    });
    below(diagnostics.speedMax, 0.02);
  });

  Deno.test(`${name} keeps a ripple beside a quay small, on very fine cells`, async () => {
    const { series } = await watched({
      ...pair,
      domain: { x: [0, 3], cells: 30 },
      bed: "if(x < 2, -10, 2)",
      initial: { eta: "0.001 * cos(pi * x / 2)" },
      time: { end: 20, every: 1 },
    });
    below(largest(series("etaMax")), 0.00105);
    below(largest(series("energy")), 1.001 * series("energy")[0]);
  });
}

for (const model of ["serre", "shallow-water"]) {
  Deno.test(`${model} drains that pond in 2D`, async () => {
    await assertDrains({ ...BERM, model, domain: { x: [0, 40], y: [0, 6], cells: [40, 6] } }, 12.3);
  });

  Deno.test(`a small wave of ${model} does not climb a cliff below a mountain`, async () => {
    const { maps, setup: { bed } } = await lastOf({
      model,
      scheme: "hyperbolic",
      domain: { x: [0, 320e3], cells: 40 },
      bed: "if(x < 296e3, -30, if(x < 304e3, 15, 190))",
      initial: { eta: "0.7 * exp(-((x - 200e3) / 40e3)^2)" },
      time: { end: 12000 },
    });
    assert.deepEqual(maps.highest.subarray(37), bed.subarray(37));
  });
}

Deno.test("a cliff in the flume reflects a solitary wave as the wall at an end does", async () => {
  const before = (end) => ({
    model: "serre",
    domain: { x: [-25, end], cells: 20 * (25 + end) },
    bed: "if(x < 0, -1, 3)",
    initial: { type: "solitary", amplitude: 0.3, at: -12 },
    time: { end: 6, every: 0.02 },
    gauges: { foot: -0.2 },
  });
  const [wall, cliff] = [await framesOf(before(0)), await framesOf(before(1))];
  near(peak(series(cliff, "foot")).height, peak(series(wall, "foot")).height, 2e-3);
  near(cliff.at(-1).diagnostics.energy / cliff[0].diagnostics.energy, 1, 2e-3);
});

Deno.test("a flume that overtops a cliff repeats and resumes bit for bit", async () => {
  await assertRepeats({
    model: "serre",
    domain: { x: [-6, 2], cells: 80 },
    bed: "if(x < 0, -1, 0.3)",
    initial: { type: "solitary", amplitude: 0.3, at: -2.5 },
    time: { end: 2, every: 0.5 },
  });
});

Deno.test("smoothing leaves a flood wall as it is, and nothing moves", async () => {
  const { last, series, warnings } = await watched({
    model: "serre",
    domain: { x: [0, 200], cells: 800 },
    bed: "-2 + 4 * (abs(x - 100) < 0.5)",
    initial: { eta: "if(x < 100, 1, -1)" },
    time: { end: 10, every: 1 },
  });
  assert.deepEqual([...new Set(last.setup.bed)], [-2, 2]);
  below(largest(series("speedMax")), 1e-13);
  assert.deepEqual(warnings, []);
});

Deno.test("smoothing keeps the height of a crest under water, in every scheme", async () => {
  for (const scheme of ["finite-volume", "fdvm2", "high-order"]) {
    const wall = { model: "serre", scheme, domain: { x: [0, 20], cells: 200 }, time: { end: 1 } };
    const { bed } = await problem({ ...wall, bed: "-2 + 1.8 * (abs(x - 10) < 0.2)" }, quiet);
    near(Math.max(...bed), -0.2, 1e-12);
    below(largest(bed.subarray(1).map((b, j) => b - bed[j])), 0.2 + 1e-9, "the steepest rise");
    if (scheme === "finite-volume") continue;
    const dry = problem({ ...wall, bed: "-2 + 2.2 * (abs(x - 10) < 0.2)" }, quiet);
    await assert.rejects(dry, /does not take dry land/);
  }
});

Deno.test("discontinuous-galerkin warns of a bed that it cannot follow", async () => {
  const input = { ...BERM, model: "serre", scheme: "discontinuous-galerkin", time: { end: 0.01 } };
  assert.match((await watched(input)).warnings.join(), /a sharp bend at x = 4.5 m.*finite-volume/);
});

/** `UNDULAR_BEDS=500` runs more of them. */
const BEDS = Number(Deno.env.get("UNDULAR_BEDS") ?? 48);

for (let seed = 0; seed < BEDS; seed++) {
  (seed < 12 ? Deno.test : longTest)(`the random hard bed ${seed} runs soundly`, async () => {
    const { mass, energy, speed, steps, alarms } = await soundness(hardCase(seed));
    below(mass, 1e-11, "the change of mass");
    // On a hump of ten cells, the flume's energy errs by 0.3% as it turns from potential to
    // kinetic.
    below(energy, seed % 4 === 0 ? 5e-3 : 1e-12, "the gain of energy");
    below(speed, 2, "the speed, beside free fall,");
    below(steps, 2, "the steps, beside those that the waves need,");
    assert.deepEqual(alarms, []);
  });
}
