import assert from "node:assert/strict";
import { firstValueFrom, lastValueFrom, tap } from "rxjs";
import { kernel, presets, problem, RunError, simulate } from "undular";
import { longTest } from "../support/needs.ts";
import { framesOf, pipe, quiet, turns } from "../support/runs.ts";

const harbour = {
  ...presets.harbour,
  domain: { ...presets.harbour.domain, cells: [121, 83] },
  time: { end: 30, every: 10 },
};

/** Runs a test with workers that run some code of its own first, and gives those still alive. */
async function withWorkers(prelude, body) {
  const { Worker, Blob } = globalThis;
  const alive = new Set();
  let started = 0;
  globalThis.Blob = class extends Blob {
    constructor(parts, options) {
      super([`${prelude};`, ...parts], options);
    }
  };
  globalThis.Worker = class extends Worker {
    constructor(...values) {
      super(...values);
      alive.add(this);
      started++;
    }
    terminate() {
      alive.delete(this);
      super.terminate();
    }
  };
  try {
    await body();
    await turns();
    assert.equal(alive.size, 0, "a worker outlived its run");
    return started;
  } finally {
    Object.assign(globalThis, { Worker, Blob });
  }
}

longTest("threads give the frames of one thread, bit for bit, and end with their run", async () => {
  const alone = await framesOf(harbour, { threads: 1 });
  for (const threads of [2, 3]) {
    const started = await withWorkers("", async () => {
      assert.deepEqual(await framesOf(harbour, { threads }), alone);
    });
    assert.equal(started, threads - 1);
  }
});

Deno.test("threads are the default on a large grid alone, and end when a run is left", async () => {
  const first = (input) => () => firstValueFrom(simulate(input, quiet));
  assert.equal(await withWorkers("", first(harbour)), 0);
  assert.equal(
    await withWorkers("", first(presets.hump)),
    Math.min(navigator.hardwareConcurrency, 4) - 1,
  );
});

const root = kernel((i, { h, roots }) => {
  roots[i] = Math.cbrt(h[i]);
});
/** Its call of `Math.cbrt` is how a test reaches into a worker. */
const calling = tap((stage) => {
  stage.declare({ scratch: ["roots"] });
  stage.apply(root);
});

for (
  const [fault, prelude, message] of [
    ["cannot start", 'throw new Error("no room")', /A worker thread failed: .*no room/],
    ["throws", 'Math.cbrt = () => { throw new Error("a bad lane") }', /failed: Error: a bad lane/],
    [
      "goes silent",
      "Math.cbrt = () => { Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 6000); close() }",
      /failed: it has stopped answering/,
    ],
  ]
) {
  // Silence is noticed only after some seconds.
  (fault === "goes silent" ? longTest : Deno.test)(
    `a worker that ${fault} is the run's error`,
    async () => {
      const once = `${prelude}; const f = Math.cbrt; let n = 0; Math.cbrt = (x) => n++ ? 1 : f(x)`;
      await withWorkers(once, async () => {
        const long = await problem({ ...harbour, time: { end: 300 } }, { ...quiet, threads: 2 });
        await assert.rejects(lastValueFrom(pipe(long, { afterFlux: calling })), (error) => {
          assert.match(error.message, message);
          return error instanceof RunError;
        });
      });
    },
  );
}
