/** Symmetric positive definite tridiagonal systems, on a bounded or a periodic grid. */
import type { Piece } from "../../core/scheme.ts";

/** Ax = r for a symmetric positive definite A, with A[j][j + 1] = offDiagonal[j]. */
export interface TridiagonalSystem {
  /** A[j][j] */
  readonly diagonal: Float64Array;
  /** A[j][j + 1] */
  readonly offDiagonal: Float64Array;
  /** r */
  readonly rightSide: Float64Array;
  /** x */
  readonly solution: Float64Array;
  /** An array as long as the others, for the solver's own use. */
  readonly scratch: Float64Array;
}

/** A piece for `ellipticSolve()`. */
export interface TridiagonalSolver extends Piece {
  /** Writes `solution`, and leaves the matrix and the right side as they are. */
  solve(system: TridiagonalSystem): void;
}

/**
 * Gaussian elimination from both ends towards the middle. Each row waits for a division in the
 * row before, so two independent chains take half the time of one.
 */
function solveFromBothEnds(system: TridiagonalSystem): void {
  const { diagonal: d, offDiagonal: e, rightSide: r, solution: x, scratch: c } = system;
  const last = d.length - 1;
  const middle = d.length >> 1;
  // What the rows eliminated so far take from the next row's diagonal and right side.
  let dTop = 0;
  let rTop = 0;
  let dBottom = 0;
  let rBottom = 0;
  for (let top = 0, bottom = last; top < middle; top++, bottom--) {
    const inverse = 1 / (d[top] - dTop);
    const y = x[top] = (r[top] - rTop) * inverse;
    c[top] = e[top] * inverse;
    dTop = e[top] * e[top] * inverse;
    rTop = e[top] * y;
    if (bottom > middle) {
      const inverse = 1 / (d[bottom] - dBottom);
      const y = x[bottom] = (r[bottom] - rBottom) * inverse;
      c[bottom] = e[bottom - 1] * inverse;
      dBottom = e[bottom - 1] * e[bottom - 1] * inverse;
      rBottom = e[bottom - 1] * y;
    }
  }
  let xTop = x[middle] = (r[middle] - rTop - rBottom) / (d[middle] - dTop - dBottom);
  let xBottom = xTop;
  for (let top = middle - 1, bottom = middle + 1; top >= 0; top--, bottom++) {
    xTop = x[top] -= c[top] * xTop;
    if (bottom <= last) xBottom = x[bottom] -= c[bottom] * xBottom;
  }
}

export const bothEnds: TridiagonalSolver = { name: { id: "both-ends" }, solve: solveFromBothEnds };

/**
 * Prepares the solve on a periodic grid, whose last row joins its first by the last `offDiagonal`,
 * ε.
 *
 * With δ = A₀₀ and v = (δ, 0, …, 0, −ε), T = A + vvᵀ/δ is tridiagonal and positive definite too. By
 * Sherman and Morrison, x = y + z·(v·y)/(δ − v·z), where Ty = r and Tz = v.
 */
export function cyclic(
  solver: TridiagonalSolver,
  system: TridiagonalSystem,
  v: Float64Array,
  z: Float64Array,
): () => void {
  const { diagonal, offDiagonal, solution: y } = system;
  const last = diagonal.length - 1;
  const correction = { ...system, rightSide: v, solution: z };
  return () => {
    const delta = diagonal[0];
    const lastDiagonal = diagonal[last];
    const epsilon = offDiagonal[last];
    v[0] = delta;
    v[last] = -epsilon;
    diagonal[0] += delta;
    diagonal[last] += epsilon * epsilon / delta;
    solver.solve(system);
    solver.solve(correction);
    diagonal[0] = delta;
    diagonal[last] = lastDiagonal;
    const factor = (delta * y[0] - epsilon * y[last]) / (delta - delta * z[0] + epsilon * z[last]);
    for (let j = 0; j <= last; j++) y[j] += factor * z[j];
  };
}
