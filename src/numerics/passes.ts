/** Passes that several schemes put together. */
import type { Extension, Fields, Memory, Pass, PassOptions } from "../core/backend.ts";
import { axisOf, type Side, sidesOf } from "../core/boundary.ts";
import { axesOf, type Grid } from "../core/grid.ts";
import { fused, type Part } from "../kernels/fused.ts";
import { kernel } from "../kernels/kernel.ts";

/** One pass that runs several, one after another. */
export function sequence(...passes: readonly Pass[]): Pass {
  return () => {
    for (const pass of passes) pass();
  };
}

const copy = kernel((i: number, { from, to }: Fields): void => {
  to[i] = from[i];
});

/** Copies some fields to others: `{ h: "hStart" }`. */
export function copying(
  memory: Memory,
  targets: Readonly<Record<string, string>>,
  margin?: PassOptions["margin"],
): Pass {
  const copies = Object.entries(targets).map(([from, to]): Part => [copy, { from, to }]);
  return memory.bind(fused(...copies), {}, { margin });
}

export interface Snapshot {
  take: Pass;
  restore: Pass;
}

/** Copies some fields to others whose names have a suffix, and back. */
export function snapshot(memory: Memory, names: readonly string[], suffix = "Start"): Snapshot {
  const pairs = names.map((name) => [name, name + suffix]);
  return {
    take: copying(memory, Object.fromEntries(pairs)),
    restore: copying(memory, Object.fromEntries(pairs.map((pair) => pair.toReversed()))),
  };
}

/** Fills the ghost cells of a field: round a periodic axis, and otherwise as a side asks. */
export function extension(
  memory: Memory,
  grid: Grid,
  name: string,
  atWall: (side: Side) => Extension,
  layers?: number,
): Pass {
  const kinds = sidesOf(grid).map((side) => {
    return [side, axesOf(grid)[axisOf(side)].periodic ? "periodic" : atWall(side)];
  });
  return memory.extend(name, Object.fromEntries(kinds), layers);
}
