/** What a sweep adds to its runs, how it scales, and its memory. `SWEEP_SIZE` scales the counts. */
import { lastValueFrom } from "rxjs";
import { simulate, sweep } from "undular";
import { freePort, lacksRedis, redisIn, TINY, workerOn } from "../support/sweeps.ts";
import { median, report } from "./report.ts";

const sized = (count) => Math.ceil(count * Number(Deno.env.get("SWEEP_SIZE") ?? 1));
const LONGER = { ...TINY, domain: { x: [0, 20], cells: 1024 }, time: { end: 16, every: 2 } };
const folder = await Deno.makeTempDir();
const warn = () => {};
let sweeps = 0;

/** The milliseconds of a whole sweep into a new folder: its checks, threads, table and page too. */
async function timed(base, count, options, onRow = () => {}) {
  const vary = { "initial.at": { from: 8, to: 12, count } };
  const start = performance.now();
  let rows = 0;
  await sweep({ base, vary }, { out: `${folder}/${sweeps++}`, warn, ...options }).forEach((row) => {
    if (row.status !== "done") throw new Error(row.message);
    onRow(++rows);
  });
  return performance.now() - start;
}

async function bare(count) {
  const start = performance.now();
  for (let n = 0; n < count; n++) {
    const initial = { ...TINY.initial, at: 8 + 4 * n / count };
    await lastValueFrom(simulate({ ...TINY, initial }, { warn }));
  }
  return (performance.now() - start) / count;
}

async function overheads() {
  const count = sized(1000);
  const alone = await bare(count);
  report("a tiny run, in a plain loop", `${alone.toFixed(1)} ms`);
  const added = async (options) => {
    return `${(await timed(TINY, count, options) / count - alone).toFixed(1)} ms`;
  };
  report("added to it by a sweep on one worker", await added({ workers: 1 }), "target: 10");
  if (lacksRedis) return report("added to it through a queue", "skipped", lacksRedis);
  const port = freePort();
  const queue = `redis://127.0.0.1:${port}`;
  await using _redis = await redisIn(folder, port, "--appendonly", "yes");
  await using _worker = await workerOn(folder, queue);
  report("added to it through a queue", await added({ queue }), "target: 20");
}

async function scaling() {
  const count = 2 * sized(30);
  const gains = [];
  // Taking them in turn spreads the machine's moods over both.
  for (let round = 0; round < 5; round++) {
    const one = await timed(LONGER, count, { workers: 1 });
    gains.push(one / await timed(LONGER, count, { workers: 2 }));
  }
  const what = `two workers against one, ${count} runs`;
  report(
    what,
    `${median(gains).toFixed(2)} times`,
    `target: 1.8 (${gains.map((gain) => gain.toFixed(2))})`,
  );
}

/** The resident size takes in the threads, and their garbage. */
async function memory() {
  const count = 5 * sized(2000);
  let peak = 0;
  await timed(TINY, count, { workers: 2 }, (rows) => {
    if (rows % 10 === 0) peak = Math.max(peak, Deno.memoryUsage().rss);
    if (rows % (count / 5) > 0) return;
    globalThis.gc();
    const live = (Deno.memoryUsage().heapUsed / 2 ** 20).toFixed(1);
    const what = `resident by run ${rows}; the coordinator keeps ${live} MB`;
    report(what, `${(peak / 2 ** 20).toFixed(0)} MB`, "target: level");
    peak = 0;
  });
}

try {
  await overheads();
  await scaling();
  await memory();
} finally {
  await Deno.remove(folder, { recursive: true });
}
