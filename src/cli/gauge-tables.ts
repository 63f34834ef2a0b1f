/** The tables of a summary: what each gauge has seen. */
import { regularPeriod, type Setup, waveMakers } from "../core/frame.ts";
import { greatest, least } from "../core/numbers.ts";
import { rounded } from "../core/text.ts";
import type { Points } from "../numerics/interpolation.ts";
import { type GaugeStatistics, statisticsOf } from "../operators/statistics.ts";

type Records = readonly (readonly [name: string, record: Points])[];

function cell(value: number): string {
  return Number.isNaN(value) ? "-" : rounded(value, Math.abs(value) >= 1e-3 ? 3 : 2);
}

function table(title: string, rows: readonly string[][], { bed }: Setup): string[] {
  const line = ([name, ...cells]: readonly string[]): string => {
    return name.slice(0, 8).padEnd(8) + cells.map((one) => ` ${one.padStart(8)}`).join("");
  };
  return ["", `${title}${bed ? ", in metres and seconds" : ""}`, ...rows.map(line)];
}

function levelsOf(record: Points): number[] {
  return record.map(([, level]) => level);
}

function extremes(records: Records, setup: Setup): string[] {
  const rows = records.map(([name, record]) => {
    const levels = levelsOf(record);
    const withTime = (level: number): string[] => {
      return [cell(level), rounded(record[levels.indexOf(level)][0])];
    };
    return [name, ...withTime(greatest(levels)), ...withTime(least(levels))];
  });
  return table(
    "Levels over the whole run",
    [["", "highest", "at t", "lowest", "at t"], ...rows],
    setup,
  );
}

/** Whether waves of some size go on to the end, and are not the wake of a single wave. */
function isTrain(record: Points, { greatestHeight, peakPeriod }: GaugeStatistics): boolean {
  const levels = levelsOf(record);
  return peakPeriod > 0 && greatestHeight > (greatest(levels) - least(levels)) / 2;
}

/**
 * The tables of the gauges. With a wave maker they have the statistics of the second half of the
 * run. Otherwise they have the extremes, and the statistics only for a gauge that a train of waves
 * passes.
 */
export function gaugeTables(records: Records, setup: Setup): string[] {
  const from = setup.case.time.end / 2;
  const period = regularPeriod(setup);
  const hasMaker = waveMakers(setup).some((waves) => !waves.series);
  const found = records.flatMap(([name, record]) => {
    const own = statisticsOf(record.filter(([t]) => t >= from), period);
    return hasMaker || isTrain(record, own) ? { name, ...own } : [];
  });
  const orders = period ? [1, 2, 3] : [];
  const rows = found.map((own) => {
    const { significantHeight, greatestHeight, peakPeriod, meanPeriod, harmonics } = own;
    const amplitudes = orders.map((n) => harmonics[n - 1] ?? NaN);
    const values = [significantHeight, greatestHeight, peakPeriod, meanPeriod, own.setup];
    return [own.name, ...[...values, ...amplitudes].map(cell)];
  });
  const heading = ["", "Hm0", "Hmax", "Tp", "Tz", "set-up", ...orders.map((n) => `a${n}`)];
  const fitted = period ? `, with the harmonics of T = ${rounded(period)}` : "";
  const early = found.filter(({ peakPeriod }) => Number.isNaN(peakPeriod)).map(({ name }) => name);
  return [
    ...hasMaker ? [] : extremes(records, setup),
    ...rows.length > 0
      ? table(`Waves from t = ${rounded(from)} on${fitted}`, [heading, ...rows], setup)
      : [],
    ...early.length > 0
      ? [`At ${early.join(", ")} the waves have only just arrived, or not yet. Raise time.end.`]
      : [],
  ];
}
