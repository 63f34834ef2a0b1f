/** Ghost cells, by the kind of each side. A zone is backed by a wall. */
import type { Extension, Pass } from "../../../core/backend.ts";
import { axisOf, ENDS, type Side, sidesOf } from "../../../core/boundary.ts";
import type { Conditions } from "../../../core/conditions.ts";
import { endOf } from "../../../core/equation.ts";
import type { Workspace } from "../../../core/scheme.ts";
import { fillGhosts } from "../../../numerics/ghosts.ts";
import type { RowEnd } from "../../../numerics/rows.ts";
import type { Bound } from "./bound.ts";

export const [X, Y] = [0, 1] as const;
export type Axis = typeof X | typeof Y;

/** No stencil reaches further. The ghosts beyond are there for cyclic reduction alone. */
const DEEPEST = 9;

function kindOf(problem: Conditions, side: Side): "periodic" | "inflow" | "wall" {
  const { type } = endOf(problem, side);
  return type === "periodic" ? type : type === "inflow" || type === "open" ? "inflow" : "wall";
}

/** Readies the filling of a field's ghosts. The component of a vector `along` an axis is odd. */
export function ghostsOf(
  { memory, problem }: Workspace<unknown>,
  name: string,
  along?: Axis,
): Pass {
  const { ghosts } = memory.layout;
  if (memory.onHost && !problem.grid.y && ghosts > DEEPEST) {
    const field = memory.padded(name).subarray(ghosts - DEEPEST, DEEPEST - ghosts);
    const [left, right] = ENDS.map((side) => kindOf(problem, side));
    return () => {
      fillGhosts(field, DEEPEST, "left", left, along === X ? -1 : 1);
      fillGhosts(field, DEEPEST, "right", right, along === X ? -1 : 1);
    };
  }
  const extensionOf = (side: Side): Extension => {
    const wall = axisOf(side) === along ? "odd" : "even";
    return ({ periodic: "periodic", inflow: "edge", wall } as const)[kindOf(problem, side)];
  };
  const sides = sidesOf(problem.grid).map((side) => [side, extensionOf(side)]);
  return memory.extend(name, Object.fromEntries(sides));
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

/** Replaces the ghosts of h, u and G beyond each inflow by the water that stands there at time t. */
export function inflows({ memory, problem: { boundaries } }: Bound): (t: number) => void {
  const { ghosts, cells: [cells] } = memory.layout;
  const depth = Math.min(ghosts, DEEPEST);
  const ends = ENDS.flatMap((side) => {
    const inflow = boundaries[side];
    if (inflow.type !== "inflow") return [];
    const from = side === "left" ? ghosts - depth : ghosts + cells;
    const [h, u, G] = ["h", "u", "G"].map((name) =>
      memory.padded(name).subarray(from, from + depth)
    );
    return [{ inflow, h, u, G }];
  });
  return (t) => {
    for (const { inflow, h, u, G } of ends) {
      h.fill(inflow.h(t, h[0]));
      u.fill(inflow.u(t, h[0], u[0]));
      G.fill(h[0] * u[0]);
    }
  };
}

/** What the solve for u takes to lie beyond each end. */
export function velocityEnds({ problem: { boundaries } }: Bound): RowEnd[] {
  return ENDS.map((side) => {
    const end = boundaries[side];
    if (end.type === "inflow") return end.given.across || end.given.discharge ? "given" : "edge";
    return end.type === "periodic" ? "periodic" : "odd";
  });
}
