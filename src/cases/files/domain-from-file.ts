/** Fills in what a case may leave to its files: the domain, and the places of the gauges. */
import type { Grid } from "../../core/grid.ts";
import { clamp, greatest } from "../../core/numbers.ts";
import { asTree, isTree, type Tree } from "../../core/tree.ts";
import type { Spans } from "../../io/crs/placement.ts";
import { isSmall } from "../../io/grids/rasters.ts";
import type { FileTools } from "../../schema/context.ts";
import { surveySchema } from "../../schema/file-keys.ts";
import { checked } from "../check.ts";
import { CELLS } from "../schema.ts";
import { onRunsMap } from "./case-places.ts";
import { gaugesOf } from "./gauges-from-file.ts";
import type { Georeference } from "./georeference.ts";
import { transectOf } from "./on-grid.ts";
import { openSurvey, type Profile } from "./survey-file.ts";

/**
 * A flume with no number of cells gets this many in each length of its greatest depth, within
 * bounds.
 */
const CELLS_A_DEPTH = 10;
const DEFAULT_CELLS = [500, 20_000] as const;

function isSpan(value: unknown): value is Grid["extent"] {
  return Array.isArray(value) && value[0] < value[1];
}

/**
 * The elevations of a grid with a transect: all of them, or of a large one those about the line.
 */
async function levelsAbout(chart: Georeference): Promise<Float64Array> {
  const about = [0, 1].map((axis): [number, number] => {
    const all = chart.transect!.map((corner) => corner[axis]);
    return [Math.min(...all), Math.max(...all)];
  });
  return (await chart.elevations(isSmall(chart) ? chart.extents : about)).values;
}

function flumeDomain(x: Grid["extent"], levels: ArrayLike<number>): Tree {
  const depth = greatest(Float64Array.from(levels, (level) => -level || 0));
  const cells = depth > 0 ? Math.round(CELLS_A_DEPTH * (x[1] - x[0]) / depth) : 0;
  return { x, cells: clamp(cells, ...DEFAULT_CELLS) };
}

/**
 * The domain from the file's own extent and, in 2D, its own spacing. A single number of cells is
 * that along x.
 */
async function domainOf(survey: Georeference | Profile, given: Tree): Promise<Tree> {
  const own = (key: string, defaultSpan: Grid["extent"]): Grid["extent"] =>
    isSpan(given[key]) ? given[key] : defaultSpan;
  if ("points" in survey) {
    const { points } = survey;
    const x = own("x", [points[0][0], points[points.length - 1][0]]);
    return { ...flumeDomain(x, points.map(([, level]) => level)), ...given };
  }
  if (survey.choice.transect) {
    const x = own("x", [0, transectOf(survey).at(-1)![0]]);
    return { ...flumeDomain(x, await levelsAbout(survey)), ...given };
  }
  const [x, y] = [own("x", survey.extents[0]), own("y", survey.extents[1])];
  const steps = [survey.x, survey.y].map((lines) =>
    (lines.at(-1)! - lines[0]) / (lines.length - 1)
  );
  const square = (x[1] - x[0]) / Number(given.cells);
  const cells = [x, y].map(([from, to], axis) => {
    return Math.max(Math.round((to - from) / (square || steps[axis])), CELLS.fewest);
  });
  return { x, y, cells, ...given, ...(typeof given.cells === "number" && { cells }) };
}

/** The case with its domain and its gauges filled in. Its shorthands must have been expanded. */
export async function withDomainFromFile(input: Tree, tools: FileTools): Promise<Tree> {
  const { bed, domain: given = {}, gauges = {} } = input;
  if (!isTree(given) || !isTree(gauges)) return input;
  const isWhole = "x" in given && "cells" in given && Array.isArray(given.cells) === "y" in given;
  const spans = [given.x, given.y].filter(Array.isArray) as [number, number][];
  // The bed gives its warnings when it is put on the grid.
  const around = { ...tools, warn() {}, domain: isWhole || spans.length > 1 ? spans : undefined };
  const survey = isTree(bed) && "file" in bed && !("points" in bed)
    ? await openSurvey(checked(surveySchema, bed, ["bed"]), ["bed"], around)
    : undefined;
  const reference = survey && "extents" in survey && !survey.transect ? survey : undefined;
  const tree = reference ? onRunsMap(input, reference, tools.warn) : input;
  const isOpen = survey && (!isWhole || (reference && !given.y));
  const domain = isOpen ? await domainOf(survey, asTree(tree.domain)) : tree.domain;

  const { x, y } = asTree(domain);
  const extents: Spans = (y ? [x, y] : [x]).map((span) =>
    isSpan(span) ? span : [-Infinity, Infinity]
  );
  return {
    ...tree,
    domain,
    ...await gaugesOf(asTree(tree.gauges), tree.gaugeOrder ?? [], {
      ...tools,
      domain: extents,
      reference,
    }),
  };
}
