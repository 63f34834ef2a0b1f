/** The time of each row of a record, wherever and however the table gives it. */
import { InputError, type Path } from "../../core/errors.ts";
import { quoted } from "../../core/text.ts";
import { unitsIn } from "../units.ts";
import { isGap } from "./cells.ts";
import {
  candidates,
  type Column,
  columnIndex,
  columnOf,
  isCounter,
  labelOf,
  named,
  numbersOf,
  theOnly,
  unitOf,
  whichColumn,
} from "./columns.ts";
import { heading, MEANINGS } from "./headings.ts";
import { isCounting, type Table } from "./table.ts";
import { type Calendar, secondsOf, stampIn, type Timestamp } from "./timestamps.ts";

export interface Times {
  /** The columns that hold the time. */
  readonly columns: readonly number[];
  /** Their unit, "dates", or nothing if the file does not say. */
  readonly unit?: string;
  readonly seconds: Float64Array;
}

export interface TimeKeys extends Calendar {
  readonly time?: Column;
  readonly column?: Column;
}

/** The parts of a date that stands in several columns: their names, and their bounds. */
const PARTS = [
  [/^(#? ?y{2,4}|yr|year|jahr)$/, 1800, 2200],
  [/^(mm|mo|mon|month|monat)$/, 1, 12],
  [/^(dd|dy|day|tag)$/, 1, 31],
  [/^(hh|h|hr|hour|stunde)$/, 0, 24],
  [/^(mm|mn|mi|min|minute)$/, 0, 59],
  [/^(ss|s|sec|second|sekunde)$/, 0, 61],
] as const;

/** The columns of the year, the month and the day, and then of as many parts as the table has. */
function partColumns(table: Table, from = 0): number[] | undefined {
  const { header, rows } = table;
  const names = header.map((text) => text.toLowerCase().replace(/\s*[([].*/, ""));
  const columns: number[] = [];
  for (const [n, [name, least, most]] of PARTS.entries()) {
    const index = header.length > 0
      ? names.findIndex((text, index) => name.test(text) && !columns.includes(index))
      : from + n;
    const isPart = (value: number): boolean => {
      return Number.isInteger(value) && value >= least && value <= most;
    };
    // With no header, the last column is the record.
    const fits = header.length > 0 ||
      (index < rows[0].cells.length - 1 && numbersOf(table, index).every(isPart));
    if (index < 0 || !fits) break;
    columns.push(index);
  }
  if (columns.length >= 3) return columns;
  return header.length === 0 && from === 0 ? partColumns(table, 1) : undefined;
}

function fromParts(table: Table, columns: readonly number[], calendar: Calendar): Times {
  const parts = columns.map((index) => columnOf(table, index, true));
  const stamps = table.rows.map((_, n): Timestamp => {
    const [year, month, day, hour = 0, minute = 0, second = 0] = parts.map((part) => part[n]);
    const century = year >= 100 ? 0 : year < 69 ? 2000 : 1900;
    return { date: `${century + year}-${month}-${day}`, clock: `${hour}:${minute}:${second}` };
  });
  return {
    columns,
    unit: "dates",
    seconds: Float64Array.from(secondsOf(stamps, calendar, table.file)),
  };
}

/** The dates that start in a column, if it has any. The clock time may be in the next. */
function fromStamps(table: Table, index: number, calendar: Calendar): Times | undefined {
  // 202403110550 has no separators.
  const textOf = (cell = ""): string => {
    return cell.replace(/^((?:19|20)\d\d)(\d\d)(\d\d)T?(\d\d)(\d\d)(\d\d)?$/, "$1-$2-$3 $4:$5:$6")
      .replace(/:$/, "");
  };
  const [own, next] = table.rows[0].cells.slice(index).map((cell) => stampIn(textOf(cell)));
  if (!own) return undefined;
  const columns = !own.clock && next && !next.date ? [index, index + 1] : [index];
  const stamps = table.rows.map(({ cells, line }) => {
    const text = columns.map((column) => textOf(cells[column])).join(" ");
    const stamp = stampIn(text);
    if (stamp) return stamp;
    throw new InputError(
      `${table.file}, line ${line}`,
      `${quoted(text)} is no time. Write it as 2024-03-01 12:00:00, or start the line with #.`,
    );
  });
  return {
    columns,
    unit: "dates",
    seconds: Float64Array.from(secondsOf(stamps, calendar, table.file)),
  };
}

function fromColumn(table: Table, index: number, calendar: Calendar): Times {
  if (index === table.dated) {
    return { columns: [index], unit: "dates", seconds: columnOf(table, index) };
  }
  const dated = fromStamps(table, index, calendar);
  if (dated) return dated;
  const unit = unitOf(table, index, ["time"]);
  const seconds = columnOf(table, index).map((value) => value * (unit?.size ?? 1));
  return { columns: [index], unit: unit?.name, seconds };
}

/** The share of the rows that repeat the value of another. */
function repeatsIn(values: Float64Array): number {
  const known = values.filter((value) => !Number.isNaN(value));
  return 1 - new Set(known).size / known.length;
}

/** The column whose heading says that it is the time. */
function headedTime(table: Table, path: Path): number | undefined {
  const all = candidates(table).filter((index) => !isCounter(table, index));
  const timed = all.filter((index) => {
    const { note, suffix } = heading(table.header[index]);
    return [suffix, ...unitsIn(note)].some((unit) => unit?.quantity === "time");
  });
  const [exact] = named(table, /^(t|time)$/, all);
  // A period is in seconds too, and comes after the time.
  const first = timed.filter((index) => index === all[0]);
  const likely = named(table, MEANINGS.time, all);
  return exact ?? theOnly(table, likely.length > 0 ? likely : first, "the time", [...path, "time"]);
}

/** The first column that is neither a station's number nor a counter beside a likelier column. */
function unheadedTime(table: Table, value: number | undefined, path: Path): number {
  const all = candidates(table);
  const varying = all.filter((index) => !(repeatsIn(numbersOf(table, index)) > 0.5));
  const [first = all[0], second] = varying;
  const isRising = (index: number): boolean => {
    return numbersOf(table, index).every((time, n, times) => n === 0 || time > times[n - 1]);
  };
  const hasLikelier = second !== undefined && second !== value && second !== all.at(-1) &&
    isRising(second);
  const isNamed = Boolean(table.header[first]);
  const counts = isNamed ? isCounter(table, first) : isCounting(numbersOf(table, first));
  if (counts && hasLikelier) return second;
  const isDoubtful = (counts && isNamed) || (first !== all[0] && !isRising(first));
  return isDoubtful ? whichColumn(table, all, "the time", [...path, "time"]) : first;
}

/** Whether a table has dates, or a column that is headed as the time. */
export function statesTime(table: Table): boolean {
  return table.dated !== undefined || partColumns(table) !== undefined ||
    named(table, MEANINGS.time, [...table.header.keys()]).length > 0 ||
    table.rows[0].cells.some((cell) => stampIn(cell)?.clock);
}

function chosenTimes(table: Table, keys: TimeKeys, path: Path): Times {
  const parts = partColumns(table);
  const given = keys.time && columnIndex(table, keys.time, [...path, "time"]);
  const isInParts = typeof given === "number" ? given === parts?.[0] : table.dated === undefined;
  if (parts && isInParts) return fromParts(table, parts, keys);
  if (typeof given === "number") return fromColumn(table, given, keys);
  const headed = headedTime(table, path) ?? table.dated;
  if (headed !== undefined) return fromColumn(table, headed, keys);
  const dated = table.rows[0].cells.findIndex((cell) => !isGap(cell) && stampIn(cell));
  if (dated >= 0) return fromColumn(table, dated, keys);
  const value = keys.column && columnIndex(table, keys.column, [...path, "column"]);
  return fromColumn(table, unheadedTime(table, value === "" ? undefined : value, path), keys);
}

export function timesOf(table: Table, keys: TimeKeys, path: Path): Times {
  const times = chosenTimes(table, keys, path);
  if (!(repeatsIn(times.seconds) > 0.4) || table.rows.length < 4) return times;
  throw new InputError(
    [...path, "time"],
    `most times in ${labelOf(table, times.columns[0])} of ${table.file} are there more than ` +
      "once. Name the column of time by this key, or keep the rows of one gauge.",
  );
}
