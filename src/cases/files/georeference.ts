/** Turns a grid from a file into elevations on coordinates in metres, as the case describes it. */
import { InputError, type Path, type Warn } from "../../core/errors.ts";
import type { Grid } from "../../core/grid.ts";
import { quoted, rounded } from "../../core/text.ts";
import { LENGTHS } from "../../io/columns.ts";
import { coordinatesOf, extentOf, signOf, tallyOf } from "../../io/grids/infer-metadata.ts";
import { type Survey, withHoles } from "../../io/grids/survey.ts";
import { degreesAt, localOf, unwrappedLongitude } from "../../numerics/geography.ts";
import type { Lattice } from "../../numerics/interpolation.ts";
import { filledFromNearest } from "../../numerics/resample.ts";
import type { SurveyChoice } from "../../schema/file-keys.ts";

type Span = Grid["extent"];

export interface Georeference extends Lattice {
  /** The extents along x and y, in metres. */
  readonly extents: readonly Span[];
  /** The keys of the file, with what was inferred filled in. */
  readonly choice: SurveyChoice;
  /** Converts a point from the file's coordinates to metres. */
  local(point: readonly number[]): [number, number];
  /** The place of a node in the file's coordinates, for a message. */
  placeOf(node: number): string;
}

/**
 * If the length of a degree changes by more than this share over a grid, the flat map gets a
 * warning.
 */
const DISTORTION = 0.1;

/**
 * The part of a grid that a case keeps. It is always a copy, since one file may serve several parts
 * of a case.
 */
function cropped(survey: Survey, { crop }: SurveyChoice, isAngle: boolean, path: Path): Lattice {
  const [[west, east], [south, north]] = (["x", "y"] as const).map((axis) => {
    const lines = survey[axis];
    const [first, last] = extentOf(lines, false);
    let [from, to] = crop?.[axis] ?? [first, last];
    if (crop?.x && isAngle && axis === "x") {
      const width = to < from ? to - from + 360 : to - from;
      from = unwrappedLongitude(from + width / 2, (first + last) / 2) - width / 2;
      to = from + width;
    }
    const slack = 1e-6 * (lines[1] - first);
    const start = lines.findIndex((line) => line >= from - slack);
    const end = lines.findLastIndex((line) => line <= to + slack) + 1;
    if (start >= 0 && end - start >= 2) return [start, end];
    throw new InputError(
      [...path, "crop", axis],
      `${quoted(crop![axis])} holds under two lines of the grid, which runs from ` +
        `${rounded(first, 8)} to ${
          rounded(last, 8)
        }. Give a span within that, its lower end first.`,
    );
  });
  const values = new Float64Array((east - west) * (north - south));
  for (let row = south; row < north; row++) {
    const start = row * survey.x.length;
    values.set(survey.values.subarray(start + west, start + east), (row - south) * (east - west));
  }
  return { x: survey.x.slice(west, east), y: survey.y.slice(south, north), values };
}

/** Changes the values of a file, in place, to elevations in metres above still water. */
export function elevate(
  values: Float64Array,
  { units, positive, datum = 0 }: Omit<SurveyChoice, "file">,
  ownUnit = 1,
): Float64Array {
  const scale = (positive === "down" ? -1 : 1) * (units ? LENGTHS[units] : ownUnit);
  for (let j = 0; j < values.length; j++) values[j] = scale * values[j] - datum;
  return values;
}

export function mayBeDepths(what: string, file: string, path: Path): InputError {
  return new InputError(
    [...path, "positive"],
    `${what} of ${file} may hold depths, and a bed is elevation. Add positive: down if it does, or ` +
      "positive: up.",
  );
}

/**
 * The coordinates of a bare matrix. They start at 0 if the case gives a spacing, and otherwise
 * cover the domain.
 */
function matrixScales(
  survey: Survey,
  { spacing, file }: SurveyChoice,
  path: Path,
  domain?: readonly Span[],
): number[][] {
  if (spacing) return [spacing, spacing].flat().slice(0, 2).map((step) => [0, step]);
  if (domain?.length === 2) {
    return domain.map((
      [from, to],
      axis,
    ) => [from, (to - from) / [survey.x, survey.y][axis].length]);
  }
  const problemText =
    `${file} is a bare matrix. Give the size of its cells in metres, as 2 or [2, 3].`;
  throw new InputError([...path, "spacing"], problemText);
}

export function georeferenceOf(
  survey: Survey,
  given: SurveyChoice,
  path: Path,
  { warn, domain }: { warn: Warn; domain?: readonly Span[] },
): Georeference {
  if (given.nodata !== undefined) withHoles(survey.values, [given.nodata]);
  const tally = tallyOf(survey.values);
  if (tally.holes === survey.values.length) throw new InputError(given.file, "it is all holes.");
  const unit = given.units ? LENGTHS[given.units] : survey.unit;
  const isMatrix = survey.coordinates === "indices";
  const coordinates = isMatrix
    ? "metres"
    : given.coordinates ?? coordinatesOf({ ...survey, unit }, tally);
  if (!coordinates) {
    const problemText = `x and y in ${given.file} may be longitude and latitude, or lengths. Add ` +
      "coordinates: degrees, or coordinates: metres.";
    throw new InputError([...path, "coordinates"], problemText);
  }
  const positive = given.positive ?? signOf(survey, tally);
  if (!positive) {
    throw mayBeDepths(survey.name ? quoted(survey.name) : "the matrix", given.file, path);
  }

  const isAngle = coordinates === "degrees";
  const own = cropped(survey, given, isAngle, path);
  const values = elevate(own.values, { ...given, positive }, survey.unit);
  if (given.fill === "nearest") filledFromNearest(own);
  else if (given.fill !== undefined) {
    values.forEach((z, j) => Number.isNaN(z) && (values[j] = +given.fill!));
  }

  const spans = [own.x, own.y].map((lines) => extentOf(lines, false));
  const middle = spans.map(([from, to]) => Number(((from + to) / 2).toFixed(6))) as [
    number,
    number,
  ];
  const origin = isAngle ? given.origin ?? middle : undefined;
  const scales = origin
    ? degreesAt(origin[1]).map((
      step,
      axis,
    ) => [-step * [unwrappedLongitude(origin[0], middle[0]), origin[1]][axis], step])
    : isMatrix
    ? matrixScales(survey, given, path, domain)
    : [[0, 1], [0, 1]];
  const [x, y] = [own.x, own.y].map((lines, axis) =>
    lines.map((line) => scales[axis][0] + scales[axis][1] * line)
  );
  const stretch = origin &&
    Math.max(...spans[1].map((lat) => Math.abs(degreesAt(lat)[0] / scales[0][1] - 1)));
  if (stretch && stretch > DISTORTION) {
    warn(
      `${path.join(".")}: the map is flat, so at the north or the south of ${given.file} lengths ` +
        `along x are ${rounded(100 * stretch, 2)}% off. Crop it to fewer degrees of latitude.`,
    );
  }
  return {
    x,
    y,
    values,
    extents: [x, y].map((lines) => extentOf(lines, survey.hasCells)),
    choice: {
      ...given,
      positive,
      ...(!isMatrix && { coordinates: isAngle ? "degrees" : "metres" }),
      ...(origin && { origin }),
    },
    local: (point) => origin ? localOf(point, origin) : [point[0], point[1]],
    placeOf: (node) => {
      const [column, row] = [own.x[node % x.length], own.y[Math.floor(node / x.length)]];
      if (isMatrix) return `column ${column + 0.5}, row ${row + 0.5}`;
      return `${isAngle ? "lon" : "x"} = ${rounded(column, 8)}, ${isAngle ? "lat" : "y"} = ${
        rounded(row, 8)
      }`;
    },
  };
}
