/**
 * A worker's side of a queue. Runs are on threads, so however long a step takes, this one is free
 * to renew their locks. A job's files come from Redis, and its outputs pass through a folder of our
 * own.
 */
import { Buffer } from "node:buffer";
import { once } from "node:events";
import { join } from "node:path";
import { type Job, UnrecoverableError, WaitingError, Worker } from "bullmq";
import { RunError, type Warn } from "../../core/errors.ts";
import { digestOf } from "../../io/checkpoint.ts";
import { reasonOf } from "../../io/files.ts";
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
/** A worker leaves the queue after this many faults of its own machine in a row. */
const MOST_FAULTS = 3;
/**
 * The milliseconds between checks for the jobs of dead workers. BullMQ has one such timer for a
 * whole queue, so it must suit the shortest lock that any worker may have.
 */
const CHECK_EVERY = 250;

/** A run that any sound machine does at once. */
const TRIAL: Task = {
  case: { model: "serre", domain: { x: [0, 8], cells: 8 }, bed: -1, time: { end: 0.1 } },
  files: [],
  keep: [],
};

/** Does a task, with its outputs at a path that lacks only their extensions. */
type Runner = (task: Task, stem: string) => Promise<SweepOutcome>;

function filesOn({ redis }: Link): Fetch {
  return cached(async ({ name, digest }) => {
    const bytes = await redis.getBuffer(inputKey(digest));
    if (bytes && await digestOf(bytes) === digest) return bytes;
    throw new Error(`Redis does not hold its file ${name}.`);
  });
}

/** The worker's own machine is at fault, so the run would do on another. */
class MachineFault extends Error {}

/** Does a task, and hands its outputs to Redis. */
async function withOutputs(id: string, task: Task, run: Runner, link: Link): Promise<SweepOutcome> {
  if (task.keep.length === 0) return await run(task, "");
  const folder = await Deno.makeTempDir({ prefix: "undular-" }).catch((error) => {
    throw diskFault(reasonOf(error));
  });
  try {
    const stem = join(folder, "run");
    const outcome = await run(task, stem);
    for (const keep of task.keep) {
      // A run that could not start has none.
      const bytes = await Deno.readFile(`${stem}.${keep}`).catch(() => undefined);
      if (bytes) await link.redis.set(outputKey(id, keep), Buffer.from(bytes), "EX", LIFETIME);
    }
    return outcome;
  } finally {
    await Deno.remove(folder, { recursive: true }).catch(() => {});
  }
}

function diskFault(reason: string): MachineFault {
  return new MachineFault(`its temporary folder, which TMPDIR sets, cannot be written: ${reason}`);
}

function runnerOn(pool: Pool, fetch: Fetch): Runner {
  return async (task, stem) => {
    const answer = await pool.run(task, fetch, { stem, mostBytes: MOST_QUEUED_BYTES });
    if ("diskFault" in answer) throw diskFault(answer.diskFault);
    if (!answer.transient) return answer;
    // A trial tells a machine that can run nothing from a run that no machine can finish.
    const trial = await pool.run(TRIAL, fetch, { stem: "" });
    const isSound = "status" in trial && trial.status === "done";
    if (isSound) throw new Error(answer.message);
    throw new MachineFault(`it can do no run at all (${answer.message})`);
  };
}

/** Takes jobs until the signal aborts, or until its machine has failed too often. */
export async function serveQueue(link: Link, terms: Terms): Promise<void> {
  const { workers, lock, signal, warn, onFinished } = terms;
  using pool = new Pool();
  const run = runnerOn(pool, filesOn(link));
  const broken = new AbortController();
  let faults = 0;

  const perform = async (job: Job, token?: string): Promise<SweepOutcome> => {
    const task = taskIn(job.data);
    if (typeof task === "string") throw new UnrecoverableError(task);
    try {
      const outcome = await withOutputs(job.id!, task, run, link);
      faults = 0;
      return outcome;
    } catch (error) {
      if (!(error instanceof MachineFault)) throw error;
      warn(`${job.id} goes back to the queue, since ${error.message}.`);
      if (++faults >= MOST_FAULTS) broken.abort(error);
      await job.moveToWait(token);
      throw new WaitingError();
    }
  };

  const worker = new Worker(QUEUE_NAME, perform, {
    connection: link.redis,
    concurrency: workers,
    lockDuration: Math.ceil(1000 * lock),
    stalledInterval: CHECK_EVERY,
    maxStalledCount: MOST_STALLS,
    runRetryDelay: 1000,
  });
  worker.on("completed", ({ id }, outcome) => onFinished(id!, outcome));
  worker.on("failed", (job, { message }) => warn(`${job?.id}: ${message}`));
  worker.on("error", (error) => {
    // The connection reports an outage once, and not at each try.
    if (link.redis.status === "ready" && !("syscall" in error)) warn(error.message);
  });
  // A worker of an earlier release may have put off every check for hours.
  link.redis.del(worker.toKey("stalled-check")).catch(() => {});

  const ending = AbortSignal.any([signal, broken.signal]);
  if (!ending.aborted) await once(ending, "abort");
  // While Redis is down, the results cannot be handed over.
  if (link.redis.status === "ready") await worker.close();
  if (!broken.signal.aborted) return;
  throw new RunError(
    `This worker has left the queue, since ${broken.signal.reason.message}. Its runs go to other ` +
      "workers. Correct that, and start it again.",
  );
}
