/** Two columns of a table as points in order. */
import { InputError, type Warn } from "../../core/errors.ts";
import type { Points } from "../../numerics/interpolation.ts";
import { ordered } from "../ordered.ts";
import type { Table } from "./table.ts";

/** The points of the rows that have both values. The others are left out, with a warning. */
export function pointsOf(
  { file, rows }: Table,
  xs: Float64Array,
  ys: Float64Array,
  warn: Warn,
): Points {
  const all = Array.from(xs, (x, n) => [x, ys[n]] as const);
  const isWhole = ([x, y]: Points[number]): boolean => !Number.isNaN(x + y);
  const points = all.filter(isWhole);
  if (points.length < 2) {
    throw new InputError(
      file,
      "under two rows have values in the columns that are read. Add more.",
    );
  }
  const gaps = all.length - points.length;
  if (gaps > 0) {
    const { line } = rows[all.findIndex((point) => !isWhole(point))];
    warn(`${file}: left out ${gaps} row(s) with a missing value, the first on line ${line}.`);
  }
  return ordered(points, file, warn);
}
