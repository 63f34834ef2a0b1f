/** Passes that several schemes put together. */
import type { Extension, Memory, Pass } from "../core/backend.ts";
import { axisOf, type Side, sidesOf } from "../core/boundary.ts";
import { axesOf, type Grid } from "../core/grid.ts";

/** One pass that runs some, one after another. */
export function inTurn(...passes: readonly Pass[]): Pass {
  return () => {
    for (const pass of passes) pass();
  };
}

/** Fills the ghost cells of a field: round a periodic axis, and otherwise as a side asks. */
export function extension(
  memory: Memory,
  grid: Grid,
  name: string,
  atWall: (side: Side) => Extension,
): Pass {
  const kinds = sidesOf(grid).map((side) => {
    return [side, axesOf(grid)[axisOf(side)].periodic ? "periodic" : atWall(side)];
  });
  return memory.extend(name, Object.fromEntries(kinds));
}
