/** The files that a case names: a surveyed bed, and a gauge's record. */
import { InputError, messageOf, type Path, type Warn } from "../core/errors.ts";
import type { Grid } from "../core/grid.ts";
import { greatest } from "../core/numbers.ts";
import { quoted } from "../core/text.ts";
import { type Column, columnIndex, heading, numericColumns, pointsOf } from "../io/columns.ts";
import { decode } from "../io/decode.ts";
import { latticeOf } from "../io/lattice.ts";
import type { FileReader } from "../io/reader.ts";
import { parseTable, type Table } from "../io/table.ts";
import type { Lattice, Points } from "../numerics/interpolation.ts";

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

/** The names by which the columns of a bed are known, the likeliest first. */
const HEADINGS = {
  x: [/^(x|distance|chainage|east(ing)?)$/],
  y: [/^(y|north(ing)?)$/],
  column: [/^(z|b|bed|elev|elevation)$/, /depth/],
};

interface BedFile {
  file: string;
  x?: Column;
  y?: Column;
  column?: Column;
  positive?: "up" | "down";
}

/**
 * x, then elevation, unless the header or the case says otherwise. For a 2D grid, a table of three
 * columns or more is x, y and elevation.
 */
export async function readBed(
  bed: BedFile,
  { read, warn, grid }: Tools & { readonly grid: Grid },
): Promise<[Points | Lattice, BedFile]> {
  const [table, file] = await open(bed.file, ["bed"], read);
  const all = candidates(table);
  const isMap = grid.y !== undefined && (all.length > 2 || bed.y !== undefined);
  const keys = isMap ? ["x", "y", "column"] as const : ["x", "column"] as const;
  const known = keys.map((key) => {
    if (bed[key] !== undefined) return columnIndex(table, bed[key], ["bed", key]);
    return HEADINGS[key].map((name) => named(table, name, all)).find((n) => n !== undefined);
  });
  const spare = all.filter((index) => !known.includes(index));
  const columns = known.map((index) => index ?? spare.shift() ?? Math.max(...all) + 1);
  const [x, z] = [columns[0], columns[columns.length - 1]];
  const survey = isMap
    ? latticeOf(table, columns, bed.file)
    : pointsOf(table, [x, z], bed.file, warn);
  const levels = "x" in survey ? survey.values : survey.map(([, level]) => level);
  const isDepth = /depth/i.test(table.header[z] ?? "") && greatest(levels) > 0;
  if (isDepth && bed.positive === undefined) {
    throw new InputError(
      ["bed", "positive"],
      `the column ${quoted(table.header[z])} of ${bed.file} may hold depths, and a bed is ` +
        "elevation. Add positive: down if it does, or positive: up.",
    );
  }
  const numbers = Object.fromEntries(keys.map((key, n) => [key, columns[n] + 1]));
  return [survey, { file, ...numbers, positive: bed.positive ?? "up" }];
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
