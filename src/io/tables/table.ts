/** Tables of numbers, as people and spreadsheets save them. */
import { InputError } from "../../core/errors.ts";
import { checkLimit } from "../../core/limits.ts";
import { quoted } from "../../core/text.ts";
import type { Sign } from "../signs.ts";
import { isComment, isGap, isNumber, linesOf, numberIn, split, uncommented } from "./cells.ts";
import { generalUnitIn, headerOf, isRowOfUnits, marksIn } from "./header.ts";
import { type Calendar, withSeconds } from "./timestamps.ts";

export interface TableRow {
  /** The number of the line, counted from 1 as an editor shows it. */
  readonly line: number;
  readonly cells: readonly string[];
}

export interface Table {
  readonly file: string;
  readonly format: string;
  /** The name of each column; none if the file has no header. */
  readonly header: readonly string[];
  readonly rows: readonly TableRow[];
  /** The column whose dates and clock times have become seconds. */
  readonly dated?: number;
  /** The values that the file declares to be gaps. */
  readonly marks: readonly number[];
  /** Text above the data that has a unit of length, and does not say of which column. */
  readonly looseUnit?: string;
  readonly positive?: Sign;
  /** A cell's number, or NaN. */
  number(cell: string | undefined): number;
}

/** A comma comes last, since it may be a decimal mark between any of the others. */
const DELIMITERS = [";", "\t", "|", " ", ","];
/** Enough lines to get past any preamble and see how the data are written. */
const SAMPLE = 500;

function hasTwoNumbers(cells: readonly string[]): boolean {
  return cells.filter(isNumber).length >= 2;
}

function isLabelled(cells: readonly string[]): boolean {
  return cells.length > 1 && cells.some(isNumber);
}

type IsData = (cells: readonly string[]) => boolean;

function delimiterOf(lines: readonly string[], isData: IsData): string {
  const sample = lines.filter((line) => !isComment(line)).slice(0, SAMPLE);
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
  return isPlain && !isRowOfUnits(next) ? header + 1 : undefined;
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
    `${quoted(wide.cells.join())} has ${wide.cells.length} values, and the table ${width} ` +
      "columns. Write decimals with a point, or put semicolons between the columns.",
  );
}

/** Whether some values are the numbers of their rows. */
export function isCounting(values: ArrayLike<number>): boolean {
  const steps = Array.from(values).filter((value, n) => value === values[0] + n);
  return Number.isInteger(values[0]) && steps.length === values.length && values.length > 1;
}

export interface TableOptions extends Calendar {
  /** Whether a row may be a name and one number. */
  readonly named?: boolean;
}

export function parseTable(text: string, file: string, options: TableOptions = {}): Table {
  checkLimit(file, text.length, "characters", "table", "Keep fewer rows, or only bare numbers.");
  const { lines, column: dated } = withSeconds(linesOf(text), options, file);
  const isData: IsData = options.named ? isLabelled : hasTwoNumbers;
  const delimiter = delimiterOf(lines, isData);
  const all = lines.map((line, index) => ({
    line: index + 1,
    isComment: isComment(line),
    cells: split(uncommented(line), delimiter),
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
  const above = all.filter(({ line }) => line < rows[0].line).map(({ line, isComment }) => {
    return { text: uncommented(lines[line - 1]), isComment };
  });
  // Beside decimal points, "1,234" may be a thousand and more, so it is no number.
  const hasPoints = rows.some(({ cells }) => {
    return cells.some((cell) => cell.includes(".") && isNumber(cell));
  });
  const isCounted = isCounting(rows.slice(0, SAMPLE).map(({ cells }) => numberIn(cells[0])));
  const width = rows[0].cells.length;
  const { names, isLoose } = headerOf(above, { delimiter, width, isCounted, dated });
  if (delimiter === ",") checkWidths(rows, names, file);
  return {
    file,
    format: "table",
    // Without their units, since these may belong to other columns.
    header: isLoose ? names.map((name) => name.replace(/[([].*/, "")) : names,
    rows,
    dated,
    marks: marksIn(above),
    looseUnit: isLoose ? names.join(" ") : generalUnitIn(above),
    number: (cell) => hasPoints && cell?.includes(",") ? NaN : numberIn(cell),
  };
}
