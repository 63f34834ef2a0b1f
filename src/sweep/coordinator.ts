/** Takes a sweep to its end, for the command and for `sweep()`. */
import { existsSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { setImmediate } from "node:timers/promises";
import { InputError, type Warn } from "../core/errors.ts";
import { quoted, suggestion } from "../core/text.ts";
import { cannotWrite } from "../host/targets.ts";
import { workersOf } from "../host/threads.ts";
import { reasonOf } from "../io/files.ts";
import { NAMES, openFolder, removeDrafts } from "./folder.ts";
import type { SweepOptions } from "./observable.ts";
import type { SweepOutcome, SweepResult } from "./outcome.ts";
import { planSweep } from "./plan.ts";
import { runLocally } from "./pool.ts";
import { writeResults } from "./results.ts";
import { type Change, openSweep } from "./source.ts";
import { KEEPS, MOST_QUEUED_BYTES, type Work } from "./task.ts";

export interface CoordinatorOptions extends SweepOptions {
  /** The folder from which paths are found. */
  readonly from?: string;
  readonly changes?: readonly Change[];
  /**
   * Stops the sweep, with the signal's reason as its error, once the results so far are written.
   */
  readonly signal: AbortSignal;
  /** Called once for every row, starting with those that an earlier start finished. */
  onResult(result: SweepResult, isStored: boolean): void;
  onProgress?(phase: "checked" | "run", count: number, total: number): void;
}

/** The table and the page are rewritten this often, in milliseconds, or less if they are large. */
const RENEW_EVERY = 10_000;

function checkOptions({ keep = [], out, queue, workers }: SweepOptions): void {
  const unknown = keep.find((one) => !KEEPS.includes(one));
  if (unknown !== undefined) {
    throw new InputError("keep", `${quoted(unknown)} is no format. ${suggestion(unknown, KEEPS)}`);
  }
  if (keep.length > 0 && out === undefined) {
    throw new InputError("keep", "there is no folder to keep the outputs in. Give out too.");
  }
  if (queue !== undefined && workers !== undefined) {
    throw new InputError("workers", "a queue has its own. Give this to undular worker instead.");
  }
}

/** Calls `renew` now and then, never for over a fiftieth of the time, and once more at the end. */
function renewing(renew: () => Promise<void>, warn: Warn): { finish(): Promise<void> } {
  let busy: Promise<void> | undefined;
  let due = 0;
  const timer = setInterval(() => {
    const start = performance.now();
    if (busy || start < due) return;
    // A table that is open in a spreadsheet is no reason to stop the runs.
    busy = renew().catch((error) => warn(error.message)).then(() => {
      due = start + 50 * (performance.now() - start);
      busy = undefined;
    });
  }, RENEW_EVERY);
  return {
    async finish() {
      clearInterval(timer);
      await busy;
      await renew();
    },
  };
}

export async function coordinate(sweep: unknown, orders: CoordinatorOptions): Promise<void> {
  const { from = ".", out, retry, signal, warn = console.warn, onResult, onProgress } = orders;
  checkOptions(orders);
  const workers = workersOf(orders.workers);
  const keep = [...new Set(orders.keep)].sort();
  const source = await openSweep(sweep, from, orders.changes);
  for (const [path] of orders.changes ?? []) {
    if (!source.paths.some((varied) => `${path}.`.startsWith(`${varied}.`))) continue;
    warn(`--set: ${path} has no effect, since the sweep sets it in every run. Change it there.`);
  }
  using link = orders.queue === undefined
    ? undefined
    : await (await import("./queue/link.ts")).connect(orders.queue, warn);

  const plan = await planSweep(source, {
    keep,
    warn,
    mostBytes: link ? MOST_QUEUED_BYTES : Infinity,
    async onChecked(count) {
      onProgress?.("checked", count, source.count);
      await setImmediate();
      signal.throwIfAborted();
    },
  });

  using journal = out === undefined ? undefined : await openFolder(out, from, warn);
  const folder = out === undefined ? "" : resolve(from, out);
  const stemOf = (run: string): string => join(folder, NAMES.outputs, run);
  if (keep.length > 0) {
    await Deno.mkdir(join(folder, NAMES.outputs), { recursive: true }).catch((error) => {
      throw cannotWrite("--out", join(out!, NAMES.outputs), reasonOf(error));
    });
  }

  const resultAt = (index: number, outcome: SweepOutcome): SweepResult => {
    return { run: plan.runs[index], index, values: source.valuesAt(index), ...outcome };
  };
  const stands = (run: string, { status, transient }: SweepOutcome): boolean => {
    if (status === "failed") return !transient && !retry;
    return keep.every((extension) => existsSync(`${stemOf(run)}.${extension}`));
  };
  const missing: string[] = [];
  for (const [run, rows] of plan.rows) {
    const stored = journal?.get(run);
    if (!stored || !stands(run, stored)) missing.push(run);
    else for (const index of rows) onResult(resultAt(index, stored), true);
  }

  let delivered = 0;
  let isOver = false;
  const work: Work = {
    ...plan,
    runs: missing,
    signal,
    warn,
    stemOf,
    deliver(run, outcome) {
      // A job that comes late then stays on the queue, for the next start.
      if (isOver) throw new Error("The sweep is over.");
      const rows = plan.rows.get(run)!;
      journal?.add(run, source.valuesAt(rows[0]), outcome);
      for (const index of rows) onResult(resultAt(index, outcome), false);
      onProgress?.("run", ++delivered, missing.length);
    },
  };
  function* rows(): Generator<SweepResult> {
    for (const [index, run] of plan.runs.entries()) {
      const outcome = journal?.get(run);
      if (outcome) yield resultAt(index, outcome);
    }
  }
  const title = typeof sweep === "string" ? basename(sweep) : "A sweep";
  const results = journal && renewing(() => writeResults(folder, { ...source, title, rows }), warn);

  const finish = async (): Promise<void> => {
    isOver = true;
    if (journal) await removeDrafts(folder);
    await results?.finish();
  };

  try {
    if (missing.length > 0) {
      onProgress?.("run", 0, missing.length);
      if (link) await (await import("./queue/dispatch.ts")).runOnQueue(work, link);
      else await runLocally(work, workers);
    }
  } catch (error) {
    // A full disk may fail the table too, and the first error is the one that stopped the sweep.
    await finish().catch((failure) => warn(failure.message));
    throw error;
  }
  await finish();
}
