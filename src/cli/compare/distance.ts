/** How far the wave of one run is from another, which may lie on another grid. */
import { type Frame, waveOf } from "../../core/frame.ts";
import { axesOf, type Grid } from "../../core/grid.ts";
import { clamp, wrapped } from "../../core/numbers.ts";

/** Enough that interpolation adds nothing to the error of a sixth-order scheme. */
const POINTS = 8;

/** For each place, the cells of an axis and their weights in Lagrange's polynomial. */
function weightsAt(places: Float64Array, { x, dx, periodic }: Grid): [number, number][][] {
  const count = Math.min(POINTS, x.length);
  return Array.from(places, (place) => {
    const s = (place - x[0]) / dx;
    const centred = Math.floor(s + 1 - count / 2);
    const first = periodic ? centred : clamp(centred, 0, x.length - count);
    const nodes = Array.from({ length: count }, (_, n) => first + n);
    return nodes.map((node) => {
      const factors = nodes.map((other) => other === node ? 1 : (s - other) / (node - other));
      return [wrapped(node, x.length), factors.reduce((a, b) => a * b)];
    });
  });
}

/** The wave of a frame, on another grid over the same domain. */
export function waveOn(grid: Grid, frame: Frame): Float64Array {
  const [wave, from] = [waveOf(frame)!, frame.setup.grid];
  const [columns, rows = [[[0, 1]]]] = axesOf(grid).map(({ x }, axis) => {
    return weightsAt(x, axesOf(from)[axis]);
  });
  return new Float64Array(columns.length * rows.length).map((_, j) => {
    let sum = 0;
    for (const [row, across] of rows[Math.floor(j / columns.length)]) {
      for (const [column, along] of columns[j % columns.length]) {
        sum += across * along * wave[row * from.x.length + column];
      }
    }
    return sum;
  });
}

/**
 * Σ|wave − truth|/Σ|truth| over the wet cells. If the truth is still water, the mean difference.
 */
export function waveDistance(frame: Frame, truth: Float64Array): number {
  let [gap, size] = [0, 0];
  waveOf(frame)!.forEach((value, j) => {
    if (frame.fields.h?.[j] === 0) return;
    gap += Math.abs(value - truth[j]);
    size += Math.abs(truth[j]);
  });
  return gap / (size > 1e-12 * truth.length ? size : truth.length);
}
