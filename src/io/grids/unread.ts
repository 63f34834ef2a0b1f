/** The formats that we know and do not read, each with the way to convert it. */
import { InputError } from "../../core/errors.ts";

const ARCHIVE = "it is compressed, or is a workbook. Unpack it, or save it as CSV.";

export function byGdal(format: string): string {
  return `it is ${format}, which is not read. Convert it: gdal_translate in out.tif.`;
}

function asTable(format: string): string {
  return `it is ${format}, which is not read. Save its x, y and z as CSV, or its grid as a GeoTIFF.`;
}

/** By their first bytes, as Windows-1252 shows them. */
const STARTS: readonly (readonly [string | RegExp, string])[] = [
  ...[
    "PK\x03\x04",
    "\x1f\u2039",
    "BZh9",
    "\xfd7zXZ",
    "7z\xbc\xaf",
    "(\xb5/\xfd",
    "\xd0\xcf\x11\xe0",
  ]
    .map((start) => [start, ARCHIVE] as const),
  ["CDF\x05", "it is NetCDF's CDF-5. Convert it: nccopy -k nc4 in.nc out.nc."],
  [/^DS[BR]B/, byGdal("Surfer's binary grid")],
  ["\x0e\x03\x13\x01", byGdal("HDF4")],
  [/^GRIB\W/, byGdal("GRIB")],
  ["EHFA_HEADER", byGdal("an ERDAS Imagine file")],
  [/^\s*<VRTDataset/, byGdal("GDAL's VRT")],
  ["SQLite format", byGdal("a GeoPackage")],
  ["LASF", asTable("a LAS point cloud")],
  ["\0\0'\n", asTable("a shapefile")],
  ["MATLAB 5.0", asTable("a MATLAB file")],
  ["\u201cNUMPY", asTable("a NumPy file")],
  [/^(\u2030PNG|\xff\xd8\xff|GIF8)/, "it is a picture, and holds no heights. Give a grid."],
];

/** These have no signature, and a header in another file. */
const RAW = /\.(flt|bil|bsq|bip|hgt|adf)$/i;

/** Refuses a file of one of these formats, by its name. `head` is its start. */
export function refuseUnread(head: string, file: string): void {
  const [, fault] = STARTS.find(([start]) => {
    return typeof start === "string" ? head.startsWith(start) : start.test(head);
  }) ?? [];
  if (fault) throw new InputError(file, fault);
}

/** Refuses bytes that are no text. */
export function refuseBinary(head: string, file: string): void {
  const controls = [...head].filter((letter) => letter < "\t").length;
  // Half of UTF-16's bytes are 0, and they are all at even or all at odd places.
  const zeros = [0, 1].map((half) =>
    [...head].filter((one, n) => n % 2 === half && one === "\0").length
  );
  const isWide = Math.max(...zeros) > 0.4 * head.length &&
    Math.min(...zeros) < 0.05 * head.length &&
    /\d\0/.test(head);
  const isRaw = RAW.test(file) && /[^\s -~]/.test(head) && !isWide;
  if (!isRaw && (isWide || controls < 0.05 * head.length + 2)) return;
  const raw = `a raw grid of the kind ${file.match(RAW)?.[0]}`;
  throw new InputError(
    file,
    isRaw ? byGdal(raw) : "it is no text, GeoTIFF or NetCDF. If it is a grid, gdal_translate in " +
      "out.tif converts it.",
  );
}
