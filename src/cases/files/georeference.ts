/** Puts a grid from a file on a map in metres, as the case describes it. */
import type { BedReference, Placement, Point } from "../../core/coordinates.ts";
import { InputError, type Path, type Warn } from "../../core/errors.ts";
import { quoted } from "../../core/text.ts";
import { type MappedLines, mappedLines } from "../../io/crs/mapped-lines.ts";
import { datumWarning } from "../../io/crs/maps.ts";
import { degreesOrMetres, isAlike, type Spans } from "../../io/crs/placement.ts";
import { aroundLongitudes, cropped, keyScale } from "../../io/grids/crop.ts";
import { readingOf } from "../../io/grids/reading.ts";
import { type Raster, spansOf, type Survey } from "../../io/grids/survey.ts";
import { mayBeDepths } from "../../io/signs.ts";
import { degreesAt } from "../../numerics/geography.ts";
import type { SurveyChoice } from "../../schema/file-keys.ts";
import { placedByBed, type Warp, warpOf } from "./against-bed.ts";
import { type Elevations, type TakenGrid, windowOf } from "./grid-window.ts";

export interface Georeference extends BedReference {
  /** Its lines and its extents, in metres on its map. */
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly extents: Spans;
  /** The keys of the file, with what was inferred filled in. */
  readonly choice: SurveyChoice;
  /** The corners of the transect on its map. */
  readonly transect?: readonly Point[];
  readonly warp?: Warp;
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
  kept: Raster,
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
    return kept[name].map((line) => from + step * line);
  });
  return mappedLines({ x, y }, METRES, origin);
}

/**
 * The origin of a grid's flat map, and the x of the run there. It is the case's, or else the bed's,
 * or else over a projected bed the middle of the domain.
 */
function originFor(
  given: SurveyChoice,
  { coordinates, system }: Placement,
  { reference, domain }: Surroundings,
): [origin: Point | undefined, x: number] {
  const map = reference?.map;
  const isOnEarth = coordinates === "degrees" || system;
  if (given.origin || !map || map.origin || !domain || !isOnEarth) {
    return [given.origin ?? map?.origin, 0];
  }
  const middle = domain.map(([from, to]) => (from + to) / 2);
  return [map.toDegrees(middle), middle[0]];
}

/** A grid in degrees, joined across its seam if the domain lies on that. */
function aroundDomain(survey: Survey, [lon, lat]: Point, x: number, [[from, to]]: Spans): Raster {
  const [east] = degreesAt(lat);
  return aroundLongitudes(survey, [lon + (from - x) / east, lon + (to - x) / east])[0];
}

function warningsOf(
  { reading, lines, given, path }: TakenGrid,
  warp?: Warp,
  bed?: BedReference,
): string[] {
  const [{ placement, unit }, { file }, place] = [reading, given, path.join(".")];
  const isInFeet = placement?.coordinates === "metres" && isAlike(placement.unit, 0.3048);
  // The bed's map is the run's, so only the bed's distortion counts.
  const ofMap = warp ? datumWarning(lines.map!, bed!.map!) : !bed?.map && lines.distortion;
  return [
    isInFeet && !unit &&
    `${place}.units: x and y of ${file} are in feet, and it does not state the unit of its ` +
      "values. They are taken as metres. Add units: ft or units: us-ft if they are feet, or " +
      "units: m.",
    !bed && given.origin && `${given.origin}` !== `${lines.map?.origin}` &&
    `${place}.origin: ${file} has a map of its own, so this key does nothing. Remove it.`,
    ofMap && `${place}: ${file}: ${ofMap}`,
  ].filter((warning) => typeof warning === "string");
}

export async function georeferenceOf(
  survey: Survey,
  given: SurveyChoice,
  path: Path,
  around: Surroundings,
): Promise<Georeference> {
  const { warn, reference: bed } = around;
  const domain = around.domain?.length === 2 ? around.domain : undefined;
  const isMatrix = survey.coordinates === "indices";
  const reading = await readingOf(survey, given, path, (stated) => {
    return bed && domain ? placedByBed(survey, stated, { bed, domain }, given.file, path) : stated;
  });
  const { placement = isMatrix ? METRES : undefined, positive } = reading;
  if (!placement) throw degreesOrMetres(given.file, path);
  if (!positive) {
    throw mayBeDepths(survey.name ? quoted(survey.name) : "the matrix", given.file, path);
  }

  const isAngle = placement.coordinates === "degrees";
  const [origin, originX] = originFor(given, placement, around);
  const isAround = isAngle && origin && domain && !given.crop?.x;
  const whole = isAround ? aroundDomain(survey, origin, originX, domain) : survey;
  const kept = cropped(whole, given, placement, path, warn);
  const lines = isMatrix
    ? matrixLines(survey, kept, { ...given, origin }, path, domain)
    : mappedLines(kept, placement, origin);
  // An origin of its own moves a grid in degrees against the bed.
  const isMoved = isAngle && given.origin && bed?.map?.origin &&
    `${given.origin}` !== `${bed.map.origin}`;
  const warp = bed && !isMoved ? warpOf(lines, bed) : undefined;
  const grid = { survey, reading, kept, lines, given, path };
  for (const warning of warningsOf(grid, warp, bed)) warn(warning);

  const { x, y, map, local } = lines;
  const [xs, ys] = [0, 1].map((axis) => given.transect?.map((corner) => corner[axis]));
  const scale = keyScale(kept, placement, xs, ys);
  const { origin: _, ...keys } = given;
  return {
    x,
    y,
    map,
    local,
    placement,
    warp,
    elevations: (spans) => windowOf(grid, spans),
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
