/** Coordinate systems by proj4. This module and its tables load only when a file needs them. */
import type { CoordinateSystem, Point } from "../../core/coordinates.ts";
import { lengthOfSize } from "../units.ts";
import { attributesOf, type ProjectionParameters } from "./cf.ts";
import {
  codeOf,
  DEGREES,
  inUnit,
  isWkt,
  nameOf,
  unitNode,
  type Vertical,
  WGS84_WKT,
} from "./wkt.ts";

// Imported so, each is one file of a site, whichever scripts use it.
const [{ default: proj4 }, { default: DEFINITIONS }, { toProj4 }] = await Promise.all([
  import("proj4"),
  import("proj4js-definitions"),
  import("geotiff-geokeys-to-proj4"),
]);

type GeoKeys = Parameters<typeof toProj4>[0];

interface Projection extends ProjectionParameters {
  readonly axis: string;
  readonly to_meter?: number;
  readonly datum_params?: readonly (string | number)[];
  /** Derives its constants from its parameters. */
  init(): void;
}

const WGS84_RADIUS = 6378137;
const CLARKE_1866_RADIUS = 6378206.4;

/** GeoTIFF's numbers of the methods that the library converts rightly, with our corrections. */
const METHODS = [1, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 22, 24, 28];
const [MERCATOR, POLAR, EQUIDISTANT] = [7, 15, 17];

/** The PROJ string of a GeoTIFF's keys, if they are all known. */
export function fromGeoKeys(keys: GeoKeys): string | undefined {
  const { proj4: text, errors: { bothGCSAndPCSAreSet: _, ...errors } } = toProj4(keys);
  const { ProjCoordTransGeoKey: method, ProjNatOriginLatGeoKey: latitude = 90 } = keys;
  if (Object.keys(errors).length > 0 || (method && !METHODS.includes(method))) return undefined;
  // Files give the easting first, whatever order the EPSG registry names.
  const unordered = text.replace(/ \+axis=(?:([ws][ws])|\w+)/, (_, turned) => {
    return turned ? " +axis=wsu" : "";
  });
  if (method === MERCATOR || method === EQUIDISTANT) {
    return unordered.replace(/\+lat_1=(\S+)(.*?)(?: \+lat_ts=\S+|$)/, "+lat_ts=$1$2");
  }
  if (method !== POLAR) return unordered;
  const pole = `+lat_0=${90 * Math.sign(latitude)} +lat_ts=${latitude}`;
  return unordered.replace(
    /\+lat_0=\S+/,
    `${pole} +lon_0=${keys.ProjStraightVertPoleLongGeoKey ?? 0}`,
  );
}

/** The first table has the shifts of the old datums. The second has the codes since 2016. */
function fromCode(code: string): string | undefined {
  const listed = (DEFINITIONS as string[][]).find(([name]) => name === `EPSG:${code}`)?.[1];
  return listed ?? fromGeoKeys({ ProjectedCSTypeGeoKey: Number(code) });
}

/** The unit and the sign of a vertical system, by its EPSG code, if that is known. */
export function verticalOf(code: number): Vertical | undefined {
  const { conversionParameters: { z }, errors } = toProj4({ VerticalCSTypeGeoKey: code });
  if (errors.verticalCsNotSupported) return undefined;
  return { unit: lengthOfSize(Math.abs(z)), positive: z < 0 ? "down" : "up" };
}

/** ESRI's WKT gives no shift. These are the old datums in most use, with their EPSG codes. */
const DATUMS: Readonly<Record<string, string>> = {
  North_American_1927: "4267",
  European_1950: "4230",
  Deutsches_Hauptdreiecksnetz: "4314",
  Monte_Mario: "4265",
  NTF: "4275",
  Pulkovo_1942: "4284",
  Tokyo: "4301",
  Australian_1966: "4202",
  Australian_1984: "4203",
  South_American_1969: "4618",
};

/** NAD27 is defined by grids of shifts. This is their mean over the United States. */
function gridless(text: string): string {
  return text.replace(/\+datum=NAD27\b/i, "+ellps=clrk66 +towgs84=-8,160,176")
    .replace(/\+nadgrids=(?!@null)\S+/, "");
}

/** WKT in the terms that proj4 reads rightly, and with the shift of its datum. */
function amended(wkt: string): string {
  if (/METHOD\["Hotine/i.test(wkt)) throw new Error("proj4 misreads this");
  const isPolar = /Stereographic_(North|South)_Pole/i.test(wkt);
  return (isPolar ? wkt.replace(/Standard_Parallel_1/i, "latitude_of_origin") : wkt)
    .replace(/"Stereographic_(North|South)_Pole"/i, '"Polar_Stereographic"')
    .replace(/PROJECTION\["Stereographic"/i, 'PROJECTION["stere"')
    .replace(/"(Cylindrical_Equal_Area|Behrmann)"/i, '"cea"')
    .replace(/"Mercator_2SP"/i, '"Mercator"')
    .replace(/DATUM\["D_(\w+)",\s*SPHEROID\[[^\]]*\](?=\])/, (datum, name) => {
      const listed = Object.hasOwn(DATUMS, name) ? gridless(fromCode(DATUMS[name])!) : "";
      const shift = listed && parsed(listed).datum_params;
      return shift ? `${datum},TOWGS84[${shift}]` : datum;
    });
}

function parsed(text: string): Projection {
  const projection = new proj4.Proj(
    isWkt(text) ? amended(text) : gridless(text),
  ) as unknown as Projection;
  // From WKT, proj4 loses a cylindrical projection's latitude of true scale.
  const parallel = Number(text.match(/standard_parallel_1"\s*,\s*([-\d.]+)/i)?.[1]);
  if (parallel && ["merc", "eqc", "cea"].some((name) => projection.names.includes(name))) {
    Object.assign(projection, { lat_ts: parallel * Math.PI / 180 }).init();
  }
  return projection;
}

function isRough({ a, b, datum_params: shift }: Projection): boolean {
  const isModern = Math.abs(a - WGS84_RADIUS) < 3 || a === b;
  return a === CLARKE_1866_RADIUS || (!isModern && !shift);
}

/** A PROJ string as WKT, in the form that GDAL gives to a projection that WKT has no name for. */
function wktOf(text: string, { a, b, datum_params: shift }: Projection, unit: number): string {
  const flattening = a === b ? 0 : Number((a / (a - b)).toPrecision(12));
  const toWgs84 = shift ? `,TOWGS84[${[...shift, 0, 0, 0, 0].slice(0, 7)}]` : "";
  const datum = `DATUM["unknown",SPHEROID["unknown",${a},${flattening}]${toWgs84}]`;
  const isWgs84 = /\+datum=WGS84|\+nadgrids=@null/i.test(text);
  const base = isWgs84 ? WGS84_WKT : `GEOGCS["unknown",${datum},${DEGREES}]`;
  const terms = text.replace(/ ?\+(units|to_meter|type|vunits)=\S+|"/g, "").trim();
  const units = unit === 1 ? "+units=m" : `+to_meter=${unit}`;
  const extension = `EXTENSION["PROJ4","${terms} ${units}"]`;
  return `${base},PROJECTION["custom_proj4"],${unitNode(unit)},${extension}`;
}

/** The system of an EPSG code, a PROJ string or horizontal WKT. It throws if proj4 lacks it. */
export function projectionOf(definition: string): CoordinateSystem {
  const code = isWkt(definition) ? codeOf(definition) : definition.match(/^EPSG:(\d+)$/)?.[1];
  // WKT seldom has the shift of its datum.
  const text = (code && fromCode(code)) || definition;
  const projection = parsed(text);
  const isGeographic = projection.names.includes("longlat");
  const unit = isGeographic ? 1 : projection.to_meter ?? 1;
  // South Africa's axes run west and south.
  const isTurned = /^ws/.test(projection.axis);
  const converter = proj4("WGS84", projection as unknown as string);
  const convert = (way: "forward" | "inverse", point: number[]): Point => {
    try {
      return converter[way](point, isTurned) as Point;
    } catch {
      return [NaN, NaN];
    }
  };
  const name = code ? `EPSG:${code}` : isWkt(definition) ? nameOf(definition)! : definition;
  return {
    name,
    definition,
    isGeographic,
    unit,
    isDatumRough: isRough(projection),
    toDegrees: ([x, y]) => convert("inverse", [x / unit, y / unit]),
    fromDegrees: ([lon, lat]) => convert("forward", [lon, lat]).map((one) => one * unit) as Point,
    gridMapping(wanted) {
      const authority = code && wanted === unit ? `,AUTHORITY["EPSG","${code}"]` : "";
      const title = !code ? "unnamed" : wanted === unit ? name : `${name}, in metres`;
      return {
        ...(wanted === 1 && !isTurned && attributesOf(projection)),
        crs_wkt: isWkt(definition)
          ? inUnit(definition, unit, wanted)
          : `PROJCS["${title}",${wktOf(text, projection, wanted)}${authority}]`,
      };
    },
  };
}
