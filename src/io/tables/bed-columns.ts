/** Which columns of a table hold the x, the y and the height of a bed or a surface. */
import { InputError, type Path } from "../../core/errors.ts";
import { greatest, least } from "../../core/numbers.ts";
import type { Coordinates } from "../crs/placement.ts";
import {
  candidates,
  type Column,
  columnIndex,
  isCounter,
  labelOf,
  named,
  numbersOf,
  theOnly,
  unitOf,
  whichColumn,
} from "./columns.ts";
import { MEANINGS } from "./headings.ts";
import { isCounting, type Table } from "./table.ts";

export interface ColumnKeys {
  readonly x?: Column;
  readonly y?: Column;
  readonly column?: Column;
  readonly positive?: string;
  readonly datum?: number;
}

type Key = "x" | "y" | "column";
type Known = Partial<Record<Key, number>>;

const ROLES = { x: "x", y: "y", column: "the height" };

/** The columns that may hold a place or a height. */
export function usableColumns(table: Table): number[] {
  return candidates(table).filter((index) => index !== table.dated && !isCounter(table, index));
}

/** The columns whose headings call them x and y, or else longitude and latitude. */
export function planeColumns(table: Table, among = usableColumns(table)): [number?, number?] {
  const pairs = [[MEANINGS.x, MEANINGS.y], [MEANINGS.longitude, MEANINGS.latitude]].map((names) => {
    return names.map((name) => named(table, name, among)[0]) as [number?, number?];
  });
  return pairs.find((pair) => !pair.includes(undefined)) ??
    [pairs[0][0] ?? pairs[1][0], pairs[0][1] ?? pairs[1][1]];
}

/** What the headings of x and y state. `ratio` puts y in the unit of x. */
export function planeUnits(
  table: Table,
  [x, y]: readonly number[],
): Coordinates & { ratio: number } {
  const [east, north] = [x, y].map((index) => unitOf(table, index, ["length", "angle"]));
  const lineUnit = east ?? north;
  const isAngle = named(table, MEANINGS.longitude, [x]).length > 0;
  const isLength = named(table, /^(utm )?(e|east(ing)?)$/, [x]).length > 0;
  const own = lineUnit && (lineUnit.quantity === "angle" ? "degrees" : "metres");
  return {
    coordinates: own ?? (isAngle ? "degrees" : isLength ? "metres" : undefined),
    lineUnit,
    ratio: east && north ? north.size / east.size : 1,
  };
}

function givenColumns(table: Table, keys: ColumnKeys, path: Path): Known {
  const indexOf = (key: Key): number | undefined => {
    return keys[key] === undefined ? undefined : columnIndex(table, keys[key], [...path, key]);
  };
  return { x: indexOf("x"), y: indexOf("y"), column: indexOf("column") };
}

function headedHeight(table: Table, taken: readonly unknown[], path: Path): number | undefined {
  // Heights that cannot be read must be refused, or a map's y would be taken for them.
  const all = planeColumns(table)[1] === undefined
    ? usableColumns(table)
    : [...table.header.keys()];
  const patterns = path[0] === "initial" ? [...MEANINGS.surface, ...MEANINGS.bed] : MEANINGS.bed;
  const likely = named(table, patterns, all.filter((index) => !taken.includes(index)));
  return theOnly(table, likely, ROLES.column, [...path, "column"]);
}

/** The columns that are not yet known are the remaining ones, in order, if there is no choice. */
function completed(table: Table, known: Known, keys: readonly Key[], path: Path): number[] {
  const usable = usableColumns(table);
  const free = (among: number[]): number[] =>
    among.filter((one) => !Object.values(known).includes(one));
  const open = keys.filter((key) => known[key] === undefined);
  // A counter serves if there is nothing else.
  const spare = free(free(usable).length >= open.length ? usable : candidates(table));
  const isCounted = table.header.length === 0 && spare.length > open.length &&
    known.x !== undefined;
  if (isCounted && spare[0] === 0 && isCounting(numbersOf(table, 0))) spare.shift();
  if (table.header.length > 0 && open.length > 0 && spare.length > open.length) {
    whichColumn(table, spare, ROLES[open.at(-1)!], [...path, open.at(-1)!]);
  }
  return keys.map((key) => known[key] ?? spare.shift() ?? Math.max(...candidates(table)) + 1);
}

/** The columns of x, y and the height of a map. */
export function mapColumns(table: Table, keys: ColumnKeys, path: Path): number[] {
  const given = givenColumns(table, keys, path);
  const [east, north] = planeColumns(table);
  const [x, y] = [given.x ?? east, given.y ?? north];
  const all = candidates(table);
  // Surveyors write the northing first as often as the easting.
  const isNumbered = all.length > 3 && isCounting(numbersOf(table, all[0]));
  if (x === undefined && table.header.length === 0 && isNumbered) {
    whichColumn(table, all.slice(1), "x, and which y", [...path, "x"]);
  }
  const column = given.column ?? headedHeight(table, [x, y], path);
  return completed(table, { x, y, column }, ["x", "y", "column"], path);
}

/** The length of the way through some points, and the distance from its start to its end. */
function wayOf(xs: Float64Array, ys: Float64Array): { length: number; reach: number } {
  const whole = Array.from(xs.keys()).filter((n) => !Number.isNaN(xs[n] + ys[n]));
  const between = (a: number, b: number): number => Math.hypot(xs[a] - xs[b], ys[a] - ys[b]);
  const length = whole.slice(1).reduce((sum, n, before) => sum + between(n, whole[before]), 0);
  return { length, reach: between(whole[0], whole.at(-1)!) };
}

function rangeOf(values: Float64Array): number {
  const known = values.filter((value) => !Number.isNaN(value));
  return greatest(known) - least(known);
}

/** How the points of two columns lie: along x, along another track, or over an area. */
export function layoutOf(table: Table, x: number, y: number): "along x" | "track" | "area" {
  const [xs, ys] = [x, y].map((index) => numbersOf(table, index));
  const { length, reach } = wayOf(xs, ys);
  const runsOneWay = wayOf(xs, xs.map(() => 0)).length <= 1.01 * rangeOf(xs);
  // A way at this slope is 1% longer than its x.
  const isNarrow = rangeOf(ys) <= 0.14 * rangeOf(xs);
  if (rangeOf(ys) === 0 || (isNarrow && runsOneWay)) return "along x";
  return length <= 1.5 * reach ? "track" : "area";
}

/**
 * Whether the first two columns wander over an area. A profile may only step back here and there.
 */
export function isScattered(table: Table): boolean {
  const [x, y] = candidates(table);
  const xs = numbersOf(table, x);
  return layoutOf(table, x, y) === "area" && wayOf(xs, xs).length > 5 * rangeOf(xs);
}

/** Asks about a table with no header, if its first two columns are unlikely to be x and z. */
function checkUnheaded(table: Table, { positive, datum }: ColumnKeys, path: Path): void {
  const all = candidates(table);
  if (all.length < 3) return;
  const [first, second, third] = all.map((index) => numbersOf(table, index));
  const apart = (a: Float64Array, b: Float64Array): number => {
    return a.reduce((sum, value, n) => sum + (Math.abs(value - b[n]) || 0), 0);
  };
  if (all.length > 4 && apart(first, second) <= 3 * apart(second, third)) {
    throw new InputError(
      [...path, "transect"],
      `${table.file} is a matrix, and the domain is 1D. Give a line across it, with its ` +
        "spacing; or name two of its columns by x and column.",
    );
  }
  const isCounted = isCounting(first) && second.every((x, n) => n === 0 || x > second[n - 1]);
  const isDry = least(second) >= 0 && least(third) < 0 && !positive && datum === undefined;
  const isLatitude = rangeOf(second) > 0 &&
    rangeOf(second) < Math.min(rangeOf(third), Math.abs(second[0])) / 100;
  if (isScattered(table)) {
    throw new InputError(
      [...path, "transect"],
      `the points of ${table.file} cover an area, and the domain is 1D. Give a line across it, ` +
        "[[x0, y0], [x1, y1]]; or if they are a profile, add x: 1 and column: 2.",
    );
  }
  if (isCounted || isDry || isLatitude) {
    whichColumn(table, all, "x, and which the height", [...path, isCounted ? "x" : "column"]);
  }
}

/** The columns of a profile. It has a y if it follows a track on a map. */
export function profileColumns(
  table: Table,
  keys: ColumnKeys,
  path: Path,
): { x: number; y?: number; z: number } {
  const given = givenColumns(table, keys, path);
  const usable = usableColumns(table);
  const [east, second] = planeColumns(table);
  // Of x and y alone, y is the height.
  const hasOther = usable.length > 2 ||
    named(table, MEANINGS.bed, [...table.header.keys()]).length > 0;
  const north = hasOther && second !== given.column ? second : undefined;
  const distances = [
    ...named(table, MEANINGS.distance, usable),
    ...named(table, /^(station|offset|s)$/, usable).filter((index) =>
      unitOf(table, index, ["length"])
    ),
  ];
  const likely = east === undefined || (north !== undefined && distances.length > 0)
    ? distances
    : [east, ...distances];
  const x = given.x ?? theOnly(table, likely, "x", [...path, "x"]);
  const y = given.y ?? (given.x === undefined && x === east ? north : undefined);
  if (table.header.length === 0 && given.x === undefined && given.column === undefined) {
    checkUnheaded(table, keys, path);
  }
  const column = given.column ?? headedHeight(table, [x, y], path);
  const taken = { x, y: y ?? (north === x ? undefined : north), column };
  const [along, z] = completed(table, taken, ["x", "column"], path);
  if (y === undefined) return { x: along, z };
  const layout = layoutOf(table, along, y);
  if (layout === "area" && given.y === undefined) {
    throw new InputError(
      [...path, "transect"],
      `the points of ${table.file} cover an area, and the domain is 1D. Give a line across it, ` +
        `[[x0, y0], [x1, y1]]; or name ${labelOf(table, along)} by the key x, to take that alone.`,
    );
  }
  return { x: along, y, z };
}
