/**
 * A grid among the variables of a NetCDF file, by the CF conventions; or a profile, if it has none.
 */
import { isWkt, verticalIn } from "../../crs/wkt.ts";
import type { DataFile } from "../../data-file.ts";
import { depthHintOf, type Sign } from "../../signs.ts";
import type { Table } from "../../tables/table.ts";
import { statedUnit } from "../../units.ts";
import { joinedAcrossSeam, rising } from "../rasters.ts";
import {
  checkShape,
  checkSize,
  evenly,
  held,
  type Raster,
  type Selection,
  type Survey,
} from "../survey.ts";
import { planeOf } from "./axes.ts";
import { chosenSlice, coordinateOf, type Slice } from "./choose.ts";
import { baseOf, type Dataset, numbersOf, textOf, unpacked, type Variable } from "./variables.ts";

/** What the attributes of a variable state of its values. */
function meaningOf(
  variable: Variable,
  { units }: Selection,
  file: string,
): Pick<Survey, "unit" | "positive" | "name" | "depthHint"> {
  const [kind, text] = [textOf(variable, "standard_name"), textOf(variable, "units")];
  const implied = /depth/.test(kind) ? "down" : /height|altitude|elevation/.test(kind) ? "up" : "";
  const said = textOf(variable, "positive").toLowerCase() || implied;
  const about = { place: file, what: variable.name, key: "units" };
  return {
    unit: units || /^user_/.test(text) ? undefined : statedUnit(text, ["length"], about),
    positive: said === "up" || said === "down" ? said as Sign : undefined,
    name: variable.name,
    depthHint: depthHintOf(baseOf(variable), textOf(variable, "long_name")),
  };
}

/** GMT's old form has one row of all the values, from the north, and their ranges beside it. */
function oldGmtGrid(
  { variables }: Dataset,
  selection: Selection,
  file: string,
): Survey | undefined {
  const [xRange, yRange, dimension, z] = ["x_range", "y_range", "dimension", "z"].map((name) => {
    return variables.find((one) => one.name === name && one.shape.length === 1);
  });
  if (!xRange || !yRange || !dimension || !z) return undefined;
  const counts = unpacked(dimension);
  checkSize(file, counts[0], counts[1]);
  const hasCells = numbersOf(z, "node_offset")[0] === 1;
  const [x, y] = [xRange, yRange].map((range, axis) => {
    const [from, to] = unpacked(range);
    const step = (to - from) / (counts[axis] - (hasCells ? 0 : 1));
    return evenly(from + (hasCells ? step / 2 : 0), step, counts[axis]);
  });
  const values = unpacked(z, [[0, Math.min(z.shape[0], x.length * y.length)]]);
  if (values.length < x.length * y.length) throw new Error("z is too short");
  const isAngle = /deg|^lon/i.test(textOf(xRange, "units"));
  const about = { place: file, what: "x" };
  const units = textOf(xRange, "units").replace(/^user_.*|^x$/, "");
  return {
    ...rising(held({ x, y: y.reverse(), values }), file),
    ...meaningOf(z, selection, file),
    format: "NetCDF, GMT's old form",
    hasCells,
    coordinates: isAngle ? "degrees" : undefined,
    lineUnit: isAngle ? undefined : statedUnit(units, ["length"], about),
    data: "z",
  };
}

/** A variable of one dimension, as the table of a profile. */
function tableOf({ format, variables }: Dataset, slice: Slice, file: string): Table {
  const { variable, axes: [axis] } = slice;
  const along = coordinateOf(variables, variable.dimensions[axis])!;
  checkSize(file, variable.shape[axis], 2);
  const columns = [unpacked(along), unpacked(variable, slice.rangesOf([0, variable.shape[axis]]))];
  const names = [/^lon|^lat/i.test(along.name) ? along.name : "x", slice.data];
  return {
    file,
    format,
    header: [along, variable].map((one, n) =>
      `${names[n]} (${textOf(one, "units")})`.replace(" ()", "")
    ),
    rows: Array.from(
      columns[1],
      (value, n) => ({ line: n + 1, cells: [`${columns[0][n]}`, `${value}`] }),
    ),
    marks: [],
    positive: meaningOf(variable, { units: "m" }, file).positive,
    number: (cell) => Number(cell ?? NaN),
  };
}

/** Longitudes that jump back by 360°, made continuous in place. */
function unwrap(longitudes: Float64Array): void {
  const rises = longitudes.filter((line, n) => line > longitudes[n - 1]).length;
  if (rises === 0 || rises === longitudes.length - 1) return;
  for (let n = 1; n < longitudes.length; n++) {
    longitudes[n] += 360 * Math.round((longitudes[n - 1] - longitudes[n]) / 360);
  }
}

export async function netcdf(data: DataFile, selection: Selection): Promise<Survey | Table> {
  const { name: file, source } = data;
  const dataset = source.subarray(0, 1)[0] === "C".charCodeAt(0)
    ? (await import("./classic.ts")).classic(source, file)
    : await (await import("./hdf5.ts")).hdf5(source, file);
  const old = oldGmtGrid(dataset, selection, file);
  if (old) return old;
  const slice = chosenSlice(dataset.variables, file, selection);
  if (slice.axes.length === 1) return tableOf(dataset, slice, file);

  const { variable, axes, rangesOf } = slice;
  checkShape(file, variable.shape[axes[1]], variable.shape[axes[0]]);
  const { x, y, isTurned, ...stated } = planeOf(dataset.variables, slice, file);
  const read: Raster["read"] = (columns, rows) => {
    if (!isTurned) return Promise.resolve(unpacked(variable, rangesOf(rows, columns)));
    const stored = unpacked(variable, rangesOf(columns, rows));
    const [width, height] = [columns[1] - columns[0], rows[1] - rows[0]];
    return Promise.resolve(
      stored.map((_, j) => stored[j % width * height + Math.floor(j / width)]),
    );
  };
  const isAngle = stated.coordinates === "degrees";
  if (isAngle) unwrap(x);
  const raster = rising({ x, y, read }, file);
  const meaning = meaningOf(variable, selection, file);
  const vertical = stated.crs && isWkt(stated.crs) ? verticalIn(stated.crs) : {};
  return {
    ...stated,
    ...isAngle ? joinedAcrossSeam(raster) : raster,
    ...meaning,
    format: dataset.format,
    unit: meaning.unit ?? vertical.unit,
    positive: meaning.positive ?? vertical.positive,
    data: slice.data,
  };
}
