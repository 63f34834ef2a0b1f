import { backendOf, type Frame, type Setup, waveOf } from "../core/frame.ts";
import { clamp, greatest } from "../core/numbers.ts";
import { rounded } from "../core/text.ts";
import type { Format } from "../io/format.ts";
import { LABEL_WIDTH, Plot } from "./plot.ts";
import { printable } from "./terminal.ts";

/** In 1D, where they are per metre of width, and in 2D. */
const UNITS = { mass: ["m²", "m³"], momentum: ["m³/s", "m⁴/s"], energy: ["m⁴/s²", "m⁵/s²"] };

/** The models with no bed have no units. */
function unitsOf({ bed }: Setup): { height: string; metres: string; seconds: string } {
  return bed
    ? { height: " (m)", metres: " m", seconds: " s" }
    : { height: "", metres: "", seconds: "" };
}

function figures(first: Frame, last: Frame): string[] {
  const changes = Object.entries(UNITS).filter(([name]) => name in last.diagnostics).map(
    ([name, units]) => {
      const unit = units[last.setup.grid.y ? 1 : 0];
      const [from, to] = [first, last].map(({ diagnostics }) => diagnostics[name]);
      const note = last.setup.bed ? unit : `(a change of ${rounded(to - from, 2)})`;
      return `${name.padEnd(10)}${rounded(from, 6)} → ${rounded(to, 6)} ${note}`;
    },
  );
  const { runup } = last.diagnostics;
  return [...changes, ...(runup ? [`run-up    ${rounded(runup)} m`] : [])];
}

/** Of a 2D wave, the row through its highest point. */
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

/** What a person wants to see of a run, once it has ended. */
export function summaryFormat(name: string, columns: number): Format {
  const width = clamp(columns - LABEL_WIDTH - 1, 20, 100);
  const plots = new Map<string, Plot>();
  const start = performance.now();
  let first: Frame;
  let last: Frame;
  return {
    frame(frame) {
      first ??= frame;
      last = frame;
      for (const [gauge, eta] of Object.entries(frame.gauges)) {
        if (!plots.has(gauge)) plots.set(gauge, new Plot(0, frame.setup.case.time.end, width));
        plots.get(gauge)!.add(frame.t, eta);
      }
      return "";
    },
    end() {
      const { case: { model, scheme, gauges }, grid } = last.setup;
      const { height, metres, seconds } = unitsOf(last.setup);
      const size = [grid.x.length, grid.y?.length].filter(Boolean).join(" × ");
      const elapsed = rounded((performance.now() - start) / 1000, 2);
      const lines = [
        `${name}: ${model.id} by ${scheme.id}, ${size} ${last.setup.bed ? "cells" : "nodes"}, on ${
          backendOf(last.setup)
        }`,
        `Reached t = ${last.t}${seconds} in ${last.step} steps and ${elapsed} s.`,
        "",
        ...figures(first, last),
        "",
        ...surface(last, width),
        ...[...plots].flatMap(([gauge, plot]) => {
          return [
            `Gauge ${gauge}${height} at ${grid.y ? "x, y" : "x"} = ${gauges[gauge]}${metres}`,
            ...plot.rows(3),
          ];
        }),
        ...[...plots.values()].slice(-1).map((plot) => plot.axis("t", seconds)),
      ];
      return printable(`${lines.join("\n")}\n`);
    },
    error: () => "",
  };
}
