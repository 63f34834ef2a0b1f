/** Uniform grids in 1D and 2D. */
import { clamp } from "./numbers.ts";
import { rounded } from "./text.ts";

/** x, or on a 2D grid [x, y]. */
export type Position = number | readonly [number, number];

/** A row of equal cells, or of nodes for a model with no bed. In 2D, several such rows. */
export interface Grid {
  /** The centres of the cells, in metres. */
  readonly x: Float64Array;
  /** The width of a cell, in metres. */
  readonly dx: number;
  /** The two ends of the domain, in metres. */
  readonly extent: readonly [number, number];
  /** Whether the last cell is a neighbour of the first. */
  readonly periodic: boolean;
  /** Whether x is the distance from an axis, about which the flow is symmetric. */
  readonly radial?: boolean;
  /** On a 2D grid, the centres of the rows. */
  readonly y?: Float64Array;
  /** The width of a row. */
  readonly dy?: number;
  /** The south and the north side. */
  readonly yExtent?: readonly [number, number];
  /** Whether the last row is a neighbour of the first. */
  readonly yPeriodic?: boolean;
}

/** The 2D grid of two axes. */
export function planeOf(along: Grid, { x, dx, extent, periodic }: Grid): Grid {
  return { ...along, y: x, dy: dx, yExtent: extent, yPeriodic: periodic };
}

/** Each axis as a 1D grid: x, and in 2D y. */
export function axesOf(grid: Grid): Grid[] {
  const { y, dy, yExtent, yPeriodic, ...along } = grid;
  return y ? [along, { x: y, dx: dy!, extent: yExtent!, periodic: yPeriodic! }] : [along];
}

export function uniformGrid([from, to]: Grid["extent"], cells: number, periodic: boolean): Grid {
  const dx = (to - from) / cells;
  const x = new Float64Array(cells).map((_, j) => from + (j + 0.5) * dx);
  return { x, dx, extent: [from, to], periodic };
}

/** The nodes from + j·Δx. They include the far end, unless it is the first node again. */
export function nodeGrid([from, to]: Grid["extent"], cells: number, periodic: boolean): Grid {
  const dx = (to - from) / cells;
  const x = new Float64Array(periodic ? cells : cells + 1).map((_, j) => from + j * dx);
  return { x, dx, extent: [from, to], periodic };
}

/** The number of values in a field. */
export function sizeOf({ x, y }: Grid): number {
  return x.length * (y?.length ?? 1);
}

/** The index of the cell that holds a position, or of the nearest one. */
export function cellAt(grid: Grid, position: Position): number {
  const [column, row = 0] = [position].flat().map((value, axis) => {
    const { x, dx, extent } = axesOf(grid)[axis];
    return clamp(Math.floor((value - extent[0]) / dx), 0, x.length - 1);
  });
  return row * grid.x.length + column;
}

/** The centre of a cell, as a message gives it. */
export function placeOf({ x, y }: Grid, cell: number, unit = ""): string {
  const along = `x = ${rounded(x[cell % x.length], 6)}${unit}`;
  return y ? `${along}, y = ${rounded(y[Math.floor(cell / x.length)], 6)}${unit}` : along;
}

/** A distance along x, made the shortest way round if the grid is periodic. */
export function nearest({ periodic, extent: [from, to] }: Grid, distance: number): number {
  return periodic ? distance - (to - from) * Math.round(distance / (to - from)) : distance;
}
