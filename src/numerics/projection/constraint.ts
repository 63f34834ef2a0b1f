/**
 * A linear constraint W = Cu + b on a grid. Each cell has some velocities u, the columns, and some
 * auxiliary velocities W, the rows. Both are numbered cell by cell, which keeps C in a band.
 */
import { type Side, SIDES } from "../../core/boundary.ts";
import { axesOf, type Grid, sizeOf } from "../../core/grid.ts";
import { wrapped } from "../../core/numbers.ts";
import type { Stencil } from "../differences.ts";
import type { Sparse } from "../linear/sparse.ts";
import type { Vector } from "../vectors.ts";

/** A coefficient times a difference of one velocity along one axis, in one row. */
export interface StencilTerm {
  readonly row: number;
  readonly column: number;
  readonly axis: number;
  readonly stencil: Stencil;
  /** A field of the run. */
  readonly coefficient: Vector;
}

/**
 * The velocity ů that a side imposes on a column beside a cell: the ghost holds 2ů − u. If it
 * imposes none the ghost holds u, and Cᵀ then leaves no pressure on that face.
 */
export type ImposedVelocity = (side: Side, cell: number, column: number) => number | undefined;

export interface Shape {
  readonly grid: Grid;
  /** Where each cell lies in a field. */
  readonly places: Int32Array;
  readonly rows: number;
  readonly columns: number;
  readonly terms: readonly StencilTerm[];
}

export interface Constraint {
  readonly C: Sparse;
  readonly b: Vector;
  /** Makes C from the coefficients, with each cell's rows times `scale`, and b from the sides. */
  fill(scale: Vector, imposed?: ImposedVelocity): void;
}

/** An entry that every cell has, and the terms that add up to it. */
interface Entry extends Pick<StencilTerm, "row" | "column" | "axis"> {
  readonly offset: number;
  readonly parts: { weight: number; coefficient: Vector }[];
}

function entriesOf({ grid, terms }: Shape): Entry[] {
  const entries = new Map<string, Entry>();
  for (const { row, column, axis, stencil, coefficient } of terms) {
    const unit = axesOf(grid)[axis].dx ** stencil.derivative;
    stencil.weights.forEach((weight, n) => {
      if (Math.abs(weight) < 1e-12) return;
      const offset = stencil.first + n;
      const key = [row, column, offset === 0 ? 0 : axis, offset].join();
      if (!entries.has(key)) entries.set(key, { row, column, axis, offset, parts: [] });
      entries.get(key)!.parts.push({ weight: weight / unit, coefficient });
    });
  }
  return [...entries.values()].toSorted((a, b) => a.row - b.row);
}

/** An entry that reaches beyond a side, and is folded back. */
interface Ghost {
  readonly side: Side;
  readonly cell: number;
  readonly entry: number;
}

function patternOf({ grid, rows, columns }: Shape, entries: Entry[]): [Sparse, Ghost[]] {
  const [cells, axes] = [sizeOf(grid), axesOf(grid)];
  const C = {
    width: cells * columns,
    starts: new Int32Array(cells * rows + 1),
    columns: new Int32Array(cells * entries.length),
    values: new Float64Array(cells * entries.length),
  };
  const ghosts: Ghost[] = [];
  for (let cell = 0; cell < cells; cell++) {
    entries.forEach(({ row, column, axis, offset }, entry) => {
      const { x: { length }, periodic } = axes[axis];
      const stride = axis === 0 ? 1 : grid.x.length;
      const own = Math.floor(cell / stride) % length;
      let other = periodic ? wrapped(own + offset, length) : own + offset;
      if (other < 0 || other >= length) {
        ghosts.push({ side: SIDES[2 * axis + (other < 0 ? 0 : 1)], cell, entry });
        other = (other < 0 ? -1 : 2 * length - 1) - other;
      }
      const e = cell * entries.length + entry;
      C.columns[e] = (cell + (other - own) * stride) * columns + column;
      C.starts[cell * rows + row + 1] = e + 1;
    });
  }
  return [C, ghosts];
}

export function constraintOf(shape: Shape): Constraint {
  const { places, rows } = shape;
  const entries = entriesOf(shape);
  const count = entries.length;
  const [C, ghosts] = patternOf(shape, entries);
  const { values } = C;
  const b = new Float64Array(places.length * rows);

  const addPart = (entry: number, weight: number, coefficient: Vector, scale: Vector): void => {
    for (let cell = 0; cell < places.length; cell++) {
      const place = places[cell];
      values[cell * count + entry] += weight * coefficient[place] * scale[place];
    }
  };

  const fill: Constraint["fill"] = (scale, imposed) => {
    values.fill(0);
    b.fill(0);
    entries.forEach(({ parts }, entry) => {
      for (const { weight, coefficient } of parts) addPart(entry, weight, coefficient, scale);
    });
    for (const { side, cell, entry } of ghosts) {
      const { row, column } = entries[entry];
      const velocity = imposed?.(side, cell, column);
      if (velocity === undefined) continue;
      b[cell * rows + row] += 2 * velocity * values[cell * count + entry];
      values[cell * count + entry] *= -1;
    }
  };
  return { C, b, fill };
}
