import assert from "node:assert/strict";
import { tap } from "rxjs";
import { presets, problem } from "undular";
import { longTest } from "../support/needs.ts";
import { collect, pipe, small, watched } from "../support/runs.ts";

/** Euler's method with centred slopes lets every wave grow. */
const unstable = (level) => ({
  model: "shallow-water",
  scheme: { id: "finite-volume", reconstruction: "centred", integrator: "euler" },
  domain: { x: [0, 10], cells: 50 },
  bed: -1,
  initial: { eta: `${level} + 0.001 * cos(pi * x / 2.5)` },
  time: { end: 4, every: 0.1 },
});

const GROWN = /^The run has gone wrong by t = [\d.]+ s, at x = [\d.]+ m: its energy has grown from/;

for (const level of [0, 0.3]) {
  Deno.test(`a closed run about the level ${level} warns once of energy that grows`, async () => {
    const { alarms } = await watched(unstable(level));
    assert.equal(alarms.length, 1);
    assert.match(alarms[0], GROWN);
  });
}

Deno.test("a run that is resumed warns when the whole run does, and not again", async () => {
  const warnings = [];
  const flume = await problem(unstable(0), { warn: (message) => warnings.push(message) });
  const alarmsOf = async (options) => {
    warnings.length = 0;
    await collect(pipe(flume, options));
    return [...warnings];
  };
  const states = [];
  const afterUpdate = tap((stage) => stage.accepted && states.push(stage.checkpoint()));
  const whole = await alarmsOf({ afterUpdate });
  assert.equal(whole.length, 1);
  assert.deepEqual(await alarmsOf({ from: await states[2] }), whole);
  assert.deepEqual(await alarmsOf({ from: await states.at(-3) }), []);
});

Deno.test("water far faster than its head allows is reported with its place", async () => {
  const warnings = [];
  const open = { ...small, boundaries: "absorb" };
  const flume = await problem(open, { warn: (message) => warnings.push(message) });
  const assemble = (workspace) => {
    const solver = flume.scheme.assemble(workspace);
    let frames = 0;
    const observe = async (isLast) => {
      const seen = await solver.observe(isLast);
      if (frames++ >= 2) seen.diagnostics.speedMax = seen.fields.u[150] = 40;
      return seen;
    };
    return { ...solver, observe };
  };
  await collect(pipe({ ...flume, scheme: { ...flume.scheme, assemble } }));
  assert.equal(warnings.length, 1);
  assert.match(
    warnings[0],
    /by t = 0.5 s, at x = 9.95025 m: the water moves at 40 m\/s.* 4.89 m\/s/,
  );
});

Deno.test("a forcing, a wave maker and a fast inflow may feed a run", async () => {
  const warnings = [];
  const flume = await problem(small, { warn: (message) => warnings.push(message) });
  const afterFlux = tap((stage) => {
    const G = stage.values("G");
    for (let j = 50; j < 150 && j < G.length; j++) G[j] += stage.weight * stage.dt;
  });
  const frames = await collect(pipe(flume, { afterFlux }));
  assert.ok(frames.at(-1).diagnostics.energy > 2 * frames[0].diagnostics.energy);
  assert.deepEqual(warnings, []);

  const maker = { type: "waves", amplitude: 0.1, period: 3, ramp: 0 };
  const jet = { type: "inflow", h: 0.01, u: "10 * min(t, 1)" };
  for (const [left, changes] of [[maker, { initial: "rest" }], [jet, { initial: { h: 0 } }]]) {
    assert.deepEqual((await watched({ ...small, ...changes, boundaries: { left } })).alarms, []);
  }
});

for (const [name, preset] of Object.entries(presets).filter(([, { bed }]) => bed !== undefined)) {
  longTest(`the preset ${name} raises no alarm`, async () => {
    const time = { ...preset.time, fieldsEvery: preset.time.end };
    assert.deepEqual((await watched({ ...preset, time })).alarms, []);
  });
}
