import assert from "node:assert/strict";
import { problem } from "undular";
import { energyGain } from "../../src/validation/hierarchy-runs.ts";
import { largest, sum } from "../support/analysis.ts";
import { assertRepeats, errorsOf } from "../support/equations.ts";
import { longTest } from "../support/needs.ts";
import { below, framesOf, g, lastOf, near, small } from "../support/runs.ts";

const by = (options) => ({ id: "projection", ...options });
const gap = (a, b) => largest(a.map((value, j) => value - b[j]));
const LAYERS = { id: "multilayer", layers: 3 };

/** A heap that falls between walls, over a bump and onto a beach. */
const beach = {
  model: "serre",
  domain: { x: [0, 12], cells: 120 },
  bed: "-1 + 0.4 * exp(-(x - 4)^2) + max(x - 7, 0) / 3",
  initial: { eta: "0.5 * exp(-(x - 2)^2)" },
  time: { end: 4, every: 1 },
};

const basin = {
  model: "serre",
  domain: { x: [-4, 4], y: [-4, 4], cells: [24, 24] },
  bed: "-1 + 1.3 * exp(-(x - 2)^2 - (y - 2)^2)",
  initial: { eta: "0.4 * exp(-x^2 - y^2)" },
  time: { end: 1, every: 0.25 },
};

for (
  const [name, input, options] of [
    ...["serre", "non-hydrostatic", "linear-profile", "fully-dispersive", "shallow-water"]
      .map((model) => [model, { ...beach, model }]),
    ["three layers", { ...beach, model: LAYERS }],
    ["high-order-serre", {
      ...beach,
      bed: -1,
      model: { id: "high-order-serre", coefficients: [1 / 3, 0.02] },
    }],
    ["a thick interface", beach, { coupling: "(6 - x) / 2" }],
    ["an adaptive interface", beach, { adaptive: { from: 0.01, to: 0.02 } }],
    ["a basin with an island", basin],
    ["two layers in that basin", { ...basin, model: "multilayer" }],
  ]
) {
  Deno.test(`the first order never gains energy between walls: ${name}`, async () => {
    below(await energyGain({ ...input, scheme: by({ order: 1, ...options }) }), 1e-13);
  });
}

Deno.test("over a bed that moves, the same measure does see a gain", async () => {
  const bed = `${beach.bed} + 0.1 * sin(3 * t + x)`;
  assert.ok(await energyGain({ ...beach, bed, scheme: by({ order: 1 }) }) > 1e-4);
});

const smooth = {
  model: "serre",
  domain: { x: [0, 2 * Math.PI], cells: 32 },
  bed: "-1 + 0.2 * cos(x)",
  boundaries: "periodic",
  initial: { eta: "0.1 * sin(x)", u: "0.5 + 0.2 * cos(x)" },
};

for (
  const [name, changes] of [
    ["serre", {}],
    ["serre with alpha", { model: { id: "serre", alpha: 1.159 } }],
    ["a bed that moves", { bed: "-1 + 0.2 * cos(x) * cos(2 * t)" }],
    ...["non-hydrostatic", "peregrine", "projected-boussinesq", "yamazaki", "linear-profile"]
      .map((model) => [model, { model }]),
    ["three layers", { model: LAYERS }],
  ]
) {
  Deno.test(`projection is of second order in the time step alone: ${name}`, async () => {
    const depths = [];
    for (const steps of [50, 100, 200, 400, 800]) {
      const time = { end: 0.5, every: 0.5, step: 0.5 / steps };
      const scheme = by({ reconstruction: "centred" });
      depths.push((await lastOf({ ...smooth, ...changes, scheme, time })).fields.h);
    }
    const moves = depths.slice(1).map((h, n) => gap(h, depths[n]));
    moves.slice(1).forEach((move, n) => near(moves[n] / move, 4, 0.2, "the gain by halving"));
  });
}

Deno.test("the pressure form and the incremental form are the same projection", async () => {
  const open = { left: { type: "inflow", u: "0.1 * t" }, right: "open" };
  const wet = { ...beach, bed: "-1 + 0.4 * exp(-(x - 4)^2)", boundaries: open };
  for (const input of [wet, { ...wet, model: LAYERS }, { ...basin, bed: -1 }]) {
    const depthBy = async (options) => {
      return (await lastOf({ ...input, scheme: by({ order: 1, ...options }) })).fields.h;
    };
    const plain = await depthBy();
    below(gap(await depthBy({ form: "pressure" }), plain), 1e-8);
    if (!input.boundaries) below(gap(await depthBy({ incremental: true }), plain), 1e-8);
  }
});

Deno.test("a coupling of 0 is shallow water, and frames show the weight", async () => {
  const off = await lastOf({ ...beach, scheme: by({ coupling: 0 }) });
  const shallow = await lastOf({ ...beach, model: "shallow-water", scheme: by() });
  below(gap(off.fields.h, shallow.fields.h), 1e-12);
  const { fields, setup } = await lastOf({ ...beach, scheme: by({ coupling: "x - t" }) });
  below(gap(fields.coupling, setup.grid.x.map((x) => Math.min(Math.max(x - 4, 0), 1))), 1e-12);
});

Deno.test("a tolerance skips projections, and a frame counts those that were made", async () => {
  const { step, diagnostics } = await lastOf({
    ...small,
    scheme: by({ order: 1, tolerance: 0.03 }),
  });
  assert.ok(diagnostics.projections > 0 && diagnostics.projections < step / 2);
});

Deno.test("a bed that rises everywhere lifts the water, with the energy of its speed", async () => {
  const { fields, diagnostics } = await lastOf({
    ...small,
    scheme: by(),
    bed: "-1 + 0.1 * t^2",
    initial: "rest",
  });
  below(gap(fields.eta, fields.bed.map((b) => b + 1)), 1e-13);
  near(fields.bed[0], -0.9, 1e-12);
  near(diagnostics.energy / 40, (0.2 ** 2 + g * 0.1 ** 2) / 2, 1e-10);
});

// Under a bed a·cos(kx)·sin²(t), linear theory has η″ + ω²η = r·B″. Airy's r is 1/cosh(kd).
Deno.test("a moving bed makes the waves of linear theory", async () => {
  const [k, a, t] = [1.5, 1e-4, 1];
  for (
    const [model, speedSquared, r, tolerance] of [
      ["serre", 1 / (1 + k * k / 3), (1 - k * k / 6) / (1 + k * k / 3), 2e-3],
      [{ id: "multilayer", layers: 6 }, Math.tanh(k) / k, 1 / Math.cosh(k), 1e-2],
    ]
  ) {
    const { fields: { eta }, setup: { grid } } = await lastOf({
      model,
      scheme: by(),
      domain: { x: [0, Math.PI / k], cells: 128 },
      bed: `-1 + ${a} * cos(${k} * x) * sin(t)^2`,
      time: { end: t, every: t },
    });
    const omega = k * Math.sqrt(g * speedSquared);
    const size = 2 * r * a * (Math.cos(2 * t) - Math.cos(omega * t)) / (omega ** 2 - 4);
    below(gap(eta, grid.x.map((x) => size * Math.cos(k * x))) / Math.abs(size), tolerance);
  }
});

longTest("Hammack's piston leaves the trough that was measured 5 m on, of 5.8 mm", async () => {
  const run = await framesOf({
    model: { id: "serre", alpha: 1.159 },
    scheme: by(),
    domain: { x: [-0.61, 9], cells: 640 },
    bed: "-0.1 - 0.01 * (1 - exp(-t / 0.05)) * (1 - tanh(x / 0.05)) / 2",
    time: { end: 7, every: 0.05 },
    gauges: { far: 5 },
  });
  near(Math.min(...run.map(({ gauges }) => gauges.far)), -5.8e-3, 5e-4);
});

// The mean pressure under a linear wave of Serre's equations is q = −(ω²d/3)·η.
longTest("an end that is given a wave's level and pressure lets that wave in", async () => {
  const [k, a] = [1, 1e-3];
  const omega = k * Math.sqrt(g / (1 + k * k / 3));
  const eta = `${a} * cos(${omega} * t)`;
  const errorWith = async (pressure) => {
    const { fields, t, setup: { grid } } = await lastOf({
      model: "serre",
      scheme: by(),
      domain: { x: [0, 40], cells: 1600 },
      bed: -1,
      initial: { eta: `${a} * cos(x)`, u: `${a * omega} * cos(x)` },
      boundaries: { left: { type: "inflow", eta, pressure } },
      time: { end: 3, every: 3 },
    });
    const wave = grid.x.slice(0, 400).map((x) => a * Math.cos(k * x - omega * t));
    return gap(wave, fields.eta) / a;
  };
  below(await errorWith(`${-omega * omega / 3} * ${eta}`), 0.05);
  assert.ok(await errorWith(0) > 0.2);
});

Deno.test("in 2D, a wave along either axis is the wave of 1D", async () => {
  const [line, across] = [[-20, 20], [0, 4e6]];
  const time = { end: 0.5, every: 0.5, step: 0.02 };
  for (const model of ["serre", "multilayer"]) {
    const base = { model, scheme: by({ order: 1 }), bed: -1, time };
    const wave = { type: "solitary", amplitude: 0.3, at: 0 };
    const { h } = (await lastOf({ ...base, domain: { x: line, cells: 80 }, initial: wave })).fields;
    const east = await lastOf({
      ...base,
      domain: { x: line, y: across, cells: [80, 4] },
      initial: wave,
    });
    const north = await lastOf({
      ...base,
      domain: { x: across, y: line, cells: [4, 80] },
      initial: { ...wave, direction: "north" },
    });
    below(gap(h, east.fields.h.slice(80, 160)), 1e-9);
    below(gap(h, north.fields.h.filter((_, j) => j % 4 === 1)), 1e-9);
  }
});

Deno.test("in 2D, an oblique wave has the frequency of its whole wavenumber", async () => {
  const run = await framesOf({
    model: "serre",
    scheme: by(),
    domain: { x: [0, Math.PI], y: [0, Math.PI / 2], cells: [32, 32] },
    bed: -1,
    initial: { eta: "-1e-4 * cos(x) * cos(2 * y)" },
    time: { end: 0.5, every: 0.01 },
  });
  const corner = run.map(({ t, fields }) => [t, fields.eta[0]]);
  const n = corner.findIndex(([, eta]) => eta > 0);
  const zero = corner[n][0] - 0.01 * corner[n][1] / (corner[n][1] - corner[n - 1][1]);
  // The first order damps the wave, which delays its first zero by 3%. Shallow water's is 39%
  // early.
  near(zero * Math.sqrt(5 * g / (1 + 5 / 3)) / (Math.PI / 2), 1, 0.04);
});

Deno.test("every model keeps a lake with an island at rest, and a beach's water", async () => {
  for (const model of ["serre", "non-hydrostatic", "yamazaki", "linear-profile", LAYERS]) {
    const input = { ...beach, model, scheme: by() };
    below((await lastOf({ ...input, initial: "rest" })).diagnostics.speedMax, 1e-13);
    const run = await framesOf(input);
    near(sum(run.at(-1).fields.h) / sum(run[0].fields.h), 1, 1e-9);
    assert.ok(run.at(-1).diagnostics.runup > 0.2);
  }
});

Deno.test("the non-hydrostatic cnoidal wave is exact", async () => {
  const initial = { type: "cnoidal", height: 0.3, wavelength: 8 };
  const errorOn = async (cells) => {
    const domain = { x: [0, 8], cells };
    const input = { ...small, model: "non-hydrostatic", domain, initial, boundaries: "periodic" };
    return (await errorsOf(input)).errorL2;
  };
  near(await errorOn(100) / await errorOn(200), 4, 0.4);
});

for (
  const [name, input] of Object.entries({
    "dry land, with alpha": { ...beach, model: { id: "serre", alpha: 1.159 }, scheme: by() },
    "a moving bed": { ...beach, scheme: by(), bed: `${beach.bed} + 0.1 * sin(t + x)` },
    "an adaptive weight": { ...beach, scheme: by({ adaptive: { from: 0.01, to: 0.02 } }) },
    "layers and zones": {
      ...small,
      model: LAYERS,
      boundaries: { left: { type: "waves", amplitude: 0.02, period: 3 }, right: "absorb" },
    },
    "a linear profile": { ...beach, model: "linear-profile" },
    "a tuned constraint": { ...beach, model: "fully-dispersive" },
    "a basin": { ...basin, scheme: by(), boundaries: { north: { type: "inflow", v: -0.1 } } },
  })
) {
  longTest(`projection repeats bit for bit: ${name}`, () => assertRepeats(input));
}

for (
  const [changes, message] of [
    [{ model: "peregrine" }, /^bed: the model peregrine does not take dry land.*serre/],
    [{ model: "peregrine", bed: 0, initial: { h: 1 } }, /^bed: .*needs a still depth/],
    [{ model: "high-order-serre" }, /^bed: the model high-order-serre does not take an uneven/],
    [{ model: { id: "high-order-serre", coefficients: [0.3, -0.02] } }, /coefficients.1: -0.02/],
    [{ scheme: by({ form: "pressure" }) }, /^scheme.form: .*dry land/],
    [{ scheme: by({ order: 1, integrator: "midpoint" }) }, /^scheme.order: .*Keep one/],
    [{ scheme: by({ adaptive: { from: 1, to: 1 } }) }, /^scheme.adaptive.to: .*more than 1/],
    [{ scheme: "fevm2", boundaries: "open" }, /^boundaries.left: .*fevm2 .* open ends.*projection/],
    [{ ...basin, model: "linear-profile" }, /^domain.y: the model linear-profile/],
    [{ ...basin, scheme: by({ order: 2 }) }, /^scheme: in 2D .*order: 1/],
    [{ ...basin, scheme: by({ form: "compact" }) }, /^scheme.form: in 2D/],
  ]
) {
  Deno.test(`a case is refused with ${message}`, async () => {
    await assert.rejects(problem({ ...beach, ...changes }), { name: "InputError", message });
  });
}

for (const order of [1, 2]) {
  Deno.test(`several layers on a ring keep their momentum, at order ${order}`, async () => {
    const frames = await framesOf({
      model: { id: "multilayer", layers: 3 },
      scheme: { id: "projection", order },
      domain: { x: [0, 4], cells: 100 },
      bed: -1,
      initial: { eta: "0.2 * cos(pi * x / 2)", u: "0.5 + 0.4 * cos(pi * x / 2)" },
      boundaries: "periodic",
      time: { end: 2, every: 0.5 },
    });
    const [first, last] = [frames[0], frames.at(-1)];
    assert.ok(largest(last.fields.u3.map((u, j) => u - last.fields.u1[j])) > 0.05);
    near(last.diagnostics.momentum / first.diagnostics.momentum, 1, 1e-4);
  });
}
