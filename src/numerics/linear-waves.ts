/** Sums of many linear waves over a row or a block of points. */
import type { WaveComponent } from "../core/boundary.ts";
import { cubic } from "./interpolation.ts";

/**
 * The phase that the waves gain between knots. Cubics then err by 4e-5 of them along a line, and by
 * 1e-3 over a plane, where a knot costs far more than a step.
 */
const KNOT_PHASE = { line: 0.2, plane: 0.45 };

/** Equally spaced points along the waves' direction. */
export interface Stations {
  readonly first: number;
  readonly spacing: number;
  readonly count: number;
}

/** On a 2D grid, `k` is the wavenumber along x, and `ky` that along y. */
type Wave = WaveComponent & { readonly ky?: number };

const ONE_ROW: Stations = { first: 0, spacing: 0, count: 1 };

/** Complex numbers, as their real parts and their imaginary ones. */
type Phasors = readonly [Float64Array, Float64Array];

function phasors(waves: readonly Wave[], phaseOf: (wave: Wave) => number): Phasors {
  const phases = Float64Array.from(waves, phaseOf);
  return [phases.map(Math.cos), phases.map(Math.sin)];
}

function multiply([re, im]: Phasors, [byRe, byIm]: Phasors): void {
  for (let n = 0; n < re.length; n++) {
    const x = re[n];
    re[n] = x * byRe[n] - im[n] * byIm[n];
    im[n] = x * byIm[n] + im[n] * byRe[n];
  }
}

/** The real part of the sum of the products. */
function dot([re, im]: Phasors, [byRe, byIm]: Phasors): number {
  let total = 0;
  for (let n = 0; n < re.length; n++) total += re[n] * byRe[n] - im[n] * byIm[n];
  return total;
}

/**
 * The exact sum. Each wave is a phasor of its column times one of its row, which spares a cosine.
 */
function synthesis(
  waves: readonly Wave[],
  columns: Stations,
  rows: Stations,
): (t: number, sum: Float64Array) => void {
  // Waves that run along an axis are the same in every row, or all along each.
  const columnsDiffer = waves.some(({ k }) => k * columns.spacing !== 0);
  const rowsDiffer = waves.some(({ ky = 0 }) => ky * rows.spacing !== 0);
  const east = phasors(waves, ({ k }) => k * columns.spacing);
  const north = Array.from({ length: rowsDiffer ? rows.count : 1 }, (_, row): Phasors => {
    const [re, im] = phasors(waves, ({ ky = 0 }) => ky * (rows.first + row * rows.spacing));
    const scaled = (part: number, n: number): number => waves[n].amplitude * part;
    return [re.map(scaled), im.map(scaled)];
  });
  const { count } = columns;
  return (t, sum) => {
    const column = phasors(waves, ({ k, omega, phase }) => k * columns.first - omega * t + phase);
    for (let j = 0; j < count; j++) {
      for (let row = 0, n = j; row < rows.count; row++, n += count) {
        if (j > 0 && !columnsDiffer) sum[n] = sum[n - 1];
        else sum[n] = row < north.length ? dot(column, north[row]) : sum[j];
      }
      if (columnsDiffer) multiply(column, east);
    }
  };
}

/** The frequency that counts for a cubic, whose error goes as the fourth power of it. */
function dominantFrequency(waves: readonly Wave[]): number {
  const moment = (power: number): number => {
    return waves.reduce((sum, { amplitude, omega }) => sum + amplitude ** 2 * omega ** power, 0);
  };
  return (moment(8) / moment(0)) ** (1 / 8) || 1e-9;
}

/**
 * Σ a·cos(ks − ωt + θ) at the stations, x fastest, as a function of t that reuses its array.
 *
 * A record has thousands of components and a period has hundreds of steps, so the sum is taken at
 * knots in time and interpolated. A knot's values depend on its number alone: the cache is not part
 * of a run's state.
 */
export function waveTrain(
  components: readonly Wave[],
  columns: Stations,
  rows = ONE_ROW,
): (t: number) => Float64Array {
  const waves = components.filter(({ amplitude }) => amplitude !== 0);
  const interval = KNOT_PHASE[rows.count > 1 ? "plane" : "line"] / dominantFrequency(waves);
  const synthesize = synthesis(waves, columns, rows);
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
