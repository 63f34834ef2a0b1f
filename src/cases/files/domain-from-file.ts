/** Fills in what a case may leave to its files: the domain, and the places of the gauges. */
import { InputError, type Warn } from "../../core/errors.ts";
import type { Grid, Position } from "../../core/grid.ts";
import { checkLimit } from "../../core/limits.ts";
import { clamp, greatest } from "../../core/numbers.ts";
import type { FileReader } from "../../core/reader.ts";
import { quoted } from "../../core/text.ts";
import { asTree, isTree, type Tree } from "../../core/tree.ts";
import { columnOf, heading, numericColumns } from "../../io/columns.ts";
import { geographic, surveySchema } from "../../schema/file-keys.ts";
import { checked } from "../check.ts";
import { CELLS } from "../schema.ts";
import { openSurvey, type Profile, transectOf } from "./bathymetry-file.ts";
import type { Georeference } from "./georeference.ts";
import { openTable } from "./tables.ts";

/**
 * A flume with no number of cells gets this many in each length of its greatest depth, within
 * bounds.
 */
const CELLS_A_DEPTH = 10;
const DEFAULT_CELLS = [500, 20_000] as const;

type Place = Position | { lon: number; lat: number };

function flumeDomain(x: Grid["extent"], levels: ArrayLike<number>): Tree {
  const depth = greatest(Float64Array.from(levels, (level) => -level || 0));
  const cells = depth > 0 ? Math.round(CELLS_A_DEPTH * (x[1] - x[0]) / depth) : 0;
  return { x, cells: clamp(cells, ...DEFAULT_CELLS) };
}

/**
 * The domain from the file's own extent and, in 2D, its own spacing. A single number of cells is
 * that along x.
 */
function domainOf(survey: Georeference | Profile, given: Tree): Tree {
  const isSpan = (value: unknown): value is Grid["extent"] =>
    Array.isArray(value) && value[0] < value[1];
  const own = (key: string, defaultSpan: Grid["extent"]): Grid["extent"] =>
    isSpan(given[key]) ? given[key] : defaultSpan;
  if ("points" in survey) {
    const { points } = survey;
    const x = own("x", [points[0][0], points[points.length - 1][0]]);
    return { ...flumeDomain(x, points.map(([, level]) => level)), ...given };
  }
  if (survey.choice.transect) {
    return {
      ...flumeDomain(own("x", [0, transectOf(survey).at(-1)![0]]), survey.values),
      ...given,
    };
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

/**
 * The gauges in a table of x and perhaps y, or of longitude and latitude, with or without names.
 */
async function stationsOf(
  file: string,
  rank: number,
  read: FileReader,
): Promise<[string, Place][]> {
  const [table] = await openTable(file, ["gauges"], read, { named: true });
  checkLimit(file, table.rows.length, "gauges", "gauges", "Keep fewer.");
  const names = table.header.map((text) => heading(text).name);
  const find = (pattern: RegExp): number => names.findIndex((name) => pattern.test(name));
  const isAngle = find(/^lon/) >= 0 && find(/^lat/) >= 0;
  const patterns = isAngle
    ? [/^lon/, /^lat/]
    : [/^(x|east(ing)?)$/, /^(y|north(ing)?)$/].slice(0, rank);
  const isHeaded = patterns.every((pattern) => find(pattern) >= 0);
  const columns = isHeaded ? patterns.map(find) : numericColumns(table).slice(-rank);
  if (columns.length < patterns.length) {
    throw new InputError(file, "a gauge in 2D needs two numbers. Head its columns name, x and y.");
  }
  const labels = [find(/^(name|id|gau?ge|station|label)/), 0];
  const label = labels.find((n) => n >= 0 && !columns.includes(n));
  const [xs, ys] = columns.map((index) => columnOf(table, table.rows, index, file));
  const seen = new Set<string>();
  return table.rows.map(({ cells, line }, n) => {
    const name = cells[label ?? -1] || `g${n + 1}`;
    if (seen.has(name)) {
      throw new InputError(`${file}, line ${line}`, `${quoted(name)} is there twice. Rename one.`);
    }
    seen.add(name);
    return [name, isAngle ? { lon: xs[n], lat: ys[n] } : ys ? [xs[n], ys[n]] : xs[n]];
  });
}

function inMetres(name: string, place: unknown, survey?: Georeference | Profile): unknown {
  if (!isTree(place)) return place;
  const { lon, lat } = checked(geographic, place, ["gauges", name]);
  if (survey?.choice.origin && !survey.choice.transect) {
    return (survey as Georeference).local([lon, lat]);
  }
  const problemText =
    "degrees need a 2D bed from a file that is in degrees. Give its place in metres.";
  throw new InputError(["gauges", name], problemText);
}

/** The case with its domain and its gauges filled in. Its shorthands must have been expanded. */
export async function withDomainFromFile(tree: Tree, read: FileReader, warn: Warn): Promise<Tree> {
  const { bed, domain: given = {}, gauges = {} } = tree;
  if (!isTree(given) || !isTree(gauges)) return tree;
  const isWhole = "x" in given && "cells" in given && Array.isArray(given.cells) === "y" in given;
  const spans = [given.x, given.y].filter(Array.isArray) as [number, number][];
  const tools = { read, warn, domain: isWhole || spans.length > 1 ? spans : undefined };
  const survey = isTree(bed) && "file" in bed && !("points" in bed)
    ? await openSurvey(checked(surveySchema, bed, ["bed"]), ["bed"], tools)
    : undefined;
  const isOpen = survey &&
    (!isWhole || ("values" in survey && !survey.choice.transect && !given.y));
  const domain = isOpen ? domainOf(survey, given) : tree.domain;

  const { file, ...others } = gauges;
  const places = typeof file === "string"
    ? [...await stationsOf(file, asTree(domain).y ? 2 : 1, read), ...Object.entries(others)]
    : Object.entries(gauges);
  const entries = places.map(([name, place]) => [name, inMetres(name, place, survey)]);
  return { ...tree, domain, gauges: Object.fromEntries(entries) };
}
