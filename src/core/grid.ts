import { clamp } from "./numbers.ts";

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
  /** On a 2D grid: the places of the rows, and the distance between them. */
  readonly y?: Float64Array;
  readonly dy?: number;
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
export function cellAt({ x, dx, extent }: Grid, position: number): number {
  return clamp(Math.floor((position - extent[0]) / dx), 0, x.length - 1);
}

/** A distance along x, made the shortest way round if the grid is a ring. */
export function nearest({ periodic, extent: [from, to] }: Grid, distance: number): number {
  return periodic ? distance - (to - from) * Math.round(distance / (to - from)) : distance;
}
