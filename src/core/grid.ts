import { clamp } from "./numbers.ts";

/** A row of equal cells. */
export interface Grid {
  /** The centres of the cells, in metres. */
  readonly x: Float64Array;
  /** The width of a cell, in metres. */
  readonly dx: number;
  /** The two ends of the domain, in metres. */
  readonly extent: readonly [number, number];
  /** Whether the last cell is a neighbour of the first. */
  readonly periodic: boolean;
}

export function uniformGrid([from, to]: Grid["extent"], cells: number, periodic: boolean): Grid {
  const dx = (to - from) / cells;
  const x = new Float64Array(cells).map((_, j) => from + (j + 0.5) * dx);
  return { x, dx, extent: [from, to], periodic };
}

/** The index of the cell that holds a position, or of the nearest one. */
export function cellAt({ x, dx, extent }: Grid, position: number): number {
  return clamp(Math.floor((position - extent[0]) / dx), 0, x.length - 1);
}
