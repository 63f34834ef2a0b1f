/** The parts of a file's description as text: its rows, and its map. */
import { rounded } from "../../core/text.ts";
import type { Lattice } from "../../numerics/interpolation.ts";
import type { Tally } from "../holes.ts";

export interface FileDescription {
  readonly facts: object;
  readonly text: string;
}

const MAP = { columns: 64, rows: 24 };
/** The letters of the map, from the shore to the deepest water and to the highest land. */
const [SEA, LAND] = [".-~=", "o*%#"];

export type Row = readonly [name: string, value: string];

export function lines(rows: readonly Row[]): string {
  const width = Math.max(...rows.map(([name]) => name.length)) + 2;
  return rows.map(([name, value]) => `${name.padEnd(width)}${value}\n`).join("");
}

export function span([from, to]: readonly number[]): string {
  return `${rounded(from, 8)} to ${rounded(to, 8)}`;
}

/**
 * A map in letters, with north up. `shape` is its height over its width, and a letter is twice as
 * high as it is wide.
 */
export function sketch(
  { x, y, values }: Lattice,
  { low, high }: Tally,
  sign: number,
  shape: number,
): string {
  const columns = Math.max(Math.min(MAP.columns, Math.round(2 * MAP.rows / shape)), 4);
  const rows = Math.max(Math.min(MAP.rows, Math.round(columns * shape / 2)), 2);
  const [deepest, highest] = sign > 0 ? [low, high] : [-high, -low];
  const letterAt = (column: number, row: number): string => {
    const j = Math.floor((column + 0.5) * x.length / columns);
    const z = sign * values[Math.floor((rows - row - 0.5) * y.length / rows) * x.length + j];
    if (Number.isNaN(z)) return "?";
    const [letters, share] = z < 0 ? [SEA, z / deepest] : [LAND, z / highest || 0];
    return letters[Math.min(Math.floor(4 * share), 3)];
  };
  const text = Array.from({ length: rows }, (_, row) => {
    return `  ${Array.from({ length: columns }, (_, column) => letterAt(column, row)).join("")}\n`;
  });
  return `${text.join("")}\n  North is up. ${SEA} deeper water, ${LAND} higher land, ? no data\n`;
}
