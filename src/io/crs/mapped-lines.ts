/** The map on which a grid lies: its lines in metres on the ground. */
import type { CoordinateSystem, Placement, Point } from "../../core/coordinates.ts";
import { rounded } from "../../core/text.ts";
import { flatMap, isCylindrical, rescaled, scalesAt } from "./maps.ts";
import { extentOf, type Raster } from "../grids/survey.ts";
import { degreesAt, localOf, unwrappedLongitude } from "../../numerics/geography.ts";

export interface MappedLines {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly map?: CoordinateSystem;
  /** Converts a point from the file's numbers to metres. */
  local(point: readonly number[]): Point;
  /** How far lengths are off, if that deserves a warning. */
  readonly distortion?: string;
}

type Lines = Pick<Raster, "x" | "y">;

/** The shares by which lengths may be off: on a flat map before a warning, and in a projection. */
const [FLAT_DISTORTION, DISTORTION] = [0.1, 0.01];

function middleOf({ x, y }: Lines): Point {
  return [x, y].map((lines) => (lines[0] + lines[lines.length - 1]) / 2) as Point;
}

function percent(share: number): string {
  return `${rounded(100 * share, 2)}%`;
}

/** Lines of longitude and latitude, about an origin: by default their middle. */
function onFlatMap(lines: Lines, given?: Point, base?: CoordinateSystem): MappedLines {
  const middle = middleOf(lines).map((angle) => Number(angle.toFixed(6))) as Point;
  const origin = given ?? middle;
  const [east, north] = degreesAt(origin[1]);
  const west = unwrappedLongitude(origin[0], middle[0]);
  const stretch = Math.max(
    ...extentOf(lines.y).map((lat) => Math.abs(degreesAt(lat)[0] / east - 1)),
  );
  return {
    x: lines.x.map((lon) => -east * west + east * lon),
    y: lines.y.map((lat) => -north * origin[1] + north * lat),
    map: flatMap(origin, base),
    local: (point) => localOf(point, origin),
    distortion: stretch > FLAT_DISTORTION
      ? `the map is flat, so at its north or its south lengths along x are ${percent(stretch)} ` +
        "off. Crop it to fewer degrees of latitude."
      : undefined,
  };
}

/**
 * Lines in the metres of a projection. They are the map, if those are metres on the ground. If not,
 * a cylindrical projection such as Mercator's becomes a flat map, and any other is rescaled.
 */
function onProjection(lines: Lines, system: CoordinateSystem, origin?: Point): MappedLines {
  const middle = middleOf(lines);
  const offOf = (scales: number[]): number =>
    Math.max(...scales.map((scale) => Math.abs(scale - 1)));
  const scales = scalesAt(system, middle);
  const isOff = !system.origin && offOf(scales) > DISTORTION;
  if (isOff && isCylindrical(system, middle)) {
    const [centre] = system.toDegrees(middle);
    const x = lines.x.map((east) =>
      unwrappedLongitude(system.toDegrees([east, middle[1]])[0], centre)
    );
    const y = lines.y.map((north) => system.toDegrees([middle[0], north])[1]);
    const flat = onFlatMap({ x, y }, origin);
    return { ...flat, local: (point) => flat.local(system.toDegrees(point)) };
  }
  const isConformal = offOf(scales.map((scale) => scale / scales[0])) < DISTORTION / 2;
  const unit = isOff && isConformal ? Number((1 / scales[0]).toPrecision(6)) : 1;
  const map = unit === 1 ? system : rescaled(system, unit);
  const [x, y] = [lines.x, lines.y].map((all) => all.map((line) => line / unit));
  const corners = extentOf(x).flatMap((east) => extentOf(y).map((north) => [east, north]));
  const off = system.origin ? 0 : offOf(corners.flatMap((corner) => scalesAt(map, corner)));
  return {
    x,
    y,
    map,
    local: ([east, north]) => [east / unit, north / unit],
    distortion: off > DISTORTION
      ? `lengths in ${system.name} are up to ${percent(off)} off those on the ground. Crop it, ` +
        "or put it in a local projection with gdalwarp."
      : undefined,
  };
}

/** `origin` is the longitude and latitude of x = y = 0, where the file leaves that open. */
export function mappedLines(
  raster: Lines,
  { coordinates, unit, system }: Placement,
  origin?: Point,
): MappedLines {
  const [x, y] = [raster.x, raster.y].map((lines) => lines.map((line) => unit * line));
  const mapped = coordinates === "degrees"
    ? onFlatMap({ x, y }, origin, system)
    : system
    ? onProjection({ x, y }, system, origin)
    : {
      x,
      y,
      map: origin && flatMap(origin),
      local: ([east, north]: readonly number[]): Point => [east, north],
    };
  return { ...mapped, local: ([east, north]) => mapped.local([unit * east, unit * north]) };
}
