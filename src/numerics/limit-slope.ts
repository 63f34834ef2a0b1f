/** Smooths a profile until its slope is within a limit. */
import type { Grid } from "../core/grid.ts";

/** Whether the cell j and the next are smoothed together. */
type Joined = (j: number) => boolean;

/** max over y of [b(y) − slope·|x − y|], by a sweep each way; twice round a periodic grid. */
function envelope(b: Float64Array, drop: number, isJoined: Joined): Float64Array {
  const result = b.slice();
  const count = b.length;
  for (let n = 0; n < 2 * count; n++) {
    const [j, next] = [n % count, (n + 1) % count];
    if (isJoined(j)) result[next] = Math.max(result[next], result[j] - drop);
  }
  for (let n = 2 * count - 1; n >= 0; n--) {
    const [j, next] = [n % count, (n + 1) % count];
    if (isJoined(j)) result[j] = Math.max(result[j], result[next] - drop);
  }
  return result;
}

/** b in the middle of each level stretch that is higher than both its neighbours; elsewhere −∞. */
function crestsOf(b: Float64Array, isJoined: Joined): Float64Array {
  const crests = new Float64Array(b.length).fill(-Infinity);
  for (let first = 0, last = 0; first < b.length; first = ++last) {
    while (b[last + 1] === b[first]) last++;
    const [before, after] = [(first || b.length) - 1, (last + 1) % b.length];
    const isCrest = isJoined(before) && isJoined(last) && Math.max(b[before], b[after]) < b[first];
    if (isCrest) crests[(first + last) >> 1] = b[first];
  }
  return crests;
}

/**
 * The mean of the nearest profiles above and below b whose slopes are within a limit. A gentle
 * profile comes back as it is, and a step becomes a ramp of half the limit. A crest keeps its
 * height, and gets a wider foot.
 */
export function limitSlope(
  b: Float64Array,
  slope: number,
  { dx, periodic }: Grid,
  joins: Joined = () => true,
): Float64Array {
  const isJoined: Joined = (j) => (periodic || j < b.length - 1) && joins(j);
  // The margin spares a slope that is at the limit but for round-off.
  const drop = slope * dx * (1 + 1e-10);
  const above = envelope(b, drop, isJoined);
  const below = envelope(b.map((value) => -value), drop, isJoined);
  const crests = envelope(crestsOf(b, isJoined), drop, isJoined);
  return above.map((value, j) => Math.max((value - below[j]) / 2, crests[j]));
}
