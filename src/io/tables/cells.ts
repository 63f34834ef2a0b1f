/** The cells of a line of a table, and the numbers in them. */
// @ts-types="@types/papaparse"
import Papa from "papaparse";

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/;
/** The mark of a comment. A spreadsheet's error, such as #N/A or #DIV/0!, is none. */
const COMMENT = /^\s*(?!#(N\/?[AV]\b|[A-Z/0]+[!?]))(#|%|!|\/\/)+/;
/** A quoted cell that is not closed on its line. */
const OPEN_QUOTE = /(^|[,;\t|])"([^"]|"")*$/;
/** The most lines that a cell is taken to run over. */
const TALLEST_CELL = 8;

export function isComment(line: string): boolean {
  return COMMENT.test(line);
}

export function uncommented(line: string): string {
  return line.replace(COMMENT, "");
}

/**
 * The lines of a text, with each cell on one. A blank stays for a line that was joined to another.
 */
export function linesOf(text: string): string[] {
  const lines = text.split("\n");
  const isOdd = (line: string): boolean => line.includes('"') && line.split('"').length % 2 === 0;
  for (let n = 0; n < lines.length; n++) {
    if (!isOdd(lines[n]) || !OPEN_QUOTE.test(lines[n])) continue;
    const count = lines.slice(n + 1, n + TALLEST_CELL).findIndex(isOdd) + 1;
    lines[n] = lines.slice(n, n + count + 1).join(" ");
    lines.fill("", n + 1, n + count + 1);
  }
  return lines;
}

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
