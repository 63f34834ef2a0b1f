/** The coordinate system that a file or a case names. */
import type { CoordinateSystem } from "../../core/coordinates.ts";
import { horizontalOf, isWkt, WGS84_WKT } from "./wkt.ts";

export const WGS84: CoordinateSystem = {
  name: "WGS 84",
  definition: "EPSG:4326",
  isGeographic: true,
  unit: 1,
  toDegrees: ([lon, lat]) => [lon, lat],
  fromDegrees: ([lon, lat]) => [lon, lat],
  gridMapping: () => ({ grid_mapping_name: "latitude_longitude", crs_wkt: WGS84_WKT }),
};

/** Most files in degrees are in this system, which needs no library. */
const IS_WGS84 = /^(EPSG:(4326|4979)|WGS ?84|(OGC:)?CRS84)$|^GEOGCS\["(GCS_)?WGS[ _](19)?84"/i;

/** The system of an EPSG code, a PROJ string or WKT, or nothing if it is not known. */
export async function systemOf(given: string | number): Promise<CoordinateSystem | undefined> {
  const text = String(given).trim().replace(/^(?:(?:urn:.*|\+init=)?epsg:+ ?)?(\d+)$/i, "EPSG:$1");
  const definition = isWkt(text) ? horizontalOf(text) : text;
  if (!definition) return undefined;
  if (IS_WGS84.test(definition)) return WGS84;
  const { projectionOf } = await import("./projections.ts");
  try {
    return projectionOf(definition);
  } catch {
    return undefined;
  }
}
