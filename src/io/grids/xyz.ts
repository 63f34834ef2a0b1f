/** A table of x, y and z. GeoClaw's type 1 is one. */
import { InputError } from "../../core/errors.ts";
import { greatest, least } from "../../core/numbers.ts";
import { decode } from "../decode.ts";
import { checkSentinels, marksOf, withHoles } from "../holes.ts";
import { depthHintOf } from "../signs.ts";
import { mapColumns, planeUnits } from "../tables/bed-columns.ts";
import { columnOf, heightUnitOf, labelOf } from "../tables/columns.ts";
import { parseTable, type Table } from "../tables/table.ts";
import type { Calendar } from "../tables/timestamps.ts";
import { bareRows } from "./matrix.ts";
import { regular, scattered } from "./points.ts";
import { held, type Selection, type Survey } from "./survey.ts";

/** Above this size, in bytes, only the start of a file is read as a table, if the rest is plain. */
const LARGE = 1e6;

/** The whole lines at the start of a file, as a table. */
export function openingOf(bytes: Uint8Array, file: string, calendar?: Calendar): Table {
  const text = decode(bytes.subarray(0, LARGE / 4));
  const isCut = bytes.length > LARGE / 4;
  return parseTable(isCut ? text.slice(0, text.lastIndexOf("\n")) : text, file, calendar);
}

function fromTable(bytes: Uint8Array, [x, y, z]: number[], file: string): Float64Array[] {
  const table = parseTable(decode(bytes), file);
  const levels = columnOf(table, z);
  const isPlaced = ({ cells }: Table["rows"][number], n: number): boolean => {
    return !Number.isNaN(levels[n]) ||
      [x, y].every((index) => !Number.isNaN(table.number(cells[index])));
  };
  const placed = { ...table, rows: table.rows.filter(isPlaced) };
  return [columnOf(placed, x, true), columnOf(placed, y, true), columnOf(placed, z)];
}

function fromBytes(bytes: Uint8Array, opening: Table, columns: number[]): Float64Array[] {
  const { file, rows: [{ line, cells }] } = opening;
  const { values, width } = bareRows(bytes, line, file);
  if (width !== cells.length) throw new InputError(file, "its rows are not plain.");
  const points = columns.map((index) => {
    return new Float64Array(values.length / width).map((_, n) => values[n * width + index]);
  });
  if (points.slice(0, 2).some((all) => all.some(Number.isNaN))) {
    throw new InputError(file, "a point has no place.");
  }
  return points;
}

/** Longitudes on both sides of their seam, made continuous in place. True if there were such. */
function joinSeam(xs: Float64Array, ys: Float64Array, isAngle: boolean): boolean {
  const [west, east] = [least(xs), greatest(xs)];
  const isRound = east - west > (isAngle ? 270 : 350) && east - west <= 360 &&
    west >= -180 && east <= 360 && least(ys) >= -90 && greatest(ys) <= 90;
  const middle = (west + east) / 2;
  if (!isRound || xs.some((x) => Math.abs(x - middle) < 90)) return false;
  // Two lines 360 m apart are more likely the ends of a channel.
  if (!isAngle && xs.every((x) => x === west || x === east)) return false;
  xs.forEach((x, n) => x < middle && (xs[n] += 360));
  return true;
}

export async function xyz(bytes: Uint8Array, selection: Selection, file: string): Promise<Survey> {
  const { path = ["bed"], nodata } = selection;
  const opening = openingOf(bytes, file);
  const columns = mapColumns(opening, selection, path);
  let points: Float64Array[] | undefined;
  try {
    if (bytes.length > LARGE) points = fromBytes(bytes, opening, columns);
  } catch (error) {
    // Comments, gaps and text need the slower table reader, which also gives better messages.
    if (!(error instanceof InputError)) throw error;
  }
  const [xs, ys, zs] = points ?? fromTable(bytes, columns, file);
  const { ratio, ...stated } = planeUnits(opening, columns);
  ys.forEach((y, n) => ys[n] = y * ratio);
  const kind = selection.coordinates ?? stated.coordinates;
  const isJoined = kind !== "metres" && joinSeam(xs, ys, kind === "degrees");
  withHoles(zs, [...opening.marks, ...marksOf(nodata)]);
  const lattice = regular([xs, ys, zs], file);
  // Once they are joined, the marks among scattered points cannot be told.
  if (!lattice) checkSentinels(zs, { file, nodata }, path);
  const [x, y, z] = columns.map((index) => labelOf(opening, index));
  const name = opening.header[columns[2]] || undefined;
  return {
    ...held(lattice ?? await scattered([xs, ys, zs], file)),
    ...stated,
    ...(isJoined && { coordinates: "degrees" }),
    format: lattice ? "XYZ" : "XYZ, scattered",
    hasCells: false,
    unit: heightUnitOf(opening, columns[2], selection.units, path),
    name,
    depthHint: depthHintOf(name),
    data: `x from ${x}, y from ${y}, z from ${z}`,
    dropped: lattice ? 0 : zs.filter(Number.isNaN).length,
  };
}
