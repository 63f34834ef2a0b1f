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

/** The exact sum. Turning a phasor from station to station spares a cosine at each. */
function synthesis(
  components: readonly WaveComponent[],
  { first, spacing, count }: Stations,
): (t: number, sum: Float64Array) => void {
  const turnRe = Float64Array.from(components, ({ k }) => Math.cos(k * spacing));
  const turnIm = Float64Array.from(components, ({ k }) => Math.sin(k * spacing));
  const re = new Float64Array(components.length);
  const im = new Float64Array(components.length);
  return (t, sum) => {
    components.forEach(({ amplitude, k, omega, phase }, n) => {
      re[n] = amplitude * Math.cos(k * first - omega * t + phase);
      im[n] = amplitude * Math.sin(k * first - omega * t + phase);
    });
    for (let j = 0; j < count; j++) {
      let total = 0;
      for (let n = 0; n < re.length; n++) {
        const x = re[n];
        const y = im[n];
        total += x;
        re[n] = x * turnRe[n] - y * turnIm[n];
        im[n] = x * turnIm[n] + y * turnRe[n];
      }
      sum[j] = total;
    }
  };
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
  const synthesize = synthesis(components, stations);
  const result = new Float64Array(stations.count);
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
