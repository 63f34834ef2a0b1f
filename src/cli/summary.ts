import type { Frame } from "../core/frame.ts";
import { clamp } from "../core/numbers.ts";
import { rounded } from "../core/text.ts";
import type { Format } from "../io/format.ts";
import { LABEL_WIDTH, Plot } from "./plot.ts";
import { printable } from "./terminal.ts";

function figures(first: Frame, last: Frame): string[] {
  const change = (name: string, unit: string): string => {
    const [from, to] = [first, last].map(({ diagnostics }) => rounded(diagnostics[name], 6));
    return `${name.padEnd(10)}${from} → ${to} ${unit}`;
  };
  const { runup } = last.diagnostics;
  return [
    change("mass", "m²"),
    change("momentum", "m³/s"),
    change("energy", "m⁴/s²"),
    ...(runup === 0 ? [] : [`run-up    ${rounded(runup)} m`]),
  ];
}

function surface({ t, fields: { eta, h }, setup: { grid } }: Frame, width: number): string[] {
  const plot = new Plot(...grid.extent, width);
  grid.x.forEach((x, j) => h[j] > 0 ? plot.add(x, eta[j]) : plot.lift());
  return [`Surface (m) at t = ${t} s`, ...plot.rows(6), plot.axis("x", "m")];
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
      const { case: { model, scheme, gauges }, grid, backend } = last.setup;
      const seconds = rounded((performance.now() - start) / 1000, 2);
      const lines = [
        `${name}: ${model.id} by ${scheme.id}, ${grid.x.length} cells, on ${backend}`,
        `Reached t = ${last.t} s in ${last.step} steps and ${seconds} s.`,
        "",
        ...figures(first, last),
        "",
        ...surface(last, width),
        ...[...plots].flatMap(([gauge, plot]) => {
          return [`Gauge ${gauge} (m) at x = ${gauges[gauge]} m`, ...plot.rows(3)];
        }),
        ...[...plots.values()].slice(-1).map((plot) => plot.axis("t", "s")),
      ];
      return printable(`${lines.join("\n")}\n`);
    },
    error: () => "",
  };
}
