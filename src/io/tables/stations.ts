/** A list of gauges: their names, and the columns of their places. */
import { InputError, type Path } from "../../core/errors.ts";
import { checkLimit } from "../../core/limits.ts";
import { quoted } from "../../core/text.ts";
import { planeColumns } from "./bed-columns.ts";
import {
  type Column,
  columnIndex,
  isCounter,
  labelOf,
  named,
  numbersOf,
  numericColumns,
  theOnly,
  unitOf,
  whichColumn,
} from "./columns.ts";
import { MEANINGS } from "./headings.ts";
import { isCounting, type Table } from "./table.ts";

export interface StationKeys {
  readonly x?: Column;
  readonly y?: Column;
}

/**
 * With no header, a column too many is either the gauges' numbers, first, or their depths, last.
 */
function unheadedPlaces(
  table: Table,
  rank: number,
  fits: (columns: number[]) => boolean,
  path: Path,
): number[] {
  const all = numericColumns(table);
  if (all.length <= rank) return all;
  const first = numbersOf(table, all[0]);
  const [leading, following] = [all.slice(0, rank), all.slice(1, rank + 1)];
  const mayBeNumbers = first.every(Number.isInteger) && new Set(first).size === first.length;
  if (!mayBeNumbers) return leading;
  if ((isCounting(first) && first[0] <= 1) || (fits(following) && !fits(leading))) return following;
  if (fits(leading) && !fits(following)) return leading;
  return whichColumn(table, all, rank > 1 ? "x, and which y" : "x", [...path, "x"]);
}

/**
 * The columns of x and, in 2D, of y. `fits` says whether some would put the gauges in the domain.
 */
export function placeColumns(
  table: Table,
  keys: StationKeys,
  rank: number,
  fits: (columns: number[]) => boolean,
  path: Path,
): number[] {
  checkLimit(table.file, table.rows.length, "gauges", "gauges", "Keep fewer.");
  const given = (["x", "y"] as const).slice(0, rank).map((key) => {
    return keys[key] === undefined ? undefined : columnIndex(table, keys[key], [...path, key]);
  });
  if (table.header.length === 0 && given[0] === undefined) {
    return unheadedPlaces(table, rank, fits, path);
  }

  const all = [...table.header.keys()].filter((index) => !isCounter(table, index));
  const [east, north] = planeColumns(table, all);
  const distance = rank > 1
    ? undefined
    : theOnly(table, named(table, MEANINGS.distance, all), "x", [...path, "x"]);
  const isOnMap = north !== undefined && distance !== undefined;
  const known = [given[0] ?? (isOnMap ? distance : east ?? distance), given[1] ?? north].slice(
    0,
    rank,
  );
  const isOther = (index: number): boolean => {
    const isLabel = named(table, MEANINGS.label, [index]).length > 0 &&
      !unitOf(table, index, ["length"]);
    return isLabel || isCounter(table, index) || named(table, MEANINGS.bed, [index]).length > 0;
  };
  const open = known.filter((index) => index === undefined).length;
  const free = numericColumns(table).filter((index) => !known.includes(index));
  const spare = open > 0 && free.length > open ? free.filter((index) => !isOther(index)) : free;
  if (open > 0 && free.length > open && spare.length !== open) {
    const key = known[0] === undefined ? "x" : "y";
    whichColumn(table, free, key, [...path, key]);
  }
  return known.flatMap((index) => index ?? spare.shift() ?? []);
}

export function placeWords(table: Table, columns: readonly number[]): string {
  return columns.map((index, axis) => `${"xy"[axis]} from ${labelOf(table, index)}`).join(", ");
}

/** The name of each gauge, from the column that is headed so, or else from the first. */
export function stationNames(table: Table, places: readonly number[]): string[] {
  const others = [...table.rows[0].cells.keys()].filter((index) => !places.includes(index));
  const [label = others.includes(0) ? 0 : -1] = named(table, MEANINGS.label, others);
  const seen = new Set<string>();
  return table.rows.map(({ cells, line }, n) => {
    const name = cells[label] || `g${n + 1}`;
    if (seen.has(name)) {
      throw new InputError(
        `${table.file}, line ${line}`,
        `${quoted(name)} is there twice. Rename one.`,
      );
    }
    if (n > 1 && n === table.rows.length - 1 && /^(total|sum)$/i.test(name)) {
      throw new InputError(
        `${table.file}, line ${line}`,
        `${quoted(name)} is no gauge. Remove it.`,
      );
    }
    seen.add(name);
    return name;
  });
}
