/** The basin against the laboratory. The records are the user's own: see docs/validation.md. */
import { map } from "rxjs";
import monaiText from "../../docs/cases/monai.yaml" with { type: "text" };
import { type Case, type Frame, presets } from "../../mod.ts";
import { parseCaseText } from "../cases/document.ts";
import type { ProblemOptions } from "../cases/problem.ts";
import { withValue } from "../cases/set.ts";
import { greatest, mean } from "../core/numbers.ts";
import { type Figure, type Paper, percent, published, type Records, within } from "./check.ts";
import { DATA_SETS } from "./records.ts";
import { all, frames } from "./runs.ts";

type Series = readonly (readonly number[])[];

/** The gauges of every frame, and the last frame whole. */
async function runOf(input: unknown, options?: ProblemOptions): Promise<Frame[]> {
  const lighter = map((frame: Frame) => frame.maps ? frame : { ...frame, fields: {} });
  return await all(frames(input as Case, options).pipe(lighter));
}

function seriesOf(run: readonly Frame[], gauge: string): Series {
  return run.map(({ t, gauges }) => [t, gauges[gauge]]);
}

function peakOf(series: Series): number {
  return greatest(series.map(([, level]) => level));
}

/** The highest water on the part of the land that a test selects. */
function runUp(
  { maps, setup: { bed, grid } }: Frame,
  isIn: (x: number, y: number) => boolean,
): number {
  const { x, y } = grid;
  return greatest(maps!.highest.filter((level, j) => {
    return level > bed![j] && bed![j] > 0 && isIn(x[j % x.length], y![Math.floor(j / x.length)]);
  }));
}

/** Crests that are nearly equal swap places, so a gauge is timed by its first rise past 2.5 cm. */
function arrivalOf(series: Series): number {
  const n = series.findIndex(([, level]) => level > 0.025);
  const [[t0, below], [t1, above]] = [series[n - 1], series[n]];
  return t0 + (t1 - t0) * (0.025 - below) / (above - below);
}

/** On every node of the survey, or on every second. */
export async function monaiFigures(records: Records, stride = 1): Promise<Figure[]> {
  const given = parseCaseText(monaiText, "monai.yaml").data;
  const cells = [393, 244].map((nodes) => Math.ceil(nodes / stride));
  const [x, y] = cells.map((count) => [-0.007 * stride, 0.014 * stride * (count - 0.5)]);
  const input = stride === 1 ? given : withValue(given, "domain", { x, y, cells });
  const run = await runOf(input, { read: (file) => records.read(`monai/${file}`) });
  const rows = (await records("monai/output_ch5-7-9.csv")).filter(([t]) => t <= 25);
  const gauges = ["g5", "g7", "g9"].flatMap((name, n) => {
    const ours = seriesOf(run, name);
    const measured = rows.map((row) => [row[0], row[n + 1] / 100]);
    return [
      published(`${name}, peak in cm`, 100 * peakOf(ours), 100 * peakOf(measured), percent(20)),
      published(`${name}, arrival in s`, arrivalOf(ours), arrivalOf(measured), within(0.25)),
    ];
  });
  // Six repeats gave 0.08 to 0.10 m.
  const range = { text: "0.08 to 0.115", allows: (ours: number) => ours >= 0.08 && ours <= 0.115 };
  return [...gauges, published("run-up in m", run.at(-1)!.diagnostics.runup, 0.09, range)];
}

export const monai: Paper = {
  name: "Matsuyama and Tanaka (2001)",
  checks: [{
    id: "basin-monai",
    where: "measured record",
    needsRecords: DATA_SETS.monai,
    run: (records) => monaiFigures(records),
  }],
};

/** H/d is the published one, but in B that which the offshore gauges show. */
export const ISLAND_CASES = {
  A: { height: 0.045, gauges: "ts2a.txt", runUps: "run2a.txt" },
  B: { height: 0.0875, gauges: "ts2b.txt", runUps: "run2b.txt" },
  C: { height: 0.181, gauges: "ts2cnew1.txt", runUps: "run2c.txt" },
};

type IslandCase = keyof typeof ISLAND_CASES;

export function islandRun(name: IslandCase, domain: Case["domain"]): Promise<Frame[]> {
  const initial = { type: "solitary", amplitude: 0.32 * ISLAND_CASES[name].height, at: 2.5 };
  return runOf({ ...presets["conical-island"], domain, initial, time: { end: 12, every: 0.04 } });
}

export const ISLAND_BASIN: Case["domain"] = { x: [-5, 25], y: [0, 28.2], cells: [600, 564] };

/** Within a cell of the ray at an angle: 270° faces the wave, and 0° is the side of gauge 16. */
export function islandRunUp(last: Frame, degrees: number): number {
  const [east, north] = [Math.sin(degrees * Math.PI / 180), -Math.cos(degrees * Math.PI / 180)];
  return runUp(last, (x, y) => {
    const [dx, dy] = [x - 12.96, y - 13.8];
    return dx * east + dy * north > 0 && Math.abs(dx * north - dy * east) < last.setup.grid.dx;
  });
}

export async function islandFigures(
  records: Records,
  name: IslandCase,
  domain = ISLAND_BASIN,
): Promise<Figure[]> {
  const run = await islandRun(name, domain);
  const rows = await records(`conical-island/${ISLAND_CASES[name].gauges}`);
  const peaks = ["g6", "g9", "g16", "g22"].map((gauge, n) => {
    const levels = Float64Array.from(rows, (row) => 1000 * row[5 + n]);
    // The gauges rest a little off zero, as their first four seconds show.
    const measured = greatest(levels) - mean(levels.subarray(0, 100));
    const what = `${gauge}, peak in mm${name === "C" && gauge === "g9" ? " (record clipped)" : ""}`;
    return published(what, 1000 * peakOf(seriesOf(run, gauge)), measured, percent(25));
  });
  const marks = await records(`conical-island/${ISLAND_CASES[name].runUps}`);
  const runUps = [270, 0].map((angle) => {
    const [, , measured] = marks.find(([, degrees]) => degrees === angle)!;
    const ours = 100 * islandRunUp(run.at(-1)!, angle);
    return published(`run-up at ${angle}°, in cm`, ours, measured, percent(25));
  });
  return [...peaks, ...runUps];
}

export const conicalIsland: Paper = {
  name: "Briggs, Synolakis, Harkins and Green (1995)",
  checks: (["A", "B", "C"] as const).map((name) => ({
    id: `basin-island-${name.toLowerCase()}`,
    where: `case ${name}`,
    needsRecords: DATA_SETS.island,
    run: (records) => islandFigures(records, name),
  })),
};
