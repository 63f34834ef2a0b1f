/** A grid as a file holds it. Its lines are known at once, and its values are read by window. */
import { InputError } from "../../core/errors.ts";
import { checkLimit } from "../../core/limits.ts";
import { quoted } from "../../core/text.ts";
import type { Lattice } from "../../numerics/interpolation.ts";
import type { Coordinates, Spans } from "../crs/placement.ts";
import type { NoData } from "../holes.ts";
import type { DepthHint, Sign } from "../signs.ts";
import type { Column } from "../tables/columns.ts";
import type { Unit } from "../units.ts";

/** The indices from one up to another, which is not included. */
export type Range = readonly [from: number, to: number];

export interface Raster {
  /** In the file's own numbers. */
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** A new array with the values of a window, x fastest, and NaN where there are no data. */
  read(columns: Range, rows: Range): Promise<Float64Array>;
}

/** A raster whose x and y both rise, with what its file states. The rest is left out. */
export interface Survey extends Raster, Coordinates {
  readonly format: string;
  /** Whether each value stands for a cell, so that the survey reaches half a step further. */
  readonly hasCells: boolean;
  /** The unit of the values. */
  readonly unit?: Unit;
  readonly positive?: Sign;
  readonly depthHint?: DepthHint;
  /** What the values are called. */
  readonly name?: string;
  /** Which of the file's data they are, in words. */
  readonly data?: string;
  /** How many scattered points were left out, since they have no value. */
  readonly dropped?: number;
}

/** Which values are wanted, of a file that has several kinds, and the keys that a reader needs. */
export interface Selection {
  readonly x?: Column;
  readonly y?: Column;
  readonly column?: Column;
  readonly variable?: string;
  readonly time?: number | "first" | "last";
  readonly units?: string;
  readonly nodata?: NoData;
  readonly coordinates?: "degrees" | "metres";
  /** The key of the case that names the file: by default its bed. */
  readonly path?: readonly (string | number)[];
}

/** The path of one of a file's keys. */
export function keyOf({ path = ["bed"] }: Selection, key: string): (string | number)[] {
  return [...path, key];
}

export function damaged(file: string, problemText: string): InputError {
  return new InputError(
    file,
    `${problemText}. The file may be damaged or cut short: fetch or save it again.`,
  );
}

/** Refuses a grid with too few lines, or too many to hold even their coordinates. */
export function checkShape(file: string, columns: number, rows: number): void {
  if (![columns, rows].every((count) => Number.isInteger(count) && count >= 2)) {
    throw new InputError(
      file,
      `its size is ${quoted(columns)} × ${quoted(rows)}. Give a grid of 2 × 2 or more.`,
    );
  }
  checkLimit(file, Math.max(columns, rows), "nodes along a side", "lines", "Cut out a part.");
}

/** Refuses a grid that is too large to be read whole. */
export function checkSize(file: string, columns: number, rows: number): void {
  checkShape(file, columns, rows);
  checkLimit(file, columns * rows, "nodes", "nodes", "Cut out the part that you need.");
}

export function evenly(first: number, step: number, count: number): Float64Array {
  return new Float64Array(count).map((_, n) => first + n * step);
}

/** From the first line to the last, and half a cell further if the values are those of cells. */
export function extentOf(lines: Float64Array, hasCells = false): [number, number] {
  const [first, last] = [lines[0], lines[lines.length - 1]];
  if (!hasCells) return [first, last];
  return [first - (lines[1] - first) / 2, last + (last - lines[lines.length - 2]) / 2];
}

export function spansOf({ x, y }: Pick<Raster, "x" | "y">, hasCells = false): Spans {
  return [extentOf(x, hasCells), extentOf(y, hasCells)];
}

/** The one of some times that the key `time` chooses. */
export function timeIndex(times: ArrayLike<number>, what: string, selection: Selection): number {
  const all = Array.from(times);
  const { time = all.length === 1 ? "first" : undefined } = selection;
  const isNear = (one: number): boolean => Math.abs(one - Number(time)) <= 1e-7 * Math.abs(one);
  const index = time === "first" ? 0 : time === "last" ? all.length - 1 : all.findIndex(isNear);
  if (index >= 0) return index;
  const listed = (all.length > 8 ? [...all.slice(0, 3), "...", ...all.slice(-2)] : all)
    .map((one) => typeof one === "number" ? Number(one.toPrecision(9)) : one);
  throw new InputError(
    keyOf(selection, "time"),
    `${what} has ${all.length} time(s)${time === undefined ? "" : `, and not ${time}`}. Choose ` +
      `by this key from: first, last, ${listed.join(", ")}.`,
  );
}

/** A lattice in memory as a raster. */
export function held({ x, y, values }: Lattice): Raster {
  return {
    x,
    y,
    read([west, east], [south, north]) {
      const window = new Float64Array((east - west) * (north - south));
      for (let row = south; row < north; row++) {
        const start = row * x.length;
        window.set(values.subarray(start + west, start + east), (row - south) * (east - west));
      }
      return Promise.resolve(window);
    },
  };
}
