/** What every scheme of the papers must do. */
import assert from "node:assert/strict";
import { tap } from "rxjs";
import * as undular from "undular";
import * as gavrilyuk from "../../../src/water/schemes/gavrilyuk/entry.ts";
import * as highOrder from "../../../src/water/schemes/high-order/entry.ts";
import * as leMetayer from "../../../src/water/schemes/le-metayer/entry.ts";
import * as tkachenko from "../../../src/water/schemes/tkachenko/entry.ts";
import * as zoppou from "../../../src/water/schemes/zoppou/entry.ts";
import { longTest } from "../../support/needs.ts";
import {
  below,
  collect,
  framesOf,
  g,
  lastOf,
  near,
  pipe,
  quiet,
  small,
} from "../../support/runs.ts";

const SCHEMES = [highOrder, zoppou, leMetayer, gavrilyuk, tkachenko]
  .flatMap(({ entry, entries }) => entries ?? entry).map(({ schema, features }) => ({
    id: schema.shape.id.value,
    features,
  }));
const having = (feature) => SCHEMES.filter(({ features }) => features.includes(feature));

function gap(a, b) {
  return a.reduce((most, value, j) => Math.max(most, Math.abs(value - b[j])), 0);
}

/** A smooth, steep wave on a ring. */
function ring(scheme, cells, cfl) {
  return lastOf({
    model: "serre",
    scheme,
    domain: { x: [-20, 20], cells },
    bed: -1,
    initial: { type: "solitary", amplitude: 0.5, at: 0 },
    boundaries: "periodic",
    time: { end: 1, every: 1, cfl },
  });
}

/** Three times as many cells keep every centre, so grids are compared with no interpolation. */
async function observedOrder(scheme, cells, cfl) {
  const runs = [];
  for (const factor of [1, 3, 9]) {
    const { eta } = (await ring(scheme, factor * cells, cfl)).fields;
    runs.push(eta.filter((_, j) => j % factor === factor >> 1));
  }
  const sum = (a, b) => a.reduce((total, value, j) => total + Math.abs(value - b[j]), 0);
  return Math.log(sum(runs[0], runs[1]) / sum(runs[1], runs[2])) / Math.log(3);
}

for (
  const [scheme, order, cells, cfl] of [
    [{ id: "high-order", order: 2 }, 2, 200],
    [{ id: "high-order", order: 4 }, 4, 200],
    [{ id: "high-order", order: 6 }, 6, 120, 0.1],
    ["fdvm1", 1, 600],
    ["fdvm2", 2, 600],
    ["fdvm3", 3, 300],
    ["fevm2", 2, 400],
    ["pitt-leapfrog", 2, 200],
    ["pitt-lax-wendroff", 2, 200],
    ["le-metayer", 1, 600],
    ["gavrilyuk-godunov", 1, 600],
    ["gavrilyuk-muscl", 2, 400],
    ["tkachenko-imex", 2, 500],
    ["tkachenko-splitting", 1, 600],
  ]
) {
  longTest(`${JSON.stringify(scheme)} converges at order ${order}`, async () => {
    near(await observedOrder(scheme, cells, cfl), order, 0.25, "the order");
  });
}

Deno.test("gavrilyuk-weno converges between the orders of its solve and of WENO", async () => {
  near(await observedOrder("gavrilyuk-weno", 400), 2.5, 0.7, "the order");
});

for (const { id: scheme } of SCHEMES) {
  longTest(`${scheme} runs the solitary preset from a change of one word`, async () => {
    const frames = await framesOf({ ...undular.presets.solitary, scheme, time: { end: 3 } });
    const { t, fields: { eta }, diagnostics, setup: { grid } } = frames.at(-1);
    const slack = /fdvm1|metayer|godunov|splitting/.test(scheme) ? 0.25 : 0.02;
    near(t, 3, 1e-9);
    near(diagnostics.mass, frames[0].diagnostics.mass, 1e-10, "the mass");
    near(diagnostics.etaMax, 0.7, slack, "the crest");
    near(grid.x[eta.indexOf(Math.max(...eta))], 3 * Math.sqrt(1.7 * g), 4 * slack, "its place");
  });

  Deno.test(`${scheme} has walls that are mirrors`, async () => {
    const base = { model: "serre", scheme, bed: -1, time: { end: 3, every: 3, step: 0.005 } };
    const halves = [[-20, 0], [0, 20]].map((x) => {
      const eta = "0.3 * (exp(-(x - 5)^2 / 4) + exp(-(x + 5)^2 / 4))";
      return { ...base, domain: { x, cells: 160 }, initial: { eta } };
    });
    const whole = await lastOf({
      ...halves[0],
      domain: { x: [-20, 20], cells: 320 },
      boundaries: "periodic",
    });
    // Gavrilyuk's solves on the edges take their end values from a reconstruction.
    const tolerance = /weno|muscl/.test(scheme) ? 1e-3 : 1e-11;
    for (const [n, half] of halves.entries()) {
      const { eta } = (await lastOf(half)).fields;
      below(gap(eta, whole.fields.eta.subarray(160 * n)), tolerance, "the gap");
    }
  });

  Deno.test(`${scheme} agrees on both backends, reruns, and resumes bit for bit`, async () => {
    const flume = await undular.problem({ ...small, scheme }, { ...quiet, backend: "simd" });
    let record;
    const afterUpdate = tap((stage) => {
      if (stage.accepted && stage.step === 7) record = stage.checkpoint();
    });
    const frame = (await collect(pipe(flume, { afterUpdate }))).at(-1);
    const resumed = (await collect(pipe(flume, { from: await record }))).at(-1);
    const again = await lastOf(frame.setup.case, { backend: "plain" });
    for (const other of [resumed, again]) {
      assert.equal(
        gap(other.fields.eta, frame.fields.eta) + gap(other.fields.u, frame.fields.u),
        0,
      );
      assert.deepEqual(other.diagnostics, frame.diagnostics);
    }
  });

  Deno.test(`${scheme} stops with a clear error when it is unstable`, async () => {
    const time = { end: 400, every: 400, step: 2 };
    await assert.rejects(lastOf({ ...small, scheme, time }), {
      name: "RunError",
      message: /at t = /,
    });
  });
}

for (const { id: scheme } of having("bed")) {
  Deno.test(`${scheme} keeps a lake at rest`, async () => {
    const bed = { points: [[-5, -1], [-3, -0.3], [0, -0.6], [4, -0.2], [5, -1]] };
    const { diagnostics } = await lastOf({ ...small, scheme, bed, initial: "rest" });
    below(diagnostics.speedMax, 1e-13, "the speed");
  });
}

for (const { id: scheme } of having("zone").filter(({ id }) => !/fdvm1|godunov/.test(id))) {
  Deno.test(`${scheme} makes the wave that is asked for, and absorbs it`, async () => {
    const { fields: { eta }, setup: { grid } } = await lastOf({
      model: "serre",
      scheme,
      domain: { x: [0, 48], cells: 400 },
      bed: -1,
      boundaries: { left: { type: "waves", amplitude: 1e-4, period: 3 }, right: "absorb" },
      time: { end: 45, every: 45 },
    });
    const omega = 2 * Math.PI / 3;
    const k = omega / Math.sqrt(9.81 - omega ** 2 / 3);
    const free = grid.x.map((x) => 1e-4 * Math.cos(k * (x - 2 * Math.PI / k)));
    below(gap(eta.subarray(80, 300), free.subarray(80)), 3e-6, "the gap");
  });
}

for (const { id: scheme } of having("inflow")) {
  Deno.test(`${scheme} carries a current through open ends`, async () => {
    const boundaries = {
      left: { type: "inflow", discharge: 0.4 },
      right: { type: "inflow", h: 1 },
    };
    const { fields } = await lastOf({ ...small, scheme, initial: { u: 0.4 }, boundaries });
    below(gap(fields.u, fields.h.map(() => 0.4)) + gap(fields.h, fields.u.map(() => 1)), 1e-12);
  });
}

const RECONSTRUCTIONS = ["constant", "minmod", "mc", "vanLeer", "koren", "weno3", "weno5"];
const FLUXES = ["centralUpwind", "hll", "hllc", "rusanov"];

for (const scheme of ["finite-volume", "fdvm2", "fevm2", "gavrilyuk-weno", "tkachenko-imex"]) {
  Deno.test(`${scheme} takes every piece, in a pipe as in a case`, async () => {
    const flume = await undular.problem({ ...small, scheme }, quiet);
    const errors = [];
    for (const [n, name] of RECONSTRUCTIONS.entries()) {
      const frames = await collect(
        undular.stages(flume).pipe(
          undular.reconstruct(undular[name]()),
          undular.flux(undular[FLUXES[n % 4]]()),
          undular.ellipticSolve(),
          undular.update(),
          undular.diagnostics(),
          undular.errors(flume),
        ),
      );
      const { fields, setup, diagnostics } = frames.at(-1);
      assert.deepEqual((await lastOf(setup.case)).fields, fields);
      errors.push(diagnostics.errorL1);
    }
    assert.equal(new Set(errors).size, errors.length);
    below(Math.max(...errors.slice(1)), errors[0] / 3, "the worst error above first order");
  });
}

for (const scheme of ["high-order", "fdvm2", "pitt-leapfrog", "tkachenko-imex"]) {
  Deno.test(`${scheme} takes a forcing after flux()`, async () => {
    const name = { "high-order": "v", "tkachenko-imex": "hu" }[scheme] ?? "G";
    const afterFlux = tap((stage) => {
      const q = stage.values(name);
      for (let j = 0; j < q.length; j++) q[j] += stage.weight * stage.dt * 0.2 * stage.t;
    });
    const input = { ...small, scheme, initial: "rest", boundaries: "periodic" };
    const frames = await collect(pipe(await undular.problem(input), { afterFlux }));
    near(frames.at(-1).fields.u[50], 0.1, 1e-12, "u");
  });
}

for (const reconstruction of ["weno3", "weno5", "parabolic"]) {
  Deno.test(`finite-volume with ${reconstruction} runs up Synolakis's beach`, async () => {
    const beach = undular.presets.synolakis;
    const domain = { ...beach.domain, cells: 400 };
    const { diagnostics } = await lastOf({ ...beach, domain, scheme: { reconstruction } });
    near(diagnostics.runup, 0.545, 0.03, "the run-up");
  });
}

Deno.test("a scheme refuses what it lacks, and names those that have it", async () => {
  const beach = { ...small, scheme: "high-order", bed: "-1 + x / 10" };
  await assert.rejects(framesOf(beach), /high-order does not take dry land.*finite-volume/);
  await assert.rejects(framesOf({ ...beach, scheme: "le-metayer" }), /uneven bed.*high-order/);
});
