import assert from "node:assert/strict";
import { tap } from "rxjs";
import * as undular from "undular";
import { kepler, solve } from "../../src/validation/odes.ts";
import { largest } from "../support/analysis.ts";
import { SMALL } from "../support/equations.ts";
import { below, collect, framesOf, near, pipe, quiet, small } from "../support/runs.ts";

const { conserve, problem } = undular;
const ALL = ["mass", "momentum", "energy"];
const waves = {
  model: "kdv",
  scheme: { id: "fourier-galerkin", integrator: "ars-443" },
  domain: { x: [-20, 20], cells: 128 },
  initial: { u: "sech(x / 2)^2" },
  time: { end: 2, every: 0.5, step: 0.02 },
};

async function piped(input, { before = tap(), afterFlux = tap(), integrator } = {}) {
  return collect(
    undular.stages(await problem(input, quiet)).pipe(
      undular.reconstruct(),
      undular.flux(),
      afterFlux,
      undular.ellipticSolve(),
      before,
      undular.update(integrator),
      undular.diagnostics(),
    ),
  );
}

const driftOf = (frames, name) =>
  largest(frames.map(({ diagnostics }) => diagnostics[name] - frames[0].diagnostics[name]));

Deno.test("conserve() keeps what it names, and the start record then asks for it", async () => {
  const free = await piped(waves);
  for (const names of [["momentum"], ["mass", "energy"], ALL]) {
    const frames = await piped(waves, { before: conserve(names) });
    for (const name of names) below(driftOf(frames, name), 1e-13, name);
    assert.ok(driftOf(free, names.at(-1)) > 1e-5);
    assert.deepEqual((await framesOf(frames[0].setup.case)).at(-1).fields, frames.at(-1).fields);
  }
});

Deno.test("a relaxed run emits the first step at or past each output, with its true time", async () => {
  const times = (await piped(waves, { before: conserve(["energy"]) })).map(({ t }) => t);
  assert.equal(times.length, 5);
  times.slice(1, -1).forEach((t, n) =>
    assert.ok(t > (n + 1) / 2 && t < (n + 1) / 2 + 0.0202, `${t}`)
  );
  assert.ok(times[4] >= 2 && times[4] < 2.006, `${times[4]}`);
});

Deno.test("with keepTime, relaxation lands on the outputs and loses an order", async () => {
  const orderOf = async (keepTime) => {
    const scheme = { integrator: "ssp-rk3", conserve: ["eta"], keepTime };
    const [coarse, fine] = await Promise.all(
      [0.01, 0.005].map((step) => solve(kepler, scheme, { end: 5, every: 5, step })),
    );
    assert.equal(fine[1].t === 5, keepTime);
    return Math.log2(coarse[1].errorL2 / fine[1].errorL2);
  };
  near(await orderOf(false), 3, 0.2);
  near(await orderOf(true), 2, 0.3);
});

Deno.test("a plane wave, whose mass and momentum are one condition, can be conserved", async () => {
  const frames = await piped({
    ...SMALL.nls,
    scheme: { integrator: "ars-222" },
    initial: { type: "plane", amplitude: 1 },
  }, { before: conserve(ALL) });
  for (const name of ALL) below(driftOf(frames, name), 1e-12);
});

Deno.test("update() takes an integrator by name, or one of the flume's", async () => {
  const input = { ...SMALL.bbm, time: { end: 2, step: 0.1, every: 1 } };
  const named = await framesOf({ ...input, scheme: { integrator: "ssp-rk3" } });
  for (const integrator of [await undular.integrator("ssp-rk3"), undular.sspRk3()]) {
    const frames = await piped(input, { integrator });
    below(largest(frames[2].fields.u.map((u, j) => u - named[2].fields.u[j])), 1e-14);
    assert.deepEqual(frames[0].setup.case, named[0].setup.case);
  }
  await assert.rejects(
    piped(input, { integrator: await undular.integrator("strang") }),
    /strang does not suit/,
  );
  await assert.rejects(undular.integrator("rk5"), /^InputError: integrator.id: "rk5" is not known/);
  await assert.rejects(
    piped(small, { before: conserve(["mass"]) }),
    /finite-volume has no conservation/,
  );
  await assert.rejects(piped(input, { before: conserve(["heat"]) }), /"heat" is not an invariant/);
});

/** u_t = … − r·u, by which the mass decays as e^(−rt) and the momentum twice as fast. */
const drag = undular.kernel((i, { u }, { rate }) => {
  u[i] -= rate * u[i];
});
const damping = tap((stage) => stage.apply(drag, { rate: 0.1 * stage.weight * stage.dt }));

Deno.test("a forcing after flux() acts on the nodes, in every kind of scheme", async () => {
  for (
    const [scheme, step, tolerance] of [
      ["fourier", 0.02, 1e-9],
      ["fourier-galerkin", 0.02, 1e-9],
      ["spectral-midpoint", 0.02, 1e-6],
      ["zabusky-kruskal", 0.005, 1e-6],
      ["kruskal", 0.02, 1e-3],
      ["feng-mitsui", 0.02, 2e-2],
    ]
  ) {
    const frames = await piped({ ...waves, scheme, time: { end: 1, every: 1, step } }, {
      afterFlux: damping,
    });
    near(
      frames[1].diagnostics.mass / frames[0].diagnostics.mass,
      Math.exp(-0.1),
      tolerance,
      scheme,
    );
  }
});

Deno.test("dissipative relaxation lets the momentum decay by the forcing alone", async () => {
  const gapOf = async (before) => {
    const frames = await piped(waves, { afterFlux: damping, before });
    const { t, diagnostics: { momentum } } = frames.at(-1);
    return Math.abs(momentum / frames[0].diagnostics.momentum - Math.exp(-0.2 * t));
  };
  below(await gapOf(conserve(["momentum"], { dissipative: true })), await gapOf(tap()) / 3);
});

Deno.test("a change that the run cannot take is an error, and is not lost in silence", async () => {
  await assert.rejects(
    piped({ ...waves, scheme: "splitting" }, { afterFlux: damping }),
    /Put a forcing right after flux/,
  );
  await assert.rejects(
    collect(pipe(await problem(waves), { afterUpdate: damping })),
    /Put a forcing right after flux/,
  );
});
