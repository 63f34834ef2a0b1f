/** What each gauge has seen, as the tables that the command's summary and a page both show. */
import { digitsFor } from "../core/digits.ts";
import { regularPeriod, type Setup, waveMakers } from "../core/frame.ts";
import { greatest, least } from "../core/numbers.ts";
import { rounded } from "../core/text.ts";
import type { Points } from "../numerics/interpolation.ts";
import { type GaugeStatistics, statisticsOf } from "./statistics.ts";

export type Records = readonly (readonly [name: string, record: Points])[];

export interface GaugeTable {
  /** What the table holds, with its window of time and its units. */
  readonly title: string;
  /** The names of the columns that follow that of the gauges. */
  readonly heading: readonly string[];
  /** The name of a gauge, and then its figures. */
  readonly rows: readonly (readonly string[])[];
}

export interface GaugeTables {
  readonly tables: readonly GaugeTable[];
  /** A sentence that names the gauges whose waves have no peak period yet, if there are any. */
  readonly note?: string;
}

/** `step` is a difference that must show, such as the height of the waves on a high lake. */
function cell(value: number, step = 0): string {
  if (Number.isNaN(value)) return "-";
  return rounded(value, digitsFor(value, step, Math.abs(value) >= 1e-3 ? 3 : 2));
}

function timeOf(t: number, setup: Setup): string {
  return rounded(t, digitsFor(t, setup.case.time.every));
}

/** A window of time, in words. */
export function spanOf(from: number, to: number, setup: Setup): string {
  return `from t = ${timeOf(from, setup)} to ${timeOf(to, setup)}`;
}

function levelsOf(record: Points): number[] {
  return record.map(([, level]) => level);
}

function rangeOf(record: Points): number {
  const levels = levelsOf(record);
  return greatest(levels) - least(levels);
}

function hasMaker(setup: Setup): boolean {
  return waveMakers(setup).some((waves) => !waves.series);
}

/**
 * The statistics of the second half of a record. With no wave maker there are none, unless waves of
 * some size go on to the end and are not the wake of a single wave.
 */
function wavesOf(record: Points, setup: Setup, end: number): GaugeStatistics | undefined {
  const waves = statisticsOf(record.filter(([t]) => t >= end / 2), regularPeriod(setup));
  const isTrain = waves.peakPeriod > 0 && waves.greatestHeight > rangeOf(record) / 2;
  return hasMaker(setup) || isTrain ? waves : undefined;
}

/** Where the window of a gauge's figures starts, in a run that has come as far as `end`. */
export function windowStart(record: Points, setup: Setup, end: number): number {
  return hasMaker(setup) || wavesOf(record, setup, end) ? end / 2 : record[0][0];
}

function extremesRow([name, record]: Records[number], setup: Setup): string[] {
  const levels = levelsOf(record);
  const withTime = (level: number): string[] => {
    return [cell(level, rangeOf(record) / 10), timeOf(record[levels.indexOf(level)][0], setup)];
  };
  return [name, ...withTime(greatest(levels)), ...withTime(least(levels))];
}

function wavesRow(name: string, waves: GaugeStatistics, orders: readonly number[]): string[] {
  const { significantHeight, greatestHeight, peakPeriod, meanPeriod, setup, harmonics } = waves;
  return [
    name,
    ...[significantHeight, greatestHeight, peakPeriod, meanPeriod].map((value) => cell(value)),
    cell(setup, significantHeight / 10),
    ...orders.map((n) => cell(harmonics[n - 1] ?? NaN)),
  ];
}

/**
 * The tables of a run that has come as far as `end`. With a wave maker they have the statistics of
 * its second half. Otherwise they have the extremes, and the statistics only for a gauge that a
 * train of waves passes.
 */
export function tablesOf(records: Records, setup: Setup, end = setup.case.time.end): GaugeTables {
  const period = regularPeriod(setup);
  const orders = period ? [1, 2, 3] : [];
  const found = records.flatMap(([name, record]) => {
    const waves = wavesOf(record, setup, end);
    return waves ? { name, waves } : [];
  });
  const units = setup.bed ? ", in metres and seconds" : "";
  const fitted = period ? `, with the harmonics of T = ${rounded(period)}` : "";
  const tables = [{
    title: `Levels ${spanOf(records[0]?.[1][0]?.[0] ?? 0, end, setup)}${units}`,
    heading: ["highest", "at t", "lowest", "at t"],
    rows: hasMaker(setup) ? [] : records.map((one) => extremesRow(one, setup)),
  }, {
    title: `Waves ${spanOf(end / 2, end, setup)}${fitted}${units}`,
    heading: ["Hm0", "Hmax", "Tp", "Tz", "set-up", ...orders.map((n) => `a${n}`)],
    rows: found.map(({ name, waves }) => wavesRow(name, waves, orders)),
  }];
  const early = found.filter(({ waves }) => Number.isNaN(waves.peakPeriod)).map(({ name }) => name);
  return {
    tables: tables.filter(({ rows }) => rows.length > 0),
    note: early.length > 0
      ? `At ${early.join(", ")} the waves have only just arrived, or not yet.`
      : undefined,
  };
}
