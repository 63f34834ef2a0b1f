/** The files that a case names: a surveyed bed, and a gauge's record. */
import { InputError, messageOf, type Path, type Warn } from "../core/errors.ts";
import { quoted } from "../core/text.ts";
import { type Column, columnIndex, heading, numericColumns, pointsOf } from "../io/columns.ts";
import { decode } from "../io/decode.ts";
import type { FileReader } from "../io/reader.ts";
import { parseTable, type Table } from "../io/table.ts";
import type { Points } from "../numerics/interpolation.ts";

interface Tools {
  readonly read: FileReader;
  readonly warn: Warn;
}

async function open(file: string, path: Path, read: FileReader): Promise<[Table, string]> {
  const found = await read(file).catch((error) => {
    throw new InputError(
      [...path, "file"],
      `cannot read ${quoted(file)}: ${
        messageOf(error)
      }. Give its path from the case file's folder.`,
    );
  });
  return [parseTable(decode(found.bytes), file), found.path];
}

function named({ header }: Table, pattern: RegExp, among: number[]): number | undefined {
  return among.find((index) => pattern.test(heading(header[index]).name));
}

/** The first columns of data. A first column of dates is kept, to be refused by its line. */
function candidates(table: Table): number[] {
  const numeric = numericColumns(table);
  return /^\d/.test(table.rows[0].cells[0]) ? [...new Set([0, ...numeric])] : numeric;
}

interface BedFile {
  file: string;
  x?: Column;
  column?: Column;
  positive?: "up" | "down";
}

/** x, then elevation, unless the header or the case says otherwise. */
export async function readBed(bed: BedFile, { read, warn }: Tools): Promise<[Points, BedFile]> {
  const [table, file] = await open(bed.file, ["bed"], read);
  const all = candidates(table);
  const x = bed.x === undefined
    ? named(table, /^(x|distance|chainage)$/, all) ?? all[0]
    : columnIndex(table, bed.x, ["bed", "x"]);
  const others = all.filter((index) => index !== x);
  const z = bed.column === undefined
    ? named(table, /^(z|b|bed|elev|elevation)$/, others) ?? named(table, /depth/, others) ??
      others[0]
    : columnIndex(table, bed.column, ["bed", "column"]);
  const points = pointsOf(table, [x, z ?? x + 1], bed.file, warn);
  const isDepth = /depth/i.test(table.header[z] ?? "") && points.some(([, value]) => value > 0);
  if (isDepth && bed.positive === undefined) {
    throw new InputError(
      ["bed", "positive"],
      `the column ${quoted(table.header[z])} of ${bed.file} may hold depths, and a bed is ` +
        "elevation. Add positive: down if it does, or positive: up.",
    );
  }
  return [points, { file, x: x + 1, column: z + 1, positive: bed.positive ?? "up" }];
}

interface SeriesFile {
  file: string;
  column?: Column;
}

/** Time, then the surface. */
export async function readSeries(
  series: SeriesFile,
  path: Path,
  { read, warn }: Tools,
): Promise<[Points, Required<SeriesFile>]> {
  const [table, file] = await open(series.file, path, read);
  const all = candidates(table);
  const t = named(table, /^(t|time)$/, all) ?? all[0];
  const others = all.filter((index) => index > t);
  const index = series.column === undefined
    ? others[0] ?? t + 1
    : columnIndex(table, series.column, [...path, "column"]);
  const names = others.map((other) => table.header[other] || other + 1).join(", ");
  if (index === t) {
    const fault = `${quoted(series.column)} is the column of time. Choose from: ${names}.`;
    throw new InputError([...path, "column"], fault);
  }
  if (series.column === undefined && others.length > 1) {
    const fault = `${series.file} holds ${others.length} records. Choose from: ${names}.`;
    throw new InputError([...path, "column"], fault);
  }
  const points = pointsOf(table, [t, index], series.file, warn);
  return [points, { file, column: series.column ?? index + 1 }];
}
