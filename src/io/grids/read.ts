/**
 * Reads a grid or a table in any known format, which is recognized by its content. Each reader
 * loads on first use.
 */
import { InputError, messageOf } from "../../core/errors.ts";
import { projectionBeside } from "../crs/projection-file.ts";
import type { DataFile } from "../data-file.ts";
import { decode, encodingOf } from "../decode.ts";
import { isScattered, layoutOf, planeColumns } from "../tables/bed-columns.ts";
import { columnIndex, named, numbersOf, numericColumns } from "../tables/columns.ts";
import { MEANINGS } from "../tables/headings.ts";
import { isCounting, parseTable, type Table, type TableOptions } from "../tables/table.ts";
import { statesTime } from "../tables/times.ts";
import type { Calendar } from "../tables/timestamps.ts";
import { matrix } from "./matrix.ts";
import { damaged, keyOf, type Selection, type Survey } from "./survey.ts";
import { textGrid } from "./text.ts";
import { refuseBinary, refuseUnread } from "./unread.ts";
import { openingOf, xyz } from "./xyz.ts";

/** A table of points with no header has no more columns than these. */
const WIDEST_TABLE = 4;

/**
 * A table with no header and this few points is taken for a map only if they are regular or
 * scattered.
 */
const FEW = 100;

function headOf(bytes: Uint8Array): string {
  return new TextDecoder("latin1").decode(bytes.subarray(0, 4096));
}

/** The binary format that a file is in, if any. Those that we do not read are refused. */
function binaryFormat({ name, source }: DataFile): "GeoTIFF" | "NetCDF" | undefined {
  const head = headOf(source.subarray(0, 4096));
  refuseUnread(head, name);
  if (["II*\0", "MM\0*", "II+\0", "MM\0+"].includes(head.slice(0, 4))) return "GeoTIFF";
  if (["CDF\x01", "CDF\x02"].includes(head.slice(0, 4)) || head.slice(1, 6) === "HDF\r\n") {
    return "NetCDF";
  }
  refuseBinary(head, name);
  return undefined;
}

/** A library's error means damage, since each reader first refuses by name what it lacks. */
async function guarded<Result>(file: string, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw damaged(file, `it cannot be read (${messageOf(error).split("\n")[0].slice(0, 80)})`);
  }
}

/** A text in one byte a character, with no byte-order mark. */
function narrow(bytes: Uint8Array): Uint8Array {
  if (encodingOf(bytes) !== "utf-8") return new TextEncoder().encode(decode(bytes));
  return bytes[0] === 0xef ? bytes.subarray(3) : bytes;
}

/** What a table is, as far as its start shows. `wantsMap` if the case can only use a map. */
function kindOf(
  table: Table,
  selection: Selection,
  wantsMap?: boolean,
): "matrix" | "points" | "regular points" | "table" {
  const numeric = numericColumns(table);
  const headed = planeColumns(table);
  const [x, y] = (["x", "y"] as const).map((key, axis) => {
    const given = selection[key];
    return given === undefined ? headed[axis] : columnIndex(table, given, keyOf(selection, key));
  });
  // Heights that cannot be read are a map's all the same, and are refused as such.
  const hasHeights = named(table, MEANINGS.bed, [...table.header.keys()]).length > 0;
  if (numeric.length < 3 && !(hasHeights && y !== undefined)) return "table";
  const runsOneWay = (index: number): boolean => {
    const values = numbersOf(table, index);
    const steps = new Set(values.subarray(1).map((value, n) => Math.sign(value - values[n])));
    return steps.size === 1 && !steps.has(0);
  };
  const isChosen = [selection.x, selection.y, selection.column].some((one) => one !== undefined);
  // A line above a matrix is a title.
  const isBare = table.header.length < numeric.length - 1 &&
    numeric.length === table.rows[0].cells.length;
  if (isBare && !isChosen && numeric.length > WIDEST_TABLE) {
    // On a slope the first column of a matrix runs one way as a time does, but then so does the
    // next.
    const isRecord = statesTime(table) || (runsOneWay(numeric[0]) && !runsOneWay(numeric[1]));
    return wantsMap || !isRecord ? "matrix" : "table";
  }
  if (wantsMap) return "points";
  if (x !== undefined && y !== undefined) {
    return layoutOf(table, x, y) === "area" ? "points" : "table";
  }
  if (selection.y !== undefined) return "points";
  if (table.header.length > 0 || statesTime(table)) return "table";
  const isNumbered = numeric.length > 3 && isCounting(numbersOf(table, numeric[0])) &&
    layoutOf(table, numeric[1], numeric[2]) === "area" && !runsOneWay(numeric[1]);
  if (runsOneWay(numeric[0]) && !isNumbered) return "table";
  return table.rows.length > FEW || isNumbered || isScattered(table) ? "points" : "regular points";
}

async function gridInText(
  text: Uint8Array,
  file: string,
  selection: Selection & Calendar,
  wantsMap?: boolean,
): Promise<Survey | undefined> {
  const headed = textGrid(text, headOf(text), selection, file);
  if (headed || wantsMap === false) return headed;
  const table = openingOf(text, file, selection);
  const kind = kindOf(table, selection, wantsMap);
  if (kind === "table") return undefined;
  if (kind === "matrix") return matrix(text, table.rows[0].line, table.marks, file);
  const survey = await xyz(text, selection, file);
  return kind === "points" || survey.format === "XYZ" ? survey : undefined;
}

/**
 * The grid in a file, or else its table, which is a profile or a record. A table of three columns
 * could be either. `wantsMap` decides it, or else how its points lie.
 */
export async function readData(
  data: DataFile,
  selection: Selection & Calendar = {},
  wantsMap?: boolean,
): Promise<Survey | Table> {
  const file = data.name;
  const format = binaryFormat(data);
  if (format) {
    const found = await guarded(file, async () => {
      return format === "GeoTIFF"
        ? (await import("./geotiff.ts")).geotiff(data, selection)
        : (await import("./netcdf/read.ts")).netcdf(data, selection);
    });
    if ("rows" in found) return found;
    return { ...found, read: (...window) => guarded(file, () => found.read(...window)) };
  }
  const bytes = data.whole();
  const survey = await gridInText(narrow(bytes), file, selection, wantsMap);
  if (!survey) return parseTable(decode(bytes), file, selection);
  if (survey.coordinates === "indices") return survey;
  const { unit, positive, lineUnit, crs } = await projectionBeside(data);
  return {
    ...survey,
    crs,
    positive,
    unit: survey.unit ?? unit,
    lineUnit: survey.lineUnit ?? lineUnit,
  };
}

/** A file that must be a table, such as a record or a list of gauges. */
export function readTable(data: DataFile, options?: TableOptions): Table {
  const format = binaryFormat(data);
  if (format) {
    throw new InputError(data.name, `it is ${format}, and a table is needed. Save it as CSV.`);
  }
  return parseTable(decode(data.whole()), data.name, options);
}
