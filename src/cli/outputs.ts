/** Where a run is written. */
import { dirname, extname, resolve } from "node:path";
import { InputError, RunError } from "../core/errors.ts";
import type { Problem } from "../core/problem.ts";
import { quoted, suggestion } from "../core/text.ts";
import { faultOf } from "../io/files.ts";
import type { Format } from "../io/format.ts";
import { ndjsonFormat } from "../io/ndjson.ts";
import { print, userFolder, writeAll } from "./terminal.ts";

export interface Output {
  readonly format: Format;
  /** That of its file, if it is one. */
  readonly path?: string;
  write(text: string): Promise<void>;
}

export function standardOutput(fields?: readonly string[]): Output {
  return { format: ndjsonFormat(fields), write: print };
}

interface Choices {
  /** What was run. */
  readonly title: string;
  readonly fields?: readonly string[];
  readonly force: boolean;
}

async function page({ title, fields }: Choices): Promise<Format> {
  const { gzipSync } = await import("node:zlib");
  const script = await (await import("./assets.ts")).replayScript();
  const pack = (text: string): string => gzipSync(text).toString("base64");
  return (await import("../io/page.ts")).pageFormat({ title, fields, script, pack });
}

async function formatOf(name: string, problem: Problem, choices: Choices): Promise<Format> {
  const extension = extname(name).toLowerCase();
  if (extension === ".ndjson" || extension === ".jsonl") return ndjsonFormat(choices.fields);
  if (extension === ".html") return await page(choices);
  if (extension !== ".csv") {
    const mend = suggestion(extension, [".ndjson", ".jsonl", ".csv", ".html"]);
    throw new InputError("--out", `${quoted(name)} has no extension that names a format. ${mend}`);
  }
  if (Object.keys(problem.case.gauges).length > 0) {
    return (await import("../io/csv.ts")).csvFormat();
  }
  throw new InputError(
    "--out",
    `${quoted(name)} would hold the gauges, and the case has none. Add gauges: { name: x }, or ` +
      "write the fields to an .ndjson file.",
  );
}

function cannotWrite(name: string, fault: string): InputError {
  return new InputError("--out", `cannot write ${quoted(name)}: ${fault}. Choose another path.`);
}

/** Whether the file is there already, and may be replaced. */
async function checkTarget(name: string, path: string, force: boolean): Promise<boolean> {
  const existing = await Deno.stat(path).catch(() => undefined);
  if (existing?.isDirectory) throw cannotWrite(name, "it is a folder");
  if (existing && !force) {
    throw new InputError("--out", `${quoted(name)} exists. Add --force to replace it.`);
  }
  const folder = await Deno.stat(dirname(path)).catch(() => undefined);
  if (!folder) throw cannotWrite(name, `there is no folder ${dirname(path)}`);
  return existing !== undefined;
}

/** Opens all the files, or leaves all as they were. They close when the command ends. */
export async function openFiles(
  names: readonly string[],
  problem: Problem,
  choices: Choices,
): Promise<Output[]> {
  const targets = [];
  for (const [path, name] of new Map(names.map((name) => [resolve(userFolder(), name), name]))) {
    const format = await formatOf(name, problem, choices);
    targets.push({ name, path, format, exists: await checkTarget(name, path, choices.force) });
  }

  const opened = [];
  for (const target of targets) {
    try {
      const file = await Deno.open(target.path, { write: true, createNew: !target.exists });
      opened.push({ ...target, file });
    } catch (error) {
      for (const { path, exists } of opened) if (!exists) await Deno.remove(path);
      throw cannotWrite(target.name, faultOf(error));
    }
  }

  return await Promise.all(opened.map(async ({ name, path, format, file }) => {
    // A named pipe has no length to cut.
    if ((await file.stat()).isFile) await file.truncate();
    const fail = (error: unknown): never => {
      throw new RunError(`The run stopped, since ${name} cannot be written: ${faultOf(error)}.`);
    };
    return { format, path, write: (text: string) => writeAll(file, text).catch(fail) };
  }));
}
