import { basename } from "node:path";
import { presetNamed } from "../../pipelines/presets.ts";
import { simulation } from "../cases/simulate.ts";
import type { Backend } from "../core/backend.ts";
import { messageOf } from "../core/errors.ts";
import type { Format } from "../io/format.ts";
import { checkFields } from "../io/ndjson.ts";
import { loadProblem } from "./case-source.ts";
import type { Arguments, Command } from "./command.ts";
import { openFiles, type Output, standardOutput } from "./outputs.ts";
import { progressBar } from "./progress.ts";
import { summaryFormat } from "./summary.ts";
import { columns, complain, print } from "./terminal.ts";

async function write(outputs: Output[], text: (format: Format) => string): Promise<void> {
  await Promise.all(outputs.map(({ format, write }) => write(text(format))));
}

async function action({ operand, options }: Arguments): Promise<void> {
  const threads = options.threads?.at(-1);
  const problem = await loadProblem(operand, options.set ?? [], {
    backend: options.backend?.at(-1) as Backend | undefined,
    threads: threads === undefined ? undefined : Number(threads) || threads as never,
    warn: (message) => complain("warning", message),
  });
  const fields = options.fields?.flatMap((list) => list.split(",")).map((name) => name.trim());
  checkFields(fields, problem.model.fields, "--fields");
  const title = presetNamed(operand)?.title ?? basename(operand);
  const outputs = await openFiles(options.out ?? [], problem, {
    title,
    fields,
    force: !!options.force,
  });
  const hasSummary = options.summary || Deno.stdout.isTerminal();
  if (hasSummary) outputs.push({ format: summaryFormat(operand, columns()), write: print });
  if (outputs.length === 0) outputs.push(standardOutput(fields));

  const bar = progressBar(problem.case.time.end);
  try {
    for await (const frame of simulation(() => Promise.resolve(problem), { progress: bar.show })) {
      await write(outputs, (format) => format.frame(frame));
    }
  } catch (error) {
    // The fault may lie with an output, and then that one cannot take the record of it.
    await Promise.allSettled(
      outputs.map(({ format, write }) => write(format.error(messageOf(error)))),
    );
    throw error;
  } finally {
    bar.clear();
  }
  await write(outputs, (format) => format.end());
  for (const { path } of outputs) if (path && hasSummary) await print(`Wrote ${path}\n`);
}

export const run: Command = {
  name: "run",
  about: "Run a case: a summary on a terminal, NDJSON on a pipe.",
  operand: { name: "case file or preset", example: "dingemans" },
  options: {
    out: {
      value: "FILE",
      about:
        "Write the stream (.ndjson), the gauges (.csv), or a page\nthat replays the run (.html). May be repeated.",
    },
    force: { about: "Let --out replace a file." },
    set: {
      value: "PATH=VALUE",
      about: "Change the case, as in model.alpha=1.159. The value is\nYAML; null removes a key. " +
        "May be repeated.",
    },
    fields: { value: "LIST", about: "The fields in the stream, as eta,u, or none." },
    backend: { value: "NAME", about: "simd (the default), plain or gpu." },
    threads: {
      value: "COUNT",
      about: "The threads of simd on a 2D grid: by default, as many as pay.",
    },
    summary: { about: "Print the summary, even on a pipe." },
  },
  action,
};
