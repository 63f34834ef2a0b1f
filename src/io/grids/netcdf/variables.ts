/**
 * The variables of a NetCDF file, classic or 4, in one form, and their values by the CF
 * conventions.
 */
import { withHoles } from "../../holes.ts";
import type { Range } from "../survey.ts";

/** Numbers, with whether the file holds them as whole numbers. */
export interface Numbers {
  readonly values: readonly number[];
  readonly isWhole: boolean;
}

export type Attributes = Readonly<Record<string, string | Numbers>>;

export interface Variable {
  /** In a group, its path. */
  readonly name: string;
  readonly dimensions: readonly string[];
  readonly shape: readonly number[];
  readonly attributes: Attributes;
  /** How its numbers are stored. Text has none. */
  readonly type?: { readonly kind: "Int" | "Uint" | "Float"; readonly bits: number };
  /** Its numbers as they are stored, over a range of each dimension. */
  read(ranges: readonly Range[]): Float64Array;
}

export interface Dataset {
  readonly format: string;
  readonly variables: readonly Variable[];
}

/**
 * What NetCDF leaves in a short or an int that was never written. They stay when it is converted.
 */
const UNWRITTEN = [-32767, -2147483647];

export function textOf({ attributes }: Variable, name: string): string {
  const value = attributes[name] ?? "";
  return (typeof value === "string" ? value : value.values.join()).replaceAll("\0", "").trim();
}

export function numbersOf({ attributes }: Variable, name: string): readonly number[] {
  const value = attributes[name] ?? "";
  if (typeof value !== "string") return value.values;
  return value.split(/[\s,]+/).filter(Boolean).map(parseFloat);
}

/** A variable's name, without its group. */
export function baseOf({ name }: Pick<Variable, "name">): string {
  return name.slice(name.lastIndexOf("/") + 1);
}

function outside(values: Float64Array, [least, most]: readonly number[]): void {
  // The bounds may have another precision than the data.
  const [low, high] = [least, most].map(Math.fround);
  for (let n = 0; n < values.length; n++) {
    const value = Math.fround(values[n]);
    if (value < low || value > high) values[n] = NaN;
  }
}

/**
 * The true values, with NaN for those that are marked or not valid. An axis is not held to its
 * valid range, which often names the other convention of longitudes.
 */
export function unpacked(variable: Variable, ranges?: readonly Range[]): Float64Array {
  const { attributes, shape, type: { kind, bits } = { kind: "Float", bits: 64 } } = variable;
  const values = variable.read(ranges ?? shape.map((count) => [0, count]));
  const isUnsigned = kind === "Int" && /^true$/i.test(textOf(variable, "_Unsigned"));
  const stored = (value: number): number => isUnsigned && value < 0 ? value + 2 ** bits : value;
  if (isUnsigned) values.forEach((value, n) => values[n] = stored(value));

  const marks = ["_FillValue", "missing_value"].flatMap((name) => numbersOf(variable, name));
  const unwritten = kind === "Uint" && bits > 8 ? [2 ** bits - 1] : isUnsigned ? [] : UNWRITTEN;
  withHoles(
    values,
    "_FillValue" in attributes ? marks.map(stored) : [...marks.map(stored), ...unwritten],
  );

  const names = ranges ? ["valid_range", "valid_min", "valid_max"] : [];
  const [range = [], [least = -Infinity] = [], [most = Infinity] = []] = names.map((name) => {
    return numbersOf(variable, name);
  });
  const bounds = range.length === 2 ? range : [least, most];
  const [[scale = 1], [offset = 0]] = ["scale_factor", "add_offset"].map((name) => {
    return numbersOf(variable, name);
  });
  // Bounds with fractions, on whole numbers, are those of the unpacked values.
  const areUnpacked = kind !== "Float" && names.some((name) => {
    return typeof attributes[name] === "object" && !attributes[name].isWhole;
  });
  if (!areUnpacked) {
    outside(
      values,
      bounds.map((bound) => Number.isFinite(bound) ? stored(bound) : bound),
    );
  }
  for (let n = 0; n < values.length; n++) values[n] = scale * values[n] + offset;
  if (areUnpacked) outside(values, bounds);
  return values;
}
