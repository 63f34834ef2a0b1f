import type { Pass } from "../../../core/backend.ts";
import { elimination, rowProduct, type RowSolver, solveRows } from "../../../numerics/rows.ts";
import { inTurn } from "../../../numerics/passes.ts";
import type { Bound } from "./bound.ts";
import { velocityEnds } from "./ghosts.ts";

const RELATION = { x: "u", r: "G" };

/** Both ways of a tridiagonal relation G = Au, given the pass that writes the rows of A. */
export function relation(
  run: Bound,
  rows: Pass,
  solver: RowSolver = elimination,
): { velocity: Pass; momentum: Pass } {
  return {
    velocity: inTurn(rows, solveRows(run.memory, RELATION, velocityEnds(run), solver)),
    momentum: inTurn(rows, run.bind(rowProduct, { rename: RELATION })),
  };
}
