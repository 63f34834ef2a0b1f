import type { Points } from "./interpolation.ts";
import { banded } from "./linear/pivoted-band.ts";

/** The weights of some functions whose sum is nearest to the points, by the normal equations. */
export function leastSquares(
  points: Points,
  basis: readonly ((x: number) => number)[],
): Float64Array {
  const matrix = banded(basis.length, basis.length);
  const weights = new Float64Array(basis.length);
  for (const [x, y] of points) {
    const values = basis.map((f) => f(x));
    values.forEach((a, row) => {
      weights[row] += a * y;
      values.forEach((b, column) => matrix.add(row, column, a * b));
    });
  }
  matrix.factor();
  matrix.solve(weights);
  return weights;
}

/** The slope of the straight line that is nearest to the points. */
export function slopeOf(points: Points): number {
  return leastSquares(points, [(x) => x - points[0][0], () => 1])[0];
}
