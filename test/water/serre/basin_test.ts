/** The hyperbolic scheme in 2D: rest, symmetry, the sides, the maps. */
import assert from "node:assert/strict";
import { tap } from "rxjs";
import { presets, problem } from "undular";
import { fit, largest, peak, rms, series, solitaryDepth, split } from "../../support/analysis.ts";
import { longTest } from "../../support/needs.ts";
import { below, collect, framesOf, g, lastOf, near, pipe, quiet } from "../../support/runs.ts";
import { lastInSingle } from "../../support/single.ts";

const until = (end) => ({ end, every: end });
const gapOf = (a, b) => largest(a.map((value, j) => value - b[j]));

const lake = (plane, level) => ({
  model: { id: "serre", alpha: 1.159, manning: 0.02 },
  scheme: "hyperbolic",
  domain: plane ? { x: [-8, 8], y: [-6, 6], cells: [32, 20] } : { x: [-8, 8], cells: 160 },
  bed: ("-1 + 1.6 * exp(-(x^2 + y^2) / 6) + " +
    "0.4 * (mod(43758.5453 * sin(12.9898 * x + 78.233 * y), 1) - 0.5)")
    .replaceAll("y", plane ? "y" : "0"),
  initial: { eta: level },
  time: until(5),
});

for (const plane of [false, true]) {
  longTest(`a rough lake with an island stays exactly at rest in ${plane ? 2 : 1}D`, async () => {
    for (const run of [lastOf, lastInSingle]) {
      const { fields: { eta, h, u, v = u } } = await run(lake(plane, 0));
      assert.ok(h.includes(0));
      assert.deepEqual([u, v, eta.filter((_, j) => h[j] > 0)].map(largest), [0, 0, 0]);
    }
    below((await lastOf(lake(plane, 0.1))).diagnostics.speedMax, 1e-13);
    below((await lastInSingle(lake(plane, 0.1))).diagnostics.speedMax, 3e-6);
  });
}

/**
 * A bay with every feature, on cells that are not square, laid out along the unit vectors a and b.
 * `place` gives the cell that holds what the usual layout has at (column, row).
 */
function bay(a, b) {
  const along = ([p, q]) => `(${p} * x + ${q} * y)`;
  const written = (text) => text.replaceAll("A", along(a)).replaceAll("B", along(b));
  const sideAt = ([p, q], sign) =>
    p ? sign * p < 0 ? "left" : "right" : sign * q < 0 ? "south" : "north";
  const isTurned = a[0] === 0;
  const hand = a[0] * b[1] - a[1] * b[0];
  const [x, y] = isTurned ? [[-6, 6], [-15, 15]] : [[-15, 15], [-6, 6]];
  const heading = [0, 1].map((axis) => 0.8 * a[axis] + 0.6 * b[axis]);
  const input = {
    model: { id: "serre", alpha: 1.159, manning: 0.02 },
    domain: { x, y, cells: isTurned ? [20, 75] : [75, 20] },
    bed: written("-1 + max(A, 0) / 10 + 0.5 * exp(-(A - 3)^2 - (B - 2)^2)"),
    initial: [
      { eta: written("0.9 * exp(-(A - 4)^2 - (B + 1)^2)") },
      {
        type: "solitary",
        amplitude: 0.1,
        at: [0, 1].map((axis) => 0 - 5 * a[axis]),
        direction: Math.atan2(heading[1], heading[0]) * 180 / Math.PI,
      },
    ],
    boundaries: {
      [sideAt(a, -1)]: { type: "waves", amplitude: 0.05, period: 2.5, angle: 20 * hand, width: 6 },
      [sideAt(b, -1)]: { type: "inflow", discharge: 0.05 * (b[0] + b[1]) },
      [sideAt(b, 1)]: { type: "absorb", width: 0 },
    },
    time: { end: 3, every: 0.25 },
  };
  const place = (column, row) => {
    const j = a[0] + a[1] > 0 ? column : 74 - column;
    const k = b[0] + b[1] > 0 ? row : 19 - row;
    return isTurned ? j * 20 + k : k * 75 + j;
  };
  return { input, place };
}

for (
  const [name, a, b] of [
    ["turned by a right angle", [0, 1], [-1, 0]],
    ["turned back by a right angle", [0, -1], [1, 0]],
    ["mirrored in x", [-1, 0], [0, 1]],
    ["mirrored in y", [1, 0], [0, -1]],
  ]
) {
  Deno.test(`a bay gives the same answer when it is ${name}`, async () => {
    const frames = await framesOf(bay([1, 0], [0, 1]).input);
    assert.ok(frames.some(({ diagnostics }) => diagnostics.breaking > 0));
    const { input, place } = bay(a, b);
    const [usual, other] = [frames.at(-1), await lastOf(input)];
    const back = (field) => field.map((_, j) => field[place(j % 75, Math.floor(j / 75))]);
    const { eta, u, v } = other.fields;
    below(gapOf(usual.fields.eta, back(eta)), 1e-9);
    below(gapOf(usual.fields.u, back(u.map((one, j) => a[0] * one + a[1] * v[j]))), 1e-8);
    below(gapOf(usual.maps.highest, back(other.maps.highest)), 1e-9);
  });
}

for (const model of [{ id: "serre", alpha: 1.159, manning: 0.014 }, "shallow-water"]) {
  Deno.test(`a plane wave of ${model.id ?? model} on a beach is the 1D one`, async () => {
    const line = {
      ...presets.synolakis,
      model,
      scheme: "hyperbolic",
      domain: { x: [-50, 30], cells: 400 },
      gauges: {},
      time: { end: 10, every: 10, step: 0.01 },
    };
    const domain = { ...line.domain, y: [0, 0.8], cells: [400, 4] };
    const [one, two] = [await lastOf(line), await lastOf({ ...line, domain })];
    assert.ok(one.diagnostics.runup > 0.1);
    below(gapOf(one.fields.eta, two.fields.eta.subarray(800)), 1e-12);
    near(two.diagnostics.energy, 0.8 * one.diagnostics.energy, 1e-12);
    assert.equal(largest(two.fields.v), 0);
  });
}

longTest("a solitary wave crosses a periodic square along its diagonal", async () => {
  const { t, fields: { h }, setup: { grid } } = await lastOf({
    model: "serre",
    scheme: { lambda: 1200 },
    domain: { x: [-30, 30], y: [-30, 30], cells: [150, 120] },
    bed: -1,
    initial: { type: "solitary", amplitude: 0.2, direction: 45 },
    boundaries: "periodic",
    time: until(2),
  });
  const exact = h.map((_, j) => {
    const ahead = (grid.x[j % 150] + grid.y[Math.floor(j / 150)]) / Math.SQRT2;
    const laps = [-1, 0, 1].map((n) => solitaryDepth(0.2, t)(ahead + n * 60 / Math.SQRT2));
    return Math.max(...laps);
  });
  below(gapOf(h, exact), 2e-3);
});

Deno.test("the hump is within 3.3e-4 of a converged Fourier solution, and keeps its mass", async () => {
  // By symmetry, a quarter of the basin between walls.
  const domain = { x: [0, 20], y: [0, 20], cells: [96, 96] };
  const [first, last] = await framesOf({ ...presets.hump, domain, time: until(4) });
  const at = (column) => {
    const cubic = ([a, b, c, d]) => (9 * (b + c) - a - d) / 16;
    const around = (index) => [-2, -1, 0, 1].map((n) => Math.abs(index + n + 0.5) - 0.5);
    return cubic(
      around(0).map((k) => cubic(around(column).map((j) => last.fields.eta[96 * k + j]))),
    );
  };
  below(gapOf([0, 24, 48].map(at), [-0.0005425, 0.0053541, -0.0026973]), 3.3e-4);
  near(last.diagnostics.mass, first.diagnostics.mass, 1e-11);
});

longTest(
  "a round dam break has the lead crest of the radial solution, in any direction",
  async () => {
    const { fields: { h }, setup: { grid: { x } } } = await lastOf({
      model: { id: "serre", breaking: false },
      scheme: { lambda: 75 },
      domain: { x: [0, 90], y: [0, 90], cells: [180, 180] },
      bed: -1,
      initial: { eta: "0.8 * (hypot(x, y) < 40)" },
      time: until(10),
    });
    const axis = Array.from(x, (r, j) => [r, h[j]]);
    const diagonal = Array.from(x, (r, j) => [Math.SQRT2 * r, h[181 * j]]);
    for (const points of [axis, diagonal]) {
      const { at, height } = peak(points.filter(([r]) => r > 60));
      near(height, 1.4343, 0.015);
      near(at, 74.83, 0.5);
    }
  },
);

/** The amplitudes of η = Σ a·cos(kx·x + ky·y − ωt + θ) in the frames, over a span of x. */
function amplitudesOf(frames, wavenumbers, omega, [from, to]) {
  const points = frames.flatMap(({ t, fields: { eta }, setup: { grid: { x, y } } }) =>
    Array.from(eta, (level, j) => [[x[j % x.length], y[Math.floor(j / x.length)], t], level])
      .filter(([[x]]) => x > from && x < to)
  );
  const waves = wavenumbers.flatMap(([kx, ky]) =>
    [Math.cos, Math.sin].map((wave) => ([x, y, t]) => wave(kx * x + ky * y - omega * t))
  );
  const weights = fit(points, waves);
  return wavenumbers.map((_, n) => Math.hypot(weights[2 * n], weights[2 * n + 1]));
}

for (const [name, k, zones, slack] of [["zone", 1, 1, 0.03], ["edge", 0.2, 0, 0.05]]) {
  longTest(`a maker's ${name} sends waves in at 30°, with the amplitude asked for`, async () => {
    const [wavelength, omega] = [2 * Math.PI / k, k * Math.sqrt(g / (1 + k * k / 3))];
    const period = 2 * Math.PI / omega;
    const frames = await framesOf({
      model: "serre",
      scheme: { lambda: 1000 },
      domain: { x: [0, 4.5 * wavelength], y: [0, 2 * wavelength], cells: [135, 36] },
      bed: -1,
      boundaries: {
        left: { type: "waves", amplitude: 1e-3, period, angle: 30, width: zones * wavelength },
        // At this angle the equations of a sponge of 1.5 wavelengths themselves reflect 2%.
        right: { type: "absorb", width: 2 * wavelength },
        south: "periodic",
        north: "periodic",
      },
      time: { end: 10 * period, every: period / 4 },
    });
    const [kx, ky] = [k * Math.cos(Math.PI / 6), k / 2];
    const ways = [[kx, ky], [kx, -ky], [-kx, ky]];
    const [sent, ...others] = amplitudesOf(frames.slice(-4), ways, omega, [
      wavelength,
      2.5 * wavelength,
    ]);
    near(sent, 1e-3, slack * 1e-3);
    below(largest(others), 2e-5, "the mirror image, or the reflection,");
  });
}

longTest("a directional sea has its height, its direction and its spread", async () => {
  const frames = await framesOf({
    model: { id: "serre", alpha: 1.159 },
    domain: { x: [0, 45], y: [0, 120], cells: [60, 100] },
    bed: -1,
    boundaries: {
      left: {
        type: "waves",
        jonswap: { height: 0.02, period: 6, spread: 15 },
        angle: 20,
        width: 18,
      },
      right: { type: "absorb", width: 18 },
      south: "periodic",
      north: "periodic",
    },
    time: { end: 100, every: 1 },
  });
  const [eta, u, v] = ["eta", "u", "v"].map((name) =>
    frames.slice(20).flatMap(({ fields }) => [...fields[name].filter((_, j) => j % 60 === 26)])
  );
  near(4 * rms(eta), 0.02, 0.002, "the significant height");
  // From the second moments of the velocity, as a buoy finds them.
  const [cos2, sin2] = [(u, v) => u * u - v * v, (u, v) => 2 * u * v].map((moment) => {
    return u.reduce((total, one, j) => total + moment(one, v[j]), 0) / u.length /
      (rms(u) ** 2 + rms(v) ** 2);
  });
  near(Math.atan2(sin2, cos2) / 2 * 180 / Math.PI, 20, 3, "the direction");
  near(Math.sqrt(-Math.log(Math.hypot(cos2, sin2)) / 2) * 180 / Math.PI, 15, 3, "the spread");
});

const channel = {
  model: "serre",
  scheme: "hyperbolic",
  domain: { x: [0, 100], cells: 1000 },
  bed: -1,
};

longTest(
  "an edge lets a solitary wave out, and makes short waves as much too high as it warns",
  async () => {
    const boundaries = { right: { type: "absorb", width: 0 } };
    const initial = { type: "solitary", amplitude: 0.1, at: 70 };
    below(
      largest((await lastOf({ ...channel, initial, boundaries, time: until(18) })).fields.eta),
      2e-3,
    );

    for (const [k, excess] of [[0.25, 0.015], [0.5, 0.06], [1, 0.24]]) {
      const omega = k * Math.sqrt(g / (1 + k * k / 3));
      const period = 2 * Math.PI / omega;
      const warnings = [];
      const frames = await framesOf({
        ...channel,
        domain: { x: [0, 30 / k], cells: 500 },
        boundaries: { left: { type: "waves", amplitude: 1e-4, period, width: 0 }, right: "absorb" },
        time: { end: 12 * period, every: period / 8 },
      }, { warn: (text) => warnings.push(text) });
      near(split(frames.slice(-8), omega, k, [6 / k, 19 / k]).right / 1e-4 - 1, excess, 0.015);
      assert.equal(/an edge suits long waves.*Make it a zone/.test(warnings.join()), k > 0.35);
    }
  },
);

longTest(
  "a sponge returns under 1% of a short wave, and one that is too narrow still damps",
  async () => {
    const [k, omega] = [2, 2 * Math.sqrt(g * 3 / 7)];
    const period = 2 * Math.PI / omega;
    const frames = await framesOf({
      ...channel,
      scheme: { id: "hyperbolic", lambda: 1000 },
      domain: { x: [0, 5 * Math.PI], cells: 250 },
      boundaries: { left: { type: "waves", amplitude: 1e-4, period }, right: "absorb" },
      time: { end: 40 * period, every: period / 4 },
    });
    below(split(frames.slice(-4), omega, k, [Math.PI, 3 * Math.PI]).left, 1e-6);

    const [first, last] = await framesOf({
      ...channel,
      domain: { x: [0, 40], cells: 200 },
      initial: { eta: "0.01 * exp(-(x - 20)^2 / 4)" },
      boundaries: { right: { type: "absorb", width: 0.5 } },
      time: until(200),
    });
    below(last.diagnostics.energy, first.diagnostics.energy / 10);
  },
);

Deno.test("an inflow brings its discharge between dry banks", async () => {
  const frames = await framesOf({
    model: "serre",
    domain: { x: [-6, 6], y: [0, 60], cells: [24, 120] },
    bed: "if(abs(x) < 4, -1, 1)",
    boundaries: { north: { type: "inflow", discharge: "-0.05 * min(t, 1)" } },
    time: { end: 10, every: 5 },
  });
  const [, before, after] = frames.map(({ diagnostics }) => diagnostics.mass);
  near((after - before) / 5, 8 * 0.05, 0.004);
  assert.equal(frames[2].fields.h[24 * 119], 0);
});

Deno.test("the maps hold the crest, the speed and the arrival of a solitary wave", async () => {
  const frames = await framesOf({
    ...channel,
    scheme: { id: "hyperbolic", lambda: 1200, arrival: 0.1 },
    domain: { x: [0, 2], y: [0, 100], cells: [4, 500] },
    initial: { type: "solitary", amplitude: 0.2, at: 20, direction: "north" },
    time: { end: 12, every: 6 },
    gauges: { pier: [0.8, 40.1] },
  });
  assert.deepEqual(frames.map(({ maps }) => !!maps), [false, false, true]);
  const { highest, fastest, arrival } = frames[2].maps;
  const [c, kappa, j] = [Math.sqrt(1.2 * g), Math.sqrt(0.125), 4 * 200];
  near(highest[j], 0.2, 1e-3);
  near(fastest[j], c / 6, 3e-3);
  near(arrival[j], (20.1 - Math.acosh(Math.SQRT2) / kappa) / c, 0.02);
  assert.ok(Number.isNaN(arrival.at(-1)));
  near(series(frames, "pier")[1][1], solitaryDepth(0.2, 6)(20.1) - 1, 1e-3);
});

longTest("a basin goes on from a checkpoint, reruns, and runs on plain, bit for bit", async () => {
  const { input } = bay([1, 0], [0, 1]);
  const records = [];
  const afterUpdate = tap((stage) => stage.accepted && records.push(stage.checkpoint()));
  const whole = await collect(pipe(await problem(input, quiet), { afterUpdate }));
  const from = structuredClone(await records[37]);
  const again = await problem(JSON.parse(JSON.stringify(whole[0].setup.case)), quiet);
  assert.deepEqual(await collect(pipe(again, { from })), whole.filter(({ t }) => t > from.t));
  const plain = await lastOf(input, { backend: "plain" });
  assert.equal(gapOf(plain.fields.eta, whole.at(-1).fields.eta), 0);
});
