/** Reads a stream back into frames, from NDJSON or from server-sent events. */
import { InputError, messageOf, RunError, type Warn } from "../core/errors.ts";
import { type Frame, frozen, type FullCase, type Setup } from "../core/frame.ts";
import { type Grid, planeOf } from "../core/grid.ts";
import { quoted } from "../core/text.ts";
import { asTree, isTree, valueAt } from "../core/tree.ts";
import { jsonLines } from "./json-lines.ts";
import { FORMAT_VERSION } from "./ndjson.ts";

type Json = Record<string, unknown>;

/** Whether a text that begins so is a stream, and not a case. */
export function isStream(beginning: string): boolean {
  return /^\s*(data:|event:|:|\{[^\n]*?"type"\s*:\s*"(start|error)")/.test(beginning);
}

function numbersOf(value: unknown, length?: number): Float64Array {
  if (Array.isArray(value) && (length ?? value.length) === value.length) {
    return new Float64Array(value.length).map((_, j) => value[j] ?? NaN);
  }
  throw new Error(`${quoted(value)} is not a list of ${length ?? "some"} numbers`);
}

/** An axis from the centres of its cells, for a stream that gives no more. */
function axisOf(centres: unknown): Grid {
  const x = numbersOf(centres);
  const dx = x[1] - x[0];
  return { x, dx, extent: [x[0] - dx / 2, x[x.length - 1] + dx / 2], periodic: false };
}

function fieldsOf(lists: unknown): Record<string, Float64Array> {
  const entries = Object.entries(lists ?? {});
  return Object.fromEntries(entries.map(([name, values]) => [name, numbersOf(values)]));
}

function setupOf(record: Json): Setup {
  const { format, case: full, backend, api, files, gridMapping, grid, bed } = record;
  if (format !== FORMAT_VERSION) {
    throw new Error(`it has format ${quoted(format)}, and this Undular reads ${FORMAT_VERSION}`);
  }
  if (typeof valueAt(full, ["time", "end"]) !== "number") {
    throw new Error("its case has no time.end");
  }
  const given = asTree(grid);
  const along = axisOf(given.x);
  const defaultGrid = given.y ? planeOf(along, axisOf(given.y)) : along;
  return {
    case: { gauges: {}, ...asTree(full) } as FullCase,
    backend,
    ...(typeof api === "string" && { api }),
    grid: {
      ...defaultGrid,
      ...given,
      x: defaultGrid.x,
      ...(defaultGrid.y && { y: defaultGrid.y }),
    },
    ...(Array.isArray(files) && { files }),
    ...(isTree(gridMapping) && { gridMapping }),
    ...(Array.isArray(bed) && { bed: numbersOf(bed) }),
  } as Setup;
}

function frameOf(record: Json, setup?: Setup): Frame {
  const { t, step, gauges = {}, diagnostics = {} } = record;
  if (!setup) throw new Error("a frame comes before the start record");
  if (typeof t !== "number") throw new Error(`the time is ${quoted(t)}`);
  const fields = fieldsOf(record.fields);
  const maps = record.maps ? { maps: fieldsOf(record.maps) } : {};
  return frozen({ t, step, fields, gauges, diagnostics, ...maps, setup } as Frame);
}

/** The frames of a stream. `place` names it in messages. Records of unknown types are ignored. */
export async function* readStream(
  bytes: ReadableStream<Uint8Array>,
  place: string,
  warn?: Warn,
): AsyncGenerator<Frame> {
  let setup: Setup | undefined;
  let number = 0;
  for await (const line of jsonLines(bytes)) {
    number++;
    let record: Json;
    let frame: Frame | undefined;
    try {
      record = asTree(line.value());
      if (record.type === "start") setup = setupOf(record);
      if (record.type === "frame") frame = frameOf(record, setup);
    } catch (error) {
      const problemText = error instanceof SyntaxError
        ? "it is not JSON, or is cut short"
        : messageOf(error);
      throw new InputError(`${place}, line ${number}`, `${problemText}. Write the stream again.`);
    }
    if (frame) yield frame;
    if (record.type === "warning") warn?.(String(record.message));
    if (record.type === "error") throw new RunError(String(record.message));
    if (record.type === "end") return;
  }
  throw new RunError(
    `${place}: the stream stops before its end. The frames up to there are shown.`,
  );
}
