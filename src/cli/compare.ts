/** `undular compare`: one case by several schemes or models, on several grids. */
import { basename, extname, resolve } from "node:path";
import type { Backend } from "../core/backend.ts";
import { RunError } from "../core/errors.ts";
import { unknownFormat } from "../host/formats.ts";
import { checkTarget, replaceFile } from "../host/targets.ts";
import { complain, print, printable, userFolder } from "../host/terminal.ts";
import { reasonOf } from "../io/files.ts";
import { presetNamed } from "../presets/presets.ts";
import type { Arguments, Command } from "./command.ts";
import { candidatesOf } from "./compare/candidates.ts";
import { measure } from "./compare/measure.ts";
import { pageOf } from "./compare/page.ts";
import { csvOf, tableOf } from "./compare/table.ts";
import { interruption } from "./signals.ts";

const FORMATS = [".md", ".csv", ".html"];

/** The path of an output. A comparison may be long, so its files are checked before it starts. */
async function pathOf(name: string, force: boolean): Promise<string> {
  const extension = extname(name).toLowerCase();
  if (!FORMATS.includes(extension)) throw unknownFormat(name, FORMATS);
  await checkTarget("--out", name, force);
  return resolve(userFolder(), name);
}

async function action(given: Arguments): Promise<void> {
  const { operand, options } = given;
  // An exit, unlike a signal's own ending, removes the locks on the outputs.
  const signal = interruption();
  signal.onabort = () => Deno.exit(signal.reason);
  const paths = [];
  for (const name of options.out ?? []) paths.push(await pathOf(name, !!options.force));
  const entrants = await candidatesOf(given, {
    backend: options.backend?.at(-1) as Backend | undefined,
    warn: (message) => complain("warning", message),
  });
  const ladders = await measure(entrants);
  const rows = ladders.flat();
  const title = presetNamed(operand)?.title ?? basename(operand);
  const texts: Record<string, () => string> = {
    ".md": () => tableOf(rows),
    ".csv": () => csvOf(rows),
    ".html": () => pageOf(title, ladders),
  };

  await print(printable(tableOf(rows)));
  for (const path of paths) {
    await replaceFile(path, [texts[extname(path).toLowerCase()]()]).catch((error) => {
      throw new RunError(`${path} cannot be written: ${reasonOf(error)}.`);
    });
  }
  if (rows.every(({ failure }) => failure)) throw new RunError("Every run failed.");
}

export const compare: Command = {
  name: "compare",
  about: "Run schemes or models over a ladder of grids: error, order, drift and time.",
  operand: { name: "case file or preset", example: "solitary" },
  options: {
    schemes: {
      value: "LIST",
      about: 'As fdvm2,fdvm3 or "{id: high-order, order: 6}". By\n' +
        "default, all that can take the case.",
    },
    models: { value: "LIST", about: "Likewise. Each takes its default scheme, or --schemes." },
    cells: {
      value: "LIST",
      about: "The cells along x, as 256,512,1024. By default a quarter\n" +
        "of the case's, a half, and all.",
    },
    set: { value: "PATH=VALUE", about: "Change the case of every run. May be repeated." },
    out: {
      value: "FILE",
      about: "Write the table (.md, .csv), or a page with the plots\n(.html). May be repeated.",
    },
    force: { about: "Let --out replace a file." },
    backend: { value: "NAME", about: "simd (the default), plain or gpu." },
  },
  action,
};
