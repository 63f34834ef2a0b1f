/** A table of x, y and z. GeoClaw's type 1 is one. */
import { InputError } from "../../core/errors.ts";
import { bedColumns, columnOf, heading } from "../columns.ts";
import { decode } from "../decode.ts";
import { isGap, parseTable, type Table } from "../table.ts";
import type { Calendar } from "../timestamps.ts";
import { regular, scattered } from "./points.ts";
import { type Selection, type Survey, withHoles } from "./survey.ts";
import { bareRows } from "./text.ts";

/** Above this size, in bytes, only the start of a file is read as a table, if the rest is plain. */
const LARGE = 1e6;

/** The whole lines at the start of a file, as a table. */
export function openingOf(bytes: Uint8Array, file: string, calendar?: Calendar): Table {
  const text = decode(bytes.subarray(0, LARGE / 4));
  return parseTable(
    bytes.length > LARGE / 4 ? text.slice(0, text.lastIndexOf("\n")) : text,
    file,
    calendar,
  );
}

function fromTable(bytes: Uint8Array, [x, y, z]: number[], file: string): Float64Array[] {
  const table = parseTable(decode(bytes), file);
  const rows = table.rows.filter(({ cells }) => !isGap(cells[z]));
  return [x, y, z].map((index) => columnOf(table, rows, index, file));
}

function fromBytes(
  bytes: Uint8Array,
  opening: Table,
  columns: number[],
  file: string,
): Float64Array[] {
  const { line } = opening.rows[0];
  let from = 0;
  for (let n = 1; n < line; n++) from = bytes.indexOf(10, from) + 1;
  const { values, width } = bareRows(bytes, from, file, line);
  if (width !== opening.rows[0].cells.length) throw new InputError(file, "its rows are not plain.");
  return columns.map((index) => {
    const { factor } = heading(opening.header[index]);
    return new Float64Array(values.length / width).map((_, n) =>
      factor * values[n * width + index]
    );
  });
}

export async function xyz(bytes: Uint8Array, selection: Selection, file: string): Promise<Survey> {
  const opening = openingOf(bytes, file);
  const columns = bedColumns(opening, selection, ["x", "y", "column"]);
  let points: Float64Array[] | undefined;
  try {
    if (bytes.length > LARGE) points = fromBytes(bytes, opening, columns, file);
  } catch (error) {
    // Comments, gaps and text need the slower table reader, which also gives better messages.
    if (!(error instanceof InputError)) throw error;
  }
  points ??= fromTable(bytes, columns, file);
  withHoles(points[2], []);
  const lattice = regular(points, file);
  const [x, , z] = columns.map((index) => opening.header[index] ?? "");
  const isAngle = /^lon|deg|°/i.test(x);
  const isLength = /^east/i.test(x) || heading(x).hasUnit;
  return {
    ...lattice ?? await scattered(points, file),
    format: lattice ? "XYZ" : "XYZ, scattered",
    hasCells: false,
    coordinates: isAngle ? "degrees" : isLength ? "metres" : undefined,
    unit: heading(z).hasUnit ? 1 : undefined,
    name: z || undefined,
  };
}
