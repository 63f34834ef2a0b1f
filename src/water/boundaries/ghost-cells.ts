/** Ghost cells by the kind of each side alone: a mirror image, the far side, or the edge cell. */
import {
  type Extension,
  type Layout,
  type Pass,
  type Region,
  regionOf,
} from "../../core/backend.ts";
import { axisOf, inwardOf, type Side } from "../../core/boundary.ts";
import type { Conditions } from "../../core/conditions.ts";
import { endOf } from "../../core/equation.ts";
import type { Workspace } from "../../core/scheme.ts";
import { extension } from "../../numerics/passes.ts";

export const [X, Y] = [0, 1] as const;
export type Axis = typeof X | typeof Y;

/** No stencil reaches further. The ghost cells beyond are there for cyclic reduction alone. */
const MOST_LAYERS = 9;

/** How many layers of ghost cells the boundary conditions fill. */
export function ghostLayers({ ghosts }: Layout): number {
  return Math.min(ghosts, MOST_LAYERS);
}

/** Whether water can pass a side. A zone that has a width is backed by a wall. */
export function isOpen(problem: Conditions, side: Side): boolean {
  const { type, width } = endOf(problem, side);
  return !["wall", "periodic", "absorb", "waves"].includes(type) || width === 0;
}

/**
 * A pass that fills a field's ghost cells. A vector's component `along` an axis is odd in a wall.
 */
export function ghostsOf(
  { memory, problem }: Workspace<unknown>,
  name: string,
  along?: number,
): Pass {
  const extensionOf = (side: Side): Extension => {
    if (isOpen(problem, side)) return "edge";
    return axisOf(side) === along ? "odd" : "even";
  };
  return extension(memory, problem.grid, name, extensionOf, MOST_LAYERS);
}

/** Fills the ghost values of a velocity on the faces of a 1D grid, which is zero on a wall. */
export function faceGhostsOf(run: Workspace<unknown>, name: string): Pass {
  if (run.problem.grid.periodic) return ghostsOf(run, name);
  const { ghosts, cells: [cells] } = run.memory.layout;
  const [left, right] = [ghosts - 1, ghosts + cells - 1];
  const q = run.memory.padded(name);
  return () => {
    q[left] = q[right] = 0;
    for (let k = 1; k < ghosts; k++) q[left - k] = -q[left + k];
    for (let k = 1; k <= ghosts; k++) q[right + k] = -q[right - k];
  };
}

/**
 * Some layers of cells along a side. They are counted inward from 0, so ghost cells are negative.
 */
export function stripOf(layout: Layout, side: Side, from: number, to: number): Region {
  const count = layout.cells[axisOf(side)];
  const layers = inwardOf(side) > 0 ? [from, to] as const : [count - to, count - from] as const;
  return regionOf(layout).with(axisOf(side), layers);
}
