/** The tables of the gauges, laid out for a terminal. */
import type { Setup } from "../core/frame.ts";
import { type Records, tablesOf } from "../operators/gauge-tables.ts";

function line([name, ...cells]: readonly string[]): string {
  return name.slice(0, 8).padEnd(8) + cells.map((one) => ` ${one.padStart(8)}`).join("");
}

export function gaugeTables(records: Records, setup: Setup): string[] {
  const { tables, note } = tablesOf(records, setup);
  return [
    ...tables.flatMap(({ title, heading, rows }) => {
      return ["", title, line(["", ...heading]), ...rows.map(line)];
    }),
    ...note ? [`${note} Raise time.end.`] : [],
  ];
}
