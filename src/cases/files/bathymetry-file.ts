/** The bathymetry or the initial surface from a file, on the grid of a case. */
import { InputError, type Path, type Warn } from "../../core/errors.ts";
import { axesOf, type Grid } from "../../core/grid.ts";
import { greatest, least } from "../../core/numbers.ts";
import type { FileReader } from "../../core/reader.ts";
import { quoted, rounded } from "../../core/text.ts";
import { bedColumns, heading, pointsOf } from "../../io/columns.ts";
import { decode } from "../../io/decode.ts";
import { readGrid } from "../../io/grids/read.ts";
import type { Survey } from "../../io/grids/survey.ts";
import { parseTable } from "../../io/table.ts";
import { type Points, polyline } from "../../numerics/interpolation.ts";
import { resampled, sampler } from "../../numerics/resample.ts";
import type { SurveyChoice } from "../../schema/file-keys.ts";
import { elevate, type Georeference, georeferenceOf, mayBeDepths } from "./georeference.ts";
import { fetched } from "./tables.ts";

export interface Profile {
  readonly points: Points;
  readonly choice: SurveyChoice;
}

interface Tools {
  readonly read: FileReader;
  readonly warn: Warn;
  /** The extents of the domain, if the case gives them. */
  readonly domain?: readonly Grid["extent"][];
}

const GRID_KEYS = [
  "y",
  "variable",
  "fill",
  "coordinates",
  "origin",
  "spacing",
  "crop",
  "transect",
] as const;

/**
 * The files that have been read. A case that takes its domain from its bed needs that file twice.
 */
const surveys = new WeakMap<Uint8Array, { key: string; survey: Survey }>();

/**
 * A profile from a table. The columns are x and then the elevation, unless the header or the case
 * says otherwise.
 */
function profileOf(bytes: Uint8Array, given: SurveyChoice, path: Path, warn: Warn): Profile {
  const stray = GRID_KEYS.find((key) => given[key] !== undefined);
  if (stray) {
    throw new InputError(
      [...path, stray],
      `${given.file} is read as a profile, not a grid. Remove this key.`,
    );
  }
  const table = parseTable(decode(bytes), given.file);
  const [x, z] = bedColumns(table, given, ["x", "column"]);
  const { factor } = heading(table.header[z]);
  const all = pointsOf(table, [x, z], given.file, warn);
  const kept = all.filter(([, level]) => level !== factor * (given.nodata ?? NaN));
  if (kept.length === 0) throw new InputError(given.file, "it is all holes.");
  const levels = Float64Array.from(kept, ([, level]) => given.units ? level / factor : level);
  if (/depth/i.test(table.header[z] ?? "") && greatest(levels) > 0 && !given.positive) {
    throw mayBeDepths(`the column ${quoted(table.header[z])}`, given.file, path);
  }
  elevate(levels, given);
  return {
    points: kept.map(([place], n) => [place, levels[n]]),
    choice: { ...given, x: x + 1, column: z + 1, positive: given.positive ?? "up" },
  };
}

export async function openSurvey(
  given: SurveyChoice,
  path: Path,
  tools: Tools,
): Promise<Georeference | Profile> {
  const { bytes, path: file } = await fetched(given.file, path, tools.read);
  const { x, y, column, variable, transect, nodata } = given;
  const key = JSON.stringify([x, y, column, variable, nodata]);
  const wantsMap = transect || given.spacing ? true : tools.domain && tools.domain.length > 1;
  const known = surveys.get(bytes);
  const survey = known?.key === key
    ? known.survey
    : await readGrid(bytes, given.file, given, wantsMap);
  if (survey) surveys.set(bytes, { key, survey });
  const found = survey
    ? georeferenceOf(survey, given, path, tools)
    : profileOf(bytes, given, path, tools.warn);
  return { ...found, choice: { ...found.choice, file } };
}

/** The corners of a transect in metres, each after its distance along the transect. */
export function transectOf({ choice, local }: Georeference): number[][] {
  let distance = 0;
  return choice.transect!.map(local).map(([x, y], n, all) => {
    distance += n > 0 ? Math.hypot(x - all[n - 1][0], y - all[n - 1][1]) : 0;
    return [distance, x, y];
  });
}

function checkCover(
  chart: Georeference,
  spans: readonly (readonly number[])[],
  path: Path,
  warn: Warn,
): void {
  const isCovered = spans.every(([from, to], axis) => {
    const [lines, [first, last]] = [[chart.x, chart.y][axis], chart.extents[axis]];
    return from >= first - (lines[1] - lines[0]) && to <= last + (lines[1] - lines[0]);
  });
  if (isCovered) return;
  const [x, y] = chart.extents.map((span) => quoted(span.map((end) => Number(rounded(end, 7)))));
  const covers = `the file covers x in ${x} and y in ${y}`;
  if (
    spans.some(([from, to], axis) => to < chart.extents[axis][0] || from > chart.extents[axis][1])
  ) {
    const hint = chart.choice.origin ? "These are metres from its origin" : "Put it within that";
    throw new InputError(
      path,
      `${covers}, and the case lies outside. ${hint}, or leave out the domain.`,
    );
  }
  warn(
    `${
      path.join(".")
    }: ${covers}, and the domain reaches beyond that. There it keeps the values of its edge.`,
  );
}

function alongTransect(chart: Georeference, grid: Grid): number[][] {
  const way = transectOf(chart);
  const [xAt, yAt] = [1, 2].map((axis) => polyline(way.map((corner) => [corner[0], corner[axis]])));
  return Array.from(grid.x, (distance) => [xAt(distance), yAt(distance)]);
}

function holeError(
  chart: Georeference,
  spans: readonly (readonly number[])[],
  path: Path,
): InputError {
  const { x, y, values, choice } = chart;
  const [isInX, isInY] = [x, y].map((lines, axis) => (line: number): boolean => {
    const margin = lines[1] - lines[0];
    return line > spans[axis][0] - margin && line < spans[axis][1] + margin;
  });
  let [count, first] = [0, -1];
  values.forEach((value, j) => {
    if (!Number.isNaN(value) || !isInX(x[j % x.length]) || !isInY(y[Math.floor(j / x.length)])) {
      return;
    }
    if (count++ === 0) first = j;
  });
  return new InputError(
    [...path, "fill"],
    `${choice.file} has no value at ${count} of its nodes in the domain, the first at ` +
      `${
        chart.placeOf(first)
      }. Add fill: nearest, or an elevation such as fill: 10 for land; or crop it.`,
  );
}

/** A georeferenced grid at the centres of the cells. It is averaged where the cells are coarser. */
export function georeferenced(
  chart: Georeference,
  grid: Grid,
  path: Path,
  warn: Warn,
): Float64Array {
  const { transect, file } = chart.choice;
  if (!grid.y === !transect) {
    const problemText = transect
      ? "it is for a 1D flume, and the domain has a y. Remove one of them."
      : `${file} is a grid, and the domain is 1D. Give a line across it, [[x0, y0], [x1, y1]].`;
    throw new InputError([...path, "transect"], problemText);
  }
  const points = transect && alongTransect(chart, grid);
  const spans = points
    ? [0, 1].map((axis) => points.map((point) => point[axis])).map((
      all,
    ) => [least(all), greatest(all)])
    : axesOf(grid).map(({ extent }) => extent);
  checkCover(chart, spans, path, warn);
  const at = sampler(chart, grid.dx);
  const values = points
    ? Float64Array.from(points, ([x, y]) => at(x, y))
    : resampled(chart, { ...grid, y: grid.y!, dy: grid.dy! });
  if (values.some(Number.isNaN)) throw holeError(chart, spans, path);
  return values;
}
