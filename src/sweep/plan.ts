/**
 * Checks the case of every run, and names the run by a hash. The names are kept, and the cases are
 * not.
 */
import { createHash } from "node:crypto";
import { problem } from "../cases/problem.ts";
import { InputError, RunError, type Warn } from "../core/errors.ts";
import type { FullCase } from "../core/frame.ts";
import type { FileReader } from "../core/reader.ts";
import { isTree } from "../core/tree.ts";
import { digestOf } from "../io/checkpoint.ts";
import { sourceOf } from "../io/data-file.ts";
import { digestOfFile, filesIn, stampOf } from "../io/files.ts";
import type { SweepSource } from "./source.ts";
import { cached, type Fetch, type InputFile, type Keep, type Task } from "./task.ts";

export interface SweepPlan {
  /** The run of each row. Rows whose cases are the same share one. */
  readonly runs: readonly string[];
  /** The rows of each run. */
  readonly rows: ReadonlyMap<string, readonly number[]>;
  readonly fetch: Fetch;
  taskOf(run: string): Task;
}

export interface PlanOptions {
  readonly keep: readonly Keep[];
  /** The most that the files of one run may hold. */
  readonly mostBytes: number;
  readonly warn: Warn;
  /** Called and awaited after each row. */
  onChecked(count: number): Promise<void> | undefined;
}

/** How many warnings are printed. The others are in the results. */
const WARNINGS_SHOWN = 3;
/**
 * The digits of a run's name. With these 80 bits, two of a million runs share a name once in 10¹²
 * sweeps.
 */
const DIGITS = 20;

/**
 * The name of a run. A file counts by its content, so a study can be moved, and the order of keys
 * does not matter.
 */
function nameOf(full: FullCase, files: readonly InputFile[]): string {
  const text = JSON.stringify(full, (key, value) => {
    if (key === "file") return files.find(({ path }) => path === value)?.digest ?? value;
    if (!isTree(value)) return value;
    return Object.fromEntries(Object.keys(value).sort().map((name) => [name, value[name]]));
  });
  const digests = [...new Set(files.map(({ digest }) => digest))].sort();
  return createHash("sha256").update([text, ...digests].join("\n")).digest("hex").slice(0, DIGITS);
}

/**
 * `gaugeOrder` and `dry` are newer than format 1. The first changes no result, and is left out with
 * the default of the second, so that old runs keep their names.
 */
function withoutNewKeys({ gaugeOrder: _order, ...full }: FullCase, given: unknown): FullCase {
  const { dry: _, ...scheme } = full.scheme;
  const isGiven = isTree(given) && isTree(given.scheme) && given.scheme.dry !== undefined;
  return isGiven ? full : { ...full, scheme: { ...scheme, id: full.scheme.id } };
}

function checkKeep({ gauges }: FullCase, keep: readonly Keep[]): void {
  if (!keep.includes("csv") || Object.keys(gauges).length > 0) return;
  const problemText =
    "a kept csv holds the gauges, and there are none. Add some, or keep nc instead.";
  throw new InputError(["gauges"], problemText);
}

function checkSize(bytes: number, most: number): void {
  if (bytes <= most) return;
  throw new InputError(
    "its files",
    `they hold ${Math.ceil(bytes / 1e6)} MB, and a queue carries ${most / 1e6} MB for a run. ` +
      "Crop them, or sweep with no queue.",
  );
}

export async function planSweep(source: SweepSource, options: PlanOptions): Promise<SweepPlan> {
  const disk = filesIn(source.folder);
  const fetch = cached(async ({ path, digest }) => {
    const found = await disk(path).catch(() => undefined);
    if (found && await digestOf(found.bytes) === digest) return found.bytes;
    throw new RunError(`${path} has changed or gone since the sweep began. Start it again.`);
  });
  const known = new Map<string, InputFile>();
  const warned = new Set<string>();

  const check = async (index: number): Promise<[string, InputFile[]]> => {
    const files: InputFile[] = [];
    let size = 0;
    const read: FileReader = async (name) => {
      if (!known.has(name)) {
        const found = await disk(name);
        const large = found.parts && { stamp: await stampOf(found.path) };
        known.set(name, { name, path: found.path, digest: await digestOfFile(found), ...large });
      }
      const file = known.get(name)!;
      const found = file.stamp ? await disk(name) : { path: file.path, bytes: await fetch(file) };
      files.push(file);
      size += sourceOf(found).length;
      return found;
    };
    const warn: Warn = (message) => {
      if (warned.has(message) || warned.size === WARNINGS_SHOWN) return;
      warned.add(message);
      options.warn(`${source.labelAt(index)}: ${message}`);
    };
    const given = source.caseAt(index);
    const { case: full } = await problem(given, { read, warn });
    checkKeep(full, options.keep);
    checkSize(size, options.mostBytes);
    return [nameOf(withoutNewKeys(full, given), files), files];
  };

  const runs: string[] = [];
  const rows = new Map<string, number[]>();
  const inputs = new Map<string, InputFile[]>();
  for (let index = 0; index < source.count; index++) {
    const [run, files] = await check(index).catch((error) => {
      throw error instanceof InputError ? source.locate(error, index) : error;
    });
    runs.push(run);
    if (rows.has(run)) {
      rows.get(run)!.push(index);
    } else {
      rows.set(run, [index]);
      if (files.length > 0) inputs.set(run, files);
    }
    await options.onChecked(index + 1);
  }
  const taskOf = (run: string): Task => {
    const [index] = rows.get(run)!;
    return { case: source.caseAt(index), files: inputs.get(run) ?? [], keep: options.keep };
  };
  return { runs, rows, fetch, taskOf };
}
