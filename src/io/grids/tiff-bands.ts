/**
 * The bands and the masks of a TIFF, by window. geotiff.js reads them, but for what it gets wrong:
 * the differences of big-endian and 64-bit values, the mask of LERC, and blocks that are left out.
 */
import type { GeoTIFFImage } from "geotiff";
import { InputError } from "../../core/errors.ts";
import type { ByteSource } from "../../core/reader.ts";
import type { DataFile } from "../data-file.ts";
import { checkSize, damaged, type Raster } from "./survey.ts";

type Decode = (block: ArrayBufferLike) => Promise<ArrayBufferLike>;

const [DEFLATE, LERC, ZSTD] = [8, 34887, 50000];
/** With none, LZW, JPEG, the old deflate and PackBits. */
const COMPRESSIONS = [DEFLATE, LERC, ZSTD, 1, 5, 7, 32946, 32773];
const OTHERS: Readonly<Record<number, string>> = { 34925: "LZMA", 50001: "WebP", 50002: "JPEG XL" };
const [NONE, DIFFERENCES, FLOAT_DIFFERENCES] = [1, 2, 3];
const [FLOAT, IS_MASK] = [3, 4];
const WHOLE_NUMBERS = { 1: Uint8Array, 2: Uint16Array, 4: Uint32Array, 8: BigUint64Array };
/** The bytes that are decoded at once. */
const BATCH = 32e6;

/** The first images of a TIFF: its own, and then its overviews and its mask. */
export async function imagesIn(source: ByteSource): Promise<GeoTIFFImage[]> {
  const { GeoTIFF } = await import("geotiff");
  const fetch = (slices: { offset: number; length: number }[]): Promise<ArrayBuffer[]> => {
    return Promise.resolve(slices.map(({ offset, length }) => {
      return new Uint8Array(source.subarray(offset, offset + length)).buffer;
    }));
  };
  const tiff = await GeoTIFF.fromSource({ fetch } as Parameters<typeof GeoTIFF.fromSource>[0]);
  const images = [await tiff.getImage(0)];
  while (images.length < 32 && images[images.length - 1].getFileDirectory().nextIFDByteOffset) {
    images.push(await tiff.getImage(images.length));
  }
  return images;
}

function unread(file: string, what: string): InputError {
  return new InputError(
    file,
    `this TIFF has ${what}, which is not read. Convert it: gdal_translate -co COMPRESS=DEFLATE ` +
      "in.tif out.tif.",
  );
}

/** Each value of a row is stored as its difference from the last pixel's. */
function summed(block: ArrayBufferLike, image: GeoTIFFImage): ArrayBufferLike {
  const size = image.getSampleByteSize(0) as keyof typeof WHOLE_NUMBERS;
  const stride = image.planarConfiguration === 1 ? image.getSamplesPerPixel() : 1;
  const width = stride * image.getTileWidth();
  const bytes = new Uint8Array(block);
  const swap = (): void => {
    for (let at = 0; !image.littleEndian && at < bytes.length; at += size) {
      bytes.subarray(at, at + size).reverse();
    }
  };
  swap();
  const values = new WHOLE_NUMBERS[size](block as ArrayBuffer) as Uint32Array;
  for (let start = 0; start < values.length; start += width) {
    for (let n = start + stride; n < start + width; n++) values[n] += values[n - stride];
  }
  swap();
  return block;
}

/** LERC stores a NaN as a pixel that its mask leaves out. */
async function lercDecoder(
  image: GeoTIFFImage,
  decoderOf: (compression: number) => Promise<Decode>,
): Promise<Decode> {
  const { default: Lerc } = await import("lerc");
  const [, outer] = Array.from(await image.getFileDirectory().loadValue("LercParameters") ?? []);
  const unpack = await decoderOf([1, DEFLATE, ZSTD][Number(outer ?? 0)]);
  return async (block) => {
    const options = { returnPixelInterleavedDims: image.planarConfiguration === 1 };
    const { pixels: [values], mask, dimCount = 1 } = Lerc.decode(await unpack(block), options);
    if (mask && image.getSampleFormat() === FLOAT) {
      (mask as Uint8Array).forEach((isValid, n) =>
        isValid || values.fill(NaN, n * dimCount, (n + 1) * dimCount)
      );
    }
    return values.buffer;
  };
}

async function decoderFor(
  image: GeoTIFFImage,
  file: string,
): Promise<(parameters: object) => Decode> {
  const { getDecoder } = await import("geotiff");
  const tags = image.getFileDirectory();
  const compression = tags.getValue("Compression") || 1;
  const predictor = await tags.loadValue("Predictor") || NONE;
  if (!COMPRESSIONS.includes(compression)) {
    throw unread(file, `the compression ${OTHERS[compression] ?? compression}`);
  }
  // Writers have disagreed on the order of the bytes in these.
  if (!image.littleEndian && (predictor === FLOAT_DIFFERENCES || compression === LERC)) {
    throw unread(
      file,
      `big-endian byte order with ${compression === LERC ? "LERC" : "predictor 3"}`,
    );
  }
  const [format, bits] = [image.getSampleFormat(), image.getBitsPerSample()];
  if (format > FLOAT) throw unread(file, "complex values");
  if (format !== FLOAT && bits === 64) throw unread(file, "whole numbers of 64 bits");

  return (parameters) => {
    const decoderOf = async (compression: number): Promise<Decode> => {
      const own = { ...parameters, predictor: predictor === DIFFERENCES ? NONE : predictor };
      const decoder = await getDecoder(compression, own as Parameters<typeof getDecoder>[1]);
      return (block) => decoder.decode(block);
    };
    let decoder: Promise<Decode> | undefined;
    return async (block) => {
      decoder ??= compression === LERC ? lercDecoder(image, decoderOf) : decoderOf(compression);
      const decoded = await (await decoder)(block);
      return predictor === DIFFERENCES ? summed(decoded, image) : decoded;
    };
  };
}

/** Reads windows of a band. Rows count from the top of the image. */
export async function bandReader(
  image: GeoTIFFImage,
  band: number,
  source: ByteSource,
  file: string,
): Promise<Raster["read"]> {
  const [blockWidth, blockHeight] = [image.getTileWidth(), image.getTileHeight()];
  checkSize(file, Math.max(blockWidth, 2), Math.max(blockHeight, 2));
  const tags = image.getFileDirectory();
  const offsets = await tags.loadValue(image.isTiled ? "TileOffsets" : "StripOffsets") ?? [];
  const counts = await tags.loadValue(image.isTiled ? "TileByteCounts" : "StripByteCounts") ?? [];
  // The library would accept a block that is cut short.
  if (Array.from(offsets).some((offset, n) => Number(offset) + Number(counts[n]) > source.length)) {
    throw damaged(file, "it ends within its image");
  }
  const decoderWith = await decoderFor(image, file);
  const pool = {
    bindParameters: (_: number, parameters: object) => ({ decode: decoderWith(parameters) }),
  };
  const [across, down] = [image.getWidth() / blockWidth, image.getHeight() / blockHeight].map(
    Math.ceil,
  );
  const firstBlock = image.planarConfiguration === 1 ? 0 : band * across * down;
  const hasMark = image.getGDALNoData() !== null;

  return async ([west, east], [top, bottom]) => {
    const width = east - west;
    const values = new Float64Array(width * (bottom - top));
    const rowBytes = (width + blockWidth) * image.getBytesPerPixel();
    const batch = blockHeight * Math.ceil(BATCH / rowBytes / blockHeight);
    for (let from = top; from < bottom;) {
      const to = Math.min(from - from % blockHeight + batch, bottom);
      const options = { window: [west, from, east, to], samples: [band], interleave: true, pool };
      const raster: unknown = await image.readRasters(options as object);
      values.set(raster as Float64Array, (from - top) * width);
      from = to;
    }
    // A block that is left out has no data, if the file has a mark for that. Otherwise it is 0.
    for (let row = top; hasMark && row < bottom; row++) {
      for (let block = Math.floor(west / blockWidth); block * blockWidth < east; block++) {
        if (Number(counts[firstBlock + Math.floor(row / blockHeight) * across + block]) > 0) {
          continue;
        }
        const [from, to] = [
          Math.max(block * blockWidth, west),
          Math.min((block + 1) * blockWidth, east),
        ];
        values.fill(NaN, (row - top) * width + from - west, (row - top) * width + to - west);
      }
    }
    return values;
  };
}

/** The readers of all that is 0 where an image has no data: its alpha band, and its mask. */
export async function maskReaders(
  [image, ...others]: readonly GeoTIFFImage[],
  data: DataFile,
): Promise<Raster["read"][]> {
  const isAlike = (other: GeoTIFFImage): boolean => {
    return other.getWidth() === image.getWidth() && other.getHeight() === image.getHeight();
  };
  const extras = Array.from(await image.getFileDirectory().loadValue("ExtraSamples") ?? []);
  const alpha = extras.findIndex((kind) => kind === 1 || kind === 2);
  const inner = others.find((other) => {
    return isAlike(other) && Number(other.getFileDirectory().getValue("NewSubfileType")) & IS_MASK;
  });
  const outer = await data.beside(`${data.name}.msk`);
  const isTiff = outer && /^(II|MM)/.test(String.fromCharCode(...outer.subarray(0, 2)));
  const [beside] = isTiff ? await imagesIn(outer) : [];
  const alphaBand = image.getSamplesPerPixel() - extras.length + alpha;
  return await Promise.all([
    ...alpha >= 0 ? [bandReader(image, alphaBand, data.source, data.name)] : [],
    ...inner ? [bandReader(inner, 0, data.source, data.name)] : [],
    ...beside && isAlike(beside) ? [bandReader(beside, 0, outer!, `${data.name}.msk`)] : [],
  ]);
}
