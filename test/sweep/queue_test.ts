/** Sweeps through a real Redis, which each test starts for itself. */
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { Queue } from "bullmq";
import { Redis } from "ioredis";
import { lastValueFrom } from "rxjs";
import { sweep } from "undular";
import { QUEUE_NAME, VERSION } from "../../src/sweep/queue/job.ts";
import { longTestInFolder, testInFolder } from "../support/command.ts";
import {
  eventually,
  freePort,
  journalOf,
  lacksRedis,
  redisIn,
  started,
  startedBy,
  TINY,
  untimed,
  withRoomFor,
  workerOn,
} from "../support/sweeps.ts";

const testWithRedis = (name, body) => testInFolder(name, body, lacksRedis);

/** The queue as any other client sees it. */
function queueAt(port) {
  const connection = new Redis(port, "127.0.0.1", { maxRetriesPerRequest: null });
  const queue = new Queue(QUEUE_NAME, { connection });
  return Object.assign(queue, {
    redis: connection,
    [Symbol.dispose]: () => connection.disconnect(),
  });
}

const runsBy = (worker) => worker.text.match(/^run-\S+ (done|failed)/gm) ?? [];

testWithRedis(
  "every row comes once, though a worker, the coordinator and Redis are all killed",
  async ({ folder, write, read }) => {
    await write("bed.csv", "0,-1\n20,-0.9");
    const base = { ...TINY, bed: { file: "bed.csv" }, time: { end: 20, every: 1 } };
    const vary = { "initial.at": { from: 8, to: 12, count: 30 }, "time.step": [0.004, 1] };
    await write("s.yaml", JSON.stringify({ base, vary }));
    const port = freePort();
    const address = `redis://:top%20secret@127.0.0.1:${port}`;
    const flags = ["--appendonly", "yes", "--requirepass", "top secret"];
    const args = ["sweep", "s.yaml", "--out", "out", "--keep", "csv", "--queue", address];
    const progress = (count) => {
      return eventually(`${count} rows`, () => journalOf(`${folder}/out`).length >= count);
    };

    // The workers share no folder with the coordinator.
    await Deno.mkdir(`${folder}/elsewhere`);
    await using redis = await redisIn(folder, port, ...flags);
    await using doomed = await workerOn(`${folder}/elsewhere`, address, "--lock", "2");
    await using survivor = await workerOn(`${folder}/elsewhere`, address, "--lock", "2");
    await using first = started(folder, args);
    await eventually("a run of the first worker", () => runsBy(doomed).length > 0);
    await doomed.kill();
    await progress(12);
    await first.kill();

    await using second = started(folder, args);
    await progress(journalOf(`${folder}/out`).length + 4);
    await redis.kill();
    await eventually("word of the outage", () => /Lost Redis/.test(second.text));
    await using _again = await redisIn(folder, port, ...flags);
    assert.equal(await second.ended, 1, second.text);
    assert.match(second.text, /is back[^]*30 of 60 runs are done/);

    const local = { out: `${folder}/local`, keep: ["csv"], warn() {} };
    await lastValueFrom(sweep(`${folder}/s.yaml`, local));
    assert.equal(journalOf(`${folder}/out`).length, 60);
    assert.deepEqual(
      untimed(await read("out/results.csv")),
      untimed(await read("local/results.csv")),
    );
    for (const name of readdirSync(`${folder}/local/runs`)) {
      assert.equal(await read(`out/runs/${name}`), await read(`local/runs/${name}`));
    }
    assert.deepEqual(readdirSync(`${folder}/elsewhere`), []);
    const stored = ["sweep.ndjson", "results.csv", "results.html"]
      .map((name) => readFileSync(`${folder}/out/${name}`, "utf8"));
    const printed = [doomed, survivor, first, second].map(({ text }) => text);
    assert.doesNotMatch([...stored, ...printed].join(), /secret/);
  },
);

testWithRedis(
  "a long run keeps its lock, until its worker is killed",
  async ({ folder, write }) => {
    await write(
      "s.yaml",
      JSON.stringify({ base: TINY, vary: { "time.end": 1e6, "time.every": 1e4 } }),
    );
    const port = freePort();
    const address = `redis://127.0.0.1:${port}`;
    await using _redis = await redisIn(folder, port);
    using queue = queueAt(port);
    await using first = await workerOn(folder, address, "--lock", "1.5");
    await using _coordinator = started(folder, [
      "sweep",
      "s.yaml",
      "--out",
      "a",
      "--queue",
      address,
    ]);
    const starts = async () => (await queue.getActive())[0]?.attemptsStarted;
    await eventually("the run", starts);

    await using _second = await workerOn(folder, address, "--lock", "1.5");
    await sleep(3000);
    assert.equal(await starts(), 1);
    await first.kill();
    await eventually("the other worker to take it", async () => await starts() === 2);
  },
);

testWithRedis("a dead worker's own lock decides when its run is taken up", async (tools) => {
  const { folder, write } = tools;
  const vary = { "time.end": 1e6, "time.every": 1e4 };
  await write("s.yaml", JSON.stringify({ base: TINY, vary }));
  const port = freePort();
  const address = `redis://127.0.0.1:${port}`;
  await using _redis = await redisIn(folder, port);
  using queue = queueAt(port);
  const check = queue.toKey("stalled-check");
  // As a worker of the first release leaves it.
  await queue.redis.set(check, 0, "EX", 21_600);
  await using patient = await workerOn(folder, address, "--lock", "86400");
  await eventually("its first check", async () => Number(await queue.redis.get(check)) > 0);
  await patient.kill();

  await using doomed = await workerOn(folder, address, "--lock", "2");
  await using _sweep = started(folder, ["sweep", "s.yaml", "--out", "a", "--queue", address]);
  const starts = async () => (await queue.getActive())[0]?.attemptsStarted;
  await eventually("the run", starts);
  await doomed.kill();
  await using _other = await workerOn(folder, address, "--lock", "86400");
  await eventually("the other worker to take it", async () => await starts() === 2);
});

for (
  const [fault, line, reason] of [
    ["is full", withRoomFor(0), /File too large/],
    ["has gone", "TMPDIR=/no/such/folder exec", /there is no such file or folder/],
  ]
) {
  testWithRedis(
    `a worker whose disk ${fault} leaves the queue, and costs no run`,
    async (tools) => {
      const { folder, write } = tools;
      const vary = { "initial.at": { from: 8, to: 12, count: 40 } };
      await write("s.yaml", JSON.stringify({ base: TINY, vary }));
      const port = freePort();
      const queue = ["--queue", `redis://127.0.0.1:${port}`];
      await using _redis = await redisIn(folder, port);
      await using sweep = started(folder, [
        "sweep",
        "s.yaml",
        "--out",
        "a",
        "--keep",
        "csv",
        ...queue,
      ]);
      // Alone on the queue, it would fail every run.
      await using bad = startedBy(line, folder, ["worker", "--workers", "2", ...queue]);
      assert.equal(await bad.ended, 1, bad.text);
      assert.match(bad.text, /error: This worker has left the queue, since its temporary folder/);
      assert.match(bad.text, reason);

      await using _sound = await workerOn(folder, queue[1]);
      assert.equal(await sweep.ended, 0, sweep.text);
      assert.match(sweep.text, /40 of 40 runs are done/);
      assert.equal(readdirSync(`${folder}/a/runs`).length, 40);
    },
  );
}

testWithRedis("a sweep outlives a Redis that loses its data", async ({ folder, write }) => {
  await write("bed.csv", "0,-1\n20,-0.9");
  const vary = { "bed.file": "bed.csv", "initial.at": [9, 10] };
  await write("s.yaml", JSON.stringify({ base: TINY, vary }));
  const port = freePort();
  const address = `redis://127.0.0.1:${port}`;
  await using redis = await redisIn(folder, port);
  await using coordinator = started(folder, ["sweep", "s.yaml", "--out", "a", "--queue", address]);
  await eventually("word that it waits", () => /No worker of Undular/.test(coordinator.text));
  await redis.kill();

  await using _empty = await redisIn(folder, port);
  await using worker = await workerOn(folder, address);
  assert.equal(await coordinator.ended, 0, coordinator.text);
  assert.equal(runsBy(worker).length, 2);
  using queue = queueAt(port);
  assert.equal(await queue.getJobCountByTypes("waiting", "completed", "failed"), 0);
  assert.equal(await worker.kill("SIGTERM"), 0);
});

testWithRedis("a worker takes a job as data", async ({ folder, write }) => {
  await write("bed.csv", "0,-1\n20,-0.9");
  const port = freePort();
  await using _redis = await redisIn(folder, port);
  await using _worker = await workerOn(folder, `redis://127.0.0.1:${port}`);
  using queue = queueAt(port);
  const answerTo = async (changes) => {
    const data = { version: VERSION, case: TINY, files: [], keep: [], ...changes };
    const { id } = await queue.add("run", data);
    await eventually("an answer", async () => (await queue.getJob(id)).finishedOn);
    const { failedReason, returnvalue } = await queue.getJob(id);
    return failedReason ?? returnvalue.message ?? returnvalue.status;
  };
  const path = `${folder}/bed.csv`;
  const surveyed = { ...TINY, bed: { file: path } };
  assert.match(await answerTo({ version: "0.0.1" }), /from Undular "0.0.1", and the worker is/);
  assert.match(await answerTo({ case: surveyed }), /it was not sent with the run/);
  const files = [{ name: path, path, digest: "0".repeat(64) }];
  assert.match(await answerTo({ case: surveyed, files }), /Redis does not hold its file/);
  assert.match(await answerTo({ keep: ["html"] }), /not a run of a sweep/);
  assert.equal(await answerTo({ keep: ["csv"], stem: `${folder}/named` }), "done");
  assert.deepEqual(readdirSync(folder), ["bed.csv"]);
});

longTestInFolder("a queue that cannot be used is refused, without its password", async (tools) => {
  const { folder, write } = tools;
  await write("s.yaml", JSON.stringify({ base: TINY, vary: { "time.end": [1] } }));
  using mute = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  const at = (port) => `redis://:secret@127.0.0.1:${port}`;
  const study = ["sweep", "s.yaml", "--out", "out"];
  await Promise.all([
    [[...study, "--queue", at(freePort())], /cannot use Redis at 127.0.0.1:\d+: .*ECONNREFUSED/],
    [["worker", "--queue", at(mute.addr.port)], /it does not answer/],
    [["worker", "--queue", "secret@127.0.0.1"], /this is no address of a Redis server/],
    [[...study, at(mute.addr.port)], /is one word too many/],
  ].map(async ([args, message]) => {
    const command = started(folder, args);
    assert.equal(await command.ended, 2);
    assert.match(command.text, message);
    assert.doesNotMatch(command.text, /secret/);
  }));
  assert.deepEqual(readdirSync(folder), ["s.yaml"]);
});
