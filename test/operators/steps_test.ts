import assert from "node:assert/strict";
import { lastValueFrom, tap } from "rxjs";
import * as undular from "undular";
import { depthError, largest, solitaryDepth } from "../support/analysis.ts";
import { below, collect, framesOf, g, lastOf, near, pipe, quiet, small } from "../support/runs.ts";

const { diagnostics, ellipticSolve, flux, kernel, problem, reconstruct, stages, update } = undular;

async function swapped(
  { reconstruction, numericalFlux, solver, integrator },
  input = small,
  options = {},
) {
  return await lastValueFrom(
    stages(await problem(input, options)).pipe(
      reconstruct(reconstruction),
      flux(numericalFlux),
      ellipticSolve(solver),
      update(integrator),
      diagnostics(),
    ),
  );
}

const distance = (a, b) => largest(a.fields.h.map((h, j) => h - b.fields.h[j]));

Deno.test("simulate is the same pipe in one call", async () => {
  assert.deepEqual(await framesOf(small), await collect(pipe(await problem(small))));
});

Deno.test("each operator does its own step, and no other", async () => {
  const names = ["hEast", "h", "G", "u"];
  const changes = [];
  let before;
  const watch = tap((stage) => {
    const now = names.map((name) => stage.values(name).join());
    if (stage.step === 1 && stage.index === 0 && !stage.accepted) {
      changes.push([stage.after, ...names.filter((_, n) => now[n] !== before[n])]);
    }
    before = now;
  });
  const clock = stages(await problem(small));
  await collect(
    clock.pipe(reconstruct(), watch, flux(), watch, ellipticSolve(), watch, update(), watch),
  );
  const expected = [["reconstruct", "hEast"], ["flux", "h", "G"], ["ellipticSolve", "u"], [
    "update",
  ]];
  assert.deepEqual(changes, expected);
});

const SWAPS = [
  { reconstruction: undular.minmod({ theta: 1.5 }) },
  { numericalFlux: undular.rusanov() },
  { integrator: undular.sspRk3() },
  { reconstruction: undular.constant(), integrator: undular.euler() },
];

for (const pieces of SWAPS) {
  const ids = Object.values(pieces).map(({ name }) => name.id).join(" and ");
  Deno.test(`${ids} can be swapped in, and the setup's case then reruns the same`, async () => {
    const frame = await swapped(pieces);
    assert.ok(distance(frame, await lastOf(small)) > 1e-7);
    below(depthError(frame, solitaryDepth(0.2, 1)), 3e-3);
    assert.deepEqual((await lastOf(frame.setup.case)).fields, frame.fields);
  });
}

Deno.test("a user's own reconstruction gets the ghost cells that it reaches", async () => {
  const edges = kernel((i, { q, west, east }) => {
    east[i] = (2 * q[i - 2] - 13 * q[i - 1] + 47 * q[i] + 27 * q[i + 1] - 3 * q[i + 2]) / 60;
    west[i] = (2 * q[i + 2] - 13 * q[i + 1] + 47 * q[i] + 27 * q[i - 1] - 3 * q[i - 2]) / 60;
  });
  const ring = { ...small, boundaries: "periodic", initial: { ...small.initial, at: 18 } };
  const frame = await swapped({ reconstruction: { reach: 2, edges } }, ring, { backend: "simd" });
  below(distance(frame, await lastOf(ring)), 1e-3);
  assert.deepEqual(frame.setup.case.scheme.reconstruction, { id: "custom" });
});

Deno.test("a user's own solver is used, and gives the same answer", async () => {
  let calls = 0;
  const solve = ({ diagonal: d, offDiagonal: e, rightSide: r, solution: x, scratch: pivot }) => {
    calls++;
    d.forEach((_, j) => {
      const factor = j > 0 ? e[j - 1] / pivot[j - 1] : 0;
      pivot[j] = d[j] - (j > 0 ? factor * e[j - 1] : 0);
      x[j] = r[j] - (j > 0 ? factor * x[j - 1] : 0);
    });
    for (let j = d.length - 1; j >= 0; j--) x[j] = (x[j] - e[j] * (x[j + 1] ?? 0)) / pivot[j];
  };
  const frame = await swapped({ solver: { solve } });
  assert.equal(calls, 2 * frame.step);
  below(distance(frame, await lastOf(small)), 1e-13);
});

Deno.test("a piece of the wrong kind is refused", async () => {
  await assert.rejects(swapped({ reconstruction: undular.minmod }), /call it: minmod\(\)/);
  await assert.rejects(swapped({ numericalFlux: undular.minmod() }), /the flux has no "face"/);
});

Deno.test("a piece that does not compile runs on plain with one warning, unless simd was asked for", async () => {
  const edges = (i, { q, west, east }) => {
    for (const side of [west, east]) side[i] = q[i];
  };
  const warnings = [];
  const pieces = { reconstruction: { reach: 0, edges } };
  const frame = await swapped(pieces, small, { warn: (message) => warnings.push(message) });
  assert.equal(frame.setup.backend, "plain");
  assert.equal(warnings.length, 1);
  assert.match(warnings[0], /slower backend "plain".*\n.*line 2 of a kernel: for/);
  await assert.rejects(swapped(pieces, small, { backend: "simd" }), /line 2 of a kernel: for/);
});

for (const integrator of ["ssp-rk2", "ssp-rk3"]) {
  Deno.test(`with ${integrator}, a kernel that forces G by h·cos t gives u = sin t`, async () => {
    const push = kernel((i, { h, G }, { impulse }) => G[i] += impulse * h[i]);
    const afterFlux = tap((stage) => {
      stage.apply(push, { impulse: stage.weight * stage.dt * Math.cos(stage.t) });
    });
    const ring = { ...small, scheme: { integrator }, initial: "rest", boundaries: "periodic" };
    const { fields } = await lastValueFrom(pipe(await problem(ring), { afterFlux }));
    near(fields.u[7], Math.sin(1), integrator === "ssp-rk2" ? 1e-4 : 1e-9);
  });
}

Deno.test("a run goes on from a copy of its state record, bit for bit", async () => {
  const flume = await problem({
    ...undular.presets.synolakis,
    model: { id: "serre", alpha: 1.159, manning: 0.014 },
    domain: { x: [-50, 30], cells: 400 },
    boundaries: { left: { type: "waves", jonswap: { height: 0.1, period: 5 } } },
    time: { end: 16, every: 0.5 },
  }, quiet);
  // A user's operator with a field and a number of its own, which act on the flow.
  const afterFlux = tap((stage) => {
    stage.declare({ state: ["scour"] });
    if (stage.settingUp) return;
    const [scour, G] = [stage.values("scour"), stage.values("G")];
    stage.numbers.count = (stage.numbers.count ?? 0) + 1;
    G.forEach((value, j) => scour[j] += 1e-9 * value * stage.numbers.count);
    G[100] += scour[100] * stage.dt;
  });
  const copies = [];
  const afterUpdate = tap((stage) => {
    if (stage.accepted && stage.step % 97 === 0) copies.push(stage.checkpoint());
  });
  const whole = await collect(pipe(flume, { afterFlux, afterUpdate }));
  const records = structuredClone(await Promise.all(copies));
  assert.ok(records.some(({ fields }) => fields.broken.includes(1)));
  for (const from of records) {
    const rest = await collect(pipe(flume, { afterFlux, from }));
    assert.deepEqual(rest, whole.filter(({ t }) => t > from.t));
  }
  await assert.rejects(framesOf(small, { from: records[0] }), /404 values of "h".*needs 205/);
});

Deno.test("the diagnostics of a solitary wave are its integrals", async () => {
  const [a, kappa, c] = [0.2, Math.sqrt(0.125), Math.sqrt(1.2 * g)];
  const [{ diagnostics }] = await framesOf({ ...small, domain: { x: [-40, 40], cells: 4001 } });
  let energy = 0;
  for (let x = -40; x < 40; x += 0.01) {
    const eta = a / Math.cosh(kappa * x) ** 2;
    const [h, hx] = [1 + eta, -2 * kappa * eta * Math.tanh(kappa * x)];
    energy += 0.01 * (h * (c * eta / h) ** 2 + h ** 3 * (c * hx / h ** 2) ** 2 / 3 + g * eta ** 2) /
      2;
  }
  near(diagnostics.mass, 80 + 2 * a / kappa, 1e-9);
  near(diagnostics.momentum, c * 2 * a / kappa, 1e-9);
  near(diagnostics.energy, energy, 1e-5);
  near(diagnostics.etaMax, a, 1e-12);
  near(diagnostics.etaMin, 0, 1e-9);
  near(diagnostics.speedMax, c * a / (1 + a), 1e-12);
  assert.equal(diagnostics.runup, 0);
});

Deno.test("the run-up is the highest of all steps, not of the frames", async () => {
  const beach = { ...small, bed: "max(-1, (x - 14) / 8)" };
  const [often, once] = await Promise.all([0.02, 12].map((every) => {
    return lastOf({ ...beach, time: { end: 12, every, step: 0.01 } });
  }));
  assert.ok(once.diagnostics.runup > 0.3);
  assert.equal(once.diagnostics.runup, often.diagnostics.runup);
});

Deno.test("a scheme from outside is named custom in the stream", async () => {
  const flume = await problem(small, quiet);
  const schemeOf = async (given) => (await collect(pipe(given)))[0].setup.case.scheme;
  assert.equal((await schemeOf({ ...flume })).id, "finite-volume");
  const other = await problem({ ...small, scheme: "fdvm2" }, quiet);
  assert.deepEqual(await schemeOf({ ...flume, scheme: other.scheme }), { id: "custom" });
});
