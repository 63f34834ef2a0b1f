/** One run, as it is handed to a thread or to another machine. */
import { RunError, type Warn } from "../core/errors.ts";
import type { SweepOutcome } from "./outcome.ts";

/** The formats in which the full output of each run can be kept. */
export const KEEPS = ["ndjson", "csv", "nc"] as const;
/** @internal */
export type Keep = typeof KEEPS[number];

/** The most bytes that the input files of a run may have together, and each of its outputs. */
export const MOST_QUEUED_BYTES = 64e6;

export interface InputFile {
  /** The file as the case names it. */
  readonly name: string;
  /**
   * The path on the coordinator's machine. Elsewhere it only serves as the file's name in the case.
   */
  readonly path: string;
  readonly digest: string;
  /**
   * For a large file, its size and the time of its last change. A thread reads it from the disk.
   */
  readonly stamp?: string;
}

export interface Task {
  readonly case: unknown;
  readonly files: readonly InputFile[];
  readonly keep: readonly Keep[];
}

export type Fetch = (file: InputFile) => Promise<Uint8Array>;

/** What a coordinator wants done, by a pool or through a queue. */
export interface Work {
  readonly runs: readonly string[];
  readonly signal: AbortSignal;
  readonly warn: Warn;
  readonly fetch: Fetch;
  taskOf(run: string): Task;
  /** The path of a run's outputs, without their extensions. */
  stemOf(run: string): string;
  deliver(run: string, outcome: SweepOutcome): void;
}

/** The error of a sweep whose own folder takes no more. */
export function cannotGoOn(path: string, reason: string): RunError {
  return new RunError(
    `The sweep stopped, since ${path} cannot be written: ${reason}. The finished runs are safe: ` +
      "correct that, and start it again.",
  );
}

const CACHED_BYTES = 2e8;

/** Keeps files in memory, up to a bound, since most runs of a sweep read the same files. */
export function cached(fetch: Fetch): Fetch {
  const files = new Map<string, Uint8Array>();
  let size = 0;
  return async (file) => {
    const known = files.get(file.digest);
    if (known) return known;
    const bytes = await fetch(file);
    if (size > CACHED_BYTES) {
      files.clear();
      size = 0;
    }
    size += bytes.length;
    files.set(file.digest, bytes);
    return bytes;
  };
}
