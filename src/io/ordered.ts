import type { Warn } from "../core/errors.ts";
import type { Points } from "../numerics/interpolation.ts";

/** Points in the order of x. Equal x keep the order in which the profile passes them. */
export function ordered(points: Points, place: string, warn: Warn): Points {
  const forwards = points[0][0] > points[points.length - 1][0] ? points.toReversed() : points;
  const back = forwards.findIndex(([x], n) => n > 0 && x < forwards[n - 1][0]);
  if (back < 0) return forwards;
  warn(`${place}: ${forwards[back][0]} is out of order, so the points were sorted.`);
  return forwards.toSorted(([a], [b]) => a - b);
}
