/** The tables that a case names: a gauge's record, and an initial condition. */
import { InputError, messageOf, type Path, type Warn } from "../../core/errors.ts";
import type { FileReader } from "../../core/reader.ts";
import { quoted } from "../../core/text.ts";
import {
  candidates,
  type Column,
  columnIndex,
  heading,
  named,
  pointsOf,
} from "../../io/columns.ts";
import { decode } from "../../io/decode.ts";
import { parseTable, type Table, type TableOptions } from "../../io/table.ts";
import type { Calendar } from "../../io/timestamps.ts";
import type { Points } from "../../numerics/interpolation.ts";

interface Tools {
  readonly read: FileReader;
  readonly warn: Warn;
}

export function fetched(file: string, path: Path, read: FileReader): ReturnType<FileReader> {
  return read(file).catch((error) => {
    const problemText = `cannot read ${quoted(file)}: ${messageOf(error)}.`;
    throw new InputError(
      [...path, "file"],
      `${problemText} Give its path from the case file's folder.`,
    );
  });
}

/** The table, and its absolute path. */
export async function openTable(
  file: string,
  path: Path,
  read: FileReader,
  options?: TableOptions,
): Promise<[Table, string]> {
  const found = await fetched(file, path, read);
  return [parseTable(decode(found.bytes), file, options), found.path];
}

interface SeriesFile extends Calendar {
  file: string;
  column?: Column;
}

/** A record whose columns are the time and then the surface. */
export async function readSeries(
  series: SeriesFile,
  path: Path,
  { read, warn }: Tools,
): Promise<[Points, SeriesFile]> {
  const [table, file] = await openTable(series.file, path, read, series);
  const all = candidates(table);
  const t = named(table, /^(t|time)$/, all) ?? all[0];
  const others = all.filter((index) => index > t);
  const index = series.column === undefined
    ? others[0] ?? t + 1
    : columnIndex(table, series.column, [...path, "column"]);
  const names = others.map((other) => table.header[other] || other + 1).join(", ");
  if (index === t) {
    const problemText = `${quoted(series.column)} is the column of time. Choose from: ${names}.`;
    throw new InputError([...path, "column"], problemText);
  }
  if (series.column === undefined && others.length > 1) {
    const problemText = `${series.file} holds ${others.length} records. Choose from: ${names}.`;
    throw new InputError([...path, "column"], problemText);
  }
  const points = pointsOf(table, [t, index], series.file, warn);
  return [points, { ...series, file, column: series.column ?? index + 1 }];
}

/**
 * A table of x and of fields. Columns are found by the fields' names, or if the header has none,
 * taken in order.
 */
export async function readState(
  name: string,
  fields: readonly string[],
  path: Path,
  { read, warn }: Tools,
): Promise<[Record<string, Points>, string]> {
  const [table, file] = await openTable(name, path, read);
  const all = candidates(table);
  const x = named(table, /^x$/, all) ?? all[0];
  const others = all.filter((index) => index !== x);
  const nameOf = (index: number): string => heading(table.header[index]).name.replace("η", "eta");
  const headed = fields.map((field) => others.find((index) => nameOf(index) === field));
  const isHeaded = headed.some((index) => index !== undefined);
  if (!isHeaded && table.header.length > 0 && others.length > 1) {
    throw new InputError(
      name,
      `no column is headed by a field. Choose from: ${fields.join(", ")}.`,
    );
  }
  const profiles = (isHeaded ? headed : others.slice(0, 2)).flatMap((index, n) => {
    return index === undefined || n >= fields.length
      ? []
      : [[fields[n], pointsOf(table, [x, index], name, warn)]];
  });
  return [Object.fromEntries(profiles), file];
}
