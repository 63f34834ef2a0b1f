/** The summary of a run, for a terminal. */
import { backendOf, type Frame, gaugeNames, type Setup, waveOf } from "../core/frame.ts";
import { clamp, greatest } from "../core/numbers.ts";
import { rounded } from "../core/text.ts";
import { printable } from "../host/terminal.ts";
import { lineOf } from "../io/file-facts.ts";
import type { Format } from "../io/format.ts";
import type { Points } from "../numerics/interpolation.ts";
import { gaugeTables } from "./gauge-tables.ts";
import { LABEL_WIDTH, Plot } from "./plot.ts";

/** How many gauges are shown, as plots and in the table. */
const [MOST_PLOTS, MOST_ROWS] = [8, 40];

/** The units of the integrals: in 1D, where they are per metre of width, and in 2D. */
const UNITS = { mass: ["m²", "m³"], momentum: ["m³/s", "m⁴/s"], energy: ["m⁴/s²", "m⁵/s²"] };

/** The units of a run's numbers. The models with no bed have none. */
function unitsOf({ bed }: Setup): { height: string; metres: string; seconds: string } {
  return bed
    ? { height: " (m)", metres: " m", seconds: " s" }
    : { height: "", metres: "", seconds: "" };
}

function figures(first: Frame["diagnostics"], last: Frame): string[] {
  const changes = Object.entries(UNITS).filter(([name]) => name in last.diagnostics).map(
    ([name, units]) => {
      const unit = units[last.setup.grid.y ? 1 : 0];
      const [from, to] = [first[name], last.diagnostics[name]];
      const note = last.setup.bed ? unit : `(a change of ${rounded(to - from, 2)})`;
      return `${name.padEnd(10)}${rounded(from, 6)} → ${rounded(to, 6)} ${note}`;
    },
  );
  const { runup } = last.diagnostics;
  return [...changes, ...(runup ? [`run-up    ${rounded(runup)} m`] : [])];
}

/** The plot of the surface. In 2D it is the row through the highest point. */
function surface(frame: Frame, width: number): string[] {
  const { t, fields: { h, re }, setup: { grid: { x, y, extent } } } = frame;
  const { height, metres, seconds } = unitsOf(frame.setup);
  const wave = waveOf(frame)!;
  const wet = h ? wave.map((level, j) => h[j] > 0 ? level : -Infinity) : wave;
  const row = Math.floor(wet.indexOf(greatest(wet)) / x.length);
  const plot = new Plot(...extent, width);
  wet.subarray(row * x.length, (row + 1) * x.length).forEach((level, j) => {
    if (level > -Infinity) plot.add(x[j], level);
    else plot.lift();
  });
  const title = `${h ? "Surface" : re ? "|u|" : "u"}${height} at t = ${t}${seconds}`;
  return [
    y ? `${title}, along y = ${rounded(y[row])}` : title,
    ...plot.rows(6),
    plot.axis("x", metres),
  ];
}

/** The plot of each gauge, and the tables of them all. */
function gaugesOf(rows: readonly number[][], setup: Setup, width: number): string[] {
  const { case: { gauges, time: { end } }, grid } = setup;
  const { height, metres, seconds } = unitsOf(setup);
  const names = gaugeNames(setup.case);
  if (names.length === 0) return [];
  const recordOf = (n: number): Points => rows.map((row) => [row[0], row[n + 1]]);
  const plots = names.slice(0, MOST_PLOTS).flatMap((name, n) => {
    const plot = new Plot(0, end, width);
    for (const [t, level] of recordOf(n)) plot.add(t, level);
    const title = `Gauge ${name}${height} at ${grid.y ? "x, y" : "x"} = ${
      [gauges[name]].flat().map((one) => rounded(one, 7))
    }${metres}`;
    return [title, ...plot.rows(3)];
  });
  const others = names.length - MOST_ROWS;
  return [
    ...plots,
    new Plot(0, end, width).axis("t", seconds),
    ...gaugeTables(names.slice(0, MOST_ROWS).map((name, n) => [name, recordOf(n)]), setup),
    ...(others > 0 ? [`and ${others} more gauges`] : []),
  ];
}

interface Seen {
  /** The diagnostics at the start. */
  first?: Frame["diagnostics"];
  /** The time, and then the gauges that are shown. */
  rows?: number[][];
}

/** What a person wants to see of a run, once it has ended. */
export function summaryFormat(name: string, columns: number, memory: Seen = {}): Format {
  const width = clamp(columns - LABEL_WIDTH - 1, 20, 100);
  const start = performance.now();
  const rows = memory.rows ??= [];
  let last: Frame;
  let names: string[] | undefined;
  return {
    frame(frame) {
      memory.first ??= frame.diagnostics;
      last = frame;
      names ??= gaugeNames(frame.setup.case).slice(0, MOST_ROWS);
      if (names.length > 0) rows.push([frame.t, ...names.map((name) => frame.gauges[name])]);
      return [];
    },
    end() {
      const { case: { model, scheme }, grid } = last.setup;
      const { seconds } = unitsOf(last.setup);
      const size = [grid.x.length, grid.y?.length].filter(Boolean).join(" × ");
      const elapsed = rounded((performance.now() - start) / 1000, 2);
      const lines = [
        `${name}: ${model.id} by ${scheme.id}, ${size} ${last.setup.bed ? "cells" : "nodes"}, ` +
        `on ${backendOf(last.setup)}`,
        `Reached t = ${last.t}${seconds} in ${last.step} steps and ${elapsed} s.`,
        ...(last.setup.files ?? []).map((one) => `${one.key}: ${one.file}: ${lineOf(one)}`),
        "",
        ...figures(memory.first!, last),
        "",
        ...surface(last, width),
        ...gaugesOf(rows, last.setup, width),
      ];
      return [printable(`${lines.join("\n")}\n`)];
    },
    error: () => [],
  };
}
