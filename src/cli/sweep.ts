/** `undular sweep`: many runs of one case, with their progress. */
import { join } from "node:path";
import { InputError, RunError } from "../core/errors.ts";
import { quoted } from "../core/text.ts";
import { changeOf } from "../host/case-source.ts";
import { complain, print, printable, userFolder } from "../host/terminal.ts";
import { WORKERS } from "../host/threads.ts";
import type { Keep } from "../sweep/task.ts";
import { type Arguments, type Command, numberOf } from "./command.ts";
import { type Bar, progressBar } from "./progress.ts";
import { interruption } from "./signals.ts";
import { QUEUE } from "./worker.ts";

/** How many failures are printed. The others are in the table. */
const FAILURES_SHOWN = 5;
/** With no terminal for a bar, a log gets a line this often, in milliseconds. */
const LOG_EVERY = 30_000;

interface Display {
  show(phase: string, count: number, total: number): void;
  clear(): void;
  end(): void;
}

/**
 * The progress display. Each phase has its own bar, so that the time left comes from the speed of
 * that phase alone.
 */
function display(): Display {
  let bar: Bar | undefined;
  let latest = { phase: "", count: 0 };
  // The bar is drawn now, so that it shows while the first long runs are under way.
  const timer = setInterval(() => bar?.show(latest.count), 200);
  return {
    show(phase, count, total) {
      if (phase !== latest.phase) {
        bar = progressBar(total, (count) => `${count} of ${total} ${phase}`, LOG_EVERY);
      }
      latest = { phase, count };
    },
    clear: () => bar?.clear(),
    end() {
      clearInterval(timer);
      bar?.clear();
    },
  };
}

async function action({ operand, options }: Arguments): Promise<void> {
  const out = options.out?.at(-1);
  if (out === undefined) {
    throw new InputError("undular sweep", "name a folder for the results, as in --out study.");
  }
  const { coordinate } = await import("../sweep/coordinator.ts");
  const changes = await Promise.all((options.set ?? []).map(changeOf));
  const progress = display();
  const warn = (message: string): void => {
    progress.clear();
    complain("warning", message);
  };
  const tally = { done: 0, failed: 0, stored: 0, warned: 0 };
  const signal = interruption();

  await coordinate(operand, {
    out,
    from: userFolder(),
    changes,
    keep: options.keep?.flatMap((list) => list.split(",")).map((one) => one.trim() as Keep),
    workers: numberOf(options.workers),
    queue: options.queue?.at(-1),
    retry: !!options.retry,
    signal,
    warn,
    onProgress: progress.show,
    onResult({ status, values, message, warnings }, isStored) {
      tally[status]++;
      if (isStored) tally.stored++;
      if (warnings.length > 0) tally.warned++;
      if (status === "done" || tally.failed > FAILURES_SHOWN) return;
      warn(`the run with ${quoted(values)} failed: ${message}`);
    },
  }).catch((error) => {
    if (!signal.aborted || error instanceof RunError) throw error;
    warn(`Stopped with ${tally.done + tally.failed} run(s) finished. The same command goes on.`);
    Deno.exit(signal.reason);
  }).finally(progress.end);

  const { done, failed, stored, warned } = tally;
  const [table, page] = ["results.csv", "results.html"].map((name) => join(out, name));
  const lines = [
    `${done} of ${done + failed} runs are done.`,
    stored > 0 && `${stored} were finished before, and were not run again.`,
    warned > 0 && `${warned} have warnings, which are in the table.`,
    `The results are in ${table}, and plots in ${page}`,
  ];
  await print(printable(`${lines.filter(Boolean).join("\n")}\n`));
  if (failed > 0) throw new RunError(`${failed} run(s) failed. Their messages are in ${table}`);
}

export const sweep: Command = {
  name: "sweep",
  about: "Run a case with many values, on all cores or on many machines.",
  operand: { name: "sweep file", example: "study.yaml --out study" },
  options: {
    out: { value: "FOLDER", about: "For the results. A sweep goes on from what is there." },
    keep: { value: "LIST", about: "Keep each run's full output too: ndjson, csv or nc." },
    set: { value: "PATH=VALUE", about: "Change the base of every run. May be repeated." },
    retry: { about: "Run again those that failed before." },
    workers: WORKERS,
    queue: QUEUE,
  },
  action,
};
