/** Where on a bed a hump has room to spread. */
import type { Grid } from "../../src/core/grid.ts";

/** A bed at the centres of the cells of a coarse grid. */
export interface Sketch {
  readonly grid: Grid;
  readonly bed: Float64Array;
}

export interface Spot {
  readonly centre: readonly number[];
  readonly width: number;
  readonly depth: number;
}

/** At this many widths from its centre, a hump has fallen to a five-hundredth of its height. */
const REACH = 2.5;

/** The distance of each cell from land and from the sides, by one sweep in each direction. */
function clearances({ grid: { x, y, dx, dy = 0 }, bed }: Sketch): Float64Array {
  const [columns, rows] = [x.length, y?.length ?? 1];
  const steps = y ? [[1, 0], [-1, 1], [0, 1], [1, 1]] : [[1, 0]];
  const distances = bed.map((z) => z < 0 ? Infinity : 0);
  for (const direction of [1, -1]) {
    for (let n = 0; n < bed.length; n++) {
      const j = direction > 0 ? n : bed.length - 1 - n;
      for (const [across, along] of steps) {
        const column = j % columns - direction * across;
        const row = Math.floor(j / columns) - direction * along;
        const isInside = column >= 0 && column < columns && row >= 0 && row < rows;
        const beyond = isInside ? distances[row * columns + column] : 0;
        distances[j] = Math.min(distances[j], beyond + Math.hypot(across * dx, along * dy));
      }
    }
  }
  return distances;
}

/**
 * The place that has the best of depth and of room for a hump of the usual width. The hump is made
 * narrower if the water there is.
 */
export function openWater(sketch: Sketch, usualWidth: number): Spot {
  const { grid: { x, y }, bed } = sketch;
  const room = clearances(sketch);
  // Room beyond the hump's reach counts a little, so that over a flat bed the middle wins.
  const merit = (j: number): number => {
    return -bed[j] * (Math.min(room[j], REACH * usualWidth) + room[j] / 10);
  };
  const best = [...bed.keys()].reduce((best, j) => merit(j) > merit(best) ? j : best);
  return {
    centre: [x[best % x.length], ...y ? [y[Math.floor(best / x.length)]] : []],
    width: Math.min(usualWidth, room[best] / REACH),
    depth: -bed[best],
  };
}
