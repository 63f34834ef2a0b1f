/** The hyperbolic scheme in 1D, against exact solutions and the values of a separate program. */
import assert from "node:assert/strict";
import { tap } from "rxjs";
import { kernel, presets, problem, RunError } from "undular";
import { fit, largest, peak, solitaryDepth, sum } from "../../support/analysis.ts";
import { longTest } from "../../support/needs.ts";
import { below, collect, framesOf, g, lastOf, near, pipe, quiet } from "../../support/runs.ts";
import { lastInSingle } from "../../support/single.ts";

const PRECISIONS = [["double", lastOf], ["single", lastInSingle]];
const scheme = (lambda) => ({ id: "hyperbolic", lambda });
const until = (end) => ({ end, every: end });
const crestOf = ({ fields: { eta }, setup: { grid } }) => {
  return peak(Array.from(grid.x, (x, j) => [x, eta[j]]).filter(([x]) => x > 0));
};
const mean = (values) => sum(values) / values.length;
/** From −1 to 1, and unrelated from one cell to the next. */
const noise = (seed) => `(2 * mod(43758.5453 * sin(12.9898 * x + ${seed}), 1) - 1)`;

/** One lap of a ring of 100 m. */
const lap = (lambda, cells) => ({
  model: "serre",
  scheme: scheme(lambda),
  domain: { x: [-50, 50], cells },
  bed: -1,
  initial: { type: "solitary", amplitude: 0.2, at: 0 },
  boundaries: "periodic",
  time: until(100 / Math.sqrt(1.2 * g)),
});

function lapError({ fields: { h }, setup: { grid } }) {
  const exact = grid.x.map(solitaryDepth(0.2, 0));
  return Math.hypot(...h.map((one, j) => one - exact[j])) /
    Math.hypot(...exact.map((one) => one - 1));
}

for (const [stiffness, expected] of [[10, 7.0e-2], [30, 2.4e-2], [100, 7.1e-3], [300, 2.1e-3]]) {
  longTest(`hyperbolic is ${expected} from the solitary wave at λ = ${stiffness}gh`, async () => {
    near(lapError(await lastOf(lap(stiffness * g, 2000))), expected, 0.1 * expected);
  });
}

longTest("hyperbolic has the same solitary wave, and its mass, in single precision", async () => {
  const input = lap(30 * g, 2000);
  const [[first, double], single] = [await framesOf(input), await lastInSingle(input)];
  near(lapError(single) / lapError(double), 1, 0.01);
  near(single.diagnostics.mass / first.diagnostics.mass, 1, 1e-8);
});

longTest("hyperbolic keeps the energy over a bump, and converges at second order", async () => {
  const surfaces = [];
  for (const [cells, loss] of [[500, 3.3e-3], [1000, 4.6e-4], [2000, 6.0e-5], [4000]]) {
    const [first, last] = await framesOf({
      ...lap(300, cells),
      bed: "-1 + 0.5 * exp(-x^2 / 9)",
      initial: { type: "solitary", amplitude: 0.2, at: -20 },
      time: until(12),
    });
    if (loss) near(1 - last.diagnostics.energy / first.diagnostics.energy, loss, 0.1 * loss);
    if (cells === 2000) near(crestOf(last).height, 0.2025, 3e-4);
    if (cells === 2000) near(crestOf(last).at, 20.01, 0.02);
    surfaces.push(last.fields.eta);
  }
  const gap = (coarse, fine) => {
    return mean(coarse.map((eta, j) => Math.abs(eta - (fine[2 * j] + fine[2 * j + 1]) / 2)));
  };
  near(Math.log2(gap(surfaces[1], surfaces[2]) / gap(surfaces[2], surfaces[3])), 2, 0.2);
});

const beach = (dx, changes) => ({
  model: { id: "serre", g: 1 },
  scheme: scheme(30),
  domain: { x: [-5, 100], cells: Math.round(105 / dx) },
  bed: "max(-x / 19.85, -1)",
  initial: { type: "solitary", amplitude: 0.0185, at: 38.34, direction: "left" },
  time: until(80),
  ...changes,
});

const runUpOf = ({ maps: { highest }, setup: { bed } }) => {
  return largest(highest.filter((level, j) => bed[j] > 0 && level > bed[j]));
};

longTest("hyperbolic meets the run-up law on every grid, unbroken", async () => {
  for (const [dx, expected] of [[0.2, 0.0874], [0.1, 0.0886], [0.05, 0.0873], [0.025, 0.0865]]) {
    const frames = await framesOf(beach(dx, { time: { end: 80, every: 5 } }));
    near(runUpOf(frames.at(-1)), 0.087, 0.004, "the run-up beside the law's 0.0861");
    near(runUpOf(frames.at(-1)), expected, 5e-4);
    assert.equal(largest(frames.map(({ diagnostics }) => diagnostics.breaking)), 0);
  }
});

longTest(
  "that run-up is the same at any λ and in single precision, and higher without dispersion",
  async () => {
    const usual = await lastOf(beach(0.05));
    for (const lambda of [10, 100]) {
      near(runUpOf(await lastOf(beach(0.05, { scheme: scheme(lambda) }))), runUpOf(usual), 3e-4);
    }
    const single = await lastInSingle(beach(0.05));
    near(runUpOf(single), runUpOf(usual), 1e-4);
    near(single.diagnostics.mass / usual.diagnostics.mass, 1, 1e-8);
    const hydrostatic = { model: { id: "shallow-water", g: 1 }, scheme: "hyperbolic" };
    near(runUpOf(await lastOf(beach(0.05, hydrostatic))), 0.09, 5e-4);
  },
);

longTest("hyperbolic breaks a high wave on a beach, to the measured run-up", async () => {
  for (const cells of [800, 1600]) {
    const domain = { x: [-50, 30], cells };
    const frames = await framesOf({ ...presets.synolakis, scheme: "hyperbolic", domain });
    near(frames.at(-1).diagnostics.runup, 0.55, 0.02);
    assert.ok(frames.some(({ diagnostics }) => diagnostics.breaking > 0));
  }
});

Deno.test("hyperbolic does not break a wave of 0.6 depths on a flat bed", async () => {
  const initial = { type: "solitary", amplitude: 0.6 };
  const frames = await framesOf({ ...lap(undefined, 1000), initial, time: { end: 10 } });
  assert.equal(largest(frames.map(({ diagnostics }) => diagnostics.breaking)), 0);
});

/** With g = d = 1, the slower root of (k² − ω²)(λ − αω²) = (λk²/3)(αω² − (α − 1)k²). */
function linearSpeed(k, alpha, lambda) {
  const b = lambda + alpha * k * k * (1 + lambda / 3);
  const c = lambda * k * k * (1 + (alpha - 1) * k * k / 3);
  return Math.sqrt((b - Math.sqrt(b * b - 4 * alpha * c)) / (2 * alpha)) / k;
}

for (const [k, expected] of [[1, 0.87130], [2, 0.68895], [3, 0.57310]]) {
  Deno.test(`hyperbolic with alpha 1.159 has the speed ${expected} at kd = ${k}`, async () => {
    const frames = await framesOf({
      model: { id: "serre", g: 1, alpha: 1.159 },
      scheme: scheme(300),
      domain: { x: [0, 2 * Math.PI / k], cells: 128 },
      bed: -1,
      initial: { eta: `1e-5 * cos(${k} * x)`, u: `${expected}e-5 * cos(${k} * x)` },
      boundaries: "periodic",
      time: { end: 6 * Math.PI / (k * expected), every: Math.PI / (k * expected) },
    });
    const { t, fields: { eta }, setup: { grid } } = frames.at(-1);
    const waves = [(x) => Math.cos(k * x), (x) => Math.sin(k * x)];
    const [a, b] = fit(Array.from(grid.x, (x, j) => [x, eta[j]]), waves);
    const speed = (6 * Math.PI + Math.atan2(b, a)) / (k * t);
    near(speed, linearSpeed(k, 1.159, 300), 1e-4);
    // The other program's figures have their own error, of 2.2e-4 at kd = 3.
    near(speed, expected, 3e-4);
  });
}

longTest("hyperbolic's dam break has the plateau and the lead crest of the theory", async () => {
  for (const [lambda, crest, place] of [[300, 0.7281, 190.48], [1000, 0.7392, 190.74]]) {
    const last = await lastOf({
      model: { id: "serre", breaking: false },
      scheme: scheme(lambda),
      domain: { x: [-300, 300], cells: 4000 },
      bed: -1,
      initial: { eta: "0.8 * (x < 0)" },
      time: until(47.434),
    });
    const plateau = (field) => mean(field.slice(1600, 2133));
    near(plateau(last.fields.h), 1.37082, 1.5e-3);
    near(plateau(last.fields.u), 1.07005, 4e-3);
    near(crestOf(last).height, 0.74, 0.015);
    near(crestOf(last).height, crest, 2e-3);
    near(crestOf(last).at, place, 0.1);
  }
});

for (const [precision, run] of PRECISIONS) {
  Deno.test(`hyperbolic follows Ritter's dam break on a dry bed in ${precision} precision`, async () => {
    const { fields: { h }, setup: { grid } } = await run({
      model: "shallow-water",
      scheme: "hyperbolic",
      domain: { x: [-20, 20], cells: 800 },
      bed: 0,
      initial: { h: "x < 0" },
      time: until(2),
    });
    const exact = grid.x.map((x) => Math.min(Math.max(2 - x / 2 / Math.sqrt(g), 0) ** 2 / 9, 1));
    below(sum(h.map((one, j) => Math.abs(one - exact[j]))) / sum(exact), 3e-3);
  });
}

Deno.test("single precision carries a wave of 1 cm over 4000 m of water", async () => {
  const ocean = {
    model: "serre",
    scheme: "hyperbolic",
    domain: { x: [-5e5, 5e5], cells: 500 },
    bed: -4000,
    initial: { eta: "0.01 * exp(-(x / 5e4)^2)" },
    time: until(1500),
  };
  const [double, single] = await Promise.all(PRECISIONS.map(([, run]) => run(ocean)));
  near(double.diagnostics.etaMax, 0.005, 1e-4);
  below(largest(double.fields.eta.map((eta, j) => eta - single.fields.eta[j])), 2e-8);
});

longTest("noise does not grow in 15000 steps, on flat and rough beds, fine or coarse", async () => {
  const kinds = [[1, 0.2, 1], [1.159, 0, 1], [1.159, 0.2, 1], [1, 0.2, 3], [1.159, 0.2, 3]];
  for (const [alpha, roughness, substeps] of kinds) {
    for (const dx of [0.02, 0.5, 10]) {
      const step = 0.3 * dx / Math.sqrt(g);
      const frames = await framesOf({
        model: { id: "serre", alpha },
        scheme: { id: "hyperbolic", substeps, lambda: 30 * g * 1.2 * substeps ** 2 },
        domain: { x: [0, 64 * dx], cells: 64 },
        bed: `-1 + ${roughness} * ${noise(1)}`,
        initial: { eta: `1e-3 * ${noise(2)}` },
        time: { end: 15000 * step, every: 1500 * step },
      });
      assert.ok(frames.at(-1).step >= 10000);
      const energies = frames.map(({ diagnostics }) => diagnostics.energy);
      below(largest(energies.slice(1)), energies[0], `at alpha ${alpha} and Δx ${dx}, the energy`);
    }
  }
});

for (const [integrator, cfl, substeps] of [["ssp-rk2", 0.8, 2], ["ssp-rk3", 1.2, 3]]) {
  longTest(`on wet ground, noise does not grow by ${integrator} at a cfl of ${cfl}`, async () => {
    const domains = [{ x: [0, 32], cells: 64 }, { x: [0, 8], y: [0, 4], cells: [16, 12] }];
    for (const domain of domains) {
      const across = domain.y ? " * cos(7.3 * y)" : "";
      for (const [alpha, roughness] of [[1, 0], [1, 0.2], [1.159, 0.2]]) {
        const frames = await framesOf({
          model: { id: "serre", alpha },
          scheme: { id: "hyperbolic", integrator, substeps },
          domain,
          bed: `-1 + ${roughness} * ${noise(1)}${across}`,
          initial: { eta: `1e-3 * ${noise(2)}${across}` },
          time: { end: 300, every: 30, cfl },
        });
        const energies = frames.map(({ diagnostics }) => diagnostics.energy);
        below(largest(energies.slice(1)), energies[0], `at alpha ${alpha}, the energy`);
      }
    }
  });
}

Deno.test("hyperbolic slows a current as Manning's law does", async () => {
  const { fields: { u } } = await lastOf({
    model: { id: "serre", manning: 0.03 },
    scheme: "hyperbolic",
    domain: { x: [0, 2], cells: 20 },
    bed: -0.5,
    initial: { u: 1 },
    boundaries: "periodic",
    time: until(20),
  });
  near(u[7], 1 / (1 + 20 * g * 0.03 ** 2 / 0.5 ** (4 / 3)), 1e-6);
});

Deno.test("a run warns once if it shows λ to be too small, and else not at all", async () => {
  for (const [lambda, count] of [[10, 1], [undefined, 0]]) {
    const warnings = [];
    const input = { ...lap(lambda, 1000), initial: { type: "solitary", amplitude: 0.5 } };
    await lastOf({ ...input, time: until(3) }, { warn: (text) => warnings.push(text) });
    assert.equal(warnings.length, count);
    for (const text of warnings) {
      assert.match(text, /^scheme.lambda: 10 is too small.*Raise it to 40/);
    }
  }
});

Deno.test("a forcing of hyperbolic adds its whole impulse, and a NaN is found by its place", async () => {
  const calm = await problem({ ...lap(300, 100), initial: "rest", time: until(1) }, quiet);
  const push = kernel((i, { hu }, { impulse }) => {
    hu[i] += impulse;
  });
  const forced = tap((stage) => stage.apply(push, { impulse: 0.25 * stage.weight * stage.dt }));
  near((await collect(pipe(calm, { afterFlux: forced }))).at(-1).fields.u[3], 0.25, 1e-12);

  const spoilt = tap((stage) => stage.index === 2 && stage.values("xi").fill(NaN, 60, 61));
  await assert.rejects(collect(pipe(calm, { afterFlux: spoilt })), (error) => {
    return error instanceof RunError &&
      /x = 10.5 m: the field xi is not finite/.test(error.message);
  });
});

Deno.test("frames a few steps apart pump no energy into hyperbolic on a beach", async () => {
  for (const every of [0.05, 0.025]) {
    const frames = await framesOf({
      model: "serre",
      scheme: "hyperbolic",
      domain: { x: [0, 120], cells: 480 },
      bed: "-5 + x / 20",
      initial: { eta: "0.01 * exp(-((x - 20) / 10)^2)" },
      time: { end: 30, every },
    });
    const energies = frames.map(({ diagnostics }) => diagnostics.energy);
    below(largest(energies), 1.001 * energies[0]);
  }
});

Deno.test("hyperbolic keeps the energy of a short standing wave with alpha 1.159", async () => {
  const frames = await framesOf({
    model: { id: "serre", alpha: 1.159 },
    scheme: "hyperbolic",
    domain: { x: [0, Math.PI], cells: 128 },
    bed: -1,
    initial: { eta: "0.001 * cos(2 * x)" },
    time: { end: 1.5, every: 0.05 },
  });
  // The term in α − 1 is a fifth of it. The oscillator's fast mode makes it swing by 2%.
  for (const { diagnostics } of frames) {
    near(diagnostics.energy / frames[0].diagnostics.energy, 1, 0.025);
  }
});
