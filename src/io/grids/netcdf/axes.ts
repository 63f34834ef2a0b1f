/** The lines of a grid in a NetCDF file, and their coordinate system. */
import type { GridMapping, Point } from "../../../core/coordinates.ts";
import { InputError } from "../../../core/errors.ts";
import { quoted } from "../../../core/text.ts";
import { degreesAt } from "../../../numerics/geography.ts";
import { definitionOf } from "../../crs/cf.ts";
import type { Coordinates } from "../../crs/placement.ts";
import { isCounting } from "../../tables/table.ts";
import { statedUnit, type Unit } from "../../units.ts";
import type { Range } from "../survey.ts";
import { coordinateOf, directionOf, type Slice } from "./choose.ts";
import { baseOf, numbersOf, textOf, unpacked, type Variable } from "./variables.ts";

export interface Axis {
  readonly variable: Variable;
  readonly lines: Float64Array;
  readonly unit?: Unit;
}

const DEGREE: Unit = { name: "degree", quantity: "angle", size: 1 };

export function axisOf(variable: Variable, file: string, lines = unpacked(variable)): Axis {
  const about = { place: file, what: variable.name };
  const isAngle = /^(nav_|x)?(lon|lat)/i.test(baseOf(variable)) ||
    /^(longitude|latitude)$/.test(textOf(variable, "standard_name"));
  const text = textOf(variable, "units");
  // GMT writes "x" or "user_x_unit" where there is no unit.
  const stated = /^user_|^(long|lat)itude$/i.test(text)
    ? undefined
    : statedUnit(text, ["length", "angle"], about);
  return { variable, lines, unit: stated ?? (isAngle ? DEGREE : undefined) };
}

/** The lines along one dimension of a variable of two, if it does not change along the other. */
function linesAlong(variable: Variable, along: number): Float64Array | undefined {
  const { shape } = variable;
  const lineAt = (index: number): Float64Array => {
    return unpacked({
      ...variable,
      read: () =>
        variable.read(
          shape.map((count, n): Range => n === along ? [0, count] : [index, index + 1]),
        ),
    });
  };
  const across = shape[1 - along];
  const [first, ...others] = [0, across >> 1, across - 1].map(lineAt);
  const step = Math.abs(first[first.length - 1] - first[0]) / (first.length - 1);
  const isSame = (lines: Float64Array): boolean => {
    return lines.every((line, n) => Math.abs(line - first[n]) <= step / 20);
  };
  return step > 0 && others.every(isSame) ? first : undefined;
}

/** The axes that variables other than the dimensions' own give, the likeliest first. */
function auxiliaryAxes(
  variables: readonly Variable[],
  slice: Slice,
  axis: number,
  file: string,
): Axis[] {
  const own = slice.axes.map((n) => slice.variable.dimensions[n]);
  const count = slice.variable.shape[slice.axes[axis]];
  // Plain HDF5 has no named dimensions.
  const isUnnamed = own[axis].startsWith(`${slice.variable.name} `) &&
    count !== slice.variable.shape[slice.axes[1 - axis]];
  return variables.filter((one) => one.type && directionOf(one)).flatMap((one) => {
    const along = one.dimensions.indexOf(own[axis]);
    if (one.shape.length === 1) {
      return one.shape[0] === count && (along === 0 || isUnnamed) ? [axisOf(one, file)] : [];
    }
    const isPlane = one.shape.length === 2 && own.every((name) => one.dimensions.includes(name));
    const lines = isPlane && linesAlong(one, along);
    return lines ? [axisOf(one, file, lines)] : [];
  });
}

/** The origin of a flat map, if longitudes and latitudes are those of x and y on one. */
function originOf(
  [x, y]: readonly Axis[],
  angles: readonly (Axis | undefined)[],
): Point | undefined {
  const [lon, lat] = angles.map((axis) => axis?.lines);
  if (!lon || !lat || x.unit?.name !== "m") return undefined;
  const fits = [[x.lines, lon], [y.lines, lat]].map(([metres, degrees]) => {
    const last = metres.length - 1;
    const scale = (metres[last] - metres[0]) / (degrees[last] - degrees[0]);
    return { scale, origin: Number((degrees[0] - metres[0] / scale).toFixed(9)) };
  });
  const scales = degreesAt(fits[1].origin);
  const isFlat = fits.every(({ scale }, axis) => Math.abs(scale / scales[axis] - 1) < 1e-7);
  return isFlat ? [fits[0].origin, fits[1].origin] : undefined;
}

function mappingOf(variables: readonly Variable[], grid: Variable): GridMapping {
  const [name] = textOf(grid, "grid_mapping").split(/[:\s]/);
  const isMapping = ({ attributes }: Variable): boolean => {
    return ["crs_wkt", "spatial_ref", "grid_mapping_name"].some((key) => key in attributes);
  };
  const unnamed = variables.filter(isMapping);
  const mapping = variables.find((one) => baseOf(one) === name) ??
    (unnamed.length === 1 && unnamed[0]);
  return Object.fromEntries(
    Object.entries(mapping ? mapping.attributes : {}).map(([key, value]) => {
      return [key, typeof value === "string" ? value.replaceAll("\0", "") : value.values];
    }),
  );
}

export interface Plane extends Coordinates {
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** Whether x is the slower of the variable's two dimensions. */
  readonly isTurned: boolean;
  readonly hasCells: boolean;
}

function noCoordinates(
  variables: readonly Variable[],
  { variable, axes }: Slice,
  axis: number,
  file: string,
): InputError {
  const isCurved = variables.some((one) => directionOf(one) && one.shape.length === 2);
  const dimension = quoted(variable.dimensions[axes[axis]]);
  return new InputError(
    file,
    isCurved
      ? `the grid of ${variable.name} is curved or turned. Put it on a regular one: gdalwarp ` +
        `-geoloc NETCDF:in.nc:${variable.name} out.tif.`
      : `the dimension ${dimension} of ${variable.name} has no coordinates. Save it on a grid ` +
        "of x and y, or of longitude and latitude.",
  );
}

/** The likeliest coordinates along one of a grid's dimensions, and its longitudes or latitudes. */
function axisAlong(
  variables: readonly Variable[],
  slice: Slice,
  axis: number,
  file: string,
): { best: Axis; angle?: Axis } {
  const { variable: { dimensions, shape }, axes } = slice;
  const dimension = dimensions[axes[axis]];
  const coordinate = coordinateOf(variables, dimension);
  const own = coordinate?.shape[0] === shape[axes[axis]] ? axisOf(coordinate, file) : undefined;
  if (own?.unit && own.unit.name !== "m") return { best: own };
  const others = auxiliaryAxes(variables, slice, axis, file);
  const angle = others.find(({ unit }) => unit?.quantity === "angle");
  if (own?.unit) return { best: own, angle };
  if (angle) return { best: angle };
  // Beside curved longitudes and latitudes, a dimension's own coordinates may only count its lines.
  const isCurved = variables.some((one) => directionOf(one) && /^deg/i.test(textOf(one, "units")));
  if (own && !(isCurved && isCounting(own.lines))) return { best: own };
  if (others.length > 0) return { best: others[0] };
  const lone = variables.find((one) => one.type && `${one.dimensions}` === dimension);
  if (lone && !isCurved) return { best: axisOf(lone, file) };
  throw noCoordinates(variables, slice, axis, file);
}

export function planeOf(variables: readonly Variable[], slice: Slice, file: string): Plane {
  const mapping = mappingOf(variables, slice.variable);
  const found = [0, 1].map((axis) => axisAlong(variables, slice, axis, file));
  const [slow, fast] = found.map(({ best }) => directionOf(best.variable));
  const isTurned = (slow === "east" && fast !== "east") || (fast === "north" && slow !== "north");
  const ordered = isTurned ? found : found.toReversed();
  const [x, y] = ordered.map(({ best }) => best);
  const lineUnit = x.unit ?? y.unit;
  const ratio = x.unit && y.unit ? y.unit.size / x.unit.size : 1;
  const definition = definitionOf(mapping, lineUnit?.size ?? 1);
  const origin = mapping.geographic_crs || !definition
    ? originOf([x, y], ordered.map(({ angle }) => angle))
    : undefined;
  // A file may name both its projection and the system of its longitudes.
  const isApt = lineUnit?.quantity !== "angle" ||
    !/^\s*PROJC|^\+proj=(?!longlat)/.test(definition ?? "");
  return {
    x: x.lines,
    y: y.lines.map((line) => line * ratio),
    isTurned,
    hasCells: numbersOf(x.variable, "domain").length === 2,
    coordinates: lineUnit && (lineUnit.quantity === "angle" ? "degrees" : "metres"),
    lineUnit,
    origin,
    crs: origin ? mapping.geographic_crs as string | undefined : isApt ? definition : undefined,
  };
}
