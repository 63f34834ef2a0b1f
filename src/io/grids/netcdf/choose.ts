/** Which variable of a NetCDF file is the bed or the surface, and at which time. */
import { InputError } from "../../../core/errors.ts";
import { quoted, rounded, suggestion } from "../../../core/text.ts";
import { unitsIn } from "../../units.ts";
import { evenly, keyOf, type Range, type Selection, timeIndex } from "../survey.ts";
import { baseOf, textOf, unpacked, type Variable } from "./variables.ts";

/** The names of a bed, and then its standard or long names. */
const BED = [
  /^(zb?|z_.*|zbed.*|(elev|bed|topo|bath|depth|altitude|height).*|band1|rose)$/i,
  /^(h|dem|dps?)$|bathymetry|topography|sea.floor.depth|surface.altitude|bed.(level|elevation)/i,
];
const SURFACE = [
  /^(eta|zeta|zs|zos|ssh|dz|uplift|surface|(water|sea)_?level|(sea|water)_surface_height.*)$/i,
  ...BED,
];
/** These come with a bed, and are not it. */
const ABOUT_A_BED = /err|uncert|rough|std|sigma|mask|count|source|slope|quality/i;

/** A variable as a line or a plane, with the other dimensions taken at one index. */
export interface Slice {
  readonly variable: Variable;
  /** The places among its dimensions of those that span the line or the plane. */
  readonly axes: readonly number[];
  /** The ranges of all its dimensions, from those of its axes. */
  rangesOf(...own: Range[]): Range[];
  /** The variable and its time, in words. */
  readonly data: string;
}

/** The variable of one dimension that gives the coordinates along it. */
export function coordinateOf(
  variables: readonly Variable[],
  dimension: string,
): Variable | undefined {
  return variables.find(({ name, shape, type }) =>
    name === dimension && shape.length === 1 && type
  );
}

/** Whether a variable holds x or longitudes, or y or latitudes, by its name or its attributes. */
export function directionOf(variable: Variable): "east" | "north" | undefined {
  const said = ["axis", "standard_name", "units"].map((name) => textOf(variable, name)).join(" ");
  const name = baseOf(variable).replace(/^(nav_|x(?=lo|la)|global)/i, "");
  if (/^(x(\b|_|c$)|lon|east)/i.test(name) || /^x |x_coord|longitude|degrees?_?e/i.test(said)) {
    return "east";
  }
  if (/^(y(\b|_|c$)|lat|north)/i.test(name) || /^y |y_coord|latitude|degrees?_?n/i.test(said)) {
    return "north";
  }
  return undefined;
}

function isTime(variables: readonly Variable[], dimension: string): boolean {
  const coordinate = coordinateOf(variables, dimension);
  const units = coordinate ? unitsIn(textOf(coordinate, "units")) : [];
  return /time|^t$/i.test(baseOf({ name: dimension })) ||
    units.some(({ quantity }) => quantity === "time");
}

/** The last one or two dimensions that are not time, if at most one other has several values. */
function axesOf(
  variables: readonly Variable[],
  variable: Variable,
  rank: number,
): number[] | undefined {
  const { dimensions, shape, type } = variable;
  const spatial = [...dimensions.keys()].filter((n) => !isTime(variables, dimensions[n]));
  const axes = spatial.slice(-rank);
  const others = shape.filter((count, n) => count !== 1 && !axes.includes(n));
  const isBounds = variables.some((one) => textOf(one, "bounds") === baseOf(variable));
  const fits = rank === 2 || (spatial.length === 1 && coordinateOf(variables, dimensions[axes[0]]));
  const isData = type && !directionOf(variable) && !isBounds && variable.name !== dimensions[0];
  return isData && fits && axes.length === rank && others.length <= 1 ? axes : undefined;
}

function likeliest(choices: readonly Variable[], isSurface: boolean): readonly Variable[] {
  const plausible = choices.filter((one) => !ABOUT_A_BED.test(baseOf(one)));
  const byName = (isSurface ? SURFACE : BED).map((pattern) => {
    return plausible.filter((one) => {
      const names = [baseOf(one), textOf(one, "standard_name"), textOf(one, "long_name")];
      return names.slice(0, pattern === BED[0] ? 1 : 3).some((name) => pattern.test(name));
    });
  });
  return choices.length === 1 ? choices : byName.find((found) => found.length > 0) ?? choices;
}

function nothingToRead(variables: readonly Variable[], file: string): InputError {
  const held = variables.filter(({ shape }) => shape.length > 0).slice(0, 12)
    .map(({ name, dimensions }) => `${name}(${dimensions.join(", ")})`);
  return new InputError(
    file,
    `it holds ${held.join(", ") || "no variables"}, and none is a grid of two dimensions, ` +
      "perhaps with one of time. Save one such, or its points as a table of x, y and z.",
  );
}

/** The grid that the key `variable` names, or else the only likely one. With none, a profile. */
export function chosenSlice(
  variables: readonly Variable[],
  file: string,
  selection: Selection,
): Slice {
  const rank = variables.some((one) => axesOf(variables, one, 2)) ? 2 : 1;
  const choices = variables.filter((one) => axesOf(variables, one, rank));
  if (choices.length === 0) throw nothingToRead(variables, file);
  const wanted = selection.variable?.replace(/^\//, "");
  const likely = wanted
    ? choices.filter((one) => one.name === wanted)
    : likeliest(choices, selection.path?.[0] === "initial");
  if (likely.length !== 1) {
    const names = choices.map(({ name }) => name);
    const problemText = wanted
      ? `${file} has no grid ${quoted(wanted)}. ${suggestion(wanted, names)}`
      : `${file} holds several grids. Choose from: ${names.join(", ")}.`;
    throw new InputError(keyOf(selection, "variable"), problemText);
  }

  const [variable] = likely;
  const { name, dimensions, shape } = variable;
  const axes = axesOf(variables, variable, rank)!;
  const stacked = shape.findIndex((count, n) => count !== 1 && !axes.includes(n));
  const coordinate = stacked < 0 ? undefined : coordinateOf(variables, dimensions[stacked]);
  const times = coordinate
    ? unpacked(coordinate)
    : evenly(1, 1, Math.min(shape[stacked] ?? 1, 1e7));
  const step = stacked < 0 ? 0 : timeIndex(times, `${name} of ${file}`, selection);
  if (step < 0 || step >= times.length) throw new InputError(file, `${name} has no values yet.`);
  return {
    variable,
    axes,
    rangesOf: (...own) => {
      return shape.map((_, n) =>
        own[axes.indexOf(n)] ?? (n === stacked ? [step, step + 1] : [0, 1])
      );
    },
    data: stacked < 0 ? name : `${name} at ${dimensions[stacked]} = ${rounded(times[step], 9)}`,
  };
}
