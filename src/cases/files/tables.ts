/** The tables that a case names: a gauge's record, and an initial condition. */
import { InputError, type Path } from "../../core/errors.ts";
import { unitsWords, unitWords } from "../../io/file-facts.ts";
import { readTable } from "../../io/grids/read.ts";
import { usableColumns } from "../../io/tables/bed-columns.ts";
import {
  candidates,
  columnOf,
  labelOf,
  measuredColumn,
  named,
  unitOf,
} from "../../io/tables/columns.ts";
import { heading, MEANINGS } from "../../io/tables/headings.ts";
import { pointsOf } from "../../io/tables/points.ts";
import { type RecordKeys, recordOf } from "../../io/tables/record.ts";
import type { Quantity } from "../../io/units.ts";
import type { Points } from "../../numerics/interpolation.ts";
import type { FileTools } from "../../schema/context.ts";
import { openFile } from "./open.ts";

/** A record of the surface against the time, and its keys with the column filled in. */
export async function readSeries<Keys extends RecordKeys & { file: string }>(
  series: Keys,
  path: Path,
  { read, warn, note }: FileTools,
): Promise<[Points, Keys]> {
  const data = await openFile(series.file, path, read);
  const { points, column, facts } = recordOf(readTable(data, series), series, path, warn);
  note(path, series.file, facts);
  return [points, { ...series, file: data.found.path, column: series.column ?? column + 1 }];
}

/** What each field of water is. A field of another model may be either. */
const QUANTITIES: Readonly<Record<string, Quantity[]>> = { eta: ["length"], h: ["length"] };

/**
 * A table of x and of fields. Columns are found by the fields' names, or if the header has none,
 * taken in order.
 */
export async function readState(
  name: string,
  fields: readonly string[],
  path: Path,
  { read, warn, note }: FileTools,
): Promise<[Record<string, Points>, string]> {
  const data = await openFile(name, path, read);
  const table = readTable(data);
  const usable = usableColumns(table);
  const all = usable.length > 1 ? usable : candidates(table);
  const [x = all[0]] = named(table, [MEANINGS.x, MEANINGS.distance], all);
  const others = all.filter((index) => index !== x);
  const headed = fields.map((field) => {
    const own = others.find((index) => heading(table.header[index]).name === field);
    return own ?? (field === "eta" ? named(table, MEANINGS.surface[0], others)[0] : undefined);
  });
  const isHeaded = headed.some((index) => index !== undefined);
  if (!isHeaded && table.header.length > 0 && others.length > 1) {
    const problemText = `no column is headed by a field. Choose from: ${fields.join(", ")}.`;
    throw new InputError(name, problemText);
  }
  const along = unitOf(table, x, ["length"]);
  const xs = columnOf(table, x).map((value) => value * (along?.size ?? 1));
  const columns = (isHeaded ? headed : others.slice(0, 2)).flatMap((index, n) => {
    if (index === undefined || n >= fields.length) return [];
    const unit = unitOf(table, index, QUANTITIES[fields[n]] ?? ["speed", "length"]);
    const values = measuredColumn(table, index, undefined, warn).map((one) =>
      one * (unit?.size ?? 1)
    );
    return [{ field: fields[n], index, unit, points: pointsOf(table, xs, values, warn) }];
  });
  const taken = [{ field: "x", index: x, unit: along }, ...columns];
  note(path, name, {
    format: table.format,
    data: taken.map(({ field, index }) => `${field} from ${labelOf(table, index)}`).join(", "),
    units: unitsWords(...taken.map(({ unit }) => unitWords(unit?.name, "SI"))),
    holes: columns.reduce((sum, { points }) => sum + table.rows.length - points.length, 0),
  });
  return [Object.fromEntries(columns.map(({ field, points }) => [field, points])), data.found.path];
}
