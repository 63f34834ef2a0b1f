import type { Grid } from "../core/grid.ts";

/** max over y of [b(y) − slope·|x − y|], by a sweep each way; twice round on a ring. */
function envelope(b: Float64Array, drop: number, periodic: boolean): Float64Array {
  const result = b.slice();
  const count = b.length;
  for (let sweep = 0; sweep < 2; sweep++) {
    for (let j = 1; j < (periodic ? 2 * count : count); j++) {
      result[j % count] = Math.max(result[j % count], result[(j - 1) % count] - drop);
    }
    result.reverse();
  }
  return result;
}

/**
 * The mean of the nearest profiles above and below b whose slopes are within a limit. A gentle
 * profile comes back as it is, and a step becomes a ramp of half the limit.
 */
export function limitSlope(b: Float64Array, slope: number, { dx, periodic }: Grid): Float64Array {
  // The margin spares a slope that is at the limit but for round-off.
  const drop = slope * dx * (1 + 1e-10);
  const above = envelope(b, drop, periodic);
  const below = envelope(b.map((value) => -value), drop, periodic);
  return above.map((value, j) => (value - below[j]) / 2);
}
