/** A grid as a file holds it. */
import { InputError } from "../../core/errors.ts";
import { checkLimit } from "../../core/limits.ts";
import { quoted } from "../../core/text.ts";
import type { Lattice } from "../../numerics/interpolation.ts";
import type { Column } from "../columns.ts";

/** A grid of values, with NaN where there are no data. What the file does not state is left out. */
export interface Survey extends Lattice {
  readonly format: string;
  /** Whether each value stands for a cell, so that the survey reaches half a step further. */
  readonly hasCells: boolean;
  /** `indices` are those of a bare matrix, which has no coordinates. */
  readonly coordinates?: "degrees" | "metres" | "indices";
  /** The unit of the values, in metres. */
  readonly unit?: number;
  readonly positive?: "up" | "down";
  /** What the values are called. */
  readonly name?: string;
}

/** Where the values are, in a file that has several kinds. */
export interface Selection {
  readonly x?: Column;
  readonly y?: Column;
  readonly column?: Column;
  readonly variable?: string;
}

export function damaged(file: string, problemText: string): InputError {
  return new InputError(
    file,
    `${problemText}. The file may be damaged or cut short: fetch or save it again.`,
  );
}

export function checkSize(file: string, columns: number, rows: number): void {
  if (![columns, rows].every((count) => Number.isInteger(count) && count >= 2)) {
    throw new InputError(
      file,
      `its size is ${quoted(columns)} × ${quoted(rows)}. Give a grid of 2 × 2 or more.`,
    );
  }
  checkLimit(file, columns * rows, "nodes", "nodes", "Cut out the part that you need.");
}

export function evenly(first: number, step: number, count: number): Float64Array {
  return new Float64Array(count).map((_, n) => first + n * step);
}

/** The lattice with both its axes rising. It reuses the arrays. */
export function rising({ x, y, values }: Lattice, file: string): Lattice {
  const rowAt = (row: number): Float64Array =>
    values.subarray(row * x.length, (row + 1) * x.length);
  if (x[1] < x[0]) {
    x.reverse();
    y.forEach((_, row) => rowAt(row).reverse());
  }
  if (y[1] < y[0]) {
    y.reverse();
    values.reverse();
    y.forEach((_, row) => rowAt(row).reverse());
  }
  for (const [name, lines] of Object.entries({ x, y })) {
    const n = lines.findIndex((line, n) => !Number.isFinite(line) || line <= lines[n - 1]);
    if (n >= 0) throw damaged(file, `its ${name} does not run one way, at ${lines[n]}`);
  }
  return { x, y, values };
}

/** Sets to NaN each value that marks a hole, or that no sea or land has. */
export function withHoles(values: Float64Array, marks: readonly number[]): Float64Array {
  // A mark may have been rounded to single precision in the data, and not in the header.
  const all = marks.flatMap((mark) => [mark, Math.fround(mark)]);
  for (let j = 0; j < values.length; j++) {
    if (!(Math.abs(values[j]) < 1e30) || all.includes(values[j])) values[j] = NaN;
  }
  return values;
}
