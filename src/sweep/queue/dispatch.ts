/**
 * The coordinator's side of a queue. BullMQ does the scheduling, and this file only adds jobs and
 * collects their results. It polls for finished jobs and does not listen for events, since an event
 * can be missed in an outage.
 */
import { Buffer } from "node:buffer";
import { setTimeout as sleep } from "node:timers/promises";
import { type JobsOptions, Queue } from "bullmq";
import { messageOf, RunError } from "../../core/errors.ts";
import { asTree } from "../../core/tree.ts";
import { replaceFile } from "../../host/targets.ts";
import { reasonOf } from "../../io/files.ts";
import { outcomeSchema, type SweepOutcome, workerFailure } from "../outcome.ts";
import { until } from "../pool.ts";
import { cannotGoOn, type InputFile, type Keep, type Work } from "../task.ts";
import {
  inputKey,
  type JobData,
  jobIdOf,
  LIFETIME,
  outputKey,
  QUEUE_NAME,
  VERSION,
} from "./job.ts";
import type { Link } from "./link.ts";

/**
 * How many jobs wait in the queue beyond twice those that are running. The rest of a sweep is not
 * in Redis.
 */
const AHEAD = 256;
/**
 * In milliseconds: the least and the most between two polls, and the time between two checks for
 * lost jobs.
 */
const [SOON, LATE, ROLL_CALL] = [20, 500, 3000];

const OPTIONS: JobsOptions = {
  // Retries are for a run that crashes its thread. A case that fails is a result, and a worker whose
  // own machine is at fault hands its job back without using a try.
  attempts: 3,
  backoff: { type: "fixed", delay: 2 * ROLL_CALL },
  removeOnComplete: { age: LIFETIME },
  removeOnFail: { age: LIFETIME },
};

class Dispatch {
  /** The run of each job in the queue. */
  readonly #offered = new Map<string, string>();
  /** The files that Redis has been given, by their keys. */
  readonly #sent = new Map<string, InputFile>();
  #next = 0;
  #hasWorkers = true;

  constructor(readonly work: Work, readonly link: Link, readonly queue: Queue<JobData>) {}

  async #send(file: InputFile): Promise<void> {
    const { redis } = this.link;
    const key = inputKey(file.digest);
    this.#sent.set(key, file);
    if (await redis.expire(key, LIFETIME)) return;
    await redis.set(key, Buffer.from(await this.work.fetch(file)), "EX", LIFETIME);
  }

  async #offer(runs: readonly string[]): Promise<void> {
    const jobs = [];
    for (const run of runs) {
      const task = this.work.taskOf(run);
      for (const file of task.files) {
        if (!this.#sent.has(inputKey(file.digest))) await this.#send(file);
      }
      const jobId = jobIdOf(run, task.keep);
      this.#offered.set(jobId, run);
      jobs.push({ name: "run", data: { ...task, version: VERSION }, opts: { ...OPTIONS, jobId } });
    }
    if (jobs.length > 0) await this.queue.addBulk(jobs);
  }

  /** Adds again the jobs that Redis no longer has, as after a restart that lost its data. */
  async #restoreLostJobs(): Promise<void> {
    const { redis, name } = this.link;
    await Promise.all([...this.#sent.values()].map((file) => this.#send(file)));
    const jobs = [...this.#offered];
    const found = await Promise.all(jobs.map(([id]) => redis.exists(this.queue.toKey(id))));
    await this.#offer(jobs.filter((_, n) => !found[n]).map(([, run]) => run));

    // Some servers do not list their clients.
    const hasWorkers = await this.queue.getWorkersCount().catch(() => 1) > 0;
    if (this.#hasWorkers && !hasWorkers) {
      this.work.warn(
        `No worker of Undular ${VERSION} is on the queue at ${name}. The runs wait for one: ` +
          "start undular worker with the same --queue.",
      );
    }
    this.#hasWorkers = hasWorkers;
  }

  /** Saves an output, and says whether Redis still had it. */
  async #save(id: string, run: string, keep: Keep): Promise<boolean> {
    const bytes = await this.link.redis.getBuffer(outputKey(id, keep));
    if (!bytes) return false;
    const path = `${this.work.stemOf(run)}.${keep}`;
    await replaceFile(path, [bytes]).catch((error) => {
      throw cannotGoOn(path, reasonOf(error));
    });
    return true;
  }

  /**
   * Stores the outcome of a job. The job is removed only afterwards, so a kill between the two
   * loses nothing.
   */
  async #collect(id: string): Promise<void> {
    const run = this.#offered.get(id)!;
    const job = await this.queue.getJob(id);
    if (!job?.finishedOn) return;
    const outcome: SweepOutcome = outcomeSchema.safeParse(job.returnvalue).data ??
      workerFailure(`No worker finished it: ${job.failedReason ?? "its result cannot be read"}`);
    const { keep } = this.work.taskOf(run);
    let isWhole = true;
    for (const one of keep) isWhole = await this.#save(id, run, one) && isWhole;
    // If its outputs are lost, the check for lost jobs adds it again.
    if (isWhole || outcome.status === "failed") {
      this.work.deliver(run, outcome);
      this.#offered.delete(id);
    }
    await this.queue.remove(id);
    if (keep.length > 0) await this.link.redis.del(keep.map((one) => outputKey(id, one)));
  }

  async finish(): Promise<void> {
    const { runs, signal, taskOf } = this.work;
    // Outputs are large, so they come one run at a time.
    const batch = taskOf(runs[0]).keep.length > 0 ? 1 : AHEAD;
    let pause = SOON;
    let called = performance.now();
    while (this.#next < runs.length || this.#offered.size > 0) {
      const room = AHEAD + 2 * await this.queue.getActiveCount() - this.#offered.size;
      const fresh = runs.slice(this.#next, this.#next + Math.max(room, 0));
      this.#next += fresh.length;
      await this.#offer(fresh);

      await sleep(pause, undefined, { signal });
      const finished = await this.queue.getRanges(["completed", "failed"], 0, -1);
      const ours = finished.filter((id) => this.#offered.has(id));
      pause = ours.length > 0 ? SOON : Math.min(1.25 * pause, LATE);
      while (ours.length > 0) {
        await Promise.all(ours.splice(0, batch).map((id) => this.#collect(id)));
      }

      if (performance.now() - called < ROLL_CALL) continue;
      await this.#restoreLostJobs();
      called = performance.now();
    }
    // Another sweep may share these files, and its own check for lost jobs then restores them.
    await Promise.all([...this.#sent.keys()].map((key) => this.link.redis.expire(key, 60)));
  }
}

export async function runOnQueue(work: Work, link: Link): Promise<void> {
  const queue = new Queue<JobData>(QUEUE_NAME, {
    connection: link.redis,
    streams: { events: { maxLen: 100 } },
  });
  // The connection reports an outage, and any other error fails its own command.
  queue.on("error", () => {});
  try {
    await until(work.signal, new Dispatch(work, link, queue).finish());
  } catch (error) {
    if (asTree(error).name !== "ReplyError") throw error;
    throw new RunError(
      `The sweep stopped, since Redis at ${link.name} says: ${messageOf(error)} ` +
        "The finished runs are safe: correct that, and start it again.",
    );
  }
}
