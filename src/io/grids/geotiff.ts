/** The first band of a GeoTIFF. */
import { InputError } from "../../core/errors.ts";
import { lengthOf } from "../columns.ts";
import { checkSize, damaged, evenly, rising, type Survey, withHoles } from "./survey.ts";

/** By their EPSG codes: the metre, the foot and the US survey foot. */
const UNITS: Readonly<Record<number, number>> = { 9001: 1, 9002: 0.3048, 9003: 1200 / 3937 };
const [PROJECTED, GEOGRAPHIC] = [1, 2];
const PIXEL_IS_POINT = 2;
const BLOCKS = {
  tiles: ["TileOffsets", "TileByteCounts"],
  strips: ["StripOffsets", "StripByteCounts"],
} as const;

export async function geotiff(bytes: Uint8Array, file: string): Promise<Survey> {
  const { fromArrayBuffer } = await import("geotiff");
  const isWhole = bytes.byteLength === bytes.buffer.byteLength;
  const image =
    await (await fromArrayBuffer((isWhole ? bytes : new Uint8Array(bytes)).buffer as ArrayBuffer))
      .getImage();
  const [columns, rows] = [image.getWidth(), image.getHeight()];
  checkSize(file, columns, rows);
  checkSize(file, Math.max(image.getTileWidth(), 2), Math.max(image.getTileHeight(), 2));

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

  const keys = image.getGeoKeys() ?? {};
  const hasCells = keys.GTRasterTypeGeoKey !== PIXEL_IS_POINT;
  const metre = (keys.GTModelTypeGeoKey === PROJECTED && UNITS[keys.ProjLinearUnitsGeoKey]) || 1;
  const [x, y] = [[x0, dx, columns], [y0, dy, rows]].map(([origin, step, count]) => {
    return evenly(metre * (origin + (hasCells ? step / 2 : 0)), metre * step, count);
  });
  // The library would accept a block that is cut short.
  const [offsets, counts] = await Promise.all(
    BLOCKS[image.isTiled ? "tiles" : "strips"].map((name) =>
      image.getFileDirectory().loadValue(name)
    ),
  );
  if (
    Array.from(offsets ?? []).some((offset, n) =>
      Number(offset) + Number(counts![n]) > bytes.length
    )
  ) {
    throw damaged(file, "it ends within its image");
  }
  const raster = await image.readRasters({ samples: [0], interleave: true });
  const values = withHoles(new Float64Array(raster), [image.getGDALNoData() ?? NaN]);
  const { SCALE = 1, OFFSET = 0, UNITTYPE } = await image.getGDALMetadata(0) ?? {};
  for (let n = 0; n < values.length; n++) values[n] = Number(SCALE) * values[n] + Number(OFFSET);

  const kinds = { [PROJECTED]: "metres", [GEOGRAPHIC]: "degrees" } as const;
  return {
    ...rising({ x, y, values }, file),
    format: "GeoTIFF",
    hasCells,
    coordinates: kinds[keys.GTModelTypeGeoKey as keyof typeof kinds],
    unit: lengthOf(String(UNITTYPE)) ?? UNITS[keys.VerticalUnitsGeoKey],
  };
}
