import assert from "node:assert/strict";
import { problem, scalarModel } from "undular";
import { withValue } from "../../src/cases/set.ts";
import { errorsOf, SMALL } from "../support/equations.ts";
import { below, lastOf, near, warningsOf } from "../support/runs.ts";

function changed(id, changes) {
  return Object.entries(changes).reduce(
    (input, [path, value]) => withValue(input, path, value),
    SMALL[id],
  );
}

/** A model, changes to its small case, and the message. */
const MISTAKES = [
  ["kdv", { model: "kvd" }, /^model.id: "kvd" is not known.*serre, shallow-water, .*kdv, bbm/],
  ["kdv", { bed: -1 }, /^bed: the key "bed" is not known here. This model has none/],
  ["kdv", { "model.beta": 0 }, /^model.beta: 0 leaves no dispersion/],
  ["kdv", { model: { id: "kdv", depth: 1, alpha: 1 } }, /^model.depth: it sets alpha/],
  ["kdv", { "domain.y": [0, 1] }, /^domain.y: kdv is 1D/],
  ["kp", { "domain.cells": 64 }, /^domain.cells: 64 does not fit. Give two numbers/],
  ["kp", { "domain.cells": [4000, 4000] }, /^domain.cells: .* is too many/],
  ["kp", { gauges: { pier: 1 } }, /^gauges.pier: 1 is no place .* between \[-8,-16\] and \[8,16\]/],
  ["bbm", { scheme: "goda" }, /^scheme.id: "goda" is not a scheme of bbm. Choose from: fourier, /],
  ["kdv", { "scheme.order": 4 }, /^scheme.order: the key "order" is not known here/],
  ["kdv", { "scheme.integrator": "ark548" }, /^scheme.integrator.id: .*Did you mean "ark-548"/],
  [
    "kdv",
    { "scheme.integrator": "strang" },
    /^scheme.integrator: "strang" does not suit the scheme fourier. Choose from: etdrk4, .*it suits: splitting\./,
  ],
  ["hyperbolic-nls", { "scheme.integrator": "etdrk4" }, /does not suit .* Choose from: ark-437/],
  [
    "kdv",
    { scheme: { id: "goda", integrator: "rk4" } },
    /It steps in its own way.*it suits: fourier/,
  ],
  [
    "kdv",
    { "scheme.integrator": { id: "rk4", tolerance: 1 } },
    /^scheme.integrator.tolerance: the key/,
  ],
  ["kdv", { "scheme.conserve": ["enrgy"] }, /^scheme.conserve.0: .*Did you mean "energy"/],
  [
    "nls",
    { "scheme.conserve": ["momentum", "energy"] },
    /cannot conserve .* or with mass, momentum/,
  ],
  ["kdv", { scheme: { id: "celf", conserve: ["energy"] } }, /keeps old time levels/],
  ["kdv", { scheme: "hopscotch", "domain.cells": 101 }, /Make domain.cells even/],
  [
    "kdv",
    { boundaries: "zero" },
    /^boundaries.left: the scheme fourier has no zero ends.*zabusky-kruskal, celf, feng-mitsui/,
  ],
  ["kdv", { scheme: "feng-mitsui", boundaries: "open" }, /nearly singular/],
  [
    "kdv",
    { scheme: "feng-mitsui", boundaries: "exact", initial: { u: 1 } },
    /need an exact solution/,
  ],
  ["kdv", { "initial.amplitude": -1 }, /^initial: no soliton has the amplitude -1/],
  [
    "kdv",
    { initial: { amplitude: 1 } },
    /^initial.type: this key is missing. Choose from: solitary/,
  ],
  ["kdv", { initial: { eta: "x" } }, /^initial.eta: the key "eta" is not known here/],
  ["kdv", { initial: { u: "y" } }, /^initial.u: .*"y" is not known/],
  ["kdv", { initial: [{ u: 1 }, { u: "1 / x" }] }, /^initial.1.u: u is Infinity at x = 0/],
  ["nls", { "model.beta": -1 }, /^initial: bright solitons need beta above 0/],
  ["bbm", { "initial.speed": 0.9 }, /Give a speed above 1/],
  [
    "hyperbolic-bbm",
    { "model.epsilon": 1.5 },
    /Petviashvili's iteration finds no wave.*Lower the speed/,
  ],
  ["kp", { "initial.slope": 0.3 }, /Make it a multiple of 0.5/],
  ["kp", { initial: { type: "lump", amplitude: 1 } }, /only KP-I/],
  ["kp", { scheme: "feng-mitsui" }, /blows up on KP-II/],
  ["kdv", { "time.step": 1e-12 }, /^time.step: .*would take/],
];

for (const [id, changes, message] of MISTAKES) {
  Deno.test(`${id} with ${JSON.stringify(changes)} is refused`, () => {
    return assert.rejects(problem(changed(id, changes)), { name: "InputError", message });
  });
}

// With h = 1/4 and β = 1.
const LIMITS = [
  ["zabusky-kruskal", 0.3849 / 64],
  ["hopscotch", 1 / 128],
  // 1/(α·max|u_x|), for the soliton sech²(x/√2).
  ["splitting", 1 / (6 * 0.5443)],
  ["fornberg-whitham", 3 / (128 * Math.PI ** 2)],
  ["spectral-leapfrog", 1 / (64 * Math.PI ** 3)],
  [{ integrator: "rk4" }, Math.sqrt(8) / (64 * Math.PI ** 3)],
];

for (const [scheme, limit] of LIMITS) {
  Deno.test(`${JSON.stringify(scheme)} warns of a step beyond its limit, and gives the limit`, async () => {
    const by = (step) => warningsOf(changed("kdv", { scheme, time: { end: 1, every: 1, step } }));
    const [warning] = await by(1.1 * limit);
    // The Nyquist mode does not move, so the spectral limits are 5% above those for many nodes.
    near(warning.match(/limit of stability, which is ([\d.e-]+)\./)[1] / limit, 1.02, 0.03);
    assert.deepEqual(await by(0.95 * limit), []);
  });
}

Deno.test("a wave that the grid cannot hold gets a warning", async () => {
  assert.match(
    (await warningsOf(changed("kdv", { "domain.cells": 24 })))[0],
    /^initial: the grid is too coarse/,
  );
  assert.deepEqual(
    await warningsOf(changed("kdv", { "domain.cells": 100, initial: { u: 3 } })),
    [],
  );
});

Deno.test("KP data that break the constraint get a notice, and lose the stray modes", async () => {
  const input = changed("kp", { initial: { u: "0.1 * cos(pi * y / 16)" } });
  assert.match(
    (await warningsOf(input))[0],
    /^initial: KP needs the mean of u along x.* varies by 0.2\./,
  );
  below((await lastOf(input)).diagnostics.momentum, 1e-25);
  assert.deepEqual(await warningsOf(SMALL.kp), []);
});

const FAILURES = [
  [
    { scheme: "spectral-midpoint", "initial.amplitude": 8, time: { end: 9, every: 9, step: 1 } },
    /^The run failed at t = 0: the implicit step does not converge.*Shorten time.step/,
  ],
  [
    { scheme: "tappert", "initial.amplitude": 8, time: { end: 9, every: 9, step: 1 } },
    /at t = 0: the implicit step does not converge/,
  ],
  [
    { scheme: "splitting", time: { end: 9, every: 9, step: 1 } },
    /characteristics cross.*must stay below 1/,
  ],
  [
    { scheme: "ist-global", "initial.amplitude": 4, time: { end: 9, every: 9, step: 0.5 } },
    /no positive solution.*Shorten time.step/,
  ],
  [
    { scheme: "zabusky-kruskal", time: { end: 9, every: 9, step: 0.1 } },
    /no longer finite.*time.step of 0.1\./,
  ],
  [
    { scheme: { integrator: "etdrk2", conserve: ["energy"] }, time: { end: 9, every: 9, step: 1 } },
    /relaxation finds no step.*Shorten the step/,
  ],
];

for (const [changes, message] of FAILURES) {
  Deno.test(`kdv with ${JSON.stringify(changes)} fails, and says what to change`, () => {
    return assert.rejects(lastOf(changed("kdv", changes)), { name: "RunError", message });
  });
}

Deno.test("a model from outside the package takes any integrator", async () => {
  const solutions = { soliton: (x, t) => 1 / Math.cosh(x - t) };
  const models = [
    scalarModel({ id: "mkdv", frequency: (k) => -(k ** 3), flux: [0, 0, 0, 2], solutions }),
  ];
  for (const integrator of ["etdrk4", "ark-437", "hb-i2drk4-2s"]) {
    const input = {
      model: "mkdv",
      scheme: { integrator },
      domain: { x: [-20, 20], cells: 256 },
      initial: "soliton",
      time: { end: 0.5, step: 0.005 },
    };
    below((await errorsOf(input, { models })).errorMax, 1e-5, integrator);
  }
  await assert.rejects(problem({ ...SMALL.kdv, model: "mkvd" }, { models }), /Did you mean "mkdv"/);
});

Deno.test("a solitary wave of BBM is the same by its amplitude or by its speed", async () => {
  const flume = { model: "bbm", domain: { x: [-90, 90], cells: 256 }, time: { end: 1 } };
  const [tall, fast] = await Promise.all([{ amplitude: 0.75 }, { speed: 1.25 }].map((size) => {
    return problem({ ...flume, initial: { type: "solitary", ...size } });
  }));
  assert.deepEqual(tall.initial, fast.initial);
  await assert.rejects(problem({ ...flume, initial: { type: "solitary" } }), /amplitude, speed/);
});
