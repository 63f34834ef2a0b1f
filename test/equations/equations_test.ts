import assert from "node:assert/strict";
import { problem } from "undular";
import { equationSchema, loadEquation, MODELS } from "../../src/cases/catalogue.ts";
import { largest, sum } from "../support/analysis.ts";
import { assertRepeats, errorsOf, SMALL } from "../support/equations.ts";
import { below, framesOf, lastOf, near, quiet } from "../support/runs.ts";

for (const [id, small] of Object.entries(SMALL)) {
  Deno.test(`the catalogue lists the schemes and the dimensions of ${id}`, async () => {
    const { schemes, dimensions } = await loadEquation(equationSchema.parse({ id }));
    assert.deepEqual(MODELS[id], { dimensions, schemes: Object.keys(schemes) });
  });

  // That scheme is for waves that stay away from u = 0, and has tests of its own.
  for (const scheme of MODELS[id].schemes.filter((one) => one !== "well-balanced")) {
    const input = { ...small, scheme, ...(scheme === "feng-mitsui" && { boundaries: "exact" }) };
    if (scheme === "feng-mitsui" && id === "kp") {
      input.model = { id, gamma: -3 };
      input.domain = { x: [-8, 8], y: [0, 2], cells: [128, 8] };
    }
    Deno.test(`${id} by ${scheme} follows the exact wave`, async () => {
      const { exact, model } = await problem(input, quiet);
      const [before, after] = [0, input.time.end].map((t) => exact(t)[model.fields[0]]);
      const travel = largest(after.map((u, j) => u - before[j]));
      const isSpectral = /^fourier|dop853|central|upwind/.test(scheme);
      below((await errorsOf(input)).errorMax, (isSpectral ? 1e-3 : 0.1) * travel);
    });
  }

  if (MODELS[id].schemes.includes("projection")) continue;
  Deno.test(`${id} keeps the invariants that it names`, async () => {
    const model = await loadEquation(equationSchema.parse({ id }));
    const formula = id === "kp"
      ? "sin(x) * (1 + cos(y)) + cos(2 * x + y)"
      : "cos(x) + sin(2 * x + 1)";
    const [first, last] = await framesOf({
      model: small.model,
      scheme: { id: id === "hyperbolic-bbm" ? "fourier-split" : "fourier", integrator: "ark-548" },
      domain: {
        x: [0, 2 * Math.PI],
        cells: 64,
        ...(id === "kp" && { y: [0, 2 * Math.PI], cells: [32, 16] }),
      },
      initial: {
        [model.fields[0]]: `0.1 + 0.2 * (${formula})`,
        ...(model.fields[1] && { [model.fields[1]]: "0.3 * sin(x)" }),
      },
      time: { end: 0.1, every: 0.1, step: 5e-4 },
    });
    assert.notDeepEqual(first.fields, last.fields);
    for (const name of model.invariants) {
      near(last.diagnostics[name] / first.diagnostics[name], 1, 1e-8, name);
    }
  });
}

for (
  const scheme of [
    ...[
      "dop853",
      "ars-443",
      "ct-42",
      "hb-i2drk4-2s",
      "etdrk2",
      "suzuki",
      "richardson-global",
      "normalized-leapfrog",
    ].map((integrator) => ({ integrator })),
    { integrator: { id: "leapfrog", smoothEvery: 3 } },
    { integrator: "ark-437", conserve: ["mass", "energy"] },
    { integrator: "rk4", conserve: ["mass"], dissipative: true },
  ]
) {
  Deno.test(`nls with ${JSON.stringify(scheme)} repeats bit for bit`, () => {
    return assertRepeats({ ...SMALL.nls, domain: { x: [-10, 10], cells: 50 }, scheme });
  });
}

const fine = (end, step) => ({ end, every: end, step });
const SOLUTIONS = {
  "KdV's cnoidal wave": [{
    model: { id: "kdv", alpha: 2, beta: 0.5, c0: 1 },
    domain: { x: [0, 12], cells: 64 },
    initial: { type: "cnoidal", m: 0.8, waves: 2, level: 0.3 },
    time: fine(1, 1e-3),
  }, 1e-8],
  "a soliton on 2 m of water": [{
    model: { id: "kdv", depth: 2 },
    domain: { x: [0, 200], cells: 256 },
    initial: { type: "solitary", amplitude: 0.2, at: 150 },
    time: fine(20, 0.01),
  }, 1e-8],
  "three solitons": [{
    model: "kdv",
    domain: { x: [-40, 40], cells: 512 },
    initial: {
      type: "solitons",
      waves: [{ amplitude: 2, at: -4 }, { amplitude: 1, at: -1 }, { amplitude: 0.4, at: 2 }],
    },
    time: fine(1, 1e-3),
  }, 1e-6],
  "Kawahara's wave": [{
    model: { id: "kp", delta: -0.2 },
    domain: { x: [-30, 30], cells: 128 },
    initial: { type: "kawahara" },
    time: fine(2, 2e-3),
  }, 1e-8],
  "a chain of lumps": [{
    model: { id: "kp", gamma: -3 },
    domain: { x: [-24, 24], y: [0, 8], cells: [256, 32] },
    initial: { type: "lump-chain", p: 0.7 },
    time: fine(0.1, 1e-3),
  }, 1e-4],
  "a lump": [{
    model: { id: "kp", gamma: -3 },
    domain: { x: [-30, 30], y: [-30, 30], cells: [256, 128] },
    initial: { type: "lump", amplitude: 2, slope: 0.3 },
    time: fine(0.2, 0.01),
  }, 0.06],
  "three bound solitons": [{
    model: { id: "nls", beta: 2 },
    domain: { x: [-20, 20], cells: 1024 },
    initial: { type: "breather", solitons: 3 },
    time: fine(0.25, 2e-4),
  }, 1e-6],
  "a grey soliton": [{
    model: { id: "nls", beta: -2 },
    domain: { x: [-31.970600318475647, 31.970600318475647], cells: 256 },
    initial: { type: "grey", background: 1.5, dip: 1, speed: 2 * Math.SQRT2 },
    time: fine(2, 2e-3),
  }, 1e-8],
  "two grey solitons": [{
    model: { id: "nls", beta: -1 },
    domain: { x: [-10 * Math.PI, 10 * Math.PI], cells: 256 },
    initial: { type: "grey-pair", background: 1.5, dip: 1, k: 1, collision: 1 },
    time: fine(2, 2e-3),
  }, 1e-8],
  "a plane wave": [{
    ...SMALL.nls,
    initial: { type: "plane", amplitude: 0.5, waves: -3 },
    time: fine(1, 0.01),
  }, 1e-9],
  "hyperbolic BBM's wave, by another splitting": [{
    ...SMALL["hyperbolic-bbm"],
    scheme: { id: "fourier-split", integrator: "ark-548", delta: [0.5, 0.5, 0.3] },
    time: fine(2, 0.02),
  }, 1e-7],
  "Benney and Luke's wave, with surface tension": [{
    model: { id: "benney-luke", a: 0.5, mu: 0.2 },
    domain: { x: [-30, 30], cells: 256 },
    initial: { type: "solitary", k: 0.5 },
    time: fine(5, 0.02),
  }, 1e-8],
};

for (const [name, [input, bound]] of Object.entries(SOLUTIONS)) {
  Deno.test(`a run stays on the formula for ${name}`, async () =>
    below((await errorsOf(input)).errorMax, bound));
}

Deno.test("the peakon solves hyperbolic BBM on either side of its corner", async () => {
  const model = { id: "hyperbolic-bbm", epsilon: Math.sqrt(4 / 3) };
  const { exactAt } = await problem({ ...SMALL.bbm, model, initial: "peakon" }, quiet);
  for (const x of [-3, -0.5, 0.2, 2]) {
    const change = (dx, dt) =>
      exactAt(x + dx, 0, dt).map((value, n) => (value - exactAt(x - dx, 0, -dt)[n]) / 2e-5);
    const [[u, v, w], [ux, vx, wx], [ut, vt, wt]] = [
      exactAt(x, 0, 0),
      change(1e-5, 0),
      change(0, 1e-5),
    ];
    below(largest([ut + u * ux + vx, 4 / 3 * vt + ux - w, wt + 4 / 3 * wx + v]), 1e-8);
  }
});

Deno.test("small waves have the frequency that each model gives", async () => {
  for (
    const [model] of [
      [{ id: "kdv", c0: 3 }],
      [{ id: "bbm", c0: 1 }],
      [{ id: "kp", delta: 0.1 }],
      [{ id: "nls" }],
      [{ id: "benney-luke", a: 0.2, A: 0.3, B: 0.1 }],
    ]
  ) {
    const field = model.id === "nls" ? "re" : "u";
    const input = {
      model,
      domain: { x: [0, Math.PI], cells: 8 },
      initial: { [field]: "1e-9 * cos(2 * x)" },
      time: fine(0.3, 0.01),
    };
    const omega = (await problem(input)).model.frequency(2);
    near((await lastOf(input)).fields[field][0] / 1e-9, Math.cos(omega * 0.3), 1e-7, model.id);
  }
  const frequency = async (model) =>
    (await problem({ ...SMALL.bbm, model, initial: "rest" })).model.frequency(2);
  near(await frequency({ id: "kdv", depth: 0.1 }), Math.sqrt(9.81 * 2 * Math.tanh(0.2)), 3e-4);
  near(
    await frequency({ id: "benney-luke", a: 0.2, A: 0.3, B: 0.1 }),
    2 * Math.sqrt(1.56 / (1.16 + 0.4 / 3)),
    1e-12,
  );
  near(await frequency({ id: "hyperbolic-nls", tau: 0.5 }), 2, 1e-12);
  near(await frequency({ id: "hyperbolic-bbm", epsilon: 0.01 }), 1e-4 * 8 / 5, 1e-9);
});

Deno.test("the papers' schemes carry over to any coefficients, at their orders", async () => {
  for (
    const [scheme, order] of [
      ["ist-local", 2],
      ["ist-global", 2],
      ["kruskal", 2],
      ["goda", 1],
      ["tappert", 1],
      [{ id: "tappert", symmetric: true, order: 2 }, 2],
      ["hopscotch", 2],
      ["zabusky-kruskal", 2],
      ["feng-mitsui", 2],
    ]
  ) {
    const errorAt = async (finer) => {
      const isExplicit = /hopscotch|zabusky/.test(scheme);
      return (await errorsOf({
        model: { id: "kdv", alpha: 2, beta: 0.5, c0: 0.7 },
        scheme,
        domain: { x: [-16, 16], cells: (order === 1 ? 1024 : 128) * finer },
        initial: { type: "solitary", amplitude: 1 },
        time: fine(
          0.4,
          isExplicit
            ? 0.005 / finer ** 3
            : (scheme.id ?? scheme) === "tappert"
            ? 0.004 / finer
            : 0.02 / finer,
        ),
      })).errorMax;
    };
    near(Math.log2(await errorAt(1) / await errorAt(2)), order, 0.25, JSON.stringify(scheme));
  }
});

Deno.test("KdV's invariants are those of its soliton", async () => {
  const [{ diagnostics: { mass, momentum, energy }, fields: { u }, setup }] = await framesOf(
    SMALL.kdv,
  );
  const kappa = Math.SQRT1_2;
  near(mass, 2 / kappa, 1e-8);
  near(momentum, 2 / (3 * kappa), 1e-8);
  near(energy, -12 / (15 * kappa), 1e-8);
  near(sum(u) * setup.grid.dx, mass, 1e-13);
  assert.deepEqual([setup.grid.x[0], "bed" in setup], [-16, false]);
});

Deno.test("a step that the run chose is halved as the wave focuses", async () => {
  const frames = await framesOf({
    ...SMALL.nls,
    model: { id: "nls", beta: 8 },
    initial: "breather",
    time: { end: 0.4, every: 0.05 },
  });
  assert.ok(frames[8].step - frames[7].step >= 2 * frames[1].step);
  assert.deepEqual(frames.map(({ t }) => t), [0, 0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4]);
});
