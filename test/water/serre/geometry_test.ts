/** Radial and 2D flows, viscosity, and the other models of the papers. */
import assert from "node:assert/strict";
import { problem } from "undular";
import { largest } from "../../support/analysis.ts";
import { longTest } from "../../support/needs.ts";
import { below, framesOf, g, lastOf, near, quiet } from "../../support/runs.ts";

/** From a converged Fourier solution: η at 0, 5 and 10 m from the middle of a hump, at t = 4. */
const HUMP = [-0.0005425, 0.0053541, -0.0026973];
const SECOND_ORDER = { id: "le-metayer", reconstruction: "centred", integrator: "ssp-rk2" };
const STIFF = { id: "tkachenko-imex", lambda: 1180 };

function hump(scheme, domain, model = "serre") {
  const places = domain.y ? [[0, 0], [3, 4], [0, 10]] : [0, 5, 10];
  return framesOf({
    model,
    scheme,
    domain,
    bed: -1,
    initial: { eta: `0.2 * exp(-(x^2 ${domain.y ? "+ y^2" : ""}) / 4)` },
    time: { end: 4, every: 4, cfl: 0.5 },
    gauges: { ...places },
  });
}

const disc = (cells) => ({ x: [0, 20], cells, radial: true });
const quarter = (cells) => ({ x: [0, 20], y: [0, 20], cells });

for (
  const [scheme, domain, tolerance] of [
    ["le-metayer", disc(4000), 5e-4],
    [SECOND_ORDER, disc(800), 5e-5],
    [SECOND_ORDER, quarter([90, 100]), 1e-3],
    [STIFF, disc(400), 5e-4],
    [{ ...STIFF, flux: "hllc" }, quarter([100, 110]), 1e-3],
  ]
) {
  longTest(`${JSON.stringify([scheme, domain])} spreads a hump`, async () => {
    const [first, last] = await hump(scheme, domain);
    HUMP.forEach((level, n) => near(last.gauges[n], level, tolerance, `gauge ${n}`));
    near(last.diagnostics.mass / first.diagnostics.mass, 1, 1e-13, "the ratio of masses");
    const share = domain.y ? 1 / 4 : 1;
    near(first.diagnostics.energy, share * g * 0.04 * Math.PI, 1e-3, "the energy");
  });
}

for (const scheme of ["tkachenko-splitting", { id: "tkachenko-imex", reconstruction: "weno5" }]) {
  Deno.test(`${JSON.stringify(scheme)} carries a wave along y as it does along x`, async () => {
    const base = { model: "serre", scheme, bed: -1, time: { end: 1, step: 0.002 } };
    const wave = { type: "solitary", amplitude: 0.2, at: 0 };
    const line = await lastOf({ ...base, domain: { x: [-10, 10], cells: 60 }, initial: wave });
    const domain = { x: [0, 4], y: [-10, 10], cells: [4, 60] };
    const { fields } = await lastOf({ ...base, domain, initial: { ...wave, direction: "north" } });
    line.fields.u.forEach((u, j) => near(fields.v[4 * j + 1], u, 1e-12, "v"));
  });
}

/** What is left of a standing wave after a whole number of its periods. */
async function standing(model, scheme, domain, shape, k, periods = 2) {
  const base = { model, scheme, domain, bed: -1, initial: { eta: `1e-6 * ${shape}` } };
  const omega = (await problem({ ...base, time: { end: 1 } }, quiet)).model.frequency(k, 1);
  const end = periods * 2 * Math.PI / omega;
  const [first, last] = await framesOf({ ...base, time: { end, every: end, cfl: 0.4 } });
  return { end, left: last.fields.eta[0] / first.fields.eta[0] };
}

Deno.test("viscosity damps a small wave at the rate γk²/2(1 + k²d²/3), in 1D and 2D", async () => {
  const model = { id: "viscous-serre", viscosity: 0.2 };
  const x = [0, Math.PI];
  for (
    const [domain, shape, k] of [
      [{ x, cells: 100 }, "cos(x)", 1],
      [{ x, y: x, cells: [32, 32] }, "cos(x) * cos(y)", Math.SQRT2],
    ]
  ) {
    const { end, left } = await standing(model, SECOND_ORDER, domain, shape, k);
    near(-Math.log(left) / end / (0.1 * k * k / (1 + k * k / 3)), 1, 0.02, "the ratio of rates");
  }
});

Deno.test("a small wave of boussinesq swings at the model's frequency", async () => {
  const model = { id: "boussinesq", depth: 2 };
  const { end, left } = await standing(
    model,
    undefined,
    { x: [0, Math.PI], cells: 100 },
    "cos(x)",
    1,
    2.25,
  );
  near(end, 4.5 * Math.PI * Math.sqrt((1 + 4 / 3) / g), 1e-12, "the time");
  near(left, 0, 2e-3, "the height at a node in time");
});

for (const model of ["serre", "boussinesq"]) {
  Deno.test(`a wave train of ${model} keeps its shape`, async () => {
    const { serreTrain, boussinesqTrain } = await import(
      "../../../src/water/schemes/gavrilyuk/periodic-wave.ts"
    );
    const roots = [0.8, 0.9, 1.15];
    const { wavelength, speed } = (model === "serre" ? serreTrain : boussinesqTrain)(g, roots, 1);
    const [first, last] = await framesOf({
      model,
      scheme: "gavrilyuk-weno",
      domain: { x: [0, wavelength], cells: 300 },
      bed: -1,
      initial: { type: "wave-train", roots, waves: 1 },
      boundaries: "periodic",
      time: { end: wavelength / speed, every: 100 },
    });
    near(first.diagnostics.etaMax, 0.15, 1e-4, "the crest");
    first.fields.h.forEach((h, j) => near(last.fields.h[j], h, 2e-4, "the depth"));
  });
}

Deno.test("a wave train that cannot be laid is refused", async () => {
  const base = { model: "serre", domain: { x: [0, 100], cells: 400 }, bed: -1, time: { end: 1 } };
  const train = { type: "wave-train", roots: [1.0962, 1.1, 1.2], waves: 3 };
  const refused = (change, message) => assert.rejects(problem({ ...base, ...change }), { message });
  await refused(
    { initial: { ...train, roots: [1.2, 1.1, 1] } },
    /^initial.roots: .*do not increase/,
  );
  await refused({ initial: { ...train, waves: 4 } }, /^initial.waves: 4 waves of 26.3767/);
  await refused({ initial: train, bed: "-1 + x / 1000" }, /^initial: .*level bed/);
});

/** Air bubbles of 1 mm, a hundredth of the volume, in water. Their resonance is at 20494 rad/s. */
const SOUND = Math.sqrt(1.4e5 / (0.01 * 990));

function bubbly(scheme, cells, rho, end) {
  const domain = { x: [0, 0.1], cells };
  return framesOf({
    model: "bubbly-liquid",
    scheme,
    domain,
    initial: { rho },
    time: { end, every: end },
  });
}

Deno.test("a small wave in a bubbly liquid is slowed by the bubbles' resonance", async () => {
  const k = 2 * Math.PI / 0.05;
  const omega = 1 / Math.hypot(1 / (SOUND * k), 1 / Math.sqrt(4.2e8));
  const scheme = { id: "tkachenko-imex", lambda: 200 * SOUND ** 2 };
  for (const phase of [2 * Math.PI, 2.5 * Math.PI]) {
    const [, { fields }] = await bubbly(scheme, 200, `990 + 1e-4 * cos(${k} * x)`, phase / omega);
    near((fields.rho[0] - 990) / 1e-4, Math.cos(phase), 0.01, "the height");
  }
});

for (
  const [scheme, order, cells] of [["tkachenko-imex", 3, 200], ["tkachenko-splitting", 1, 800]]
) {
  Deno.test(`a strong pulse in a bubbly liquid keeps its energy under ${scheme}`, async () => {
    const losses = [];
    for (const count of [cells, 2 * cells]) {
      const run = await bubbly(scheme, count, "990 + 4 * exp(-((x - 0.05) / 0.01)^2)", 2e-4);
      const [first, last] = run.map(({ diagnostics }) => diagnostics);
      near(last.mass, first.mass, 1e-11, "the mass");
      losses.push(1 - last.energy / first.energy);
    }
    below(order - 0.3, Math.log2(losses[0] / losses[1]), "a bound on the order of the loss");
  });
}

Deno.test("a bubbly liquid starts at rest, and refuses a density with no gas", async () => {
  const [, { fields }] = await bubbly(undefined, 16, undefined, 1e-3);
  near(fields.rho[3], 990, 1e-9);
  await assert.rejects(
    bubbly(undefined, 16, 1000, 1),
    /initial.rho runs from 1000.*At rest it is 990/,
  );
});

longTest("a tall wave of le-metayer in 2D tends to that of 1D", async () => {
  const gaps = [];
  for (const cells of [200, 400]) {
    const line = {
      model: "serre",
      scheme: { id: "le-metayer", reconstruction: "centred", integrator: "ssp-rk2" },
      domain: { x: [-15, 15], cells },
      bed: -1,
      initial: { type: "solitary", amplitude: 0.7, at: -3 },
      time: { end: 1, every: 1, step: 1 / cells },
    };
    const domain = { x: [-15, 15], y: [0, 40], cells: [cells, 4] };
    const [one, two] = [await lastOf(line), await lastOf({ ...line, domain })];
    gaps.push(largest(one.fields.eta.map((eta, j) => eta - two.fields.eta[j])));
  }
  below(gaps[1], Math.min(gaps[0] / 3, 5e-3), "the gap on the finer grid");
});
