/** The stream: one JSON object a line. */
import { InputError, messageOf } from "../core/errors.ts";
import type { Frame, Setup } from "../core/frame.ts";
import { quoted, suggestion } from "../core/text.ts";
import type { Format } from "./format.ts";
import { type PullOptions, type PullSource, readable } from "./iterate.ts";

export const FORMAT_VERSION = 1;

function line(record: object): string {
  return `${JSON.stringify(record)}\n`;
}

function startRecord(setup: Setup): object {
  const { case: full, backend, api, files, gridMapping, grid, bed } = setup;
  return {
    type: "start",
    format: FORMAT_VERSION,
    case: full,
    backend,
    api,
    files,
    gridMapping,
    grid: { ...grid, x: Array.from(grid.x), y: grid.y && Array.from(grid.y) },
    bed: bed && Array.from(bed),
  };
}

function listsOf(fields: Frame["fields"], only?: readonly string[]): Record<string, number[]> {
  const chosen = Object.entries(fields).filter(([name]) => only?.includes(name) ?? true);
  return Object.fromEntries(chosen.map(([name, field]) => [name, Array.from(field)]));
}

function frameRecord(frame: Frame, only?: readonly string[]): object {
  const { t, step, gauges, diagnostics } = frame;
  const fields = listsOf(frame.fields, only);
  return {
    type: "frame",
    t,
    step,
    fields,
    gauges,
    diagnostics,
    maps: frame.maps && listsOf(frame.maps),
  };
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
      const start = memory.last ? "" : line(startRecord(frame.setup));
      const now = performance.now() / 1000;
      first ??= now - (memory.last?.seconds ?? 0);
      memory.last = { t: frame.t, steps: frame.step, seconds: Number((now - first).toFixed(6)) };
      return start + line(frameRecord(frame, fields));
    },
    end: () => line({ type: "end", t: 0, steps: 0, seconds: 0, ...memory.last }),
    error: (message) => line({ type: "error", message }),
  };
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
  const format = ndjsonFormat(options.fields);
  const encoder = new TextEncoder();
  const reader = readable(frames, options).getReader();
  let failure: { error: unknown } | undefined;
  return new ReadableStream({
    async pull(controller) {
      if (failure) throw failure.error;
      try {
        const { done, value } = await reader.read();
        controller.enqueue(encoder.encode(done ? format.end() : format.frame(value)));
        if (done) controller.close();
      } catch (error) {
        failure = { error };
        controller.enqueue(encoder.encode(format.error(messageOf(error))));
      }
    },
    cancel: () => reader.cancel(),
  }, { highWaterMark: 0 });
}
