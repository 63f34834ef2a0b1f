/** Where on a bed a hump has room to spread. */
import type { Grid } from "../../src/core/grid.ts";
import { greatest } from "../../src/core/numbers.ts";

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
  const placeOf = (
    j: number,
  ): number[] => [x[j % x.length], ...y ? [y[Math.floor(j / x.length)]] : []];
  const middle = placeOf((x.length >> 1) + x.length * ((y?.length ?? 0) >> 1));
  // Room beyond the hump's reach counts a little, and among equal places the middle one wins.
  const merits = bed.map((z, j) => {
    const offCentre = Math.hypot(...placeOf(j).map((place, axis) => place - middle[axis]));
    return room[j] && -z * (Math.min(room[j], REACH * usualWidth) + room[j] / 10 - offCentre / 1e6);
  });
  const best = merits.indexOf(greatest(merits));
  return {
    centre: placeOf(best),
    width: Math.min(usualWidth, room[best] / REACH),
    depth: -bed[best],
  };
}
