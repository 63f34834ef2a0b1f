/** Resamples a lattice onto other coordinates. */
import { clamp } from "../core/numbers.ts";
import { type Lattice, polyline } from "./interpolation.ts";

/** The lines that a new one is made from: the first, and the weight of each from there on. */
type Blend = readonly [first: number, weights: number[]];

/**
 * The weights of the old lines in each new one. Each line stands for a strip, and a new strip is no
 * narrower than an old. The weights are the strips' overlaps: linear interpolation where the new
 * lines are finer, and a mean where they are coarser. Beyond the ends, the end value holds.
 */
function blender(lines: Float64Array): (centre: number, width: number) => Blend {
  const indexAt = polyline(Array.from(lines, (line, n) => [line, n]));
  const last = lines.length - 1;
  return (centre, width) => {
    const middle = indexAt(centre);
    const reach = Math.max(
      indexAt(centre + width / 2) - middle,
      middle - indexAt(centre - width / 2),
    );
    // A strip that stays centred does not tilt a slope at the ends.
    const half = clamp(reach, 0.5, Math.min(middle, last - middle) + 0.5);
    const [from, to] = [middle - half, middle + half];
    // The margin keeps a hole out of a strip that only touches it.
    const [first, final] = [Math.round(from + 1e-6), Math.round(to - 1e-6)];
    const overlaps = Array.from({ length: final - first + 1 }, (_, n) => {
      return Math.min(to, first + n + 0.5) - Math.max(from, first + n - 0.5);
    });
    const total = overlaps.reduce((a, b) => a + b);
    return [first, overlaps.map((overlap) => overlap / total)];
  };
}

function blended({ x, values }: Lattice, [column, across]: Blend, [row, up]: Blend): number {
  // The sum is taken relative to one of the values, so that a level bed stays exactly level.
  const base = values[row * x.length + column];
  let sum = 0;
  for (let k = 0; k < up.length; k++) {
    const start = (row + k) * x.length + column;
    for (let j = 0; j < across.length; j++) sum += up[k] * across[j] * (values[start + j] - base);
  }
  return base + sum;
}

/** The lattice on cells of dx by dy with these centres. A cell that overlaps a hole is NaN. */
export function resampled(
  from: Lattice,
  { x, y, dx, dy }: { x: Float64Array; y: Float64Array; dx: number; dy: number },
): Float64Array {
  const [alongX, alongY] = [blender(from.x), blender(from.y)];
  const columns = Array.from(x, (centre) => alongX(centre, dx));
  const rows = Array.from(y, (centre) => alongY(centre, dy));
  return new Float64Array(x.length * y.length).map((_, j) => {
    return blended(from, columns[j % x.length], rows[Math.floor(j / x.length)]);
  });
}

/** The mean over a square of some side about any point. */
export function sampler(from: Lattice, side: number): (x: number, y: number) => number {
  const [alongX, alongY] = [blender(from.x), blender(from.y)];
  return (x, y) => blended(from, alongX(x, side), alongY(y, side));
}

/** Gives each hole the value that is the fewest steps away, in place. */
export function filledFromNearest(lattice: Lattice): Lattice {
  const { x: { length: columns }, values } = lattice;
  const queue = new Uint32Array(values.length);
  let end = 0;
  values.forEach((value, j) => Number.isNaN(value) || (queue[end++] = j));
  const spread = (from: number, to: number): void => {
    if (!Number.isNaN(values[to])) return;
    values[to] = values[from];
    queue[end++] = to;
  };
  for (let n = 0; n < end; n++) {
    const j = queue[n];
    if (j % columns > 0) spread(j, j - 1);
    if (j % columns < columns - 1) spread(j, j + 1);
    spread(j, j - columns);
    spread(j, j + columns);
  }
  return lattice;
}
