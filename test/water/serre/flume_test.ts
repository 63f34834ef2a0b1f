/** The flume's features, against theory or the figures of a separate prototype. */
import assert from "node:assert/strict";
import * as fc from "fast-check";
import { lastValueFrom, takeWhile, tap } from "rxjs";
import { presets, problem } from "undular";
import { harmonics, largest, peak, series, split } from "../../support/analysis.ts";
import { longTest } from "../../support/needs.ts";
import { below, collect, framesOf, g, lastOf, near, pipe, quiet } from "../../support/runs.ts";

const model = { id: "serre", breaking: false };

for (
  const id of [{ id: "serre" }, { id: "serre", alpha: 1.159, manning: 0.02 }, {
    id: "shallow-water",
  }]
) {
  Deno.test(`a lake with steps and an island stays at rest: ${JSON.stringify(id)}`, async () => {
    const flume = await problem({
      model: id,
      domain: { x: [0, 20], cells: 301 },
      bed: "if(x < 3, -1, if(x < 6, -0.37, -0.9 + 1.3 * exp(-(x - 12)^2) + 0.1 * sin(7 * x)))",
      time: { end: 24, every: 24, step: 0.008 },
    }, quiet);
    const [first, last] = await collect(pipe(flume));
    assert.equal(last.step, 3000);
    assert.ok(first.fields.h.includes(0));
    below(largest(last.fields.u), 1e-12);
    below(largest(last.fields.h.map((h, j) => h - first.fields.h[j])), 1e-12);
  });
}

Deno.test("mass holds to round-off while a wave breaks and runs up", async () => {
  const frames = await framesOf({ ...presets.synolakis, domain: { x: [-50, 30], cells: 800 } });
  const masses = frames.map(({ diagnostics }) => diagnostics.mass);
  below(largest(masses.map((mass) => mass / masses[0] - 1)), 1e-14);
});

Deno.test("a solitary wave of 0.5 runs up a wall to 1.151", async () => {
  const frames = await framesOf({
    model,
    domain: { x: [-40, 0], cells: 800 },
    bed: -1,
    initial: { type: "solitary", amplitude: 0.5, at: -20 },
    time: { end: 6, every: 0.02 },
    gauges: { wall: 0 },
  });
  const { at, height } = peak(series(frames, "wall"));
  near(height, 1.151, 0.002);
  near(at, 5.381, 0.005);
});

Deno.test("a solitary wave crosses a bar with kinks", async () => {
  const frames = await framesOf({
    model,
    domain: { x: [-30, 30], cells: 1200 },
    bed: { points: [[0, -1], [1, -0.5], [3, -0.5], [4, -1]] },
    initial: { type: "solitary", amplitude: 0.2, at: -15 },
    time: { end: 8, every: 0.02 },
    gauges: { lee: 10 },
  });
  const { at, height } = peak(series(frames, "lee"));
  near(height, 0.2054, 0.001);
  near(at, 7.474, 0.005);
});

longTest("a submerged step reflects and transmits nearly as long-wave theory says", async () => {
  const k = 0.3;
  const omega = k * Math.sqrt(g / (1 + k * k / 3));
  const period = 2 * Math.PI / omega;
  const frames = await framesOf({
    model,
    domain: { x: [-65, 50], cells: 2300 },
    bed: "if(x < 0, -1, -0.5)",
    boundaries: { left: { type: "waves", amplitude: 1e-4, period }, right: "absorb" },
    time: { end: 9 * period, every: period / 8 },
  });
  const steady = frames.slice(-8);
  const before = split(steady, omega, k, [-42, -5]);
  const after = split(steady, omega, omega / Math.sqrt(g * 0.5 - (omega * 0.5) ** 2 / 3), [5, 27]);
  near(before.left / before.right, 0.169, 0.01, "reflection");
  near(after.right / before.right, 1.16, 0.01, "transmission");
});

Deno.test("Manning's friction slows a uniform current as 1/(1 + t·g·n²/h^(4/3))", async () => {
  const { fields } = await lastOf({
    model: { ...model, manning: 0.03 },
    domain: { x: [0, 5], cells: 50 },
    bed: -0.5,
    initial: { u: 1 },
    boundaries: "periodic",
    time: { end: 20 },
  });
  for (const u of fields.u) near(u, 0.69206, 1e-4);
});

longTest("no rough bed with islands blows up, loses water or gives a negative depth", async () => {
  const between = (low, high) =>
    fc.integer({ min: 0, max: 1000 }).map((n) => low + (high - low) * n / 1000);
  const beds = fc.array(fc.tuple(between(0, 30), between(-1.2, 0.5)), {
    minLength: 4,
    maxLength: 14,
  });
  const alphas = fc.constantFrom(1, 1.159);
  const property = fc.asyncProperty(
    beds,
    between(0.1, 0.6),
    alphas,
    async (bed, amplitude, alpha) => {
      const flume = await problem({
        model: { id: "serre", alpha },
        domain: { x: [-20, 30], cells: 500 },
        bed: { points: [[-1, -1], ...bed.sort(([a], [b]) => a - b)] },
        initial: { type: "solitary", amplitude, at: -10 },
        time: { end: 15, every: 15 },
      }, quiet);
      let lowest = 0;
      const afterUpdate = tap((stage) => {
        if (stage.accepted) lowest = Math.min(lowest, ...stage.values("h"));
      });
      const [first, last] = (await collect(pipe(flume, { afterUpdate }))).map((f) => f.diagnostics);
      assert.ok(lowest > -1e-15, `a depth of ${lowest}`);
      near(last.mass / first.mass, 1, 1e-13);
      below(last.energy, first.energy, "energy");
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 60, unbiased: true, endOnFailure: true });
});

Deno.test("a mirrored flume gives the mirrored answer, breaking and run-up included", async () => {
  const [right, left] = await Promise.all([1, -1].map((sign) =>
    lastOf({
      model: { id: "serre", alpha: 1.159, manning: 0.01 },
      domain: { x: [-20, 20], cells: 400 },
      bed: `max(-1, (${sign} * x - 12) / 12)`,
      initial: {
        type: "solitary",
        amplitude: 0.4,
        at: -8 * sign,
        direction: sign > 0 ? "right" : "left",
      },
      time: { end: 7 },
    })
  ));
  const mirrored = left.fields.h.toReversed();
  below(largest(right.fields.h.map((h, j) => h - mirrored[j])), 1e-8);
  assert.ok(right.diagnostics.runup > 0.1);
});

Deno.test("a ring has no seam: a shifted start gives the shifted answer", async () => {
  const [seam, middle] = await Promise.all([0, 20].map((at) =>
    lastOf({
      model: { id: "serre", alpha: 1.159 },
      domain: { x: [0, 40], cells: 400 },
      bed: `-1 + 0.8 * sin(pi * (x - ${at}) / 20)^8`,
      initial: { type: "solitary", amplitude: 0.5, at },
      boundaries: "periodic",
      time: { end: 5 },
    })
  ));
  below(largest(seam.fields.h.map((h, j) => h - middle.fields.h[(j + 200) % 400])), 1e-9);
});

for (const [kd, speed] of [[1, 0.871526], [2, 0.690047], [3, 0.574377]]) {
  Deno.test(`with alpha 1.159, a small wave of kd = ${kd} travels at ${speed}·√(gd)`, async () => {
    const period = 2 * Math.PI / (kd * speed * Math.sqrt(g));
    const flume = await problem({
      model: { id: "serre", alpha: 1.159 },
      domain: { x: [0, 2 * Math.PI / kd], cells: 256 },
      bed: -1,
      initial: { eta: `1e-6 * cos(${kd} * x)` },
      boundaries: "periodic",
      time: { end: 1.25 * period, every: 100 },
      gauges: { crest: 0 },
    });
    near(flume.model.frequency(kd, 1), 2 * Math.PI / period, 1e-5);
    // The standing wave passes through zero here, so its height is its error in phase.
    const { gauges } = await lastValueFrom(pipe(flume));
    below(Math.abs(gauges.crest / 1e-6) / (2.5 * Math.PI), 2e-4, "the relative error in speed");
  });
}

longTest("Beji and Battjes's bar gives the prototype's harmonics for either alpha", async () => {
  const expected = {
    1: [[11.7, 1.9, 0.4], [9.4, 6.8, 5.5], [7.0, 11.2, 0.1]],
    1.159: [[11.8, 2.2, 0.5], [9.7, 6.3, 5.3], [6.8, 8.5, 3.4]],
  };
  for (const [alpha, table] of Object.entries(expected)) {
    const frames = await framesOf({
      model: { ...model, alpha: Number(alpha) },
      domain: { x: [-4, 26], cells: 1500 },
      bed: { points: [[6, -0.4], [12, -0.1], [14, -0.1], [17, -0.4]] },
      boundaries: {
        left: { type: "waves", amplitude: 0.01, period: 2, width: 4 },
        right: { type: "absorb", width: 4 },
      },
      time: { end: 40, every: 0.05, fieldsEvery: 40 },
      gauges: { 0: 10.5, 1: 13.5, 2: 17.3 },
    });
    table.forEach((row, gauge) => {
      const found = harmonics(series(frames.slice(-80), gauge), 2);
      row.forEach((amplitude, n) => near(1000 * found[n], amplitude, 1, `harmonic ${n + 1}`));
    });
  }
});

longTest(
  "the undular bore has the plateau and the lead crest of El, Grimshaw and Smyth",
  async () => {
    const { fields, setup, diagnostics } = await lastOf({
      ...presets["dam-break"],
      time: { end: 47.434 },
    });
    const plateau = fields.h.filter((_, j) => setup.grid.x[j] > -60 && setup.grid.x[j] < 20);
    near(plateau.reduce((a, b) => a + b) / plateau.length, 1.37082, 1.5e-3);
    near(Math.max(...fields.eta.slice(4000)), 0.74, 0.015);
    assert.equal(diagnostics.breaking, 0);
  },
);

for (const [froude, breaks] of [[1.2, false], [1.4, true]]) {
  Deno.test(`a steep bore of Froude number ${froude} ${breaks ? "breaks" : "stays undular"}`, async () => {
    // Bélanger's depth behind it, in water 1 m deep.
    const depth = (Math.sqrt(1 + 8 * froude ** 2) - 1) / 2;
    const behind = "(1 - tanh(10 * x)) / 2";
    const frames = await framesOf({
      model: "serre",
      domain: { x: [-20, 20], cells: 1000 },
      bed: -1,
      initial: {
        eta: `${depth - 1} * ${behind}`,
        u: `${froude * Math.sqrt(g) * (1 - 1 / depth)} * ${behind}`,
      },
      boundaries: { left: "inflow" },
      time: { end: 3, every: 0.05 },
    });
    const broken = frames.filter(({ diagnostics }) => diagnostics.breaking > 0).length;
    assert.equal(broken, breaks ? frames.length : 0);
    const overshoot = frames.at(-1).diagnostics.etaMax / (depth - 1);
    assert.ok(breaks ? overshoot < 1.1 : overshoot > 1.3, `the crest is ${overshoot} of the bore`);
  });
}

Deno.test("in shallow water the same dam break has Stoker's plateau", async () => {
  const { gauges } = await lastOf({
    model: { id: "shallow-water", g: 10 },
    domain: { x: [-300, 300], cells: 1000 },
    bed: -1,
    initial: { eta: "0.8 * (x < 0)" },
    time: { end: 57 },
    gauges: { dam: 0, behindShock: 225, aheadOfShock: 234 },
  });
  near(gauges.dam, 0.368977, 5e-4);
  near(gauges.behindShock, 0.368977, 2e-3);
  near(gauges.aheadOfShock, 0, 2e-3);
});

Deno.test("a wave of 0.3 on Synolakis's beach starts to break at t√g = 16.3, x = −5.7", async () => {
  let onset;
  const afterUpdate = takeWhile((stage) => {
    const cells = stage.grid.x.filter((_, j) => stage.values("broken")[j] > 0);
    if (cells.length > 0) onset = { t: stage.t, x: (cells[0] + cells.at(-1)) / 2 };
    return !onset;
  });
  await collect(pipe(await problem(presets.synolakis), { afterUpdate }));
  near(onset.t * Math.sqrt(g), 16.3, 0.1);
  near(onset.x, -5.7, 0.1);
});

Deno.test("a step that would make a depth negative is taken again, shorter", async () => {
  // A film on a steep slope gains speed far faster than its own waves travel.
  const flume = await problem({
    model: "serre",
    domain: { x: [0, 10], cells: 100 },
    bed: "10 - x",
    initial: { h: "1e-4 * (2 < x < 3)" },
    time: { end: 1, every: 1 },
  }, quiet);
  let started = 0;
  const afterUpdate = tap((stage) => started += !stage.settingUp && stage.index === 0);
  const [first, last] = await collect(pipe(flume, { afterUpdate }));
  assert.ok(started > last.step);
  near(last.diagnostics.mass / first.diagnostics.mass, 1, 1e-12);
});
