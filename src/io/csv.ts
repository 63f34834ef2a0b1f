// @ts-types="@types/papaparse"
import Papa from "papaparse";
import type { Format } from "./format.ts";

/** One line of a table. A spreadsheet would run text such as "=A1" as a formula. */
export function csvLine(cells: readonly unknown[]): string {
  return `${Papa.unparse([cells], { escapeFormulae: /^[=+\-@\t\r]/ })}\n`;
}

/** The gauges as a table: `t`, then a column for each. */
export function csvFormat(memory: { hasHeader?: boolean } = {}): Format {
  return {
    frame({ t, gauges }) {
      const row = `${[t, ...Object.values(gauges)].join(",")}\n`;
      if (memory.hasHeader) return row;
      memory.hasHeader = true;
      return csvLine(["t", ...Object.keys(gauges)]) + row;
    },
    end: () => "",
    error: () => "",
  };
}
