// @ts-types="@types/papaparse"
import Papa from "papaparse";
import { gaugeNames } from "../core/frame.ts";
import type { Format } from "./format.ts";

/** One line of a table. A spreadsheet would run text such as "=A1" as a formula. */
export function csvLine(cells: readonly unknown[]): string {
  return `${Papa.unparse([cells], { escapeFormulae: /^[=+\-@\t\r]/ })}\n`;
}

/** The heading of a gauge's column. One that is named `t` must not pass for the time. */
function headingOf(name: string, names: readonly string[]): string {
  let heading = name;
  while (heading === "t" || (heading !== name && names.includes(heading))) heading += " (gauge)";
  return heading;
}

/** The gauges as a table: `t`, then a column for each. */
export function csvFormat(memory: { hasHeader?: boolean } = {}): Format {
  let names: string[] | undefined;
  return {
    frame({ t, gauges, setup }) {
      names ??= gaugeNames({ ...setup.case, gauges });
      const row = `${[t, ...names.map((name) => gauges[name])].join(",")}\n`;
      if (memory.hasHeader) return [row];
      memory.hasHeader = true;
      return [csvLine(["t", ...names.map((name) => headingOf(name, names!))]) + row];
    },
    end: () => [],
    error: () => [],
  };
}
