/** A gauge's record: the surface against the time. */
import { InputError, type Path, type Warn } from "../../core/errors.ts";
import type { FileFacts } from "../../core/reader.ts";
import { quoted } from "../../core/text.ts";
import type { Points } from "../../numerics/interpolation.ts";
import { unitsWords, unitWords } from "../file-facts.ts";
import type { NoData } from "../holes.ts";
import { unitsIn } from "../units.ts";
import {
  candidates,
  columnIndex,
  heightUnitOf,
  isCounter,
  labelOf,
  measuredColumn,
  named,
  numbersOf,
} from "./columns.ts";
import { heading, MEANINGS } from "./headings.ts";
import { pointsOf } from "./points.ts";
import { isCounting, type Table } from "./table.ts";
import { type TimeKeys, type Times, timesOf } from "./times.ts";

export interface RecordKeys extends TimeKeys {
  readonly units?: string;
  readonly nodata?: NoData;
}

export interface GaugeRecord {
  /** In seconds and metres. */
  readonly points: Points;
  /** The index of the surface's column. */
  readonly column: number;
  readonly facts: FileFacts;
}

/** The columns that could hold a record. Before the time, most are numbers of rows or stations. */
function recordColumns(table: Table, { columns }: Times): number[] {
  const isLabel = (index: number): boolean => {
    const values = numbersOf(table, index);
    return values.every(Number.isInteger) && (isCounting(values) || new Set(values).size === 1 ||
      named(table, MEANINGS.label, [index]).length > 0);
  };
  return candidates(table).filter((index) => {
    return !columns.includes(index) && !isCounter(table, index) &&
      (index > columns[0] || !isLabel(index));
  });
}

function surfaceColumn(table: Table, times: Times, { column }: RecordKeys, path: Path): number {
  const others = recordColumns(table, times);
  const names = others.map((other) => table.header[other] || other + 1).join(", ");
  if (column !== undefined) {
    const index = columnIndex(table, column, path);
    if (!times.columns.includes(index)) return index;
    throw new InputError(path, `${quoted(column)} is the column of time. Choose from: ${names}.`);
  }
  const likely = others.length > 1 ? named(table, MEANINGS.surface, others) : others;
  if (others.length === 0) return Math.max(...times.columns) + 1;
  if (likely.length === 1) return likely[0];
  throw new InputError(
    path,
    `${table.file} holds ${others.length} records. Choose from: ${names}.`,
  );
}

/** Between spaces, a date and its clock time are two cells under one name. */
function aligned(table: Table, { columns }: Times): Table {
  const isShort = columns.length === 2 && table.header.length === table.rows[0].cells.length - 1;
  return isShort ? { ...table, header: table.header.toSpliced(columns[1], 0, "") } : table;
}

export function recordOf(given: Table, keys: RecordKeys, path: Path, warn: Warn): GaugeRecord {
  const times = timesOf(given, keys, path);
  const table = aligned(given, times);
  const column = surfaceColumn(table, times, keys, [...path, "column"]);
  const unit = heightUnitOf(table, column, keys.units, path);
  const levels = measuredColumn(table, column, keys.nodata, warn)
    .map((level) => level * (unit?.size ?? 1));
  const points = pointsOf(table, times.seconds, levels, warn);
  const time = times.columns.length > 1
    ? `columns ${Math.min(...times.columns) + 1} to ${Math.max(...times.columns) + 1}`
    : labelOf(table, times.columns[0]);
  const isDated = times.unit === "dates";
  const facts = {
    format: table.format,
    data: `t from ${isDated ? "the dates in " : ""}${time}, the surface from ` +
      `${labelOf(table, column)}`,
    units: unitsWords(isDated ? undefined : unitWords(times.unit, "s"), unitWords(unit?.name)),
    sign: "positive up",
    holes: table.rows.length - points.length,
  };
  return { points, column, facts };
}

/** Every record of a table, by its heading. Columns in units other than lengths are left out. */
export function recordsOf(
  table: Table,
  path: Path,
  warn: Warn,
): { name: string; points: Points }[] {
  const times = timesOf(table, {}, path);
  const { header } = aligned(table, times);
  const isLength = (index: number): boolean => {
    const units = unitsIn(heading(header[index]).note);
    return units.length === 0 || units.some(({ quantity }) => quantity === "length");
  };
  return recordColumns(table, times).filter(isLength).map((index) => {
    const { points } = recordOf(table, { column: index + 1 }, path, warn);
    return { name: header[index] ?? "", points };
  });
}
