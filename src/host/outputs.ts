/** The files that a run writes. An older file stays as it is until there is something to write. */
import { extname, resolve } from "node:path";
import { InputError, RunError } from "../core/errors.ts";
import type { Problem } from "../core/problem.ts";
import { digestOf } from "../io/checkpoint.ts";
import { reasonOf } from "../io/files.ts";
import type { Format, Patch, Pieces } from "../io/format.ts";
import { firstBytes, formatOf, type OutputChoices } from "./formats.ts";
import { checkTarget, claimTarget, infoAt, replaceFile, tryWriting } from "./targets.ts";
import { userFolder, writeAll } from "./terminal.ts";

type Piece = string | Patch;

export interface Output {
  readonly format: Format<Piece>;
  /** Whether a write waits for a reader. */
  readonly isPipe: boolean;
  write(pieces: Pieces<Piece>): Promise<void>;
}

/** How much of a file had been written at a checkpoint. */
export interface Bookmark {
  readonly path: string;
  readonly length: number;
  /** The digest of some bytes near the file's start, by which to recognize it. */
  readonly digest: string;
  readonly memory: object;
}

/** A file cannot be written. The fault is with the disk, and not with the case. */
export class OutputError extends RunError {
  constructor(path: string, readonly reason: string) {
    super(`The run stopped, since ${path} cannot be written: ${reason}.`);
  }
}

/**
 * The bytes that identify a file. They lie within the case, which starts a stream or a NetCDF file,
 * and after NetCDF's count of frames.
 */
const SAMPLE = { from: 8, to: 264 };

async function digestUpTo(path: string, length: number): Promise<string> {
  const bytes = length > 0 ? await firstBytes(path, Math.min(length, SAMPLE.to)) : new Uint8Array();
  return await digestOf(bytes.subarray(SAMPLE.from));
}

export class FileOutput implements Output, Disposable {
  #file?: Deno.FsFile;

  /** `memory` is that of the format. */
  constructor(
    readonly path: string,
    readonly format: Format<Piece>,
    readonly memory: object = {},
    readonly isPipe = false,
  ) {}

  /** Goes on with a file that has been begun, from a length. */
  async reopen(length: number): Promise<void> {
    this.#file = await Deno.open(this.path, { write: true });
    // NetCDF's later frames are written over, so that the file stays readable at every moment.
    if (extname(this.path).toLowerCase() !== ".nc") await this.#file.truncate(length);
    await this.#file.seek(length, Deno.SeekMode.Start);
  }

  write(pieces: Pieces<Piece>): Promise<void> {
    return this.#orFail(this.format.isWhole ? this.#replace([...pieces]) : this.#add(pieces));
  }

  /** Flushes the file to the disk, and gives its bookmark. */
  async bookmark(): Promise<Bookmark> {
    const { path, memory } = this;
    await this.flush();
    const length = this.#file?.statSync().size ?? 0;
    return { path, length, digest: await this.#orFail(digestUpTo(path, length)), memory };
  }

  async flush(): Promise<void> {
    if (this.#file) await this.#orFail(this.#file.sync());
  }

  [Symbol.dispose](): void {
    this.#file?.close();
  }

  async #replace(pieces: Piece[]): Promise<void> {
    if (pieces.length > 0) await replaceFile(this.path, pieces as string[]);
  }

  async #add(pieces: Pieces<Piece>): Promise<void> {
    for (const piece of pieces) {
      const file = this.#file ??= await Deno.create(this.path);
      if (typeof piece === "string") {
        await writeAll(file, piece);
        continue;
      }
      // A frame is many small patches, for which the event loop would be too slow.
      const { at, bytes } = piece;
      file.seekSync(at, Deno.SeekMode.Start);
      for (let done = 0; done < bytes.length;) done += file.writeSync(bytes.subarray(done));
    }
  }

  #orFail<Result>(work: Promise<Result>): Promise<Result> {
    return work.catch((error) => {
      throw new OutputError(this.path, reasonOf(error));
    });
  }
}

/** Takes the files for a run, or refuses one. None is touched. They close when the command ends. */
export async function openFiles(
  names: readonly string[],
  problem: Problem,
  choices: OutputChoices & { readonly force: boolean },
): Promise<FileOutput[]> {
  const files = [];
  for (const [path, name] of new Map(names.map((name) => [resolve(userFolder(), name), name]))) {
    const memory = {};
    const format = await formatOf(name, problem, choices, memory);
    await checkTarget("--out", name, choices.force);
    files.push(new FileOutput(path, format, memory, !!(await infoAt(path))?.isFifo));
  }
  return files;
}

async function checkBookmark({ path, length, digest }: Bookmark): Promise<void> {
  const refuse = (problemText: string): never => {
    throw new InputError(
      path,
      `the run cannot go on writing it: ${problemText}. Put it back as it was.`,
    );
  };
  await claimTarget("undular resume", path);
  await tryWriting(path).catch((error) => refuse(reasonOf(error)));
  if (length === 0) return;
  const { size } = await Deno.stat(path).catch((error) => refuse(reasonOf(error)));
  const isOurs = size >= length && await digestUpTo(path, length) === digest;
  if (!isOurs) refuse("it has been changed since the checkpoint");
}

/**
 * Takes the files of a run back to a checkpoint. If any of them has been changed, none is touched.
 */
export async function reopenFiles(
  bookmarks: readonly Bookmark[],
  problem: Problem,
  choices: OutputChoices,
): Promise<FileOutput[]> {
  for (const bookmark of bookmarks) await checkBookmark(bookmark);
  return await Promise.all(bookmarks.map(async ({ path, length, memory }) => {
    const output = new FileOutput(path, await formatOf(path, problem, choices, memory), memory);
    if (length > 0) await output.reopen(length);
    return output;
  }));
}
