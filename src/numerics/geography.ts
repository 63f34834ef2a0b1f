/** Longitude and latitude as local metres, on the ellipsoid of WGS 84. */

const RADIUS = 6378137;
const ECCENTRICITY_SQUARED = 0.00669437999014;
const DEGREE = Math.PI / 180;

/** The lengths of a degree east and of a degree north, at a latitude. */
export function degreesAt(latitude: number): [number, number] {
  const w = Math.sqrt(1 - ECCENTRICITY_SQUARED * Math.sin(latitude * DEGREE) ** 2);
  const east = RADIUS / w * Math.cos(latitude * DEGREE);
  const north = RADIUS * (1 - ECCENTRICITY_SQUARED) / w ** 3;
  return [east * DEGREE, north * DEGREE];
}

/** A longitude, from −180 or from 0, turned to within half a circle of another. */
export function unwrappedLongitude(longitude: number, other: number): number {
  return longitude + 360 * Math.round((other - longitude) / 360);
}

/** Metres east and north of an origin. The scale is that of the origin, so lines stay straight. */
export function localOf(
  [lon, lat]: readonly number[],
  [lon0, lat0]: readonly number[],
): [number, number] {
  const [east, north] = degreesAt(lat0);
  return [east * (unwrappedLongitude(lon, lon0) - lon0), north * (lat - lat0)];
}
