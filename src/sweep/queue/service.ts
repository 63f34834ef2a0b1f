/**
 * A worker's side of a queue. Runs are on threads, so however long a step takes, this one is free
 * to renew their locks. A job's files come from Redis, and its outputs pass through a folder of our
 * own.
 */
import { Buffer } from "node:buffer";
import { once } from "node:events";
import { join } from "node:path";
import { type Job, UnrecoverableError, Worker } from "bullmq";
import type { Warn } from "../../core/errors.ts";
import { digestOf } from "../../io/checkpoint.ts";
import type { SweepOutcome } from "../outcome.ts";
import { Pool } from "../pool.ts";
import { cached, type Fetch, MOST_QUEUED_BYTES, type Task } from "../task.ts";
import { inputKey, LIFETIME, outputKey, QUEUE_NAME, taskIn } from "./job.ts";
import type { Link } from "./link.ts";

export interface Terms {
  readonly workers: number;
  /** The seconds without a sign of life after which a worker's runs go to other workers. */
  readonly lock: number;
  /** Once this signal aborts, the current runs are finished, and no others are taken. */
  readonly signal: AbortSignal;
  readonly warn: Warn;
  onFinished(job: string, outcome: SweepOutcome): void;
}

/** A run is given up once it has crashed one worker more than this. */
const MOST_STALLS = 3;

function filesOn({ redis }: Link): Fetch {
  return cached(async ({ name, digest }) => {
    const bytes = await redis.getBuffer(inputKey(digest));
    if (bytes && await digestOf(bytes) === digest) return bytes;
    throw new Error(`Redis does not hold its file ${name}.`);
  });
}

export async function serveQueue(link: Link, terms: Terms): Promise<void> {
  const { workers, lock, signal, warn, onFinished } = terms;
  using pool = new Pool();
  const fetch = filesOn(link);

  const withOutputs = async (id: string, task: Task): Promise<SweepOutcome> => {
    const folder = await Deno.makeTempDir({ prefix: "undular-" });
    try {
      const stem = join(folder, "run");
      const outcome = await pool.run(task, fetch, { stem, mostBytes: MOST_QUEUED_BYTES });
      for (const keep of task.keep) {
        // A run that could not start has none.
        const bytes = await Deno.readFile(`${stem}.${keep}`).catch(() => undefined);
        if (bytes) await link.redis.set(outputKey(id, keep), Buffer.from(bytes), "EX", LIFETIME);
      }
      return outcome;
    } finally {
      await Deno.remove(folder, { recursive: true });
    }
  };

  const perform = async ({ id, data }: Job): Promise<SweepOutcome> => {
    const task = taskIn(data);
    if (typeof task === "string") throw new UnrecoverableError(task);
    const outcome = task.keep.length > 0
      ? await withOutputs(id!, task)
      : await pool.run(task, fetch, { stem: "" });
    // The run may succeed on another machine.
    if (outcome.transient) throw new Error(outcome.message);
    return outcome;
  };

  const worker = new Worker(QUEUE_NAME, perform, {
    connection: link.redis,
    concurrency: workers,
    lockDuration: Math.ceil(1000 * lock),
    stalledInterval: Math.ceil(1000 * lock / 4),
    maxStalledCount: MOST_STALLS,
    runRetryDelay: 1000,
  });
  worker.on("completed", ({ id }, outcome) => onFinished(id!, outcome));
  worker.on("failed", (job, { message }) => warn(`${job?.id}: ${message}`));
  worker.on("error", (error) => {
    // The connection reports an outage once, and not at each try.
    if (link.redis.status === "ready" && !("syscall" in error)) warn(error.message);
  });

  if (!signal.aborted) await once(signal, "abort");
  // While Redis is down, the results cannot be handed over.
  if (link.redis.status === "ready") await worker.close();
}
