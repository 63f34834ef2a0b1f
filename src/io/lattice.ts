/** A table of x, y and z, in any order, as the values at the nodes of a rectangular lattice. */
import { InputError } from "../core/errors.ts";
import { rounded } from "../core/text.ts";
import type { Lattice } from "../numerics/interpolation.ts";
import { columnOf } from "./columns.ts";
import type { Table } from "./table.ts";

/** Coordinates are rounded when they are saved: this fraction of a step apart, they are one. */
const SAME = 0.01;

/** The distinct values of a coordinate, in order, and the place of each row among them. */
function linesOf(values: Float64Array): [Float64Array, (value: number) => number] {
  const sorted = Float64Array.from(new Set(values)).sort();
  const step = (sorted[sorted.length - 1] - sorted[0]) / sorted.length;
  const lines: number[] = [];
  const places = new Map<number, number>();
  sorted.forEach((value, n) => {
    if (n === 0 || value - sorted[n - 1] > SAME * step) lines.push(value);
    places.set(value, lines.length - 1);
  });
  return [Float64Array.from(lines), (value) => places.get(value)!];
}

export function latticeOf(table: Table, columns: readonly number[], file: string): Lattice {
  const [xs, ys, zs] = columns.map((index) => columnOf(table, table.rows, index, file));
  const [[x, columnAt], [y, rowAt]] = [linesOf(xs), linesOf(ys)];
  if (x.length < 2 || y.length < 2 || x.length * y.length > 2 * zs.length) {
    throw new InputError(
      file,
      `its ${zs.length} points lie on ${x.length} values of x and ${y.length} of y, and so are ` +
        "no regular grid. Give a row of x, y and z for every node of one.",
    );
  }
  const values = new Float64Array(x.length * y.length).fill(NaN);
  const placeOf = (node: number): string => {
    return `x = ${rounded(x[node % x.length], 8)}, y = ${rounded(y[node / x.length | 0], 8)}`;
  };
  zs.forEach((z, n) => {
    const node = rowAt(ys[n]) * x.length + columnAt(xs[n]);
    if (!Number.isNaN(values[node]) && values[node] !== z) {
      const fault = `${placeOf(node)} has the value ${z} here, and ${
        values[node]
      } above. Keep one.`;
      throw new InputError(`${file}, line ${table.rows[n].line}`, fault);
    }
    values[node] = z;
  });
  const holes = values.filter(Number.isNaN).length;
  if (holes === 0) return { x, y, values };
  throw new InputError(
    file,
    `${holes} of the ${x.length} × ${y.length} nodes have no value, the first at ` +
      `${placeOf(values.findIndex(Number.isNaN))}. Add a row for each.`,
  );
}
