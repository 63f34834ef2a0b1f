import type { Pass } from "../../../core/backend.ts";
import type { Bound } from "../../../numerics/bound.ts";
import {
  elimination,
  rowProduct,
  type RowSolver,
  solveRows,
} from "../../../numerics/linear/rows.ts";
import { inTurn } from "../../../numerics/passes.ts";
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
