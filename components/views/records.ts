/** The records of the gauges, and the figures from them. */
import type { Setup } from "../../src/core/frame.ts";
import { type Points, polyline } from "../../src/numerics/interpolation.ts";
import {
  type GaugeTables,
  spanOf,
  tablesOf,
  windowStart,
} from "../../src/operators/gauge-tables.ts";
import type { PageSetup } from "../playback/request.ts";
import { type Amplitudes, amplitudes } from "./charts/amplitudes.ts";
import type { Log } from "./log.ts";

/** The record of a gauge at the case's own interval, so that its figures are the command's. */
function recordOf({ entries }: Log, setup: PageSetup, name: string): Points {
  const { ownInterval, case: { time: { end } } } = setup;
  const slotOf = (n: number): number => Math.floor(entries[n].t / ownInterval! + 1e-6);
  return entries
    .filter(({ t }, n) => !ownInterval || n === 0 || slotOf(n) > slotOf(n - 1) || t >= end)
    .map(({ t, gauges }) => [t, gauges[name]]);
}

function endOf(record: Points, setup: Setup): number {
  return Math.min(record.at(-1)![0], setup.case.time.end);
}

export function gaugeTables(log: Log, setup: Setup, names: readonly string[]): GaugeTables {
  const records = names.map((name) => [name, recordOf(log, setup, name)] as const);
  if (records.length === 0) return { tables: [] };
  return tablesOf(records, setup, endOf(records[0][1], setup));
}

/** The spectrum of a gauge over the window of its statistics, and that window in words. */
export function gaugeSpectrum(log: Log, setup: Setup, name: string): Amplitudes & { span: string } {
  const whole = recordOf(log, setup, name);
  const end = endOf(whole, setup);
  const from = windowStart(whole, setup, end);
  const record = whole.filter(([t]) => t >= from);
  const [[start], at] = [record[0], polyline(record)];
  const spacing = (record.at(-1)![0] - start) / (record.length - 1) || 1;
  // The last frame, and those of a relaxed run, are not evenly spaced.
  const levels = Float64Array.from(record, (_, n) => at(start + n * spacing));
  return { ...amplitudes(levels, spacing), span: spanOf(from, end, setup) };
}
