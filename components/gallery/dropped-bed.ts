/** An experiment on the bed in a file that the reader has brought. */
import { caseText } from "../../src/cases/document.ts";
import { openSurvey } from "../../src/cases/files/survey-file.ts";
import { SIDES } from "../../src/core/boundary.ts";
import { InputError } from "../../src/core/errors.ts";
import { planeOf, sizeOf, uniformGrid } from "../../src/core/grid.ts";
import { least, mean } from "../../src/core/numbers.ts";
import type { FileFacts, FileReader } from "../../src/core/reader.ts";
import { asTree } from "../../src/core/tree.ts";
import { lineOf } from "../../src/io/file-facts.ts";
import type { Sign } from "../../src/io/signs.ts";
import { polyline } from "../../src/numerics/interpolation.ts";
import type { SurveyChoice } from "../../src/schema/file-keys.ts";
import { openWater, type Sketch } from "./open-water.ts";

/** About as many cells as a browser plays smoothly, on a map and along a profile. */
const CELLS = { map: 40_000, profile: 2000 };
/** A file that does not state its sign holds depths, if as heights it has less sea than this. */
const LEAST_SEA = 0.05;

/** A file's bed under each sign, and the sign that is taken. */
export interface Signs {
  readonly sketches: Readonly<Record<Sign, Sketch>>;
  readonly taken: Sign;
}

const short = (value: number, digits = 3): number => Number(value.toPrecision(digits));

export function shareOfSea({ bed }: Sketch): number {
  return mean(bed.map((z) => Number(z < 0)));
}

/** For each of some places, the index of the nearest line. */
function nearestLines(lines: Float64Array, places: Float64Array): number[] {
  let line = 0;
  return Array.from(places, (place) => {
    while (line + 1 < lines.length && lines[line + 1] - place < place - lines[line]) line++;
    return line;
  });
}

async function sketchOf(given: SurveyChoice, read: FileReader): Promise<[Sketch, FileFacts]> {
  const survey = await openSurvey(given, ["bed"], { read, warn() {} });
  if ("points" in survey) {
    const { points, facts } = survey;
    const grid = uniformGrid([points[0][0], points.at(-1)![0]], CELLS.profile, false);
    return [{ grid, bed: grid.x.map(polyline(points)) }, facts];
  }
  const { x, y, values, facts } = await survey.elevations(survey.extents);
  const [length, breadth] = survey.extents.map(([from, to]) => to - from);
  const size = Math.sqrt(length * breadth / CELLS.map);
  const [along, across] = survey.extents.map(([from, to]) => {
    return uniformGrid([from, to], Math.max(Math.round((to - from) / size), 1), false);
  });
  const grid = planeOf(along, across);
  const [columns, rows] = [nearestLines(x, along.x), nearestLines(y, across.x)];
  const bed = new Float64Array(sizeOf(grid)).map((_, j) => {
    return values[rows[Math.floor(j / columns.length)] * x.length + columns[j % columns.length]] ||
      0;
  });
  return [{ grid, bed }, facts];
}

/** A case with a hump in open water, which lasts until the wave has crossed the domain. */
function caseOn(sketch: Sketch, bed: SurveyChoice): object {
  const { grid: { x, y, extent, yExtent = [0, 0] } } = sketch;
  const length = Math.max(extent[1] - extent[0], yExtent[1] - yExtent[0]);
  const { centre, width, depth } = openWater(sketch, length / 20);
  const distances = centre.map((place, axis) => {
    return `(${"xy"[axis]} - ${short(place, 8)})^2`.replace("- -", "+ ");
  });
  const height = short(Math.min(depth / 10, 1), 1);
  const open = SIDES.map((side) => [side, { type: "absorb", width: 0 }]);
  return {
    model: "serre",
    domain: { cells: x.length },
    bed: { ...bed, ...(y && { fill: "nearest" }) },
    initial: { eta: `${height} * exp(-(${distances.join(" + ")}) / ${short(width)}^2)` },
    boundaries: y ? Object.fromEntries(open) : "wall",
    time: { end: short(1.5 * length / Math.sqrt(-9.81 * least(sketch.bed)), 2) },
  };
}

/** `chosen` is the reader's word on the sign, which outweighs the file's and any guess. */
export async function experimentOnBed(
  file: string,
  read: FileReader,
  chosen?: Sign,
): Promise<{ text: string; source: string; signs: Signs }> {
  const [sketch, facts] = await sketchOf({ file }, read).catch((error) => {
    if (String(asTree(error).path) !== "bed,positive") throw error;
    return sketchOf({ file, positive: "down" }, read);
  });
  const flipped = { ...sketch, bed: sketch.bed.map((z) => -z) };
  const first = facts.sign?.includes("down") ? "down" : "up";
  const sketches = first === "up" ? { up: sketch, down: flipped } : { up: flipped, down: sketch };
  const leastSea = facts.sign?.includes("not stated") ? LEAST_SEA : 0;
  const other = first === "up" ? "down" : "up";
  const isFlipped = shareOfSea(sketch) <= leastSea && shareOfSea(flipped) > shareOfSea(sketch);
  const taken = chosen ?? (isFlipped ? other : first);
  if (shareOfSea(sketches[taken]) === 0) {
    throw new InputError(file, "no part of it is below 0, the level of the water.");
  }
  const sign = taken === first ? facts.sign : `positive ${taken}`;
  return {
    text: caseText(caseOn(sketches[taken], { file, positive: taken })),
    source: `Read as: ${lineOf({ ...facts, sign })}.`,
    signs: { sketches, taken },
  };
}
