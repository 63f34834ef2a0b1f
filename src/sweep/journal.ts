/**
 * The record of a sweep's folder, as NDJSON that only grows:
 *
 *     {"type":"sweep","format":1}
 *     {"type":"run","run":"<hash>","values":{…},"status":"done",…}    the keys of an Outcome
 *
 * Of two lines for one run, the later counts. Other keys and types are ignored. A last line with no
 * newline was cut short by a kill, and is dropped.
 */
import { InputError, type Warn } from "../core/errors.ts";
import { asTree } from "../core/tree.ts";
import { reasonOf } from "../io/files.ts";
import { outcomeSchema, type SweepOutcome } from "./outcome.ts";
import { cannotGoOn } from "./task.ts";

const FORMAT = 1;
const HEADER = `${JSON.stringify({ type: "sweep", format: FORMAT })}\n`;
const NEWLINE = 10;
/**
 * How often the journal is flushed to the disk, in milliseconds. A power cut may lose the runs of
 * this time, and a kill loses nothing.
 */
const SYNC_EVERY = 1000;

const [encoder, decoder] = [new TextEncoder(), new TextDecoder()];

function parsed(line: Uint8Array): Record<string, unknown> {
  try {
    return asTree(JSON.parse(decoder.decode(line)));
  } catch {
    return {};
  }
}

/** The journal keeps in memory where each outcome is, and leaves the outcomes on the disk. */
export class Journal implements Disposable {
  readonly #file: Deno.FsFile;
  readonly #name: string;
  readonly #places = new Map<string, readonly [at: number, length: number]>();
  #size = 0;
  #syncing?: ReturnType<typeof setTimeout>;

  /** The file is open to read and write, and is this journal's to close. */
  constructor(file: Deno.FsFile, name: string) {
    this.#file = file;
    this.#name = name;
  }

  #read(at: number, length: number): Uint8Array {
    const bytes = new Uint8Array(length);
    this.#file.seekSync(at, Deno.SeekMode.Start);
    let done = 0;
    for (let count; done < length && (count = this.#file.readSync(bytes.subarray(done)));) {
      done += count;
    }
    return bytes.subarray(0, done);
  }

  /** The whole lines from `#size` on, which is the start of each when it is given. */
  *#lines(): Generator<Uint8Array> {
    for (let length = 2 ** 16;;) {
      const chunk = this.#read(this.#size, length);
      let start = 0;
      for (let end; (end = chunk.indexOf(NEWLINE, start) + 1) > 0; start = end) {
        yield chunk.subarray(start, end);
        this.#size += end - start;
      }
      if (chunk.length < length) return;
      if (start === 0) length *= 2;
    }
  }

  #write(line: string): void {
    const bytes = encoder.encode(line);
    try {
      this.#file.seekSync(this.#size, Deno.SeekMode.Start);
      for (let done = 0; done < bytes.length;) done += this.#file.writeSync(bytes.subarray(done));
    } catch (error) {
      throw cannotGoOn(this.#name, reasonOf(error));
    }
    this.#size += bytes.length;
    // Where a file system cannot sync, the lines are written all the same.
    this.#syncing ??= setTimeout(() => {
      this.#syncing = undefined;
      this.#file.syncData().catch(() => {});
    }, SYNC_EVERY);
  }

  #checkHeader(): void {
    const start = this.#read(0, 1000);
    const { type, format } = parsed(start.subarray(0, start.indexOf(NEWLINE) + 1));
    if (type !== "sweep") {
      throw new InputError(this.#name, "it is not the record of a sweep. Choose another folder.");
    }
    if (format === FORMAT) return;
    const problemText =
      `it has format ${format}, and this Undular reads ${FORMAT}. Use a newer one.`;
    throw new InputError(this.#name, problemText);
  }

  /** Whether the file lacks even a whole header. */
  get isBlank(): boolean {
    const start = decoder.decode(this.#read(0, HEADER.length));
    return start !== HEADER && HEADER.startsWith(start);
  }

  load(warn: Warn): void {
    if (this.isBlank) return this.#write(HEADER);
    this.#checkHeader();
    let damaged = 0;
    for (const line of this.#lines()) {
      const record = parsed(line);
      if (record.type !== undefined && record.type !== "run") continue;
      if (typeof record.run === "string" && outcomeSchema.safeParse(record).success) {
        this.#places.set(record.run, [this.#size, line.length]);
      } else {
        damaged++;
      }
    }
    if (this.#file.statSync().size > this.#size) this.#file.truncateSync(this.#size);
    if (damaged > 0) warn(`${this.#name}: passed over ${damaged} damaged line(s).`);
  }

  get(run: string): SweepOutcome | undefined {
    const place = this.#places.get(run);
    return place && outcomeSchema.parse(parsed(this.#read(...place)));
  }

  /** Appends an outcome. `values` are there for a person who reads the file. */
  add(run: string, values: object, outcome: SweepOutcome): void {
    const at = this.#size;
    this.#write(`${JSON.stringify({ type: "run", run, values, ...outcome })}\n`);
    this.#places.set(run, [at, this.#size - at]);
  }

  [Symbol.dispose](): void {
    using file = this.#file;
    clearTimeout(this.#syncing);
    if (this.#syncing !== undefined) file.syncDataSync();
  }
}
