/** What the lines above the data of a table state: names, units, and the mark of a gap. */
import { unitsIn, unitSpelt, wordsOf } from "../units.ts";
import { isNumber, numberIn, split } from "./cells.ts";
import { heading, isKnownName } from "./headings.ts";
import { stampIn } from "./timestamps.ts";

/** A line above the data, without the mark of a comment. */
export interface HeadLine {
  readonly text: string;
  readonly isComment: boolean;
}

/** What is known of the data below. */
export interface DataShape {
  readonly delimiter: string;
  readonly width: number;
  /** Whether the first column counts the rows. */
  readonly isCounted: boolean;
  /** The column into which dates and clock times were joined. */
  readonly dated?: number;
}

const CLOCK = /^(time|zeit|uhrzeit|heure|hora)/i;
/** GeoClaw names a gauge's depth and discharges together, and lists what it does not write. */
const GEOCLAW = /q\[\s*1\s+2\s+3\s*\](.*?)(, *aux\[\s*\])?\s*$/;

/** The ways to split a header whose names may have spaces in them, the plainest first. */
function readingsOf(text: string, { delimiter }: DataShape): string[][] {
  const plain = split(text, delimiter);
  if (delimiter !== " ") return [plain];
  const line = text.trim().replace(GEOCLAW, "h, hu, hv$1");
  const others = [
    split(line, ","),
    line.split(/\s*\t\s*/),
    line.split(/\s{2,}(?![([\s])/),
    line.split(/(?<=[)\]])\s+(?![([\s])/),
    ...isKnownName(plain[0])
      ? [line.split(/\s+(?=\p{Lu}\p{Ll}|\p{L}\b)/u), [plain[0], plain.slice(1).join(" ")]]
      : [],
  ];
  return [plain.map((name) => name.replace(/,$/, "")), ...others];
}

/** The name of each column, if a line has one for each. */
function namesIn(text: string, shape: DataShape): string[] | undefined {
  const { width, dated, isCounted } = shape;
  const readings = readingsOf(text, shape);
  const [plain] = readings;
  if (dated !== undefined && plain.length === width + 1 && CLOCK.test(plain[dated + 1])) {
    return plain;
  }
  // R and pandas give no name to their index.
  if (isCounted && plain.length === width - 1 && width > 2) return ["", ...plain];
  return readings.find((names) => names.length === width);
}

/** Whether a row holds units, under a row of names. Some of them may be units that we lack. */
function isUnits(cells: readonly string[], names: readonly string[]): boolean {
  const stated = cells.filter((cell) => !/^[([]?-?[)\]]?$/.test(cell));
  const known = stated.filter((cell) => {
    return /^[([].*[)\]]$|^(utc|gmt|yr)$/i.test(cell) || unitSpelt(wordsOf(cell)) ||
      (heading(cell).note === "" && unitsIn(cell).some(({ quantity }) => quantity === "speed"));
  });
  if (cells.length !== names.length || cells.some(isKnownName) || cells.some(isNumber)) {
    return false;
  }
  return 2 * known.length >= stated.length || (known.length > 0 && names.some(isKnownName));
}

export function isRowOfUnits(cells: readonly string[]): boolean {
  return isUnits(cells, cells);
}

/** A line of names, with the units of the line under it if that has them. */
function namesAt(lines: readonly HeadLine[], n: number, shape: DataShape): string[] | undefined {
  const cellsOf = (at: number): string[] => {
    const { text } = lines[at];
    return namesIn(text, shape) ?? split(text, shape.delimiter);
  };
  // Units in brackets, between spaces, would be joined into one.
  const units = shape.delimiter === " " && /^\s*[([]/.test(lines[n].text)
    ? lines[n].text.match(/[([][^)\]]*[)\]]/g) ?? []
    : cellsOf(n);
  if (n > 0 && isUnits(units, cellsOf(n - 1))) {
    return cellsOf(n - 1).map((name, column) => {
      const unit = units[column].replace(/[()[\]]/g, "");
      return unit ? `${name} (${unit})` : name;
    });
  }
  return namesIn(lines[n].text, shape);
}

export interface Header {
  readonly names: string[];
  /** Whether the names could not be matched to the columns one for one. */
  readonly isLoose: boolean;
}

/** The last line above the data names the columns. A comment serves if there is no other. */
export function headerOf(above: readonly HeadLine[], shape: DataShape): Header {
  const { width, delimiter, dated } = shape;
  const plain = above.filter(({ isComment }) => !isComment);
  const comments = above.filter(({ isComment }) => isComment);
  // A remark may have as many words as the table has columns.
  const isHeader = (names: string[] | undefined, n: number): boolean => {
    const isLast = n === comments.length - 1 && marksIn([comments[n]]).length === 0;
    return !!names && !names.some(stampIn) && (isLast || names.some(isKnownName));
  };
  const fitting = plain.length > 0
    ? namesAt(plain, plain.length - 1, shape)
    : comments.map((_, n) => namesAt(comments, n, shape)).findLast(isHeader);
  const last = plain.length > 0 ? split(plain[plain.length - 1].text, delimiter) : [];
  const names = fitting ?? (last.length >= Math.min(width, 2) ? last : []);
  const isLoose = !fitting && delimiter === " " && names.length > 0;
  if (dated === undefined || names.length === 0) return { names, isLoose };
  const isSplit = names.length > width || CLOCK.test(names[dated + 1] ?? "");
  return { names: names.toSpliced(dated, isSplit ? 2 : 1, "time"), isLoose };
}

const MARK = new RegExp(
  "(?:null|missing|no[ _-]?data|fill|bad|undefined|gap)[ _]?(?:values?|flag|data|code)?" +
    "(?: (?:is|are|as|by|marked|given|denoted))*[\\s:=,;\"']+([-−]?\\d+(?:\\.\\d+)?(?:e[-+]?\\d+)?)",
  "gi",
);

/**
 * The marks that a heading declares, as GESLA's "NULL VALUE -99.9999". A small number is a count.
 */
export function marksIn(above: readonly HeadLine[]): number[] {
  return above.flatMap(({ text }) => Array.from(text.matchAll(MARK), ([, mark]) => numberIn(mark)))
    .filter((mark) => mark <= -9 || mark >= 99);
}

/** A unit of length that a line such as "Units: cm" gives to the whole table. */
export function generalUnitIn(above: readonly HeadLine[]): string | undefined {
  return above.map(({ text }) => text.match(/\bunits?\b[\s:=,;"]+(.+)/i)?.[1] ?? "")
    .find((text) => unitsIn(text).some(({ quantity }) => quantity === "length"));
}
