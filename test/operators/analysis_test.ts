import assert from "node:assert/strict";
import { from } from "rxjs";
import {
  crests,
  drift,
  errors,
  harmonics,
  information,
  problem,
  recurrence,
  spectrum,
} from "undular";
import { nodeGrid } from "../../src/core/grid.ts";
import { errorsOf, SMALL } from "../support/equations.ts";
import { below, collect, framesOf, near, small } from "../support/runs.ts";

const grid = nodeGrid([0, 20], 200, true);

/** Frames made from formulas, at t = 0, 0.25, and so on. */
function made(formulas, operator, count = 1) {
  const frames = Array.from({ length: count }, (_, n) => {
    const t = n / 4;
    const fields = Object.entries(formulas).map((
      [name, at],
    ) => [name, grid.x.map((x) => at(x, t))]);
    return {
      t,
      fields: Object.fromEntries(fields),
      gauges: { pier: fields[0][1][0] },
      diagnostics: { mass: 3 + t },
      setup: { grid },
    };
  });
  return collect(from(frames).pipe(operator));
}

const wave = (mode, x) => Math.cos(mode * Math.PI * x / 10);

Deno.test("errors() gives three norms, and drift() the change since the first frame", async () => {
  const exact = () => ({ re: grid.x.map(() => 2), im: grid.x.map(() => 0) });
  const [{ diagnostics }] = await made({ re: () => 2.3, im: () => 0.4 }, errors(exact));
  near(diagnostics.errorMax, 0.5, 1e-12);
  near(diagnostics.errorL2, 0.5 * Math.sqrt(20), 1e-12);
  near(diagnostics.errorL1, 0.25, 1e-12);
  await assert.rejects(made({ u: () => 1 }, errors(exact)), /share no field "re"/);
  assert.deepEqual(
    (await made({ u: () => 1 }, drift(), 3)).map((frame) => frame.diagnostics.massDrift),
    [0, 0.25, 0.5],
  );
});

Deno.test("Serre's problem has an exact solution just where one exists", async () => {
  const ring = { ...small, boundaries: "periodic", domain: { x: [-20, 20], cells: 800 } };
  below(
    (await errorsOf({ ...ring, initial: { ...small.initial, at: -19, direction: "left" } }))
      .errorMax,
    2e-4,
  );
  below(
    (await errorsOf({ ...ring, initial: { type: "cnoidal", height: 0.2, wavelength: 20 } }))
      .errorMax,
    2e-4,
  );
  for (
    const change of [
      { model: "shallow-water" },
      { model: { id: "serre", alpha: 1.1 } },
      { model: { id: "serre", manning: 0.01 } },
      { bed: "-1 + x / 100" },
      { initial: [small.initial, { u: 0.1 }] },
      { initial: { eta: 0.1 } },
    ]
  ) {
    const other = await problem({ ...small, ...change }, { warn() {} });
    assert.throws(() => errors(other), /has no exact solution/);
  }
});

Deno.test("crests() follows two humps round the ring, and fits their speeds", async () => {
  const hump = (x) => Math.exp(30 * (wave(1, x) - 1));
  const rows = await made(
    { u: (x, t) => 2 * hump(x - 15.03 - 1.7 * t) + hump(x - 4 - 1.2 * t) },
    crests(),
    21,
  );
  const [tall, short] = rows.at(-1).crests;
  assert.deepEqual(rows.at(-1).crests.map(({ id }) => id), [0, 1]);
  for (
    const [found, expected] of [[tall.speed, 1.7], [short.speed, 1.2], [tall.x, 3.53], [
      tall.travel,
      8.5,
    ], [tall.height, 2]]
  ) {
    near(found, expected, 1e-3);
  }
});

Deno.test("spectrum() gives the amplitude of each wave, real or complex", async () => {
  const [real] = await made({ u: (x) => 1 + 0.3 * wave(4, x - 1) }, spectrum());
  [1, 0, 0, 0, 0.3].forEach((value, m) => near(real.amplitudes[m], value, 1e-13));
  near(real.k[4], 0.4 * Math.PI, 1e-13);
  const [{ k, amplitudes }] = await made(
    { re: (x) => wave(1, x), im: (x) => wave(1, x + 5) },
    spectrum(),
  );
  near(k[amplitudes.findIndex((value) => value > 0.999)], -Math.PI / 10, 1e-13);
});

Deno.test("information() agrees with a cosine and a Gaussian worked by hand", async () => {
  const [{ diagnostics: { entropy, complexity } }] = await made(
    { u: (x) => wave(3, x) },
    information(),
  );
  near(entropy, Math.log(2) / Math.log(200), 1e-12);
  near(complexity, entropy * (1 / 2 - 1 / 200), 1e-12);
  const [gaussian] = await made({ u: (x) => Math.exp(-((x - 10) ** 2) / 4) }, information());
  near(gaussian.diagnostics.fisher, 1 / 2, 1e-3);
});

Deno.test("harmonics() fits each gauge, and refuses too short a record", async () => {
  const u = (_, t) => 5 + 2 * Math.sin(2 * t) + 0.5 * Math.cos(6 * t + 1);
  const [{ pier }] = await made({ u }, harmonics({ period: Math.PI }), 40);
  [2, 0, 0.5].forEach((value, n) => near(pier[n], value, 1e-12));
  await assert.rejects(made({ u }, harmonics({ period: Math.PI }), 5), /Give a whole period/);
});

Deno.test("recurrence() finds the period of a travelling wave", async () => {
  const [{ t, distances: [fromStart], rate, determinism }] = await made(
    { u: (x, t) => wave(1, x - 4.001 * t) },
    recurrence(),
    61,
  );
  assert.deepEqual(t.filter((_, n) => fromStart[n] < 0.1), [0, 5, 10, 15]);
  near(rate, 0.1, 0.02);
  assert.ok(determinism > 0.9);
});

Deno.test("gauges read u, the modulus of a complex wave, and a point in 2D", async () => {
  for (
    const [id, place, expected] of [
      ["kdv", 0.6, Math.cosh(0.6 * Math.SQRT1_2) ** -2],
      ["nls", 0.6, 1 / Math.cosh(0.6)],
      ["kp", [0.1, 15.8], Math.cosh(8 * Math.SQRT1_2) ** -2 * 2],
      ["kp", [0.3, 0.6], Math.cosh(0.6 * Math.SQRT1_2) ** -2],
    ]
  ) {
    const [{ gauges }] = await framesOf({
      ...SMALL[id],
      gauges: { here: place },
      time: { end: 1e-3, every: 1 },
    });
    near(gauges.here / expected, 1, 1e-3, id);
  }
});
