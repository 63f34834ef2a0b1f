/** Turns a grid from a file into elevations on coordinates in metres, as the case describes it. */
import type { BedReference, Placement, Point } from "../../core/coordinates.ts";
import { InputError, type Path, type Warn } from "../../core/errors.ts";
import type { FileFacts } from "../../core/reader.ts";
import { quoted, rounded } from "../../core/text.ts";
import { conversion, datumWarning } from "../../io/crs/maps.ts";
import { degreesOrMetres, isAlike, type Spans } from "../../io/crs/placement.ts";
import { cut, isSmall, valuesOf } from "../../io/grids/rasters.ts";
import { gridFacts, type Reading, readingOf } from "../../io/grids/reading.ts";
import { type Range, type Raster, spansOf, type Survey } from "../../io/grids/survey.ts";
import { checkSentinels, marksOf, tallyOf, withHoles } from "../../io/holes.ts";
import { mayBeDepths } from "../../io/signs.ts";
import { degreesAt } from "../../numerics/geography.ts";
import type { Lattice } from "../../numerics/interpolation.ts";
import { filledFromNearest } from "../../numerics/resample.ts";
import type { SurveyChoice } from "../../schema/file-keys.ts";
import { coverOf, readingsOf, toRun } from "./against-bed.ts";
import { aroundLongitudes, cropped, keyScale } from "../../io/grids/crop.ts";
import { type MappedLines, mappedLines } from "../../io/crs/mapped-lines.ts";

/** A window of a grid: elevations in metres above still water, on lines in metres. */
export interface Elevations extends Lattice {
  readonly facts: FileFacts;
  /** The place of a node in the file's coordinates, for a message. */
  placeOf(node: number): string;
}

export interface Georeference extends BedReference {
  /** Its lines and its extents, in metres on its map. */
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly extents: Spans;
  /** The keys of the file, with what was inferred filled in. */
  readonly choice: SurveyChoice;
  /** The corners of the transect on its map. */
  readonly transect?: readonly Point[];
  /** To and from the run's x and y, if its map is not the run's. */
  readonly warp?: Readonly<Record<"toRun" | "fromRun", (point: readonly number[]) => Point>>;
  /** Reads the window that covers some spans of its map. */
  elevations(spans: Spans): Promise<Elevations>;
}

export interface Surroundings {
  readonly warn: Warn;
  /** The extents of the domain, if they are known. */
  readonly domain?: Spans;
  /** For a file other than the bed, how the bed lies. */
  readonly reference?: BedReference;
}

const METRES: Placement = { coordinates: "metres", unit: 1 };

/** A bare matrix starts at 0 if the case gives a spacing, and otherwise covers the domain. */
function matrixLines(
  survey: Survey,
  own: Raster,
  given: SurveyChoice,
  path: Path,
  domain?: Spans,
): MappedLines {
  const { spacing, file, origin } = given;
  if (given.crs !== undefined) {
    throw new InputError(
      [...path, "crs"],
      `${file} is a bare matrix, with no x and y. Remove this key.`,
    );
  }
  if (!spacing && domain?.length !== 2) {
    const problemText =
      `${file} is a bare matrix. Give the size of its cells in metres, as 2 or [2, 3].`;
    throw new InputError([...path, "spacing"], problemText);
  }
  const [x, y] = (["x", "y"] as const).map((name, axis) => {
    const [from, to] = spacing ? [0, 0] : domain![axis];
    const step = spacing ? [spacing, spacing].flat()[axis] : (to - from) / survey[name].length;
    return own[name].map((line) => from + step * line);
  });
  return mappedLines({ x, y }, METRES, origin);
}

/** Of all that a grid's x and y could be beside the bed, that which covers most of the domain. */
function placedByBed(
  survey: Survey,
  stated: Placement | undefined,
  { file }: SurveyChoice,
  path: Path,
  { reference, domain }: Surroundings,
): Placement | undefined {
  if (!reference || domain?.length !== 2) return stated;
  const spans = spansOf(survey, true);
  const readings = readingsOf(stated, { spans, hasUnit: Boolean(survey.lineUnit) }, reference);
  if (readings.length === 1) return stated && readings[0];
  const covers = readings.map((reading) => coverOf(spans, toRun(reading, reference)!, domain));
  const most = Math.max(...covers);
  const best = readings[covers.findIndex((cover) => cover >= 0.99 * most)];
  if (most === 0) return stated;
  const hasRival = readings.some(({ coordinates }, n) =>
    coordinates !== best.coordinates && covers[n] > most / 2
  );
  if (hasRival) throw degreesOrMetres(file, path);
  return best;
}

/** The lines that some span needs, with two to spare on each side. */
function rangeOver(lines: Float64Array, [from, to]: readonly number[]): Range {
  const first = lines.findLastIndex((line) => line <= from);
  const last = lines.findIndex((line) => line >= to);
  return [Math.max(first - 2, 0), last < 0 ? lines.length : Math.min(last + 3, lines.length)];
}

/** The values of a raster as elevations in metres, with its holes filled; and how many it had. */
async function elevationsIn(
  raster: Raster,
  { unit, positive }: Reading,
  given: SurveyChoice,
  path: Path,
): Promise<{ values: Float64Array; holes: number }> {
  const { file, fill, datum = 0 } = given;
  const values = withHoles(await valuesOf(raster, file), marksOf(given.nodata));
  checkSentinels(values, given, path);
  const { holes } = tallyOf(values);
  const scale = (positive === "down" ? -1 : 1) * (unit?.size ?? 1);
  for (let j = 0; j < values.length; j++) {
    values[j] = Number.isNaN(values[j]) && typeof fill === "number"
      ? fill
      : scale * values[j] - datum;
  }
  if (fill === "nearest" && holes > 0) filledFromNearest({ ...raster, values });
  return { values, holes };
}

/** The conversions between a grid's map and the bed's, if they are not one map. */
function warpOf(
  { x, y, map }: MappedLines,
  reference: BedReference | undefined,
): Georeference["warp"] {
  if (!map || !reference?.map) return undefined;
  const [toRun, fromRun] = [conversion(map, reference.map), conversion(reference.map, map)];
  // The ends of a world's longitudes could come out on either side of the seam.
  const probes = [0.3, 0.6].flatMap((east) =>
    [0.3, 0.6].map((north) => {
      return [x[Math.floor(east * x.length)], y[Math.floor(north * y.length)]];
    })
  );
  const isSame = probes.every((point) => {
    return toRun(point).every((value, axis) => Math.abs(value - point[axis]) < 1e-3);
  });
  return isSame ? undefined : { toRun, fromRun };
}

/** The origin of a grid's flat map: the case's, or else the bed's, or else the domain's middle. */
function originFor(
  given: SurveyChoice,
  { coordinates, system }: Placement,
  { reference, domain }: Surroundings,
): Point | undefined {
  const map = reference?.map;
  if (given.origin || !map || map.origin || !domain) return given.origin ?? map?.origin;
  const isOnEarth = coordinates === "degrees" || system;
  return isOnEarth ? map.toDegrees(domain.map(([from, to]) => (from + to) / 2)) : undefined;
}

function warnOfFeet(
  { placement, unit }: Reading,
  { file }: SurveyChoice,
  path: Path,
  warn: Warn,
): void {
  if (unit || placement?.coordinates !== "metres" || !isAlike(placement.unit, 0.3048)) return;
  warn(
    `${
      path.join(".")
    }.units: x and y of ${file} are in feet, and it does not state the unit of its ` +
      "values. They are taken as metres. Add units: ft or units: us-ft if they are feet, or units: m.",
  );
}

export async function georeferenceOf(
  survey: Survey,
  given: SurveyChoice,
  path: Path,
  around: Surroundings,
): Promise<Georeference> {
  const { warn, domain, reference } = around;
  const isMatrix = survey.coordinates === "indices";
  const reading = await readingOf(survey, given, path, (stated) => {
    return placedByBed(survey, stated, given, path, around);
  });
  const { placement = isMatrix ? METRES : undefined, positive } = reading;
  if (!placement) throw degreesOrMetres(given.file, path);
  if (!positive) {
    throw mayBeDepths(survey.name ? quoted(survey.name) : "the matrix", given.file, path);
  }
  warnOfFeet(reading, given, path, warn);

  const isAngle = placement.coordinates === "degrees";
  const origin = originFor(given, placement, around);
  const wanted = isAngle && origin && !given.crop?.x && domain?.length === 2 &&
    domain[0].map((x) =>
      origin[0] +
      (reference?.map && !reference.map.origin ? x - (domain[0][0] + domain[0][1]) / 2 : x) /
        degreesAt(origin[1])[0]
    );
  const [whole] = wanted ? aroundLongitudes(survey, wanted as Point) : [survey];
  const own = cropped(whole, given, placement, path, warn);
  const lines = isMatrix
    ? matrixLines(survey, own, { ...given, origin }, path, domain)
    : mappedLines(own, placement, origin);
  const { x, y, map, local, distortion } = lines;
  // An origin of the case's own moves the grid against the bed.
  const isMoved = given.origin && `${given.origin}` !== `${reference?.map?.origin}` && isAngle &&
    reference?.map?.origin;
  const warp = isMoved ? undefined : warpOf(lines, reference);
  const remark = warp
    ? datumWarning(map!, reference!.map!)
    : reference?.map
    ? undefined
    : distortion;
  if (remark) warn(`${path.join(".")}: ${given.file}: ${remark}`);

  const elevations = async (spans: Spans): Promise<Elevations> => {
    const [columns, rows] = [rangeOver(x, spans[0]), rangeOver(y, spans[1])];
    const window = cut(own, columns, rows);
    const { values, holes } = await elevationsIn(window, reading, given, path);
    const isPart = window.x.length < x.length || window.y.length < y.length;
    // The nearest value may lie outside the window.
    const isShort = given.fill === "nearest" && holes > 0 && isPart && isSmall(own);
    const facts = gridFacts(survey, reading, given, holes);
    if (isShort) return { ...await elevations(spansOf(lines)), facts };
    if (holes === values.length && typeof given.fill !== "number") {
      throw new InputError(given.file, `it is all holes${isPart ? " in the domain" : ""}.`);
    }
    const placeOf = (node: number): string => {
      const [east, north] = [
        window.x[node % window.x.length],
        window.y[Math.floor(node / window.x.length)],
      ];
      if (isMatrix) return `column ${east + 0.5}, row ${north + 0.5}`;
      const names = isAngle ? ["lon", "lat"] : ["x", "y"];
      return `${names[0]} = ${rounded(east, 8)}, ${names[1]} = ${rounded(north, 8)}`;
    };
    return { x: x.slice(...columns), y: y.slice(...rows), values, facts, placeOf };
  };

  const [xs, ys] = [0, 1].map((axis) => given.transect?.map((corner) => corner[axis]));
  const scale = keyScale(own, placement, xs, ys);
  const { origin: _, ...keys } = given;
  return {
    x,
    y,
    map,
    local,
    placement,
    warp,
    elevations,
    extents: spansOf(lines, survey.hasCells),
    transect: given.transect?.map(([east, north]) => local([scale * east, scale * north])),
    choice: {
      ...keys,
      positive,
      ...(!isMatrix && { coordinates: placement.coordinates }),
      ...(!warp && map?.origin && { origin: map.origin }),
    },
  };
}
