/** A grid among the variables of a NetCDF file, by the CF conventions. */
import { InputError } from "../../core/errors.ts";
import { quoted, suggestion } from "../../core/text.ts";
import { lengthOf } from "../columns.ts";
import type { Variable } from "./datasets.ts";
import { checkSize, rising, type Survey, withHoles } from "./survey.ts";

const BED = /^(z|elev|bed|topo|bath|depth|band1|altitude|height|rose)/i;
/** What NetCDF leaves in a short or an int that was never written. */
const UNWRITTEN = [-32767, -2147483647];

function textOf({ attributes }: Variable, name: string): string {
  return String(attributes[name] ?? "").replaceAll("\0", "").trim();
}

function numbersOf({ attributes }: Variable, name: string): number[] {
  const value = attributes[name] ?? [];
  return (typeof value === "object" ? Array.from(value as ArrayLike<unknown>) : [value]).map(
    Number,
  );
}

function unpacked(variable: Variable): Float64Array {
  const marks = ["_FillValue", "missing_value"].flatMap((name) => numbersOf(variable, name));
  const values = withHoles(variable.read(), marks.length > 0 ? marks : UNWRITTEN);
  const [[scale = 1], [offset = 0]] = ["scale_factor", "add_offset"].map((name) =>
    numbersOf(variable, name)
  );
  for (let n = 0; n < values.length; n++) values[n] = scale * values[n] + offset;
  return values;
}

function chosen(variables: readonly Variable[], file: string, wanted?: string): Variable {
  const isPlane = ({ shape }: Variable): boolean => {
    return shape.length >= 2 && shape.slice(0, -2).every((count) => count === 1);
  };
  const planes = variables.filter((one) => isPlane(one) && !/^(lon|lat)/i.test(one.name));
  const names = planes.map(({ name }) => name);
  const likely = planes.filter(({ name }) =>
    wanted ? name === wanted : planes.length === 1 || BED.test(name)
  );
  if (likely.length === 1) return likely[0];
  if (planes.length === 0) {
    throw new InputError(file, "it has no variable of two dimensions. Give a grid.");
  }
  const problemText = wanted
    ? `${file} has no grid ${quoted(wanted)}. ${suggestion(wanted, names)}`
    : `${file} holds several grids. Choose from: ${names.join(", ")}.`;
  throw new InputError(["bed", "variable"], problemText);
}

function isEastward(axis: Variable): boolean {
  return /^(x|lon|east)/i.test(axis.name) || /^x$/i.test(textOf(axis, "axis")) ||
    /east/i.test(textOf(axis, "units"));
}

/** Longitudes that jump by 360°, made continuous. */
function unwrapped(longitudes: Float64Array): void {
  for (let n = 1; n < longitudes.length; n++) {
    longitudes[n] += 360 * Math.round((longitudes[n - 1] - longitudes[n]) / 360);
  }
}

export function gridAmong(
  variables: readonly Variable[],
  format: string,
  file: string,
  wanted?: string,
): Survey {
  const grid = chosen(variables, file, wanted);
  const [rows, columns] = grid.shape.slice(-2);
  checkSize(file, columns, rows);
  const [slow, fast] = [-2, -1].map((n) => {
    const [dimension, count] = [grid.dimensions.at(n), grid.shape.at(n)];
    const along = variables.filter(({ dimensions, shape }) =>
      `${dimensions}` === dimension && shape[0] === count
    );
    const axis = along.find(({ name }) => name === dimension) ?? along[0];
    if (axis) return axis;
    throw new InputError(
      file,
      `the dimension ${
        quoted(dimension)
      } of ${grid.name} has no coordinates. Save it on a grid of ` +
        "x and y, or of longitude and latitude.",
    );
  });
  const isTurned = isEastward(slow) && !isEastward(fast);
  const axes = isTurned ? [slow, fast] : [fast, slow];
  const isAngle = /^deg/i.test(textOf(axes[0], "units")) || /^lon/i.test(axes[0].name);
  const metres = axes.map((axis) => lengthOf(textOf(axis, "units")));
  const [x, y] = axes.map((axis, n) => unpacked(axis).map((line) => (metres[n] ?? 1) * line));
  if (isAngle) unwrapped(x);
  const stored = unpacked(grid);
  const values = isTurned
    ? stored.map((_, j) => stored[j % rows * columns + Math.floor(j / rows)])
    : stored;

  const [units, kind] = [textOf(grid, "units"), textOf(grid, "standard_name")];
  const said = textOf(grid, "positive").toLowerCase() ||
    (/depth/.test(kind) ? "down" : /height|altitude|elevation/.test(kind) ? "up" : "");
  return {
    ...rising({ x, y, values }, file),
    format,
    hasCells: false,
    coordinates: isAngle ? "degrees" : metres[0] ? "metres" : undefined,
    unit: lengthOf(units),
    positive: said === "up" || said === "down" ? said : undefined,
    name: grid.name,
  };
}
