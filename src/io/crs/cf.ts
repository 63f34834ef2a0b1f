/** The grid mappings of the CF conventions (appendix F), to and from the terms of PROJ. */
import type { GridMapping } from "../../core/coordinates.ts";

const PROJECTIONS: Readonly<Record<string, string>> = {
  latitude_longitude: "longlat",
  transverse_mercator: "tmerc",
  universal_transverse_mercator: "utm",
  lambert_conformal_conic: "lcc",
  albers_conical_equal_area: "aea",
  lambert_azimuthal_equal_area: "laea",
  lambert_cylindrical_equal_area: "cea",
  azimuthal_equidistant: "aeqd",
  mercator: "merc",
  polar_stereographic: "stere",
  stereographic: "stere",
  oblique_stereographic: "sterea",
  sinusoidal: "sinu",
};

const PARAMETERS: Readonly<Record<string, string>> = {
  longitude_of_central_meridian: "lon_0",
  longitude_of_projection_origin: "lon_0",
  straight_vertical_longitude_from_pole: "lon_0",
  latitude_of_projection_origin: "lat_0",
  scale_factor_at_central_meridian: "k_0",
  scale_factor_at_projection_origin: "k_0",
  utm_zone_number: "zone",
  semi_major_axis: "a",
  semi_minor_axis: "b",
  inverse_flattening: "rf",
  earth_radius: "R",
  longitude_of_prime_meridian: "pm",
  towgs84: "towgs84",
};

/**
 * The definition of a grid mapping, or its bare name if we lack it. `unit` is that of x and y, in
 * metres.
 */
export function definitionOf(mapping: GridMapping, unit: number): string | undefined {
  const text = (...names: string[]): string | undefined => {
    return names.map((name) => String(mapping[name] ?? "").trim()).find(Boolean);
  };
  const code = text("epsg_code", "epsg", "EPSG_code", "srid")?.match(/\d{4,}$/)?.[0];
  const whole = text("crs_wkt", "spatial_ref", "esri_pe_string") ?? (code && `EPSG:${code}`) ??
    text("proj4", "proj4text", "proj4_params", "proj4string", "proj4_string");
  const name = text("grid_mapping_name");
  if (whole || !name || !Object.hasOwn(PROJECTIONS, name)) return whole ?? name;

  const numbers = (key: string): number[] => [mapping[key] ?? []].flat().map(Number);
  const [first, second = first] = numbers("standard_parallel");
  const parallels = /conic/.test(name) ? { lat_1: first, lat_2: second } : { lat_ts: first };
  const [x_0, y_0] = ["false_easting", "false_northing"].map((key) => {
    return unit * (numbers(key)[0] ?? 0);
  });
  const terms: Record<string, unknown> = { ...parallels, x_0, y_0 };
  for (const [key, term] of Object.entries(PARAMETERS)) {
    if (key in mapping && String(mapping[key]) !== "0") terms[term] = numbers(key).join();
  }
  if ("a" in terms && !("b" in terms || "rf" in terms)) terms.b = terms.a;
  if (!("a" in terms || "R" in terms)) terms.datum = "WGS84";
  const listed = Object.entries(terms).filter(([, value]) => value !== undefined)
    .map(([term, value]) => ` +${term}=${value}`).join("");
  return `+proj=${PROJECTIONS[name]}${listed.replace(/\+zone=-(\d+)/, "+zone=$1 +south")}`;
}

/** What proj4 holds of a projection. Its angles are in radians. */
export interface ProjectionParameters {
  readonly names: readonly string[];
  readonly a: number;
  readonly b: number;
  readonly long0: number;
  readonly lat0: number;
  readonly lat1: number;
  readonly lat2?: number;
  readonly k0: number;
  readonly x0: number;
  readonly y0: number;
}

/** The attributes of the common projections, for the programs that read no WKT. */
export function attributesOf(projection: ProjectionParameters): GridMapping {
  const { names, a, b, long0, lat0, lat1, lat2 = lat1, k0, x0, y0 } = projection;
  const degrees = (angle: number): number => Number((angle * 180 / Math.PI).toPrecision(14));
  const has = (...wanted: string[]): boolean => wanted.some((name) => names.includes(name));
  const common = {
    longitude_of_central_meridian: degrees(long0),
    latitude_of_projection_origin: degrees(lat0),
    false_easting: x0,
    false_northing: y0,
    semi_major_axis: a,
    semi_minor_axis: b,
  };
  if (has("tmerc", "etmerc", "utm")) {
    const scale = { scale_factor_at_central_meridian: k0 };
    return { grid_mapping_name: "transverse_mercator", ...common, ...scale };
  }
  if (!has("lcc", "aea") || k0 !== 1) return {};
  return {
    grid_mapping_name: has("lcc") ? "lambert_conformal_conic" : "albers_conical_equal_area",
    ...common,
    standard_parallel: [degrees(lat1), degrees(lat2)],
  };
}
