/** Operators that take a whole run, and emit one result when it ends. */
import { filter, map, type OperatorFunction, pipe, toArray } from "rxjs";
import { InputError } from "../core/errors.ts";
import { type Frame, hasFields, waveOf } from "../core/frame.ts";
import { leastSquares } from "../numerics/fit.ts";
import type { Points } from "../numerics/interpolation.ts";

/** Which harmonics are fitted, and to what part of a record. */
export interface HarmonicOptions {
  /** The period of the first harmonic, in seconds. */
  readonly period: number;
  /** How many: 3 by default. */
  readonly count?: number;
  /** The time from which the waves are steady: 0 by default. */
  readonly from?: number;
}

/** The amplitudes of the first harmonics of a record, fitted with its mean by least squares. */
export function amplitudesOf(record: Points, period: number, count: number): number[] {
  const waves = Array.from({ length: count }, (_, n) => 2 * Math.PI * (n + 1) / period)
    .flatMap((omega) => [Math.cos, Math.sin].map((wave) => (t: number) => wave(omega * t)));
  const weights = leastSquares(record, [...waves, () => 1]);
  return Array.from({ length: count }, (_, n) => Math.hypot(weights[2 * n], weights[2 * n + 1]));
}

/** Emits the amplitudes of the first harmonics at each gauge, when the run ends. */
export function harmonics(
  { period, count = 3, from = 0 }: HarmonicOptions,
): OperatorFunction<Pick<Frame, "t" | "gauges">, Record<string, number[]>> {
  return pipe(
    filter(({ t }) => t >= from),
    map(({ t, gauges }) => ({ t, gauges })),
    toArray(),
    map((rows) => {
      const span = rows.length > 0 ? rows[rows.length - 1].t - rows[0].t : 0;
      if (!(span >= period * (1 - 1e-9) && (rows.length - 1) * period > 2 * count * span)) {
        throw new InputError(
          "harmonics()",
          `${rows.length} frames over a time of ${span} cannot tell ${count} harmonics of ` +
            `${period} apart. Give a whole period, with over ${2 * count} frames to it.`,
        );
      }
      return Object.fromEntries(
        Object.keys(rows[0].gauges).map((name) => {
          return [
            name,
            amplitudesOf(rows.map(({ t, gauges }) => [t, gauges[name]]), period, count),
          ];
        }),
      );
    }),
  );
}

/** How frames are compared. */
export interface RecurrenceOptions {
  /** The point that stands for a frame: by default its wave. */
  readonly of?: (frame: Frame) => ArrayLike<number>;
  /** The percentile of the distances below which two frames recur: 10 by default. */
  readonly percentile?: number;
}

/** How closely a run comes back to where it has been. */
export interface Recurrence {
  /** The time of each frame. */
  readonly t: number[];
  /**
   * The distance between each two frames. The first row shows when the run returns to its start.
   */
  readonly distances: Float64Array[];
  /** The distance below which two frames recur. */
  readonly threshold: number;
  /** The share of pairs that recur. */
  readonly rate: number;
  /** The share of those pairs that lie on diagonal lines. */
  readonly determinism: number;
}

/**
 * The recurrence analysis of Herho et al., eqs. 70-73. Its memory grows as the square of the
 * frames.
 */
export function recurrence(
  { of, percentile = 10 }: RecurrenceOptions = {},
): OperatorFunction<Frame, Recurrence> {
  const analyse = (rows: { t: number; point: Float64Array }[]): Recurrence => {
    const distances = rows.map(({ point: a }) =>
      Float64Array.from(rows, ({ point: b }) => {
        return Math.sqrt(a.reduce((sum, value, j) => sum + (value - b[j]) ** 2, 0));
      })
    );
    const sorted = Float64Array.from(distances.flatMap((row) => [...row].filter((d) => d > 0)))
      .sort();
    const threshold = sorted[Math.round(percentile / 100 * (sorted.length - 1))] ?? 0;
    const recurs = (i: number, j: number): boolean => i !== j && distances[i]?.[j] < threshold;
    let [points, onLines] = [0, 0];
    for (const i of rows.keys()) {
      for (const j of rows.keys()) {
        if (!recurs(i, j)) continue;
        points++;
        if (recurs(i - 1, j - 1) || recurs(i + 1, j + 1)) onLines++;
      }
    }
    const rate = points && points / (rows.length * (rows.length - 1));
    return {
      t: rows.map(({ t }) => t),
      distances,
      threshold,
      rate,
      determinism: points && onLines / points,
    };
  };
  return pipe(
    filter((frame) => of !== undefined || hasFields(frame)),
    map((frame) => ({ t: frame.t, point: Float64Array.from(of?.(frame) ?? waveOf(frame)!) })),
    toArray(),
    map(analyse),
  );
}
