import assert from "node:assert/strict";
import { delay, filter, firstValueFrom, map, take, takeWhile, tap } from "rxjs";
import {
  Control,
  ellipticSolve,
  flux,
  problem,
  reconstruct,
  RunError,
  simulate,
  stages,
} from "undular";
import { plain } from "../../src/kernels/plain.ts";
import { longTest } from "../support/needs.ts";
import { collect, framesOf, pipe, quiet, small, turns } from "../support/runs.ts";

const endless = { ...small, time: { end: 1e5, every: 1e5 } };

/** A run that does not end by itself, and counts its stages. */
async function counted(options) {
  const run = { stages: 0 };
  const afterUpdate = tap(() => run.stages++);
  run.subscription = pipe(await problem(endless), { afterUpdate, ...options }).subscribe();
  return run;
}

Deno.test("stages emits a set-up pass, then each Runge-Kutta stage with its time and weight", async () => {
  const seen = [];
  const afterFlux = tap(({ settingUp, step, index, t, dt, weight }) => {
    seen.push([settingUp, step, index, t, dt, weight]);
  });
  await collect(
    pipe(await problem({ ...small, time: { end: 0.02, every: 1, step: 0.01 } }), { afterFlux }),
  );
  assert.deepEqual(seen, [
    [true, 0, 0, 0, 0, 0],
    [false, 0, 0, 0, 0.01, 1],
    [false, 0, 1, 0.01, 0.01, 0.5],
    [false, 1, 0, 0.01, 0.01, 1],
    [false, 1, 1, 0.02, 0.01, 0.5],
  ]);
});

Deno.test("frames land exactly on the output times, from 0 to the end", async () => {
  const frames = await framesOf({ ...small, time: { end: 0.33, every: 0.05 } });
  assert.deepEqual(frames.map(({ t }) => t), [0, 0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.33]);
  assert.equal((await framesOf({ ...small, time: { end: Math.PI / 7 } })).length, 101);
});

Deno.test("a fixed step that divides the interval is never shortened", async () => {
  const lengths = new Set();
  const afterUpdate = tap((stage) => stage.accepted && lengths.add(stage.dt));
  const flume = await problem({ ...small, time: { end: 3, every: 0.3, step: 0.003 } });
  const frames = await collect(pipe(flume, { afterUpdate }));
  assert.deepEqual([...lengths], [0.003]);
  assert.deepEqual(frames.map(({ step }) => step), Array.from({ length: 11 }, (_, n) => 100 * n));
});

Deno.test("a run is cold: subscriptions side by side give the same frames in their own arrays", async () => {
  const run = pipe(await problem(small));
  const [a, b] = await Promise.all([collect(run), collect(run)]);
  assert.deepEqual(a, b);
  assert.notEqual(a[0].fields.h.buffer, b[0].fields.h.buffer);
  assert.notEqual(a[0].setup.bed.buffer, b[0].setup.bed.buffer);
});

Deno.test("the clock lets timers run, and stops on unsubscribe", async () => {
  const run = await counted();
  while (run.stages < 100) await turns(1);
  run.subscription.unsubscribe();
  const count = run.stages;
  await turns();
  assert.equal(run.stages, count);
});

Deno.test("the clock stands still while it is paused or held", async () => {
  const control = new Control();
  const run = await counted({ control });
  while (run.stages < 100) await turns(1);
  control.pause();
  const release = control.hold();
  const count = run.stages;
  control.resume();
  await turns();
  assert.equal(run.stages, count);
  release();
  await turns(3);
  assert.ok(run.stages > count);
  run.subscription.unsubscribe();
});

Deno.test("a run that is paused and resumed gives the frames of one that is not", async () => {
  const run = simulate(small);
  const frames = await collect(run.pipe(tap(() => {
    run.pause();
    setTimeout(() => run.resume());
  })));
  assert.deepEqual(frames, await framesOf(small));
  await turns(1);
});

Deno.test("a backend may start and read back late, and is stopped even if the run is paused", async () => {
  let stops = 0;
  const late = async () => {
    await turns(1);
    const allocate = (layout) => {
      const memory = plain.allocate(layout);
      const read = memory.read.bind(memory);
      return Object.assign(memory, { read: (...given) => turns(1).then(() => read(...given)) });
    };
    return { backend: "plain", allocate, stop: () => stops++ };
  };
  const flume = { ...await problem(small), devices: [late] };
  assert.deepEqual(await collect(pipe(flume)), await framesOf(small, { backend: "plain" }));

  const control = new Control();
  const subscription = pipe(flume, { control }).subscribe(() => control.pause());
  while (!control.paused) await turns(1);
  subscription.unsubscribe();
  await turns(1);
  assert.equal(stops, 2);
});

const STRAYS = {
  "is filtered out": [
    filter(({ step }) => step < 3),
    /never reached update\(\).*further than flux\(\)/,
  ],
  "is delayed": [delay(1), /never reached update\(\)/],
  "is replaced by a copy": [
    map((stage) => ({ ...stage })),
    /ellipticSolve\(\) takes the very stage/,
  ],
  "meets an operator twice": [flux(), /flux\(\) takes .* and got one from flux\(\)/],
};

for (const [fate, [afterFlux, message]] of Object.entries(STRAYS)) {
  Deno.test(`a stage that ${fate} is an error, not a hang`, async () => {
    await assert.rejects(collect(pipe(await problem(small), { afterFlux })), {
      name: "RunError",
      message,
    });
  });
}

Deno.test("a pipe that lacks an operator is an error that names the order", async () => {
  const clock = stages(await problem(small));
  await assert.rejects(collect(clock.pipe(reconstruct(), flux())), /never reached update/);
  await assert.rejects(collect(clock.pipe(reconstruct(), ellipticSolve())), /The order is/);
});

Deno.test("an error in a user's operator is the run's error", async () => {
  const afterFlux = tap(({ step }) => assert.ok(step < 2, "mine"));
  await assert.rejects(collect(pipe(await problem(small), { afterFlux })), /mine/);
});

Deno.test("stages that are cut short still give the frame of their last step", async () => {
  const afterUpdate = takeWhile(({ accepted, t }) => !accepted || t < 0.499, true);
  const frames = await collect(pipe(await problem(small), { afterUpdate }));
  assert.deepEqual(frames.map(({ t }) => t), [0, 0.25, 0.5]);
});

Deno.test("the scheme says how many stages a step has, and how far time moves", async () => {
  // Each step is tried in vain once, then takes three stages, and overshoots as a relaxed one may.
  const assemble = ({ numbers }) => ({
    initialize: () => numbers.tries = 0,
    begin: (stage) => stage.dt = 0.125,
    update(stage) {
      if (numbers.tries++ % 4 === 0) return "reject";
      stage.dt *= 1.5;
      return stage.index < 2 ? "continue" : "accept";
    },
    observe: () => Promise.resolve({ fields: {}, diagnostics: { ...numbers } }),
  });
  const scheme = { pieces: {}, unknowns: [], needs: () => ({}), assemble };
  const frames = await collect(pipe({ ...await problem(small), scheme }));
  assert.deepEqual(frames.map(({ t }) => t), [0, 0.375, 0.5625, 0.75, 1.125]);
  assert.deepEqual(frames.map(({ diagnostics }) => diagnostics.tries), [0, 8, 12, 16, 24]);
});

Deno.test("a value that is not finite stops the run at once, with its time, place and field", async () => {
  const afterFlux = tap((stage) => {
    if (stage.step === 30) stage.values("G")[150] = NaN;
  });
  const times = [];
  const flume = await problem({ ...small, time: { end: 1, every: 0.25, step: 0.01 } });
  await assert.rejects(pipe(flume, { afterFlux }).forEach(({ t }) => times.push(t)), (error) => {
    assert.ok(error instanceof RunError);
    assert.match(
      error.message,
      /t = 0.3 s, x = 9.95025 m: the field G is not finite.*likely cause/,
    );
    return true;
  });
  assert.deepEqual(times, [0, 0.25]);
});

for (const [key, value] of [["step", 0.2], ["cfl", 4]]) {
  Deno.test(`a run with time.${key} ${value} fails, and blames it`, async () => {
    const run = framesOf({ ...small, time: { end: 50, every: 1, [key]: value } });
    await assert.rejects(run, new RegExp(`x = .* the field .*time.${key} of ${value}`));
  });
}

longTest("a misplaced or missing stage is a type error", async () => {
  const folder = await Deno.makeTempDir();
  const lines = [
    "reconstruct(), flux(), ellipticSolve(), update(), diagnostics()",
    "flux(), reconstruct(), ellipticSolve(), update(), diagnostics()",
    "reconstruct(), flux(), update(), diagnostics()",
    "reconstruct(), flux(), ellipticSolve(), diagnostics()",
  ].map((operators) => `stages(flume).pipe(${operators});`);
  const heading =
    'import { diagnostics, ellipticSolve, flux, presets, problem, reconstruct, stages, update } from "undular";' +
    "const flume = await problem(presets.solitary);";
  await Deno.writeTextFile(`${folder}/pipes.ts`, [heading, ...lines].join("\n"));
  const config = new URL("../../deno.json", import.meta.url).pathname;
  const args = ["check", "--config", decodeURIComponent(config), `${folder}/pipes.ts`];
  const { stderr } = await new Deno.Command(Deno.execPath(), { args, env: { NO_COLOR: "1" } })
    .output();
  await Deno.remove(folder, { recursive: true });
  const faulty = [...new TextDecoder().decode(stderr).matchAll(/pipes\.ts:(\d+):/g)];
  assert.deepEqual([...new Set(faulty.map(([, line]) => Number(line)))], [3, 4, 5]);
});

Deno.test("a frame is frozen plain data that shares one setup and survives structuredClone", async () => {
  const [first, second] = await collect(simulate({ ...small, gauges: { a: 1 } }).pipe(take(2)));
  assert.deepEqual(structuredClone(second), second);
  assert.equal(first.setup, second.setup);
  for (const part of [second, second.fields, second.gauges, second.setup.case.time]) {
    assert.ok(Object.isFrozen(part));
  }
  assert.equal(second.fields.h.buffer.byteLength, 8 * 201);
});

Deno.test("in a dry cell h is 0 and eta is the bed", async () => {
  const beach = { ...small, bed: "max(-1, (x - 10) / 5)" };
  const { fields, setup } = await firstValueFrom(simulate(beach, quiet));
  assert.deepEqual([fields.h[200], fields.eta[200], fields.u[200]], [0, setup.bed[200], 0]);
});
