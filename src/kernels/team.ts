/** The worker threads of one run. The thread of the run itself works beside them. */
import { RunError } from "../core/errors.ts";
import {
  type Board,
  changes,
  type Rows,
  rowsOf,
  serveShares,
  type SharedPass,
  takeShares,
} from "./shares.ts";

const SHARES = 8;
/**
 * How often a waiting thread checks for a failure, in milliseconds. It handles no events while it
 * waits.
 */
const CHECK_EVERY = 100;
/**
 * After this many checks with no share done, a worker is taken to have died. A share takes
 * milliseconds.
 */
const MOST_CHECKS = 50;

/**
 * The worker's script. As text, it needs no file of its own in any bundle, and no permission to
 * read one.
 */
const SCRIPT =
  `(${serveShares})({ rowsOf: ${rowsOf}, takeShares: ${takeShares}, changes: ${changes} })`;

/** A shared counter, in a cache line of its own. */
function counter(): Int32Array {
  return new Int32Array(new SharedArrayBuffer(128));
}

function failure(reason: string): RunError {
  return new RunError(`A worker thread failed: ${reason}. To do without, set threads to 1.`);
}

export class Team {
  readonly #workers: Worker[] = [];
  readonly #jobs: { rows: number; run: Rows }[] = [];
  readonly #board: Board;
  #lost?: string;

  private constructor(threads: number) {
    this.#board = {
      shares: SHARES,
      cursors: Array.from({ length: threads }, counter),
      started: counter(),
      pending: counter(),
      failure: new Uint16Array(new SharedArrayBuffer(1024)),
    };
  }

  static async of(threads: number): Promise<Team> {
    const team = new Team(threads);
    const address = URL.createObjectURL(new Blob([SCRIPT], { type: "text/javascript" }));
    try {
      await Promise.all(Array.from({ length: threads - 1 }, () => team.#hire(address)));
      return team;
    } catch (error) {
      team.stop();
      throw error;
    } finally {
      URL.revokeObjectURL(address);
    }
  }

  /** Prepares a pass over all the rows of a job. */
  share(job: SharedPass): () => void {
    const board = this.#board;
    const number = this.#jobs.push({ rows: job.rows, run: rowsOf(job) }) - 1;
    this.#workers.forEach((worker, n) => worker.postMessage({ board, thread: n + 1, job }));
    return () => {
      Atomics.store(board.pending, 0, SHARES * board.cursors.length);
      for (const cursor of board.cursors) Atomics.store(cursor, 0, number * (SHARES + 1) + SHARES);
      Atomics.add(board.started, 0, 1);
      Atomics.notify(board.started, 0);
      takeShares(board, 0, this.#jobs);
      this.#finish();
    };
  }

  stop(): void {
    for (const worker of this.#workers) worker.terminate();
  }

  #hire(address: string): Promise<unknown> {
    return new Promise((resolve, reject) => {
      const worker = new Worker(address, { type: "module" });
      this.#workers.push(worker);
      worker.onmessage = resolve;
      worker.onerror = (event) => {
        event.preventDefault();
        this.#lost = event.message || "it could not start";
        reject(failure(this.#lost));
      };
    });
  }

  /** Waits for the shares that the workers have taken. */
  #finish(): void {
    const { pending, failure: report } = this.#board;
    for (let glances = 0;;) {
      if (Atomics.load(report, 0) === 1) {
        throw failure(String.fromCharCode(...report.subarray(1).filter((code) => code > 0)));
      }
      if (this.#lost) throw failure(this.#lost);
      const left = Atomics.load(pending, 0);
      if (left === 0) return;
      glances = changes(pending, left, CHECK_EVERY) ? 0 : glances + 1;
      if (glances > MOST_CHECKS) throw failure("it has stopped answering");
    }
  }
}
