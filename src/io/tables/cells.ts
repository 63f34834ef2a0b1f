/** The cells of a line of a table, and the numbers in them. */
// @ts-types="@types/papaparse"
import Papa from "papaparse";

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/;
export const COMMENT = /^\s*(#|%|!|\/\/)+/;

export function numberIn(cell = ""): number {
  const plain = cell.normalize("NFKC").toLowerCase()
    .replace("−", "-").replace(",", ".").replace("d", "e");
  return NUMBER.test(plain) ? Number(plain) : NaN;
}

export function isNumber(cell: string): boolean {
  return !Number.isNaN(numberIn(cell));
}

/** Whether a cell marks a missing value. NDBC writes MM. */
export function isGap(cell = ""): boolean {
  return /^(-*|[+-]?nan|na|#?n\/a|null|none|missing)$/i.test(cell) || cell === "MM";
}

export function split(line: string, delimiter: string): string[] {
  // A unit in brackets belongs to the name before it, and its own spaces separate nothing.
  const text = delimiter === " "
    ? line.trim().replace(/\s+([([])/g, "$1").replace(/\s+/g, " ")
    : line;
  const cells = text.includes('"')
    ? Papa.parse<string[]>(text, { delimiter }).data[0]
    : /[([]/.test(text)
    ? text.split(new RegExp(`[${delimiter}](?![^()[\\]]{0,80}[)\\]])`))
    : text.split(delimiter);
  return cells.map((cell) => cell.trim().replace(/^"(.*)"$/, "$1"));
}
