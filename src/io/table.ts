/** Tables of numbers, as people and spreadsheets save them. */
// @ts-types="@types/papaparse"
import Papa from "papaparse";
import { InputError } from "../core/errors.ts";
import { checkLimit } from "../core/limits.ts";
import { quoted } from "../core/text.ts";
import { type Calendar, withSeconds } from "./timestamps.ts";

export interface TableRow {
  /** The number of the line, counted from 1 as an editor shows it. */
  readonly line: number;
  readonly cells: readonly string[];
}

export interface Table {
  /** The name of each column; none if the file has no header. */
  readonly header: readonly string[];
  readonly rows: readonly TableRow[];
  /** A cell's number, or NaN. */
  number(cell: string | undefined): number;
}

/** A comma comes last, since it may be a decimal mark between any of the others. */
const DELIMITERS = [";", "\t", "|", " ", ","];
const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/;
export const COMMENT = /^\s*(#|%|!|\/\/)+/;
/** Enough lines to get past any preamble and see how the data are written. */
const SAMPLE = 500;

export function numberIn(cell = ""): number {
  const plain = cell.normalize("NFKC").toLowerCase().replace("−", "-").replace(",", ".").replace(
    "d",
    "e",
  );
  return NUMBER.test(plain) ? Number(plain) : NaN;
}

function isNumber(cell: string): boolean {
  return !Number.isNaN(numberIn(cell));
}

/** Whether a cell marks a missing value. */
export function isGap(cell = ""): boolean {
  return /^(|-|nan|na|#?n\/a|null)$/i.test(cell);
}

function split(line: string, delimiter: string): string[] {
  // A unit in brackets belongs to the name before it.
  const text = delimiter === " "
    ? line.trim().replace(/\s+([([])/g, "$1").replace(/\s+/g, " ")
    : line;
  const cells = text.includes('"')
    ? Papa.parse<string[]>(text, { delimiter }).data[0]
    : text.split(delimiter);
  return cells.map((cell) => cell.trim().replace(/^"(.*)"$/, "$1"));
}

function hasTwoNumbers(cells: readonly string[]): boolean {
  return cells.filter(isNumber).length >= 2;
}

function isLabelled(cells: readonly string[]): boolean {
  return cells.length > 1 && cells.some(isNumber);
}

type IsData = (cells: readonly string[]) => boolean;

function delimiterOf(lines: readonly string[], isData: IsData): string {
  const sample = lines.filter((line) => !COMMENT.test(line)).slice(0, SAMPLE);
  const score = (delimiter: string): number => {
    return sample.filter((line) => isData(split(line, delimiter))).length;
  };
  // "1, 2, 3" splits at its spaces too, but there the commas end the numbers.
  const lists = sample.filter((line) => /\S, +[-+.\d]/.test(line));
  const hasLists = lists.some((line) => /\d, +[-+.\d]/.test(line)) || lists.length >= score(" ");
  const isListed = hasLists && score(",") >= score(" ");
  const candidates = DELIMITERS.filter((delimiter) => delimiter !== " " || !isListed);
  const scores = candidates.map(score);
  return candidates[scores.indexOf(Math.max(...scores))];
}

/**
 * The first row of data. A row with a typing error counts, so that it is refused and not skipped.
 */
function firstData(rows: readonly TableRow[], isData: IsData): number {
  const cellsOf = (n: number): readonly string[] => rows[n]?.cells ?? [];
  const hasNumber = (n: number): boolean => isLabelled(cellsOf(n));
  let first = rows.findIndex(({ cells }, n) => isData(cells) && (hasNumber(n + 1) || !rows[n + 1]));
  if (first < 0) return rows.findIndex(({ cells }) => isData(cells));
  while (hasNumber(first - 1)) first--;
  // A header may name its gauges by their positions: "time, 3.04, 9.44".
  const [name] = cellsOf(first);
  const isHeader = /^\p{L}\P{N}*$/u.test(name) && !isGap(name) && isNumber(cellsOf(first + 1)[0]) &&
    cellsOf(first - 1).length !== cellsOf(first).length;
  return isHeader ? first + 1 : first;
}

/** Below a header that names x, a row with a name and no number is an error, and not a title. */
function afterHeader(rows: readonly TableRow[]): number | undefined {
  const header = rows.findIndex(({ cells }) => cells.some((cell) => /^x\b/i.test(cell)));
  const [own, next] = [rows[header]?.cells, rows[header + 1]?.cells];
  const isPlain = own && next && own.length === next.length && !own.some(isNumber);
  return isPlain && !isUnits(next) ? header + 1 : undefined;
}

function isUnits(cells: readonly string[]): boolean {
  return cells.every((cell) => /^[([]?(|-|m|cm|mm|km|ft|s|ms|min|h)[)\]]?$/i.test(cell));
}

/** The line above the data names the columns. A line of units may stand between them. */
function headerOf(above: readonly string[][], width: number): string[] {
  const [last = [], before = []] = above.toReversed();
  if (isUnits(last) && before.length === last.length) {
    return before.map((name, n) => `${name} (${last[n].replace(/[()[\]]/g, "")})`);
  }
  return last.length >= Math.min(width, 2) ? last : [];
}

/**
 * Refuses rows of the wrong width. Decimal commas between commas would give numbers, and the wrong
 * ones.
 */
function checkWidths(rows: readonly TableRow[], header: readonly string[], file: string): void {
  const width = header.length || rows[0].cells.length;
  const wide = rows.find(({ cells }) => cells.slice(width).some(isNumber));
  if (!wide) return;
  throw new InputError(
    `${file}, line ${wide.line}`,
    `${
      quoted(wide.cells.join())
    } has ${wide.cells.length} values, and the table ${width} columns. ` +
      "Write decimals with a point, or put semicolons between the columns.",
  );
}

/** The header of a table whose dates and times have become seconds, in one column. */
function withTime(header: string[], column: number, width: number): string[] {
  const isSplit = header.length > width ||
    /^(time|zeit|uhrzeit|heure|hora)/i.test(header[column + 1] ?? "");
  return header.length > 0 ? header.toSpliced(column, isSplit ? 2 : 1, "time") : header;
}

export interface TableOptions extends Calendar {
  /** Whether a row may be a name and one number. */
  readonly named?: boolean;
}

export function parseTable(text: string, file: string, options: TableOptions = {}): Table {
  checkLimit(file, text.length, "characters", "table", "Keep fewer rows, or only bare numbers.");
  const { lines, column } = withSeconds(text.split("\n"), options, file);
  const isData: IsData = options.named ? isLabelled : hasTwoNumbers;
  const delimiter = delimiterOf(lines, isData);
  const all = lines.map((line, index) => ({
    line: index + 1,
    isComment: COMMENT.test(line),
    cells: split(line.replace(COMMENT, ""), delimiter),
  })).filter(({ cells }) => cells.some((cell) => !/^[-=_ ]*$/.test(cell)));

  const content = all.filter(({ isComment }) => !isComment);
  const first = (options.named ? afterHeader(content) : undefined) ?? firstData(content, isData);
  if (first < 0) {
    throw new InputError(
      file,
      "no row holds two numbers. Save it as CSV, with plain numbers in two or more columns.",
    );
  }
  const rows = content.slice(first);
  const width = rows[0].cells.length;
  // NumPy writes its header as a comment, which serves if there is no other.
  const above = (first > 0 ? content.slice(0, first) : all.filter(({ cells, line }) => {
    return line < rows[0].line && cells.length === width;
  })).map(({ cells }) => cells);
  // Beside decimal points, "1,234" may be a thousand and more, so it is no number.
  const hasPoints = rows.some(({ cells }) =>
    cells.some((cell) => cell.includes(".") && isNumber(cell))
  );
  const names = headerOf(above, width);
  const header = column === undefined ? names : withTime(names, column, width);
  if (delimiter === ",") checkWidths(rows, header, file);
  return {
    header,
    rows,
    number: (cell) => hasPoints && cell?.includes(",") ? NaN : numberIn(cell),
  };
}
