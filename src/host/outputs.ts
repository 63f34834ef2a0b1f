/** Where a run is written. */
import { dirname, extname, resolve } from "node:path";
import manifest from "../../package.json" with { type: "json" };
import { InputError, RunError } from "../core/errors.ts";
import type { Problem } from "../core/problem.ts";
import { quoted, suggestion } from "../core/text.ts";
import { digestOf } from "../io/checkpoint.ts";
import { reasonOf } from "../io/files.ts";
import type { Format, Patch } from "../io/format.ts";
import { ndjsonFormat } from "../io/ndjson.ts";
import { userFolder, writeAll } from "./terminal.ts";

type Written = string | readonly Patch[];

export interface Output {
  readonly format: Format<Written>;
  write(written: Written): Promise<void>;
}

/** How much of a file had been written at a checkpoint. */
export interface Bookmark {
  readonly path: string;
  readonly length: number;
  /** The digest of some bytes near the file's start, by which to recognize it. */
  readonly digest: string;
  readonly memory: object;
}

export interface FileOutput extends Output {
  readonly path: string;
  /** Flushes the file to the disk, and gives its bookmark. */
  bookmark(): Promise<Bookmark>;
}

export interface OutputChoices {
  /** The name of the case. */
  readonly title: string;
  readonly fields?: readonly string[];
}

/**
 * The bytes that identify a file. They lie within the case, which starts a stream or a NetCDF file,
 * and after NetCDF's count of frames.
 */
const SAMPLE = { from: 8, to: 264 };
/** The most bytes that are read as the header of a NetCDF file, which holds the case. */
const LONGEST_HEADER = 2 ** 26;

async function page({ title, fields }: OutputChoices, memory: object): Promise<Format> {
  const { gzipSync } = await import("node:zlib");
  const script = await (await import("./assets.ts")).replayScript();
  const pack = (text: string): string => gzipSync(text).toString("base64");
  return (await import("../io/page.ts")).pageFormat({ title, fields, script, pack }, memory);
}

async function firstBytes(path: string, most: number): Promise<Uint8Array> {
  using file = await Deno.open(path);
  const bytes = new Uint8Array(Math.min((await file.stat()).size, most));
  for (let done = 0; done < bytes.length;) {
    done += await file.read(bytes.subarray(done)) ?? Infinity;
  }
  return bytes;
}

async function netcdf(
  path: string,
  { model, scheme }: Problem,
  choices: OutputChoices,
  memory: object,
): Promise<Format<Patch[]>> {
  const header = "frames" in memory ? await firstBytes(path, LONGEST_HEADER) : undefined;
  return (await import("../io/netcdf/format.ts")).netcdfFormat({
    places: header && (await import("../io/netcdf/places.ts")).placesIn(header),
    title: choices.title,
    source: `Undular ${manifest.version}`,
    fields: model.fields.filter((name) => choices.fields?.includes(name) ?? true),
    maps: scheme.maps ?? [],
  }, memory);
}

export function unknownFormat(name: string, extensions: readonly string[]): InputError {
  const hint = suggestion(extname(name).toLowerCase(), extensions);
  return new InputError("--out", `${quoted(name)} has no extension that names a format. ${hint}`);
}

export async function formatOf(
  name: string,
  problem: Problem,
  choices: OutputChoices,
  memory: object,
): Promise<Format<Written>> {
  const extension = extname(name).toLowerCase();
  if (extension === ".ndjson" || extension === ".jsonl") {
    return ndjsonFormat(choices.fields, memory);
  }
  if (extension === ".html") return await page(choices, memory);
  if (extension === ".nc") return await netcdf(name, problem, choices, memory);
  if (extension !== ".csv") {
    throw unknownFormat(name, [".ndjson", ".jsonl", ".csv", ".nc", ".html"]);
  }
  if (Object.keys(problem.case.gauges).length > 0) {
    return (await import("../io/csv.ts")).csvFormat(memory);
  }
  throw new InputError(
    "--out",
    `${quoted(name)} would hold the gauges, and the case has none. Add gauges: { name: x }, or ` +
      "write the fields to an .ndjson file.",
  );
}

export function cannotWrite(flag: string, name: string, problemText: string): InputError {
  return new InputError(flag, `cannot write ${quoted(name)}: ${problemText}. Choose another path.`);
}

/** Whether the file is there already, and may be replaced. */
export async function checkTarget(flag: string, name: string, force: boolean): Promise<boolean> {
  const path = resolve(userFolder(), name);
  const existing = await Deno.stat(path).catch(() => undefined);
  if (existing?.isDirectory) throw cannotWrite(flag, name, "it is a folder");
  if (existing && !force) {
    throw new InputError(flag, `${quoted(name)} exists. Add --force to replace it.`);
  }
  const folder = await Deno.stat(dirname(path)).catch(() => undefined);
  if (!folder?.isDirectory) throw cannotWrite(flag, name, `there is no folder ${dirname(path)}`);
  return existing !== undefined;
}

async function digestUpTo(path: string, length: number): Promise<string> {
  const bytes = await firstBytes(path, Math.min(length, SAMPLE.to));
  return await digestOf(bytes.subarray(SAMPLE.from));
}

export function outputOn(
  file: Deno.FsFile,
  path: string,
  format: Format<Written>,
  memory: object,
): FileOutput {
  const fail = (error: unknown): never => {
    throw new RunError(`The run stopped, since ${path} cannot be written: ${reasonOf(error)}.`);
  };
  const write = async (written: Written): Promise<void> => {
    if (typeof written === "string") return await writeAll(file, written);
    for (const { at, bytes } of written) {
      // A frame is many small writes, for which the event loop would be too slow.
      file.seekSync(at, Deno.SeekMode.Start);
      for (let done = 0; done < bytes.length;) done += file.writeSync(bytes.subarray(done));
    }
  };
  const bookmark = async (): Promise<Bookmark> => {
    await file.sync();
    const { size } = await file.stat();
    return { path, length: size, digest: await digestUpTo(path, size), memory };
  };
  return {
    format,
    path,
    write: (written) => write(written).catch(fail),
    bookmark: () => bookmark().catch(fail),
  };
}

/** Opens all the files, or leaves all as they were. They close when the command ends. */
export async function openFiles(
  names: readonly string[],
  problem: Problem,
  choices: OutputChoices & { readonly force: boolean },
): Promise<FileOutput[]> {
  const targets = [];
  for (const [path, name] of new Map(names.map((name) => [resolve(userFolder(), name), name]))) {
    const memory = {};
    const format = await formatOf(name, problem, choices, memory);
    targets.push({
      name,
      path,
      format,
      memory,
      exists: await checkTarget("--out", name, choices.force),
    });
  }

  const opened = [];
  for (const target of targets) {
    try {
      const file = await Deno.open(target.path, { write: true, createNew: !target.exists });
      opened.push({ ...target, file });
    } catch (error) {
      for (const { path, exists } of opened) if (!exists) await Deno.remove(path);
      throw cannotWrite("--out", target.name, reasonOf(error));
    }
  }

  return await Promise.all(opened.map(async ({ path, format, file, memory }) => {
    // A named pipe has no length to cut.
    if ((await file.stat()).isFile) await file.truncate();
    return outputOn(file, path, format, memory);
  }));
}

/**
 * Takes the files of a run back to a checkpoint. If any of them has been changed, none is touched.
 */
export async function reopenFiles(
  bookmarks: readonly Bookmark[],
  problem: Problem,
  choices: OutputChoices,
): Promise<FileOutput[]> {
  const opened = [];
  for (const { path, length, digest, memory } of bookmarks) {
    const refuse = (problemText: string): never => {
      throw new InputError(
        path,
        `the run cannot go on writing it: ${problemText}. Put it back as it was.`,
      );
    };
    const file = await Deno.open(path, { write: true }).catch((error) => refuse(reasonOf(error)));
    const isOurs = (await file.stat()).size >= length && await digestUpTo(path, length) === digest;
    if (!isOurs) refuse("it has been changed since the checkpoint");
    const format = await formatOf(path, problem, choices, memory);
    opened.push({ path, length, memory, format, file });
  }
  return await Promise.all(opened.map(async ({ path, length, memory, format, file }) => {
    // NetCDF's later frames are written over, so that the file stays readable at every moment.
    if (extname(path).toLowerCase() !== ".nc") await file.truncate(length);
    await file.seek(length, Deno.SeekMode.Start);
    return outputOn(file, path, format, memory);
  }));
}
