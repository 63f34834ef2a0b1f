/** A georeferenced grid at the centres of a run's cells. */
import { InputError, type Path, type Warn } from "../../core/errors.ts";
import { axesOf, type Grid, sizeOf } from "../../core/grid.ts";
import { greatest, least } from "../../core/numbers.ts";
import type { FileFacts } from "../../core/reader.ts";
import { quoted, rounded } from "../../core/text.ts";
import type { Spans } from "../../io/crs/placement.ts";
import { polyline } from "../../numerics/interpolation.ts";
import { resampled, sampler } from "../../numerics/resample.ts";
import type { Georeference } from "./georeference.ts";
import type { Elevations } from "./grid-window.ts";

/** The corners of a transect in metres, each after its distance along the transect. */
export function transectOf({ transect = [] }: Georeference): number[][] {
  let distance = 0;
  return transect.map(([x, y], n, all) => {
    distance += n > 0 ? Math.hypot(x - all[n - 1][0], y - all[n - 1][1]) : 0;
    return [distance, x, y];
  });
}

function spanOf(values: ArrayLike<number>): [number, number] {
  return [least(values), greatest(values)];
}

function checkCover(chart: Georeference, spans: Spans, path: Path, warn: Warn): void {
  const { extents, warp, choice } = chart;
  const isCovered = spans.every(([from, to], axis) => {
    const [lines, [first, last]] = [[chart.x, chart.y][axis], extents[axis]];
    return from >= first - (lines[1] - lines[0]) && to <= last + (lines[1] - lines[0]);
  });
  if (isCovered) return;
  const corners = extents[0].flatMap((x) => extents[1].map((y) => warp?.toRun([x, y]) ?? [x, y]));
  const [x, y] = [0, 1].map((axis) => {
    return quoted(
      spanOf(corners.map((corner) => corner[axis])).map((end) => Number(rounded(end, 7))),
    );
  });
  const covers = `the file covers x in ${x} and y in ${y}`;
  if (spans.some(([from, to], axis) => !(to >= extents[axis][0] && from <= extents[axis][1]))) {
    const hint = choice.origin ? "These are metres from its origin" : "Put it within that";
    const remedy = path[0] === "bed" ? "leave out the domain" : "give the file's crs";
    throw new InputError(path, `${covers}, and the case lies outside. ${hint}, or ${remedy}.`);
  }
  warn(
    `${path.join(".")}: ${covers}, and the domain reaches beyond that. There it keeps the values ` +
      "of its edge.",
  );
}

/** The x and the y of the cells on the file's map, unless they are simply the run's own. */
function pointsOf(chart: Georeference, grid: Grid): Float64Array[] | undefined {
  if (chart.transect) {
    const way = transectOf(chart);
    return [1, 2].map((axis) =>
      grid.x.map(polyline(way.map((corner) => [corner[0], corner[axis]])))
    );
  }
  if (!chart.warp) return undefined;
  const [xs, ys] = [0, 1].map(() => new Float64Array(sizeOf(grid)));
  for (let j = 0; j < xs.length; j++) {
    const centre = [grid.x[j % grid.x.length], grid.y![Math.floor(j / grid.x.length)]];
    [xs[j], ys[j]] = chart.warp.fromRun(centre);
  }
  return [xs, ys];
}

function holeError(
  { x, y, values, placeOf }: Elevations,
  file: string,
  spans: Spans,
  path: Path,
): InputError {
  const [isInX, isInY] = [x, y].map((lines, axis) => (line: number): boolean => {
    const margin = lines[1] - lines[0];
    return line > spans[axis][0] - margin && line < spans[axis][1] + margin;
  });
  let [count, first] = [0, -1];
  values.forEach((value, j) => {
    const isInside = isInX(x[j % x.length]) && isInY(y[Math.floor(j / x.length)]);
    if (Number.isNaN(value) && isInside && count++ === 0) first = j;
  });
  return new InputError(
    [...path, "fill"],
    `${file} has no value at ${count} of its nodes in the domain, the first at ` +
      `${placeOf(first)}. Add fill: nearest, or an elevation such as fill: 10 for land; or crop ` +
      "it.",
  );
}

/** It is averaged where the cells are coarser. Only the window that they cover is read. */
export async function onGrid(
  chart: Georeference,
  grid: Grid,
  path: Path,
  warn: Warn,
): Promise<{ values: Float64Array; facts: FileFacts }> {
  const { transect, file } = chart.choice;
  if (!grid.y === !transect) {
    const problemText = transect
      ? "it is for a 1D flume, and the domain has a y. Remove one of them."
      : `${file} is a grid, and the domain is 1D. Give a line across it, [[x0, y0], [x1, y1]].`;
    throw new InputError([...path, "transect"], problemText);
  }
  const points = pointsOf(chart, grid);
  const spans = points ? points.map(spanOf) : axesOf(grid).map(({ extent }) => extent);
  checkCover(chart, spans, path, warn);
  const side = Math.sqrt(grid.dx * (grid.dy ?? grid.dx));
  const reach = points ? side : 0;
  const window = await chart.elevations(spans.map(([from, to]) => [from - reach, to + reach]));
  const at = points && sampler(window, grid.dy ? side : grid.dx);
  const values = at
    ? points[0].map((x, j) => at(x, points[1][j]))
    : resampled(window, { ...grid, y: grid.y!, dy: grid.dy! });
  if (values.some(Number.isNaN)) throw holeError(window, file, spans, path);
  return { values, facts: window.facts };
}
