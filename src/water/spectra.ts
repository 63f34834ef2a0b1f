/** Irregular waves as sums of cosines, η = Σ a·cos(θ − ωt). */
import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { mersenne } from "pure-rand/generator/mersenne";
import type { WaveComponent } from "../core/boundary.ts";
import { clamp, greatest, least, mean, wrapped } from "../core/numbers.ts";
import { powerOfTwoFrom, realTransform } from "../numerics/fourier/transform.ts";
import { type Points, polyline } from "../numerics/interpolation.ts";

export type Harmonic = Omit<WaveComponent, "k">;

export function variance(harmonics: readonly Harmonic[]): number {
  return harmonics.reduce((sum, { amplitude }) => sum + amplitude ** 2 / 2, 0);
}

const BANDS = 400;
/** The ends of the spectrum, in peak frequencies. It has under 0.5% of its variance outside. */
const [LOWEST, HIGHEST] = [0.5, 4];

const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** Tukey's lambda approximation, good to 1% within 2.5 standard deviations. */
function normalQuantile(p: number): number {
  return 4.91 * (p ** 0.14 - (1 - p) ** 0.14);
}

/**
 * A sea with the JONSWAP spectrum (Hasselmann et al. 1973), in no particular unit. With
 * f = ω/ω_peak, and σ = 0.07 below the peak and 0.09 above:
 *
 *     S ∝ f⁻⁵·exp(−5/4·f⁻⁴)·γ^exp(−(f − 1)²/2σ²)
 *
 * Each frequency is drawn at random from its band, so the sea never repeats. Each has one direction
 * (Miles and Funke's single summation), which keeps the height the same everywhere. Directions are
 * normally distributed, with a standard deviation of `spread` radians.
 */
export function jonswap(period: number, gamma: number, seed: number, spread = 0): Harmonic[] {
  const generator = mersenne(seed);
  return Array.from({ length: BANDS }, (_, band) => {
    const f = LOWEST + (HIGHEST - LOWEST) * (band + uniformFloat64(generator)) / BANDS;
    const sigma = f < 1 ? 0.07 : 0.09;
    const peak = gamma ** Math.exp(-((f - 1) ** 2) / (2 * sigma ** 2));
    const S = f ** -5 * Math.exp(-1.25 * f ** -4) * peak;
    const phase = 2 * Math.PI * uniformFloat64(generator);
    // Multiples of the golden ratio fill the range evenly, even over the few bands of the peak.
    const angle = spread * normalQuantile((band + 0.5) * GOLDEN % 1);
    return { amplitude: Math.sqrt(S), omega: 2 * Math.PI * f / period, phase, angle };
  });
}

/** The level at which a record starts, if its first twentieth is calm; otherwise its mean. */
export function restingLevel(record: Points): number {
  const { values } = resampled(record);
  const opening = values.subarray(0, Math.max(Math.ceil(values.length / 20), 2));
  const range = (part: Float64Array): number => greatest(part) - least(part);
  return mean(range(opening) < 0.05 * range(values) ? opening : values);
}

/** A record at equal intervals. The interval is the record's median one, within bounds. */
function resampled(record: Points): { values: Float64Array; interval: number } {
  const start = record[0][0];
  const span = record[record.length - 1][0] - start;
  const gaps = Float64Array.from(record.slice(1), ([t], n) => t - record[n][0]).sort();
  const count = clamp(Math.round(span / gaps[gaps.length >> 1]), 1, 16 * record.length);
  const at = polyline(record);
  const interval = span / count;
  return { values: new Float64Array(count + 1).map((_, n) => at(start + n * interval)), interval };
}

/** Equally spaced values from a time on. Their number is a power of two. */
export interface Signal {
  readonly values: Float64Array;
  readonly start: number;
  readonly interval: number;
}

/** A record, less its level, with at least `silence` seconds of zeros after it. */
export function signalOf(record: Points, level: number, silence: number): Signal {
  const { values, interval } = resampled(record);
  const padded = new Float64Array(powerOfTwoFrom(values.length + silence / interval));
  padded.set(values.map((value) => value - level));
  return { values: padded, start: record[0][0], interval };
}

function transformOf({ values }: Signal): Float64Array {
  const transform = new Float64Array(values.length + 2);
  realTransform(values.length).forward(transform, values);
  return transform;
}

function frequencyOf({ values, interval }: Signal, n: number): number {
  return 2 * Math.PI * n / (values.length * interval);
}

export function harmonicsOf(signal: Signal): Harmonic[] {
  const transform = transformOf(signal);
  return Array.from({ length: signal.values.length / 2 }, (_, n) => {
    const [re, im] = [transform[2 * n], transform[2 * n + 1]];
    const omega = frequencyOf(signal, n);
    const amplitude = (n === 0 ? 1 : 2) * Math.hypot(re, im);
    return { amplitude, omega, phase: omega * signal.start - Math.atan2(im, re) };
  });
}

/** The signal without its frequencies from `highest` up. */
export function lowPassed(signal: Signal, highest: number): Signal {
  const { length } = signal.values;
  const kept = transformOf(signal).map((part, j) => {
    return j < length && frequencyOf(signal, j >> 1) < highest ? part : 0;
  });
  const values = new Float64Array(length);
  realTransform(length).inverse(values, kept);
  return { ...signal, values };
}

/**
 * Some values of a periodic signal, from a time on. They rise from 0 over the first `taper` seconds
 * and fall over the last, so that the excerpt has hardly any frequency that the signal lacks.
 */
export function excerptOf(signal: Signal, from: number, count: number, taper: number): Signal {
  const { values, start, interval } = signal;
  const first = Math.floor((from - start) / interval);
  const excerpt = new Float64Array(count).map((_, j) => {
    const s = Math.min(Math.min(j, count - j) * interval / taper, 1);
    const weight = s - Math.sin(2 * Math.PI * s) / (2 * Math.PI);
    return weight * values[wrapped(first + j, values.length)];
  });
  return { values: excerpt, start: start + first * interval, interval };
}
