/** The columns of a table: finding them by key or by meaning, and their numbers and units. */
import { InputError, type Path, type Warn } from "../../core/errors.ts";
import { quoted, rounded, suggestion } from "../../core/text.ts";
import { marksOf, type NoData, sentinelsIn, withHoles } from "../holes.ts";
import { type Quantity, statedUnit, type Unit, unitsIn, unitSpelt, wordsOf } from "../units.ts";
import { isGap } from "./cells.ts";
import { heading, MEANINGS } from "./headings.ts";
import { isCounting, type Table } from "./table.ts";

/** A column by its name, or by its number from 1. */
export type Column = string | number;

/** The index of a column that a case names. */
export function columnIndex({ header, rows }: Table, column: Column, path: Path): number {
  const count = Math.max(header.length, rows[0].cells.length);
  const wanted = String(column).toLowerCase().trim();
  const index = typeof column === "number" ? undefined : [
    header.indexOf(column),
    header.findIndex((text) => text.toLowerCase() === wanted),
    header.findIndex((text) => text.replace(/\s*[([].*/, "") === column),
    header.findIndex((text) => heading(text).name === heading(wanted).name),
  ].find((index) => index >= 0);
  if (index !== undefined) return index;
  if (/^[1-9]\d*$/.test(wanted) && Number(wanted) <= count) return Number(wanted) - 1;
  const hint = typeof column === "number"
    ? `Give a number from 1 to ${count}.`
    : header.length > 0
    ? suggestion(column, header)
    : `The file has no header, so give a number from 1 to ${count}.`;
  throw new InputError(path, `there is no column ${quoted(column)}. ${hint}`);
}

/** The columns that hold any number. */
export function numericColumns({ rows, number }: Table): number[] {
  const width = rows.reduce((widest, { cells }) => Math.max(widest, cells.length), 0);
  return Array.from({ length: width }, (_, index) => index)
    .filter((index) => rows.some(({ cells }) => Number.isFinite(number(cells[index]))));
}

const PLACES = [MEANINGS.x, MEANINGS.y, MEANINGS.longitude, MEANINGS.latitude, MEANINGS.distance];

/**
 * The columns of data. The first, and one that is headed as a place, need only start with digits:
 * it is then refused by its line, and no other is taken for it.
 */
export function candidates(table: Table): number[] {
  const numeric = numericColumns(table);
  const { cells } = table.rows[0];
  const isMeant = (index: number): boolean => {
    if (index === 0 && /^\d/.test(cells[0])) return true;
    return /^\W?\d/.test(cells[index]) && named(table, PLACES, [index]).length > 0;
  };
  return [...new Set([...numeric, ...[...cells.keys()].filter(isMeant)])].sort((a, b) => a - b);
}

/** Those of some columns whose names fit: of several patterns, the first that any fits. */
export function named(
  { header }: Table,
  patterns: RegExp | readonly RegExp[],
  among: readonly number[],
): number[] {
  const fitting = [patterns].flat().map((pattern) => {
    return among.filter((index) => header[index] && pattern.test(heading(header[index]).name));
  });
  return fitting.find((found) => found.length > 0) ?? [];
}

/** A column as a message or a summary names it. */
export function labelOf({ header }: Table, index: number): string {
  return header[index] ? quoted(header[index]) : `column ${index + 1}`;
}

/** The question which of several columns is meant. `path` ends with the key that chooses. */
export function whichColumn(
  table: Table,
  among: readonly number[],
  what: string,
  path: Path,
): never {
  const names = among.map((index) => table.header[index] || index + 1).join(", ");
  throw new InputError(
    path,
    `${table.file} does not say which column is ${what}. Name it by this key. Choose from: ` +
      `${names}.`,
  );
}

/** The one column among some, or nothing if there is none. */
export function theOnly(
  table: Table,
  among: readonly number[],
  what: string,
  path: Path,
): number | undefined {
  return among.length > 1 ? whichColumn(table, among, what, path) : among[0];
}

/** The numbers of a column as they stand, with NaN for any other cell. */
export function numbersOf({ rows, number }: Table, index: number): Float64Array {
  return Float64Array.from(rows, ({ cells }) => number(cells[index]));
}

/**
 * Whether a column's heading calls it a counter, or it has none in a header and counts the rows.
 */
export function isCounter(table: Table, index: number): boolean {
  const [text, values] = [table.header[index], numbersOf(table, index)];
  if (!text) return table.header.length > 0 && isCounting(values);
  const { name, note, suffix } = heading(text);
  // "N" is also a northing.
  const isWhole = name === "n" ? isCounting(values) : values.every(Number.isInteger);
  return MEANINGS.counter.test(name) && !suffix && unitsIn(note).length === 0 && isWhole;
}

/** The numbers of a column in the file's own unit, with NaN for a gap. Other text is refused. */
export function columnOf(table: Table, index: number, gapsAreErrors = false): Float64Array {
  return Float64Array.from(table.rows, ({ cells, line }) => {
    const value = table.number(cells[index]);
    if (Number.isFinite(value) || (!gapsAreErrors && isGap(cells[index]))) return value;
    throw new InputError(
      `${table.file}, line ${line}`,
      `${quoted(cells[index] ?? "")} in column ${index + 1} is not a number. Write it as 1234.5, ` +
        "or start the line with # to leave it out.",
    );
  });
}

/** The unit that a column's heading states. `key` is that which can replace it. */
export function unitOf(
  table: Table,
  index: number,
  quantities: readonly Quantity[],
  key?: string,
): Unit | undefined {
  const { note, suffix } = heading(table.header[index]);
  const about = { place: table.file, what: `the column ${labelOf(table, index)}`, key };
  return statedUnit(note, quantities, about) ??
    (suffix && quantities.includes(suffix.quantity) ? suffix : undefined);
}

/** The unit of a column of heights: that of the key `units`, or else that of its heading. */
export function heightUnitOf(
  table: Table,
  index: number,
  units: string | undefined,
  path: Path,
): Unit | undefined {
  if (units) return unitSpelt(wordsOf(units));
  const own = unitOf(table, index, ["length"], "units");
  const loose = unitsIn(table.looseUnit ?? "").find(({ quantity, size }) => {
    return quantity === "length" && size !== 1;
  });
  if (own || !loose) return own;
  throw new InputError(
    [...path, "units"],
    `${table.file} says ${quoted(table.looseUnit)}, and not of which column. Give the unit of ` +
      `${labelOf(table, index)} by this key, such as units: ${loose.name}.`,
  );
}

/**
 * A column of measurements, with NaN for its gaps. A value that looks like a mark is a gap too,
 * with a warning.
 */
export function measuredColumn(
  table: Table,
  index: number,
  nodata: NoData | undefined,
  warn: Warn,
): Float64Array {
  const values = withHoles(columnOf(table, index), [...table.marks, ...marksOf(nodata)]);
  const sentinels = nodata === "none" ? [] : sentinelsIn(values);
  for (const mark of sentinels) {
    warn(
      `${table.file}: ${rounded(mark, 10)} on line ${table.rows[values.indexOf(mark)].line} is ` +
        `far from the rest of ${labelOf(table, index)}, so it is taken as a gap. The key nodata ` +
        "of a series states the mark, or none.",
    );
  }
  return withHoles(values, sentinels);
}
