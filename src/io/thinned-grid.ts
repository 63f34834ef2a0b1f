/** A run on fewer cells, for a page that could not hold them all. */
import type { Frame } from "../core/frame.ts";
import { axesOf, type Grid, planeOf, sizeOf, uniformGrid } from "../core/grid.ts";

/** The cells along each axis, with at most some number in all. No axis gets under 4. */
export function cellsWithin(grid: Grid, most: number): number[] {
  const counts = axesOf(grid).map(({ x }) => x.length);
  for (let stride = Math.ceil((sizeOf(grid) / most) ** (1 / counts.length));; stride++) {
    const fewer = counts.map((count) => Math.max(Math.ceil(count / stride), Math.min(count, 4)));
    if (fewer.reduce((a, b) => a * b) <= most) return fewer;
  }
}

/** The frame on larger cells, each with the values of the run's own cell at its centre. */
export function onFewerCells(frame: Frame, cells: readonly number[]): Frame {
  const { grid, bed } = frame.setup;
  const axes = axesOf(grid);
  if (axes.every(({ x }, axis) => x.length === cells[axis])) return frame;
  const [columns, rows = [0]] = axes.map(({ x }, axis) => {
    return Array.from({ length: cells[axis] }, (_, j) => {
      return Math.floor((j + 0.5) * x.length / cells[axis]);
    });
  });
  const sampled = (field: Float64Array): Float64Array => {
    return new Float64Array(columns.length * rows.length).map((_, j) => {
      const [row, column] = [rows[Math.floor(j / columns.length)], columns[j % columns.length]];
      return field[row * grid.x.length + column];
    });
  };
  const allSampled = (fields: Frame["fields"]): Frame["fields"] => {
    return Object.fromEntries(Object.entries(fields).map(([name, one]) => [name, sampled(one)]));
  };
  const [along, across] = axes.map(({ extent, periodic }, axis) => {
    return uniformGrid(extent, cells[axis], periodic);
  });
  return {
    ...frame,
    fields: allSampled(frame.fields),
    maps: frame.maps && allSampled(frame.maps),
    setup: {
      ...frame.setup,
      grid: { ...grid, ...across ? planeOf(along, across) : along },
      bed: bed && sampled(bed),
    },
  };
}
