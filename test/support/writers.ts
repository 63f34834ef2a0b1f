/** Grids as other programs write them. A grid is `{ x, y, z }`, with z by rows from the south. */
import { Buffer } from "node:buffer";
import { writeArrayBuffer } from "geotiff";
import { doubles, fileLayoutOf } from "../../src/io/netcdf/encode.ts";

export const ENCODINGS = {
  "utf-8": (text) => Buffer.from(text),
  "utf-8 with a mark": (text) => Buffer.from(`\uFEFF${text}`),
  "utf-16le": (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
  "utf-16be": (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
  "windows-1252": (text) => Buffer.from(text, "latin1"),
};

export const SPELLINGS = {
  plain: (value) => value.toFixed(3),
  comma: (value) => value.toFixed(3).replace(".", ","),
  fortran: (value) => value.toExponential(9).replace("e", "D"),
};

const stepOf = (lines) => lines[1] - lines[0];
const northFirst = ({ z }, spell, between = " ") =>
  z.toReversed().map((row) => row.map(spell).join(between));
const pointsOf = ({ x, y, z }) =>
  y.flatMap((north, k) => x.map((east, j) => [east, north, z[k][j]]));

function esri(grid, spell, anchor) {
  const { x, y } = grid;
  const back = anchor === "corner" ? stepOf(x) / 2 : 0;
  return [
    `NCOLS ${x.length}`,
    `NROWS ${y.length}`,
    `xll${anchor} ${spell(x[0] - back)}`,
    `yll${anchor} ${spell(y[0] - back)}`,
    `cellsize ${spell(stepOf(x))}`,
    "NODATA_value -9999",
    ...northFirst(grid, spell),
  ];
}

function geoClaw(grid, spell, between) {
  const { x, y } = grid;
  const header = {
    ncols: x.length,
    nrows: y.length,
    xlower: spell(x[0]),
    ylower: spell(y[0]),
    cellsize: spell(stepOf(x)),
  };
  return [
    ...Object.entries(header).map(([name, value]) => `  ${value}    ${name}`),
    ...northFirst(grid, spell, between).flatMap((row) => row.split("\n")),
  ];
}

/** Each gives lines, from a grid with square cells and a way to spell a number. */
export const TEXTS = {
  "ESRI by its corner": (grid, spell) => esri(grid, spell, "corner"),
  "ESRI by its centre": (grid, spell) => esri(grid, spell, "center"),
  "GeoClaw 1": (grid, spell) =>
    pointsOf({ ...grid, y: grid.y.toReversed(), z: grid.z.toReversed() }).map((point) =>
      point.map(spell).join("  ")
    ),
  "GeoClaw 2": (grid, spell) => geoClaw(grid, spell, "\n"),
  "GeoClaw 3": (grid, spell) => geoClaw(grid, spell, "\t"),
  "XYZ shuffled": (grid, spell) => [
    "Survey of the Bücht",
    "x;y;z",
    ...pointsOf(grid).toSorted((a, b) => a[2] - b[2]).map((point) => point.map(spell).join(";")),
  ],
};

export function geoTiff({ x, y, z }, keys = {}) {
  const dx = stepOf(x);
  return new Uint8Array(writeArrayBuffer(Float64Array.from(z.toReversed().flat()), {
    width: x.length,
    height: y.length,
    ModelPixelScale: [dx, dx, 0],
    ModelTiepoint: [0, 0, 0, x[0] - dx / 2, y.at(-1) + dx / 2, 0],
    GTModelTypeGeoKey: 1,
    ProjectedCSTypeGeoKey: 32633,
    ...keys,
  }));
}

/** `variables` has for each name its dimensions, its attributes and its values. */
export function netcdf(sizes, variables) {
  const all = Object.entries(variables);
  const { header, placeOf } = fileLayoutOf(
    sizes,
    {},
    all.map(([name, [dimensions, attributes]]) => ({ name, dimensions, attributes })),
  );
  const [last, [, , values]] = all.at(-1);
  const bytes = new Uint8Array(placeOf(last) + 8 * values.length);
  bytes.set(header);
  for (const [name, [, , values]] of all) bytes.set(doubles(values), placeOf(name));
  return bytes;
}
