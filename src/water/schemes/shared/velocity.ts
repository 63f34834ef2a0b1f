import type { Pass } from "../../../core/backend.ts";
import type { KernelContext } from "../../../numerics/kernel-context.ts";
import {
  elimination,
  rowProduct,
  type RowSolver,
  solveRows,
} from "../../../numerics/linear/tridiagonal-general.ts";
import { sequence } from "../../../numerics/passes.ts";
import { velocityEnds } from "./boundaries.ts";

const RELATION = { x: "u", r: "G" };

/**
 * The two directions of a tridiagonal relation G = Au, given the pass that writes the rows of A.
 */
export function relation(
  run: KernelContext,
  rows: Pass,
  solver: RowSolver = elimination,
): { velocity: Pass; momentum: Pass } {
  return {
    velocity: sequence(rows, solveRows(run.memory, RELATION, velocityEnds(run), solver)),
    momentum: sequence(rows, run.bind(rowProduct, { rename: RELATION })),
  };
}
