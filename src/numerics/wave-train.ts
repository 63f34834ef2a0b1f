import type { WaveComponent } from "../core/boundary.ts";
import { greatest } from "../core/numbers.ts";
import { cubic } from "./interpolation.ts";

/** The phase that the fastest wave gains between knots. Cubics then err by under 4e-5 of it. */
const KNOT_PHASE = 0.2;

/** Equally spaced points along the waves' way. */
export interface Stations {
  readonly first: number;
  readonly spacing: number;
  readonly count: number;
}

/** On a 2D grid, `k` is the wavenumber along x, and `ky` that along y. */
type Wave = WaveComponent & { readonly ky?: number };

const ONE_ROW: Stations = { first: 0, spacing: 0, count: 1 };

/** The phasors e^(iθ) of some phases. */
function phasors(phases: readonly number[]): [Float64Array, Float64Array] {
  return [Float64Array.from(phases, Math.cos), Float64Array.from(phases, Math.sin)];
}

/** Gives the sum of the real parts of some phasors, and turns each by another. */
function turn([re, im]: Float64Array[], [turnRe, turnIm]: Float64Array[]): number {
  let total = 0;
  for (let n = 0; n < re.length; n++) {
    const x = re[n];
    const y = im[n];
    total += x;
    re[n] = x * turnRe[n] - y * turnIm[n];
    im[n] = x * turnIm[n] + y * turnRe[n];
  }
  return total;
}

/** The exact sum. Turning a phasor from station to station spares a cosine at each. */
function synthesis(
  waves: readonly Wave[],
  columns: Stations,
  rows: Stations,
): (t: number, sum: Float64Array) => void {
  const east = phasors(waves.map(({ k }) => k * columns.spacing));
  const north = phasors(waves.map(({ ky = 0 }) => ky * rows.spacing));
  const [head, cell] = [east, east].map((parts) => parts.map((part) => part.slice()));
  // Waves that run along an axis are the same in every row, or all along each.
  const [columnsDiffer, rowsDiffer] = [east, north].map(([, im]) => im.some((sine) => sine !== 0));
  const { count } = columns;
  return (t, sum) => {
    waves.forEach(({ amplitude, k, ky = 0, omega, phase }, n) => {
      const theta = k * columns.first + ky * rows.first - omega * t + phase;
      head[0][n] = amplitude * Math.cos(theta);
      head[1][n] = amplitude * Math.sin(theta);
    });
    for (let start = 0; start < sum.length; start += count) {
      if (start > 0 && !rowsDiffer) {
        sum.copyWithin(start, 0, count);
        continue;
      }
      cell.forEach((part, n) => part.set(head[n]));
      sum.fill(turn(head, north), start, start + count);
      if (columnsDiffer) { for (let j = 0; j < count; j++) sum[start + j] = turn(cell, east); }
    }
  };
}

/**
 * Σ a·cos(ks − ωt + θ) at the stations, x fastest, as a function of t that reuses its array.
 *
 * A record has thousands of components and a period has hundreds of steps, so the sum is taken
 * at knots in time and interpolated. A knot's values depend on its number alone: the cache is no
 * part of a run's state.
 */
export function waveTrain(
  components: readonly Wave[],
  columns: Stations,
  rows = ONE_ROW,
): (t: number) => Float64Array {
  const interval = KNOT_PHASE / Math.max(greatest(components.map(({ omega }) => omega)), 1e-9);
  const synthesize = synthesis(
    components.filter(({ amplitude }) => amplitude !== 0),
    columns,
    rows,
  );
  const result = new Float64Array(columns.count * rows.count);
  const cache = Array.from({ length: 4 }, () => ({ number: NaN, sum: result.slice() }));
  const knot = (number: number): Float64Array => {
    const entry = cache[number & 3];
    if (entry.number !== number) synthesize(number * interval, entry.sum);
    entry.number = number;
    return entry.sum;
  };
  return (t) => {
    const number = Math.floor(t / interval);
    const s = t / interval - number;
    const [a, b, c, d] = [knot(number - 1), knot(number), knot(number + 1), knot(number + 2)];
    for (let j = 0; j < result.length; j++) result[j] = cubic(a[j], b[j], c[j], d[j], s);
    return result;
  };
}
