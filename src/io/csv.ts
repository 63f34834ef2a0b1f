// @ts-types="@types/papaparse"
import Papa from "papaparse";
import type { Format } from "./format.ts";

/** The gauges as a table: `t`, then a column for each. */
export function csvFormat(memory: { hasHeader?: boolean } = {}): Format {
  return {
    frame({ t, gauges }) {
      const row = `${[t, ...Object.values(gauges)].join(",")}\n`;
      if (memory.hasHeader) return row;
      memory.hasHeader = true;
      // A spreadsheet would run a name such as "=A1" as a formula.
      const header = Papa.unparse([["t", ...Object.keys(gauges)]], {
        escapeFormulae: /^[=+\-@\t\r]/,
      });
      return `${header}\n${row}`;
    },
    end: () => "",
    error: () => "",
  };
}
