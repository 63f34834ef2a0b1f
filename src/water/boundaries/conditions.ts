/** The boundary conditions of a scheme for water: what its ghost cells hold at each side. */
import type { Kernel, Pass } from "../../core/backend.ts";
import { type Side, sidesOf } from "../../core/boundary.ts";
import { sequence } from "../../numerics/passes.ts";
import type { WaterRun } from "../run.ts";
import { type Flow, markDryGround } from "./fields.ts";
import { ghostLayers, ghostsOf, isOpen, stripOf } from "./ghost-cells.ts";
import { openSide } from "./open-side.ts";
import { radiatingEdge } from "./radiating-edge.ts";

/** The fields of a scheme that need ghost cells, besides the depth `h`. */
export interface BoundaryOptions {
  /** The depth-averaged flow, and then that of each layer if there are several. */
  readonly flows: readonly Flow[];
  /** Further fields that are even in a wall. */
  readonly scalars?: readonly string[];
  /** Further vectors, each as its components along the axes. */
  readonly vectors?: readonly (readonly string[])[];
  /**
   * Whether the scheme reads `eta` in the ghost cells, and not h + b. A radiating edge needs it.
   */
  readonly storesSurface?: boolean;
  /**
   * Whether water that flows in keeps the edge cell's velocity along the side, unless prescribed.
   */
  readonly slips?: boolean;
  /** The scheme's own addition, which runs in the ghost cells of each open side. */
  readonly outside?: Kernel;
}

export interface BoundaryConditions {
  /** Fills the ghost cells by the kind of each side alone, with nothing imposed. */
  extend: Pass;
  /** Fills them for the time t. */
  fill(t: number): void;
}

function openSidesOf({ problem }: WaterRun): Side[] {
  return sidesOf(problem.grid).filter((side) => isOpen(problem, side));
}

/** Runs a kernel at each side that water can pass: in its ghost cells, or in its edge cells. */
export function atOpenSides(run: WaterRun, kernel: Kernel, cells: "ghost" | "edge"): Pass {
  const { memory, scalars } = run;
  const [from, to] = cells === "edge" ? [0, 1] : [-ghostLayers(memory.layout), 0];
  return sequence(
    ...openSidesOf(run).map((side) => {
      return memory.bind(kernel, scalars, { region: stripOf(memory.layout, side, from, to) });
    }),
  );
}

export function boundaryConditions(run: WaterRun, options: BoundaryOptions): BoundaryConditions {
  const { flows, scalars = [], vectors = [], storesSurface, outside } = options;
  const components = [...flows.map(({ velocity }) => velocity), ...vectors];
  const even = ["h", ...storesSurface ? ["eta"] : [], ...scalars];
  const extend = sequence(
    ...even.map((name) => ghostsOf(run, name)),
    ...components.flatMap((vector) => vector.map((name, axis) => ghostsOf(run, name, axis))),
  );

  const sides = openSidesOf(run).flatMap((side) => {
    const boundary = run.problem.boundaries[side]!;
    if (boundary.type === "open") return openSide(run, side, boundary, options);
    return boundary.type === "zone" ? radiatingEdge(run, side, boundary, flows[0]) : [];
  });
  if (sides.length > 0) markDryGround(run);
  const finish = outside && atOpenSides(run, outside, "ghost");

  return {
    extend,
    fill(t) {
      extend();
      for (const impose of sides) impose(t);
      finish?.();
    },
  };
}
