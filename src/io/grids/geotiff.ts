/** A band of a GeoTIFF, and where its keys place it. */
import type { GeoTIFFImage } from "geotiff";
import { InputError } from "../../core/errors.ts";
import { quoted, suggestion } from "../../core/text.ts";
import type { Coordinates } from "../crs/placement.ts";
import { isWkt, type Vertical } from "../crs/wkt.ts";
import type { DataFile } from "../data-file.ts";
import { withHoles } from "../holes.ts";
import { depthHintOf } from "../signs.ts";
import { lengthOfSize, statedUnit, type Unit, unitsIn } from "../units.ts";
import { rising } from "./rasters.ts";
import { checkShape, evenly, keyOf, type Raster, type Selection, type Survey } from "./survey.ts";
import { bandReader, imagesIn, maskReaders } from "./tiff-bands.ts";

type GeoKeys = Readonly<Record<string, number | string | undefined>>;

/** By their EPSG codes. */
const LENGTHS: Readonly<Record<number, number>> = {
  1025: 0.001,
  1033: 0.01,
  9001: 1,
  9002: 0.3048,
  9003: 1200 / 3937,
  9014: 1.8288,
  9030: 1852,
  9036: 1000,
  9096: 0.9144,
};
/** In degrees: the radian, the minute, the second and the grad. */
const ANGLES: Readonly<Record<number, number>> = {
  9101: 180 / Math.PI,
  9103: 1 / 60,
  9104: 1 / 3600,
  9105: 0.9,
};
const [PROJECTED, GEOGRAPHIC] = [1, 2];
const PIXEL_IS_POINT = 2;
const USER_DEFINED = 32767;
/** The colour spaces of pictures: RGB, CMYK and YCbCr. */
const PICTURES = [2, 5, 6];

function isCode(code: unknown): code is number {
  return typeof code === "number" && code > 0 && code < USER_DEFINED;
}

function linesOf(image: GeoTIFFImage, hasCells: boolean, file: string): Float64Array[] {
  const tag = (name: "ModelTiepoint" | "ModelPixelScale" | "ModelTransformation"): number[] => {
    return Array.from(image.getFileDirectory().getValue(name) ?? []);
  };
  const [[i, j, , tieX, tieY], [scaleX, scaleY]] = [tag("ModelTiepoint"), tag("ModelPixelScale")];
  const defaultTransform = [scaleX, 0, 0, tieX - i * scaleX, 0, -scaleY, 0, tieY + j * scaleY];
  const transform = tag("ModelTransformation");
  const [dx, shearX, , x0, shearY, dy, , y0] = transform.length > 0 ? transform : defaultTransform;
  if (!Number.isFinite(x0 + y0) || shearX !== 0 || shearY !== 0) {
    throw new InputError(
      file,
      "this TIFF is turned, or is not placed on a map. Save it north up, as gdalwarp does.",
    );
  }
  return [[x0, dx, image.getWidth()], [y0, dy, image.getHeight()]].map(([origin, step, count]) => {
    return evenly(origin + (hasCells ? step / 2 : 0), step, count);
  });
}

async function horizontalOf(keys: GeoKeys): Promise<Coordinates> {
  const { GTModelTypeGeoKey: model, ProjectedCSTypeGeoKey: projected } = keys;
  const { GeographicTypeGeoKey: geographic, ProjLinearUnitsGeoKey: linear } = keys;
  const ownKeys = async (): Promise<string | undefined> => {
    const { VerticalCSTypeGeoKey: _, VerticalUnitsGeoKey: __, ...horizontal } = keys;
    return (await import("../crs/projections.ts")).fromGeoKeys(horizontal);
  };
  if (model === GEOGRAPHIC) {
    const size = ANGLES[Number(keys.GeogAngularUnitsGeoKey)] ?? 1;
    const crs = isCode(geographic) ? `EPSG:${geographic}` : await ownKeys();
    return { coordinates: "degrees", lineUnit: { name: "degree", quantity: "angle", size }, crs };
  }
  const size = LENGTHS[Number(linear)] ?? keys.ProjLinearUnitSizeGeoKey;
  const lineUnit = size ? lengthOfSize(Number(size)) : undefined;
  const citations = [keys.PCSCitationGeoKey, keys.GTCitationGeoKey].map((text) =>
    String(text ?? "")
  );
  // ArcGIS, and GDAL for a projection that has no keys, give the WKT.
  const wkt = citations.map((text) => text.replace(/^ESRI PE String = |\|$/g, "")).find(isWkt);
  const isProjection = model === PROJECTED && (keys.ProjectionGeoKey || keys.ProjCoordTransGeoKey);
  const crs = isCode(projected)
    ? `EPSG:${projected}`
    : wkt ?? (isProjection ? await ownKeys() ?? (citations.find(Boolean) || "its own") : undefined);
  return { coordinates: model === PROJECTED ? "metres" : undefined, lineUnit, crs };
}

async function verticalOf(keys: GeoKeys, selection: Selection, file: string): Promise<Vertical> {
  const { VerticalCSTypeGeoKey: code, VerticalUnitsGeoKey: unitCode } = keys;
  const listed = isCode(code)
    ? (await import("../crs/projections.ts")).verticalOf(code)
    : undefined;
  const citation = String(keys.VerticalCitationGeoKey ?? "");
  const size = LENGTHS[Number(unitCode)];
  if (isCode(unitCode) && !size && !listed && !selection.units) {
    throw new InputError(
      keyOf(selection, "units"),
      `the values of ${file} are in the unit EPSG:${unitCode}, which is not known. Name it by ` +
        "this key.",
    );
  }
  const cited = unitsIn(citation).find(({ quantity }) => quantity === "length");
  return {
    unit: size ? lengthOfSize(size) : listed?.unit ?? cited,
    positive: listed?.positive ?? (/\bdepth\b/i.test(citation) ? "down" : undefined),
  };
}

interface Band {
  readonly index: number;
  readonly name?: string;
  readonly unit?: Unit;
  readonly scale: number;
  readonly offset: number;
}

/** The first band, or that which the key `variable` names by its number or its description. */
async function bandOf(image: GeoTIFFImage, selection: Selection, file: string): Promise<Band> {
  const bands: Record<string, unknown>[] = [];
  for (let n = 0; n < Math.min(image.getSamplesPerPixel(), 1000); n++) {
    bands.push(await image.getGDALMetadata(n) ?? {});
  }
  const names = bands.map(({ DESCRIPTION }, n) => String(DESCRIPTION ?? n + 1));
  const { variable = "1", units } = selection;
  const index = names.findIndex((name, n) => variable === name || variable === String(n + 1));
  if (index < 0) {
    const problemText = `${file} has no band ${quoted(variable)}. ${suggestion(variable, names)}`;
    throw new InputError(keyOf(selection, "variable"), problemText);
  }
  const { SCALE = 1, OFFSET = 0, UNITTYPE, DESCRIPTION, units: copied } = bands[index];
  const about = { place: file, what: `band ${index + 1}`, key: "units" };
  return {
    index,
    name: DESCRIPTION === undefined ? undefined : String(DESCRIPTION),
    unit: units ? undefined : statedUnit(String(UNITTYPE ?? copied ?? ""), ["length"], about),
    scale: Number(SCALE),
    offset: Number(OFFSET),
  };
}

export async function geotiff(data: DataFile, selection: Selection): Promise<Survey> {
  const file = data.name;
  const images = await imagesIn(data.source);
  const [image] = images;
  checkShape(file, image.getWidth(), image.getHeight());
  const colours = Number(image.getFileDirectory().getValue("PhotometricInterpretation"));
  if (PICTURES.includes(colours) && selection.variable === undefined) {
    throw new InputError(
      file,
      "it is a picture in colours. Give the grid of heights that it shows.",
    );
  }
  const keys = (image.getGeoKeys() ?? {}) as GeoKeys;
  const hasCells = keys.GTRasterTypeGeoKey !== PIXEL_IS_POINT;
  const [x, y] = linesOf(image, hasCells, file);
  const { index, name, unit, scale, offset } = await bandOf(image, selection, file);
  const readBand = await bandReader(image, index, data.source, file);
  const masks = await maskReaders(images, data);

  const read: Raster["read"] = async (...window) => {
    const values = withHoles(await readBand(...window), [image.getGDALNoData() ?? NaN]);
    for (const readMask of masks) {
      (await readMask(...window)).forEach((isValid, n) => isValid || (values[n] = NaN));
    }
    for (let n = 0; n < values.length; n++) values[n] = scale * values[n] + offset;
    return values;
  };
  const vertical = await verticalOf(keys, selection, file);
  const count = image.getSamplesPerPixel();
  return {
    ...rising({ x, y, read }, file),
    ...await horizontalOf(keys),
    format: "GeoTIFF",
    hasCells,
    unit: unit ?? vertical.unit,
    positive: vertical.positive,
    name,
    depthHint: depthHintOf(name),
    data: `band ${index + 1}${count > 1 ? ` of ${count}` : ""}${name ? `, ${quoted(name)}` : ""}`,
  };
}
