/** `undular run`: one case, to a stream, to files or to a summary. */
import { basename, resolve } from "node:path";
import type { Backend } from "../core/backend.ts";
import { InputError } from "../core/errors.ts";
import { quoted } from "../core/text.ts";
import { loadProblem } from "../host/case-source.ts";
import { openFiles } from "../host/outputs.ts";
import { complain, userFolder } from "../host/terminal.ts";
import { checkFields } from "../io/ndjson.ts";
import { presetNamed } from "../presets/presets.ts";
import { checkPath } from "./checkpoints.ts";
import { type Arguments, type Command, numberOf } from "./command.ts";
import { execute } from "./execute.ts";

/** The seconds between checkpoints. */
const INTERVAL = 60;

export const THREADS = {
  value: "COUNT",
  about: "The threads of simd on a 2D grid: by default, as many\nas pay.",
};

function intervalOf(options: Arguments["options"]): number {
  const given = options["checkpoint-every"]?.at(-1);
  if (given === undefined) return INTERVAL;
  if (Number(given) >= 0 && Number.isFinite(+given) && options.checkpoint) return Number(given);
  const problemText = options.checkpoint
    ? `${quoted(given)} is no number of seconds. Write it as 600.`
    : "there is no checkpoint. Add --checkpoint FILE.";
  throw new InputError("--checkpoint-every", problemText);
}

async function action({ operand, options }: Arguments): Promise<void> {
  const checkpoint = options.checkpoint?.at(-1);
  const interval = intervalOf(options);
  const device = {
    backend: options.backend?.at(-1) as Backend | undefined,
    threads: numberOf(options.threads),
  };
  const inputs = {};
  const problem = await loadProblem(operand, options.set ?? [], {
    ...device,
    warn: (message) => complain("warning", message),
    inputs: checkpoint ? inputs : undefined,
  });
  const fields = options.fields?.flatMap((list) => list.split(",")).map((name) => name.trim());
  checkFields(fields, problem.model.fields, "--fields");
  const title = presetNamed(operand)?.title ?? basename(operand);
  const force = !!options.force;
  const pathOf = (name: string): string => resolve(userFolder(), name);
  if (checkpoint && options.out?.some((name) => pathOf(name) === pathOf(checkpoint))) {
    throw new InputError(
      "--checkpoint",
      `${quoted(checkpoint)} is an --out too. Give it its own file.`,
    );
  }
  if (checkpoint) await checkPath(checkpoint, problem.case, force);
  const files = await openFiles(options.out ?? [], problem, { title, fields, force });
  const job = {
    ...device,
    title,
    fields,
    case: problem.case,
    inputs,
    files: problem.files,
    interval,
    outputs: [],
    name: operand,
    summary: {},
  };
  const hasSummary = !!options.summary || Deno.stdout.isTerminal();
  await execute({ problem, job, files, hasSummary, checkpoint });
}

export const run: Command = {
  name: "run",
  about: "Run a case: a summary on a terminal, NDJSON on a pipe.",
  operand: { name: "case file or preset", example: "dingemans" },
  options: {
    out: {
      value: "FILE",
      about: "Write the stream (.ndjson), the gauges (.csv), NetCDF (.nc),\n" +
        "or a page that replays the run (.html). May be repeated.",
    },
    force: { about: "Let --out and --checkpoint replace a file." },
    set: {
      value: "PATH=VALUE",
      about: "Change the case, as in model.alpha=1.159. The value is\nYAML; null removes a key. " +
        "May be repeated.",
    },
    fields: { value: "LIST", about: "The fields in the stream, as eta,u, or none." },
    backend: { value: "NAME", about: "simd (the default), plain or gpu." },
    threads: THREADS,
    checkpoint: {
      value: "FILE",
      about: "Save the state there, at intervals and on an interrupt,\nfor undular resume.",
    },
    "checkpoint-every": {
      value: "S",
      about: `The seconds between checkpoints: ${INTERVAL} by default.`,
    },
    summary: { about: "Print the summary, even on a pipe." },
  },
  action,
};
