/** Ghost cells, by the kind of each side. A zone is backed by a wall. */
import type { Extension, Pass } from "../../../core/backend.ts";
import { axisOf, ENDS, type Inflow, inwardOf, type Side } from "../../../core/boundary.ts";
import { endOf } from "../../../core/equation.ts";
import type { Workspace } from "../../../core/scheme.ts";
import type { KernelContext } from "../../../numerics/kernel-context.ts";
import type { RowEnd } from "../../../numerics/linear/tridiagonal-general.ts";
import { extension, sequence } from "../../../numerics/passes.ts";
import { riseBeyond } from "../../terms/friction.ts";

export const [X, Y] = [0, 1] as const;
export type Axis = typeof X | typeof Y;

/** No stencil reaches further. The ghosts beyond are there for cyclic reduction alone. */
const DEEPEST = 9;

/** Readies the filling of a field's ghosts. The component of a vector `along` an axis is odd. */
export function ghostsOf(
  { memory, problem }: Workspace<unknown>,
  name: string,
  along?: Axis,
): Pass {
  const extensionOf = (side: Side): Extension => {
    if (/inflow|open/.test(endOf(problem, side).type)) return "edge";
    return axisOf(side) === along ? "odd" : "even";
  };
  return extension(memory, problem.grid, name, extensionOf, DEEPEST);
}

/** The same for a velocity on the faces of a 1D grid, which is zero on a wall. */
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

interface Inlet {
  readonly inflow: Inflow;
  readonly side: Side;
  /** The ghost cells of a field beyond it. */
  ghosts(name: string): Float64Array;
}

export function inflowsOf({ memory, problem: { boundaries } }: KernelContext): Inlet[] {
  const { ghosts, cells: [cells] } = memory.layout;
  const depth = Math.min(ghosts, DEEPEST);
  return ENDS.flatMap((side) => {
    const inflow = boundaries[side];
    if (inflow.type !== "inflow") return [];
    const from = side === "left" ? ghosts - depth : ghosts + cells;
    return [{
      inflow,
      side,
      ghosts: (name: string) => memory.padded(name).subarray(from, from + depth),
    }];
  });
}

/** Slopes the bed beyond an inflow as friction slopes the surface, and gives its level at the end. */
function slopedBed(
  { memory, scalars }: KernelContext,
  { side, ghosts }: Inlet,
): () => number | undefined {
  if (!(scalars.manning > 0)) return () => undefined;
  const [h, u, b] = ["h", "u", "b"].map((name) => memory.values(name));
  const beyond = ghosts("b");
  const inward = inwardOf(side);
  const j = inward > 0 ? 0 : h.length - 1;
  return () => {
    const within = (h[j] + b[j]) - (h[j + inward] + b[j + inward]);
    const rise = riseBeyond(within, h[j], inward * u[j], scalars.dx, scalars);
    for (let n = 1; n <= beyond.length; n++) {
      beyond[inward > 0 ? beyond.length - n : n - 1] = b[j] + n * rise;
    }
    return b[j] + rise / 2;
  };
}

/** Fills the ghosts of h, u and G. Beyond an inflow they hold the water that stands there at t. */
export function waterGhosts(run: KernelContext): (t: number) => void {
  const extend = mirroredWater(run);
  const inlets = inflowsOf(run).map((inlet) => {
    const { inflow, ghosts } = inlet;
    return { inflow, bed: slopedBed(run, inlet), h: ghosts("h"), u: ghosts("u"), G: ghosts("G") };
  });
  return (t) => {
    extend();
    for (const { inflow, bed, h, u, G } of inlets) {
      h.fill(inflow.h(t, h[0], u[0], bed()));
      u.fill(inflow.u(t, h[0], u[0]));
      G.fill(h[0] * u[0]);
    }
  };
}

/** The same, by the kind of each side alone. */
export function mirroredWater(run: KernelContext): Pass {
  return sequence(
    ...[ghostsOf(run, "h"), ghostsOf(run, "G", X), ghostsOf(run, "u", X)],
    ...(run.problem.grid.y ? [ghostsOf(run, "Gy", Y), ghostsOf(run, "v", Y)] : []),
  );
}

/** What the solve for u takes to lie beyond each end. */
export function velocityEnds({ problem: { boundaries } }: KernelContext): RowEnd[] {
  return ENDS.map((side) => {
    const end = boundaries[side];
    if (end.type === "inflow") return end.given.across || end.given.discharge ? "given" : "edge";
    return end.type === "periodic" ? "periodic" : "odd";
  });
}
