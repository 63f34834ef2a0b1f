import assert from "node:assert/strict";
import { linearAnalysis, presets, problem, undularBore } from "undular";
import { below, framesOf, g, lastOf, near, quiet } from "../../support/runs.ts";

/** A ring that holds one wave of wavenumber k, in water 1 m deep. */
function ring(
  model,
  scheme,
  k,
  { cells = 16, current = 0, cfl = 0.5, steps = 60, height = 1e-6 } = {},
) {
  const dx = 2 * Math.PI / k / cells;
  const step = cfl * dx / (current + Math.sqrt(g));
  return {
    model,
    scheme,
    domain: { x: [0, cells * dx], cells: cells },
    bed: -1,
    initial: { eta: `${height} * cos(${k} * x)`, u: current },
    boundaries: "periodic",
    time: { end: steps * step, every: step, step },
  };
}

/** The amplitude of cos kx in each frame. */
async function amplitudes(input, k) {
  return (await framesOf(input)).map(({ fields: { eta }, setup: { grid } }) => {
    return eta.reduce((sum, level, j) => sum + level * Math.cos(k * grid.x[j]), 0);
  });
}

/** Two waves with the factors μ and μ* obey aₙ₊₁ = 2Re(μ)·aₙ − |μ|²aₙ₋₁: Prony's method. */
function measured(a, stride, step) {
  let [xx, xy, yy, xz, yz] = [0, 0, 0, 0, 0];
  for (let n = 2 * stride; n < a.length; n += stride) {
    const [x, y, z] = [a[n - stride], a[n - 2 * stride], a[n]];
    [xx, xy, yy, xz, yz] = [xx + x * x, xy + x * y, yy + y * y, xz + x * z, yz + y * z];
  }
  const sum = (xz * yy - yz * xy) / (xx * yy - xy * xy);
  const size = Math.sqrt((xz * xy - yz * xx) / (xx * yy - xy * xy));
  const dt = stride * step;
  return { omega: Math.acos(sum / (2 * size)) / dt, damping: -Math.log(size) / dt };
}

const unlimited = (id, reconstruction = "centred") => ({ id, reconstruction });

for (
  const [model, scheme] of [
    ["serre", "fdvm1"],
    ["serre", unlimited("fdvm2")],
    ["serre", unlimited("fdvm3", "parabolic")],
    ["serre", unlimited("fevm2")],
    ["serre", unlimited("fevm2", "weno5")],
    ["serre", "pitt-leapfrog"],
    ["serre", "pitt-lax-wendroff"],
    ["serre", "le-metayer"],
    ["serre", "gavrilyuk-weno"],
    [{ id: "boussinesq", depth: 0.7 }, unlimited("gavrilyuk-muscl")],
    [{ id: "serre", alpha: 1.159 }, "finite-volume"],
    ["shallow-water", unlimited("finite-volume")],
    [{ id: "serre", alpha: 1.159 }, { id: "high-order", order: 4 }],
  ]
) {
  Deno.test(`${JSON.stringify([model, scheme])} steps as it is analysed`, async () => {
    for (const k of [0.5, 2.5]) {
      const input = ring(model, scheme, k, { steps: 120 });
      const { omega, damping } = linearAnalysis(await problem(input, quiet)).wave(k);
      // Every second level leaves out the mode that a leap adds.
      const found = measured(await amplitudes(input, k), 2, input.time.step);
      near(found.omega / omega, 1, 1e-4, "the ratio of frequencies");
      near(found.damping / omega, damping / omega, 1e-4, "the damping");
    }
  });
}

Deno.test("pitt-lax-wendroff grows on a current as fast as the analysis says", async () => {
  const [k, current] = [1, 1];
  const input = ring("serre", "pitt-lax-wendroff", k, {
    cells: 4,
    current,
    steps: 3000,
    height: 1e-11,
  });
  const { growth } = linearAnalysis(await problem(input, quiet), { current }).wave(k);
  const frames = await framesOf({ ...input, time: { ...input.time, every: input.time.end / 2 } });
  const sizes = frames.map(({ fields: { u }, setup: { grid } }) => {
    const part = (wave) => u.reduce((sum, value, j) => sum + value * wave(k * grid.x[j]), 0);
    return Math.hypot(part(Math.cos), part(Math.sin));
  });
  below(1, growth, "neutral growth");
  near(Math.log(sizes[2] / sizes[1]) / 1500 / Math.log(growth), 1, 0.01, "the ratio of rates");
});

for (const scheme of ["fdvm1", unlimited("fdvm3", "parabolic"), "pitt-leapfrog"]) {
  Deno.test(`${JSON.stringify(scheme)} is stable up to its limit, and not beyond`, async () => {
    const flume = (cfl) => ({
      model: "serre",
      scheme,
      domain: { x: [0, 640], cells: 64 },
      bed: -1,
      initial: { eta: "if(abs(x - 325) < 1, 1e-8, 0)" },
      boundaries: "periodic",
      time: { end: 1000 * cfl * 10 / Math.sqrt(g), every: 1e5, step: cfl * 10 / Math.sqrt(g) },
    });
    const limit = linearAnalysis(await problem(flume(0.5), quiet)).limit();
    const height = (cfl) =>
      lastOf(flume(cfl)).then(({ diagnostics }) => diagnostics.etaMax, () => 1);
    below(await height(0.98 * limit), 1e-7, "the height");
    below(1e-5, await height(1.02 * limit), "a bound on the height");
  });
}

Deno.test("linearAnalysis() says what it cannot analyse", async () => {
  const flume = await problem({ ...presets.solitary, scheme: "tkachenko-imex" });
  assert.throws(() => linearAnalysis(flume), /tkachenko-imex of serre is not analysed.*fdvm2/);
  const usual = await problem(presets.solitary);
  assert.throws(() => linearAnalysis(usual, { current: 1 }), /still water alone/);
  assert.throws(() => linearAnalysis(presets.solitary), TypeError);
});

Deno.test("undularBore() has the values that the edges' equations integrate to", () => {
  const bore = undularBore({ upstream: 1.8, downstream: 1 });
  near(bore.plateau, 1.370820, 1e-6);
  near(bore.velocity, 1.070050, 1e-6);
  near(bore.crest, 1.739977, 1e-6);
  near(bore.leadingSpeed, 4.13149, 1e-5);
  near(bore.trailingSpeed, 2.31858, 1e-5);
  near(undularBore({ upstream: 3.6, downstream: 2, g: 20 }).leadingSpeed, 2 * 4.17130, 2e-5);
  assert.throws(() => undularBore({ upstream: 1, downstream: 2 }), /upstream the deeper/);
});
