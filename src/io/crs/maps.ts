/** The map of a run: x and y in metres on the ground, and how they lie on the earth. */
import type { CoordinateSystem, Point } from "../../core/coordinates.ts";
import { rounded } from "../../core/text.ts";
import { degreesAt, localOf, unwrappedLongitude } from "../../numerics/geography.ts";
import { WGS84 } from "./system.ts";
import { unitNode, WGS84_WKT } from "./wkt.ts";

/**
 * A flat map is an equidistant cylindrical projection of the ellipsoid, which most programs know
 * only for a sphere. The equidistant cone tends to it as its parallels become opposite, and they
 * all know that. At exactly opposite parallels its formulas fail, so one is moved by this angle.
 */
const CONE = 0.001;

/** Metres east and north of an origin, with the scale of the origin everywhere. */
export function flatMap(origin: Point, base = WGS84): CoordinateSystem {
  const [east, north] = degreesAt(origin[1]);
  const [lon, lat] = base.toDegrees(origin);
  const parameters = Object.entries({
    latitude_of_center: lat,
    longitude_of_center: unwrappedLongitude(lon, 0),
    standard_parallel_1: lat,
    standard_parallel_2: -lat + CONE,
    false_easting: 0,
    false_northing: 0,
  }).map(([name, value]) => `PARAMETER["${name}",${value}]`);
  const name = `a flat map about ${origin.map((angle) => `${rounded(angle, 9)}°`).join(" ")}`;
  const wkt = `PROJCS["Flat map",${WGS84_WKT},PROJECTION["Equidistant_Conic"],${parameters},` +
    `${unitNode(1)}]`;
  return {
    name,
    definition: wkt,
    isGeographic: false,
    unit: 1,
    isDatumRough: base.isDatumRough,
    origin,
    base,
    toDegrees: ([x, y]) => base.toDegrees([origin[0] + x / east, origin[1] + y / north]),
    fromDegrees: (point) => localOf(base.fromDegrees(point), origin),
    gridMapping: () => {
      const doubt = { comment: `The datum of ${base.name} is known only roughly against WGS 84.` };
      return { crs_wkt: wkt, geographic_crs: base.definition, ...(base.isDatumRough && doubt) };
    },
  };
}

/** A projection with so many of its metres as the unit. */
export function rescaled(system: CoordinateSystem, unit: number): CoordinateSystem {
  return {
    ...system,
    toDegrees: ([x, y]) => system.toDegrees([x * unit, y * unit]),
    fromDegrees: (point) => system.fromDegrees(point).map((one) => one / unit) as Point,
    gridMapping: () => system.gridMapping(unit),
  };
}

/** The metres on the ground in a metre of a map, along x, along y and along the diagonal. */
export function scalesAt(map: CoordinateSystem, [x, y]: readonly number[]): number[] {
  const from = map.toDegrees([x, y]);
  return [[1, 0], [0, 1], [Math.SQRT1_2, Math.SQRT1_2]].map(([dx, dy]) => {
    return Math.hypot(...localOf(map.toDegrees([x + 10 * dx, y + 10 * dy]), from)) / 10;
  });
}

/** Whether x fixes the longitude and y the latitude, as in Mercator's projection. */
export function isCylindrical(map: CoordinateSystem, [x, y]: readonly number[]): boolean {
  const far = 1e5;
  const [here, east, north] = [[x, y], [x + far, y], [x, y + far]].map(map.toDegrees);
  const other = map.toDegrees([x + far, y + far]);
  return [east[1] - here[1], north[0] - here[0], other[0] - east[0]].every((turn) => {
    return Math.abs(turn) < 1e-7;
  });
}

/** The conversion of points from one system to another. */
export function conversion(
  from: CoordinateSystem,
  to: CoordinateSystem,
): (point: readonly number[]) => Point {
  return (point) => to.fromDegrees(from.toDegrees(point));
}

/** The warning for a conversion between two systems whose datums are only roughly related. */
export function datumWarning(from: CoordinateSystem, to: CoordinateSystem): string | undefined {
  const rough = [from, to].filter(({ isDatumRough }) => isDatumRough);
  if (rough.length !== 1) return undefined;
  return `the datum of ${(rough[0].base ?? rough[0]).name} is known only roughly against WGS ` +
    "84, so places may be off by tens of metres or more. Convert the files to one datum, or " +
    "give crs as a PROJ string with +towgs84.";
}
