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

function synthesize(
  components: readonly WaveComponent[],
  { first, spacing, count }: Stations,
  t: number,
  sum: Float64Array,
): void {
  sum.fill(0);
  for (let n = 0; n < components.length; n++) {
    const { amplitude, k, omega, phase } = components[n];
    // Turning a phasor from point to point spares a cosine at each.
    const turnRe = Math.cos(k * spacing);
    const turnIm = Math.sin(k * spacing);
    let re = amplitude * Math.cos(k * first - omega * t + phase);
    let im = amplitude * Math.sin(k * first - omega * t + phase);
    for (let j = 0; j < count; j++) {
      sum[j] += re;
      const turned = re * turnRe - im * turnIm;
      im = re * turnIm + im * turnRe;
      re = turned;
    }
  }
}

/**
 * Σ a·cos(ks − ωt + θ) at the stations, as a function of t that reuses its array.
 *
 * A record has thousands of components and a period has hundreds of steps, so the sum is taken
 * at knots in time and interpolated. A knot's values depend on its number alone: the cache is no
 * part of a run's state.
 */
export function waveTrain(
  components: readonly WaveComponent[],
  stations: Stations,
): (t: number) => Float64Array {
  const interval = KNOT_PHASE / Math.max(greatest(components.map(({ omega }) => omega)), 1e-9);
  const result = new Float64Array(stations.count);
  const cache = Array.from({ length: 4 }, () => ({ number: NaN, sum: result.slice() }));
  const knot = (number: number): Float64Array => {
    const entry = cache[number & 3];
    if (entry.number !== number) synthesize(components, stations, number * interval, entry.sum);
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
