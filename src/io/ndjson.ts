/** The stream: one JSON object a line. */
import { InputError, messageOf } from "../core/errors.ts";
import type { Frame, Setup } from "../core/frame.ts";
import { quoted, suggestion } from "../core/text.ts";
import { isTree } from "../core/tree.ts";
import { batched, type Format, type Pieces } from "./format.ts";
import { iterate, type PullOptions, type PullSource } from "./iterate.ts";

export const FORMAT_VERSION = 1;

/** How many numbers of a field are made text at once. */
const BLOCK = 2 ** 15;

/** A script's own frames may hold another kind of typed array, which is written alike. */
function isField(value: unknown): value is Float64Array {
  return ArrayBuffer.isView(value);
}

function holdsField(value: unknown): boolean {
  return isField(value) || (isTree(value) && Object.values(value).some(holdsField));
}

/** The text of `JSON.stringify`, with each field as a list, in pieces of bounded size. */
function* jsonOf(value: unknown): Generator<string> {
  if (isField(value)) {
    yield "[";
    for (let at = 0; at < value.length; at += BLOCK) {
      const list = JSON.stringify(Array.from(value.subarray(at, at + BLOCK)));
      yield `${at > 0 ? "," : ""}${list.slice(1, -1)}`;
    }
    yield "]";
  } else if (isTree(value) && holdsField(value)) {
    const entries = Object.entries(value).filter(([, item]) => item !== undefined);
    for (const [n, [key, item]] of entries.entries()) {
      yield `${n > 0 ? "," : "{"}${JSON.stringify(key)}:`;
      yield* jsonOf(item);
    }
    yield "}";
  } else {
    yield JSON.stringify(value);
  }
}

function* linesOf(records: readonly object[]): Generator<string> {
  for (const record of records) {
    yield* jsonOf(record);
    yield "\n";
  }
}

/** A line for each record. */
export function lines(...records: object[]): Pieces {
  return batched(linesOf(records));
}

function startRecord({ case: full, backend, api, files, gridMapping, grid, bed }: Setup): object {
  const format = FORMAT_VERSION;
  return { type: "start", format, case: full, backend, api, files, gridMapping, grid, bed };
}

function frameRecord(frame: Frame, only?: readonly string[]): object {
  const { t, step, gauges, diagnostics, maps } = frame;
  const chosen = Object.entries(frame.fields).filter(([name]) => only?.includes(name) ?? true);
  return { type: "frame", t, step, fields: Object.fromEntries(chosen), gauges, diagnostics, maps };
}

/** Refuses a name that is neither a field of the run nor `none`. */
export function checkFields(
  names: readonly string[] | undefined,
  fields: readonly string[],
  place: string,
): void {
  const choices = [...fields, "none"];
  const unknown = names?.find((name) => !choices.includes(name));
  if (unknown === undefined) return;
  throw new InputError(place, `${quoted(unknown)} is not a field. ${suggestion(unknown, choices)}`);
}

interface Progress {
  /** What the end record will say. */
  last?: { t: number; steps: number; seconds: number };
}

/** The format of the stream, with all the fields or only those named. */
export function ndjsonFormat(fields?: readonly string[], memory: Progress = {}): Format {
  let first: number | undefined;
  return {
    frame(frame) {
      const start = memory.last ? [] : [startRecord(frame.setup)];
      const now = performance.now() / 1000;
      first ??= now - (memory.last?.seconds ?? 0);
      memory.last = { t: frame.t, steps: frame.step, seconds: Number((now - first).toFixed(6)) };
      return lines(...start, frameRecord(frame, fields));
    },
    end: () => lines({ type: "end", t: 0, steps: 0, seconds: 0, ...memory.last }),
    error: (message) => lines({ type: "error", message }),
  };
}

/** The text of a whole run. If the run fails, its error is thrown after the text that tells of it. */
async function* piecesOf(frames: AsyncIterator<Frame>, format: Format): AsyncGenerator<string> {
  try {
    for await (const frame of { [Symbol.asyncIterator]: () => frames }) yield* format.frame(frame);
  } catch (error) {
    yield* format.error(messageOf(error));
    throw error;
  }
  yield* format.end();
}

/**
 * Text as bytes, each piece made when it is read. To cancel them ends `source` itself, since a
 * generator of the pieces would first wait for its next frame.
 */
export function bytesOf(
  pieces: AsyncIterator<string>,
  source: AsyncIterator<Frame>,
): ReadableStream<Uint8Array<ArrayBuffer>> {
  const encoder = new TextEncoder();
  return new ReadableStream({
    async pull(controller) {
      const { done, value } = await pieces.next();
      if (done) controller.close();
      else controller.enqueue(encoder.encode(value));
    },
    cancel: async () => void await source.return?.(),
  }, { highWaterMark: 0 });
}

/** What the stream holds, and how it waits. */
export interface NdjsonOptions extends PullOptions {
  /** The fields to write: all by default. */
  readonly fields?: readonly string[];
}

/**
 * A run as the bytes of an NDJSON stream, to pipe to a file, a program or a response. A run that
 * fails gives its `error` record, and then the stream fails too.
 */
export function ndjson(
  frames: PullSource<Frame>,
  options: NdjsonOptions = {},
): ReadableStream<Uint8Array<ArrayBuffer>> {
  const source = iterate(frames, options)[Symbol.asyncIterator]();
  return bytesOf(piecesOf(source, ndjsonFormat(options.fields)), source);
}
