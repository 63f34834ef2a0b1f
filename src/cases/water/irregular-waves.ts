/** Irregular waves for a wave maker: a random sea, and a measured record. */
import type { Side } from "../../core/boundary.ts";
import { InputError, type Path } from "../../core/errors.ts";
import { greatest, least } from "../../core/numbers.ts";
import { rounded } from "../../core/text.ts";
import { powerOfTwoFrom } from "../../numerics/fourier/transform.ts";
import type { Points } from "../../numerics/interpolation.ts";
import type { BuildContext } from "../../schema/context.ts";
import {
  excerptOf,
  type Harmonic,
  harmonicsOf,
  jonswap,
  lowPassed,
  restingLevel,
  type Signal,
  signalOf,
  variance,
} from "../../water/spectra.ts";
import type { WavesChoice } from "../schema.ts";

/** An irregular sea is cut off at ω²d/g = 1.7, or kd ≈ 2: shorter waves would have wrong speeds. */
const CUT_OFF = 1.7;
/** The most zeros that a record is padded with. */
const MOST_SAMPLES = 2e6;
/** The taper of an excerpt from a long record, in periods of the shortest wave. */
const TAPER = 20;
/** That taper spreads the frequencies by under this factor. */
const SPREAD = 1 + 2 / TAPER;

/** What each kind of waves gives the wave maker. */
export interface Sea {
  readonly harmonics: readonly Harmonic[];
  /** The typical frequency, for the checks and the defaults. */
  readonly omega: number;
  /** The times outside which there are no waves. */
  readonly window?: readonly [number, number];
  /** For a long record, fewer harmonics that give the same waves from n·`span` to (n + 1)·`span`. */
  readonly excerpts?: { readonly span: number; harmonicsIn(n: number): Harmonic[] };
  readonly filled?: Partial<WavesChoice>;
}

export interface Maker extends BuildContext {
  readonly depth: number;
  readonly side: Side;
  readonly path: Path;
  /** The greatest width that the zone can have. */
  readonly width: number;
}

function highestFrequency({ model, depth }: Maker): number {
  return Math.sqrt(CUT_OFF * model.parameters.g / depth);
}

/** The harmonics that are long enough for the model, with a warning about the others. */
function longEnough(all: Harmonic[], key: string, maker: Maker): Harmonic[] {
  const { model, depth, warn } = maker;
  const path = [...maker.path, key];
  const limit = highestFrequency(maker);
  const kept = all.filter(({ omega }) => omega < limit);
  const lost = 1 - variance(kept) / variance(all);
  const problemText =
    `the waves are too short for ${model.id}: ${rounded(100 * lost, 3)}% of their ` +
    `variance is at periods under ${rounded(2 * Math.PI / limit, 3)} s, which are left out in ` +
    `${rounded(depth)} m of water. Use longer waves or less depth.`;
  if (lost > 0.9) throw new InputError(path, problemText);
  if (lost > 0.1) warn(`${path.join(".")}: ${problemText}`);
  return kept;
}

/**
 * A JONSWAP sea. The part of the spectrum that is kept has the significant height 4√m₀ that was
 * asked for.
 */
export function randomSea(sea: NonNullable<WavesChoice["jonswap"]>, maker: Maker): Sea {
  const spread = (sea.spread ?? 0) * Math.PI / 180;
  const kept = longEnough(jonswap(sea.period, sea.gamma, sea.seed, spread), "jonswap", maker);
  const scale = sea.height / 4 / Math.sqrt(variance(kept));
  const harmonics = kept.map((one) => ({ ...one, amplitude: scale * one.amplitude }));
  return { harmonics, omega: 2 * Math.PI / sea.period };
}

/**
 * Warns if a record has a mean level, such as a surge or a datum, since the wave maker removes it.
 */
function warnOfLostLevel(record: Points, level: number, path: Path, { warn }: Maker): void {
  const levels = record.map(([, value]) => value);
  if (Math.abs(level) <= (greatest(levels) - least(levels)) / 10) return;
  warn(
    `${path.join(".")}: the record's level of ${rounded(level, 3)} m is taken from it, and the ` +
      "rest is sent in as an incident wave, which a closed bay doubles. For a tide or a surge, " +
      `take an inflow with eta. If this is meant, say so with level: ${rounded(level, 3)}.`,
  );
}

/**
 * Cuts a long record into overlapping excerpts (the overlap-save method). The waves in a zone at
 * one time are those of the record within `margin` seconds of it, so each excerpt reaches that far
 * beyond its span, and then tapers.
 */
function excerptsOf(signal: Signal, margin: number, maker: Maker): Sea["excerpts"] {
  const highest = highestFrequency(maker);
  const taper = TAPER * 2 * Math.PI / highest;
  const overlap = margin + taper;
  const count = powerOfTwoFrom(2.5 * overlap / signal.interval);
  if (count >= signal.values.length) return undefined;
  const span = count * signal.interval - 2 * overlap;
  const long = lowPassed(signal, highest);
  const harmonicsIn = (n: number): Harmonic[] => {
    const all = harmonicsOf(excerptOf(long, n * span - overlap, count, taper));
    return all.filter(({ omega }) => omega < SPREAD * highest);
  };
  return { span, harmonicsIn };
}

/** The waves of a measured record, which is taken as linear and as wholly incident. */
export async function recordedSea(
  series: NonNullable<WavesChoice["series"]>,
  maker: Maker,
): Promise<Sea> {
  const { readSeries } = await import("../files/tables.ts");
  const { model, depth, width, end } = maker;
  const path = [...maker.path, "series"];
  const [record, source] = await readSeries(series, path, maker);
  const [start, stop] = [record[0][0], record[record.length - 1][0]];
  if (stop <= Math.max(start, 0) || start >= end) {
    throw new InputError(
      path,
      `${series.file} spans ${start} to ${stop} s, and the run 0 to ${end} s. Put its time on ` +
        "the run's clock, name the column of time by the key time, or raise time.end.",
    );
  }
  const level = series.level ?? restingLevel(record);
  const trough = least(record.map(([, value]) => value)) - level;
  if (trough < -depth) {
    throw new InputError(
      [...path, "units"],
      `${series.file} falls ${rounded(-trough)} m below its level, which would bare the bed in ` +
        `${rounded(depth)} m of water. Give its unit by this key, or the mark of its gaps by ` +
        "nodata.",
    );
  }
  if (series.level === undefined) warnOfLostLevel(record, level, path, maker);
  // The slowest waves that are kept, at a quarter of √(gd), must have time to cross the zone.
  const margin = (4 * width + 20 * depth) / Math.sqrt(model.parameters.g * depth);
  const interval = (stop - start) / (record.length - 1);
  if (2 * margin / interval > MOST_SAMPLES) {
    throw new InputError(
      path,
      `${series.file} has a row every ${rounded(interval)} s, far more often than waves need. ` +
        "Check that its time is in seconds, or keep fewer rows.",
    );
  }
  const signal = signalOf(record, level, 2 * margin);
  const harmonics = longEnough(harmonicsOf(signal), "series", maker);
  if (!(variance(harmonics) > 1e-24)) {
    throw new InputError(path, `${series.file} stays at ${rounded(level)}. Choose another column.`);
  }
  const moment = variance(
    harmonics.map((one) => ({ ...one, amplitude: one.amplitude * one.omega })),
  );
  return {
    harmonics,
    omega: Math.sqrt(moment / variance(harmonics)),
    window: [start - margin, stop + margin],
    excerpts: excerptsOf(signal, margin, maker),
    filled: { series: { ...source, level }, ramp: 0 },
  };
}
