/** What an engineer reads off a gauge's record. */
import { filter, map, type OperatorFunction, pipe, toArray } from "rxjs";
import { type Frame, regularPeriod } from "../core/frame.ts";
import { greatest, mean } from "../core/numbers.ts";
import { powerOfTwoFrom, realTransform } from "../numerics/fourier/transform.ts";
import { type Points, polyline } from "../numerics/interpolation.ts";
import { amplitudesOf } from "./records.ts";

/**
 * The statistics of one gauge. If the record holds no whole wave, those of waves are NaN and there
 * are no harmonics.
 */
export interface GaugeStatistics {
  /** Hm0: four times the standard deviation. */
  readonly significantHeight: number;
  /** The greatest height from trough to crest, between two up-crossings of the mean. */
  readonly greatestHeight: number;
  /** The period at the peak of the spectrum. It is NaN if the waves have only just arrived. */
  readonly peakPeriod: number;
  /** The mean time between up-crossings of the mean level. */
  readonly meanPeriod: number;
  /** The mean level, over whole waves. */
  readonly setup: number;
  /**
   * The amplitudes at the period of a regular wave maker, or else at the peak period, and at a half
   * and a third of it where the frames resolve them. There are none without a peak period.
   */
  readonly harmonics: readonly number[];
}

/** Padding the record with zeros makes its spectrum this many times finer. */
const PADDING = 4;
/**
 * A record must hold this many peak periods. A longer period is a change of level, and not a wave.
 */
const FEWEST_PERIODS = 2;
/**
 * Waves are still arriving if the start of a record has under this share of the size of its end.
 */
const ARRIVING = 0.1;

function deviationOf(levels: Float64Array): number {
  const level = mean(levels);
  return Math.sqrt(mean(levels.map((value) => (value - level) ** 2)));
}

/**
 * The peak period in samples, from the top of a parabola through the logarithm of a Hann window's
 * spectrum.
 */
function peakPeriodOf(levels: Float64Array): number {
  const size = powerOfTwoFrom(PADDING * levels.length);
  const signal = new Float64Array(size);
  levels.forEach((level, n) =>
    signal[n] = level * Math.sin(Math.PI * (n + 0.5) / levels.length) ** 2
  );
  const modes = new Float64Array(size + 2);
  realTransform(size).forward(modes, signal);
  const power = new Float64Array(size / 2 + 1).map((_, n) =>
    Math.log(Math.hypot(modes[2 * n], modes[2 * n + 1]))
  );
  const top = power.indexOf(greatest(power.subarray(1, -1)), 1);
  const [a, b, c] = power.subarray(top - 1, top + 2);
  return size / (top + (a < b ? (a - c) / (2 * (a - 2 * b + c)) : 0));
}

/** The statistics of a record. `period` is that of the first harmonic, if it is known. */
export function statisticsOf(record: Points, period?: number): GaugeStatistics {
  const start = record[0]?.[0];
  const interval = (record[record.length - 1]?.[0] - start) / (record.length - 1) || 0;
  // The last frame, and those of a relaxed run, are not evenly spaced.
  const at = polyline(record);
  const levels = Float64Array.from(record, (_, n) => at(start + n * interval));
  const level = mean(levels);
  const waves = levels.map((value) => value - level);
  const significantHeight = 4 * deviationOf(levels);
  const ups = [...waves.keys()].filter((n) => waves[n - 1] < -1e-12 && waves[n] >= -1e-12);
  if (ups.length < 2) {
    const none = { greatestHeight: NaN, peakPeriod: NaN, meanPeriod: NaN };
    return { significantHeight, ...none, setup: level, harmonics: [] };
  }
  const heights = ups.slice(1).map((end, n) => {
    const wave = waves.subarray(ups[n], end);
    return greatest(wave) + greatest(wave.map((value) => -value));
  });
  const [first, last] = [ups[0], ups[ups.length - 1]];
  const crossing = (n: number): number => n - waves[n] / (waves[n] - waves[n - 1]);
  const samples = peakPeriodOf(waves);
  const third = Math.ceil(waves.length / 3);
  const hasArrived = FEWEST_PERIODS * samples <= waves.length &&
    deviationOf(waves.subarray(0, third)) >= ARRIVING * deviationOf(waves.subarray(-third));
  const fundamental = period ?? interval * samples;
  const resolved = Math.min(Math.ceil(fundamental / interval / 2.1) - 1, 3);
  const canFit = hasArrived && fundamental <= interval * waves.length;
  return {
    significantHeight,
    greatestHeight: greatest(heights),
    peakPeriod: hasArrived ? interval * samples : NaN,
    meanPeriod: interval * (crossing(last) - crossing(first)) / heights.length,
    setup: mean(levels.subarray(first, last)),
    harmonics: canFit ? amplitudesOf(record, fundamental, resolved) : [],
  };
}

/**
 * Emits the statistics of every gauge when the run ends. `from` is the time at which they start.
 */
export function statistics(
  { from = 0 }: { readonly from?: number } = {},
): OperatorFunction<
  Pick<Frame, "t" | "gauges"> & Partial<Pick<Frame, "setup">>,
  Record<string, GaugeStatistics>
> {
  return pipe(
    filter(({ t }) => t >= from),
    map(({ t, gauges, setup }) => ({ t, gauges, period: setup && regularPeriod(setup) })),
    toArray(),
    map((rows) =>
      Object.fromEntries(
        Object.keys(rows[0]?.gauges ?? {}).map((name) => {
          const record: Points = rows.map(({ t, gauges }) => [t, gauges[name]]);
          return [name, statisticsOf(record, rows[0].period)];
        }),
      )
    ),
  );
}
