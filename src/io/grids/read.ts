/**
 * Reads a grid in any known format, which is recognized by its content. Each reader loads on first
 * use.
 */
import { InputError, messageOf } from "../../core/errors.ts";
import { numericColumns } from "../columns.ts";
import { decode, encodingOf } from "../decode.ts";
import type { Calendar } from "../timestamps.ts";
import { damaged, type Selection, type Survey } from "./survey.ts";
import { hasHeader, headedGrid, matrix } from "./text.ts";
import { openingOf, xyz } from "./xyz.ts";

/** A table of points with no header has no more columns than these. */
const WIDEST_TABLE = 4;

/**
 * A table with this few points is taken for a map only if they are regular, or the header says so.
 */
const FEW = 100;

const ARCHIVE = "it is compressed, or is a workbook. Unpack it, or save it as CSV.";
const UNREAD: readonly [string, string][] = [
  ["PK\x03\x04", ARCHIVE],
  ["\x1f\u2039", ARCHIVE],
  ["CDF\x05", "it is NetCDF's CDF-5. Convert it: nccopy -k nc4 in.nc out.nc."],
];

function headOf(bytes: Uint8Array): string {
  return new TextDecoder("latin1").decode(bytes.subarray(0, 4096));
}

function binary(
  bytes: Uint8Array,
  { variable }: Selection,
  file: string,
): (() => Promise<Survey>) | undefined {
  const head = headOf(bytes);
  const [, fault] = UNREAD.find(([start]) => head.startsWith(start)) ?? [];
  if (fault) throw new InputError(file, fault);
  if (["II*\0", "MM\0*", "II+\0", "MM\0+"].includes(head.slice(0, 4))) {
    return async () => (await import("./geotiff.ts")).geotiff(bytes, file);
  }
  const isClassic = ["CDF\x01", "CDF\x02"].includes(head.slice(0, 4));
  if (!isClassic && head.slice(1, 6) !== "HDF\r\n") return undefined;
  return async () => {
    const [{ classic, hdf5 }, { gridAmong }] = await Promise.all([
      import("./datasets.ts"),
      import("./netcdf.ts"),
    ]);
    const [open, format] = isClassic ? [classic, "NetCDF classic"] : [hdf5, "NetCDF-4"];
    return open(bytes, file, (variables) => gridAmong(variables, format, file, variable));
  };
}

/** A text in one byte a character, with no byte-order mark. */
function narrow(bytes: Uint8Array): Uint8Array {
  if (encodingOf(bytes) !== "utf-8") return new TextEncoder().encode(decode(bytes));
  return bytes[0] === 0xef ? bytes.subarray(3) : bytes;
}

/**
 * The grid in a file, or nothing for a table that is a profile or a record. A table of three
 * columns could be either. `wantsMap` decides it, or else whether the first column ever repeats or
 * turns back.
 */
export async function readGrid(
  bytes: Uint8Array,
  file: string,
  selection: Selection & Calendar = {},
  wantsMap?: boolean,
): Promise<Survey | undefined> {
  const read = binary(bytes, selection, file);
  if (read) {
    return await read().catch((error) => {
      if (error instanceof InputError) throw error;
      throw damaged(file, `it cannot be read (${messageOf(error).split("\n")[0].slice(0, 80)})`);
    });
  }
  const text = narrow(bytes);
  if (hasHeader(headOf(text))) return headedGrid(text, headOf(text), file);
  if (wantsMap === false) return undefined;

  const table = openingOf(text, file, selection);
  const { header, rows, number } = table;
  const numeric = numericColumns(table);
  if (numeric.length < 3) return undefined;
  const isChosen = [selection.x, selection.y, selection.column].some((one) => one !== undefined);
  const runsOneWay = (index: number): boolean => {
    const values = rows.map(({ cells }) => number(cells[index]));
    const steps = new Set(values.slice(1).map((value, n) => Math.sign(value - values[n])));
    return steps.size === 1 && !steps.has(0);
  };
  const isRecord = runsOneWay(numeric[0]);
  if (rows[0].line === 1 && !isChosen && numeric.length > WIDEST_TABLE) {
    // On a slope the first column of a matrix runs one way as a time does, but then so does the
    // next.
    return wantsMap || !isRecord || runsOneWay(numeric[1]) ? matrix(text, file) : undefined;
  }
  const hasY = selection.y !== undefined || header.some((name) => /^(y|lat|north)/i.test(name));
  const isLikely = header.length === 0 ? !isRecord : hasY && (!isRecord || rows.length > FEW);
  const survey = wantsMap || isLikely ? await xyz(text, selection, file) : undefined;
  const isDoubtful = !wantsMap && !hasY && rows.length <= FEW && survey?.format !== "XYZ";
  return isDoubtful ? undefined : survey;
}
