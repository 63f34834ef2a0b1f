/** Two columns of a table as points in SI units. */
import { InputError, type Path, type Warn } from "../core/errors.ts";
import { quoted, suggestion } from "../core/text.ts";
import type { Points } from "../numerics/interpolation.ts";
import { ordered } from "./ordered.ts";
import { isGap, type Table, type TableRow } from "./table.ts";

export const LENGTHS = {
  m: 1,
  cm: 0.01,
  mm: 0.001,
  km: 1000,
  ft: 0.3048,
  in: 0.0254,
  fathom: 1.8288,
};
const TIMES = { s: 1, sec: 1, ms: 0.001, min: 60, h: 3600, hr: 3600, hours: 3600, minutes: 60 };

const SPELLINGS: readonly [RegExp, string][] = [
  [/^centimet(er|re)s?$/, "cm"],
  [/^millimet(er|re)s?$/, "mm"],
  [/^kilomet(er|re)s?$/, "km"],
  [/^met(er|re)s?$/, "m"],
  [/^(feet|foot)$/, "ft"],
  [/^inch(es)?$/, "in"],
  [/^fathoms$/, "fathom"],
];

function factorIn(units: Readonly<Record<string, number>>, unit: string): number | undefined {
  return Object.hasOwn(units, unit) ? units[unit] : undefined;
}

/** A unit of length, in metres. */
export function lengthOf(unit: string): number | undefined {
  const lower = unit.toLowerCase();
  return factorIn(LENGTHS, SPELLINGS.find(([spelling]) => spelling.test(lower))?.[1] ?? lower);
}

/** A column by its name, or by its number from 1. */
export type Column = string | number;

/** Splits "Depth (cm)", "z [ft]" or "x_m" into a name in lower case and a factor to SI. */
export function heading(text = ""): { name: string; factor: number; hasUnit: boolean } {
  const lower = text.toLowerCase().trim();
  const [, name = lower, unit = ""] = lower.match(/^(.*?)\s*[([]\s*(\p{L}*)[^)\]]*[)\]]$/u) ??
    // Without brackets, "min", "in" and "h" are more often words than units.
    lower.match(/^(.+?)(?: in |\s*[_/ ,]\s*)([cmk]?m|ft|m?s)$/) ?? [];
  const factor = lengthOf(unit) ?? factorIn(TIMES, unit);
  return { name, factor: factor ?? 1, hasUnit: factor !== undefined };
}

/** The index of a column that a case names. */
export function columnIndex({ header, rows }: Table, column: Column, path: Path): number {
  const count = Math.max(header.length, rows[0].cells.length);
  if (typeof column === "number") {
    if (column <= count) return column - 1;
    throw new InputError(path, `there is no column ${column}. Give a number from 1 to ${count}.`);
  }
  const wanted = column.toLowerCase().trim();
  const index = [
    header.indexOf(column),
    header.findIndex((text) => text.toLowerCase() === wanted),
    header.findIndex((text) => heading(text).name === heading(wanted).name),
  ].find((index) => index >= 0);
  if (index !== undefined) return index;
  const hint = header.length > 0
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

/** The first of some columns whose name fits. */
export function named({ header }: Table, pattern: RegExp, among: number[]): number | undefined {
  return among.find((index) => pattern.test(heading(header[index]).name));
}

/**
 * The columns of data. A first column that only starts with digits is kept, to be refused by its
 * line.
 */
export function candidates(table: Table): number[] {
  const numeric = numericColumns(table);
  return /^\d/.test(table.rows[0].cells[0]) ? [...new Set([0, ...numeric])] : numeric;
}

/** The names by which the columns of a bed are known, the likeliest first. */
const HEADINGS = {
  x: [/^(x|distance|chainage|east(ing)?)$/, /^lon/],
  y: [/^(y|north(ing)?)$/, /^lat/],
  column: [/^(z|b|bed|elev|elevation)$/, /depth/],
};

/**
 * The columns of a bed: those that the case names, or else those that the header names, or else the
 * remaining ones in order.
 */
export function bedColumns(
  table: Table,
  given: Partial<Record<keyof typeof HEADINGS, Column>>,
  keys: readonly (keyof typeof HEADINGS)[],
): number[] {
  const all = candidates(table);
  // A map whose heights cannot be read must be refused, or its y would be taken for a profile.
  const isMap = HEADINGS.y.some((name) => named(table, name, all) !== undefined);
  const among = isMap ? [...all, ...table.header.keys()] : all;
  const known = keys.map((key) => {
    if (given[key] !== undefined) return columnIndex(table, given[key], ["bed", key]);
    return HEADINGS[key].map((name) => named(table, name, among)).find((n) => n !== undefined);
  });
  const spare = all.filter((index) => !known.includes(index));
  return known.map((index) => index ?? spare.shift() ?? Math.max(...all) + 1);
}

/** The numbers of one column in some rows, in SI units. */
export function columnOf(
  { header, number }: Table,
  rows: readonly TableRow[],
  index: number,
  file: string,
): Float64Array {
  const { factor } = heading(header[index]);
  return Float64Array.from(rows, ({ cells, line }) => {
    const value = number(cells[index]);
    if (Number.isFinite(value)) return value * factor;
    throw new InputError(
      `${file}, line ${line}`,
      `${quoted(cells[index] ?? "")} in column ${index + 1} is not a number. Write it as 1234.5, ` +
        "or start the line with # to leave it out.",
    );
  });
}

export function pointsOf(
  table: Table,
  columns: [number, number],
  file: string,
  warn: Warn,
): Points {
  const complete = table.rows.filter(({ cells }) => !columns.some((index) => isGap(cells[index])));
  const [xs, ys] = columns.map((index) => columnOf(table, complete, index, file));
  const points = Array.from(xs, (x, n) => [x, ys[n]] as const);
  if (points.length < 2) {
    const [a, b] = columns.map((index) => index + 1);
    throw new InputError(file, `under two rows have values in columns ${a} and ${b}. Add more.`);
  }
  const gaps = table.rows.length - complete.length;
  if (gaps > 0) {
    const { line } = table.rows.find((row, n) => row !== complete[n])!;
    warn(`${file}: left out ${gaps} row(s) with a missing value, the first on line ${line}.`);
  }
  return ordered(points, file, warn);
}
