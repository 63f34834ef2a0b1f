/** Where a line of sight first meets a surface. */

/** Heights on a lattice, with the columns fastest. */
export interface Terrain {
  readonly columns: number;
  readonly rows: number;
  readonly heights: Float32Array;
}

/** A column, a row and a height. */
type Vector = readonly [number, number, number];

/** The line is tried at this many places in each square, so that it does not pass through a wall. */
const TRIES = 8;

/** The height between the points, on the two triangles that a square is drawn as. */
function heightAt({ columns, rows, heights }: Terrain, column: number, row: number): number {
  const [west, south] = [Math.min(column | 0, columns - 2), Math.min(row | 0, rows - 2)];
  const [s, r] = [column - west, row - south];
  const n = south * columns + west;
  const [a, b, c, d] = [n, n + 1, n + columns, n + columns + 1].map((corner) => heights[corner]);
  return s + r <= 1 ? a + s * (b - a) + r * (c - a) : d + (1 - s) * (c - d) + (1 - r) * (b - d);
}

/** The column and the row at which a ray first passes through the surface, from either side. */
export function firstHit(
  terrain: Terrain,
  origin: Vector,
  direction: Vector,
): number[] | undefined {
  const crossings = [terrain.columns - 1, terrain.rows - 1].map((last, axis) => {
    return [0, last].map((side) => (side - origin[axis]) / direction[axis]);
  });
  const enters = Math.max(0, ...crossings.map((pair) => Math.min(...pair)));
  const leaves = Math.min(...crossings.map((pair) => Math.max(...pair)));
  if (!(enters < leaves && leaves < Infinity)) return undefined;
  const pointAt = (length: number): number[] => origin.map((at, n) => at + length * direction[n]);
  const clearanceAt = (length: number): number => {
    const [column, row, height] = pointAt(length);
    return height - heightAt(terrain, column, row);
  };
  const count = Math.ceil(TRIES * (leaves - enters) * Math.hypot(direction[0], direction[1]));
  const step = (leaves - enters) / count;
  let before = clearanceAt(enters);
  for (let n = 1; n <= count; n++) {
    const after = clearanceAt(enters + n * step);
    if (before > 0 !== after > 0) {
      return pointAt(enters + step * (n - after / (after - before))).slice(0, 2);
    }
    before = after;
  }
  return undefined;
}
