/** From the keys of each side to its boundary condition, with the checks on zones. */
import type { Fields } from "../../core/backend.ts";
import {
  axisOf,
  beside,
  type Boundaries,
  type Boundary,
  type BySide,
  inwardOf,
  type Side,
  SIDES,
  sidesOf,
} from "../../core/boundary.ts";
import { InputError } from "../../core/errors.ts";
import { axesOf, type Grid } from "../../core/grid.ts";
import { greatest, least, mean } from "../../core/numbers.ts";
import { quoted, rounded } from "../../core/text.ts";
import { defaultDryDepth } from "../../core/water.ts";
import type { BuildContext, Built } from "../../schema/context.ts";
import type { BoundaryChoice, CheckedCase, WavesChoice } from "../schema.ts";
import { inflowOf, openEndOf } from "./inflow.ts";

type Choices = CheckedCase["boundaries"];
type BuiltBoundary = Built<Boundary, BoundaryChoice> & { wavelength?: number };

/**
 * A sponge layer is this many depths wide, if there is no wave maker whose wavelength it could
 * take.
 */
const SPONGE = 20;
/** The fewest cells in which a zone does anything. */
const NARROWEST = 2;

export function isPeriodic(choices: Choices, axis: "x" | "y"): boolean {
  const sides = axis === "x" ? SIDES.slice(0, 2) : SIDES.slice(2);
  const others = sides.filter((side) => choices[side]!.type !== "periodic");
  if (others.length !== 1) return others.length === 0;
  throw new InputError(
    ["boundaries", others[0]],
    `it is "${choices[others[0]]!.type}", and the other end is periodic. Make both periodic, or ` +
      "neither.",
  );
}

/** The axis that crosses a side. */
function crossing(side: Side, grid: Grid): Grid {
  return axesOf(grid)[axisOf(side)];
}

/** The greatest default width of a zone: a quarter of the domain. */
function widestDefault(side: Side, { grid }: BuildContext): number {
  const [from, to] = crossing(side, grid).extent;
  return (to - from) / 4;
}

async function waveMaker(
  choice: WavesChoice,
  side: Side,
  context: BuildContext,
): Promise<BuiltBoundary> {
  const { bed, grid, warn } = context;
  const path = ["boundaries", side];
  const edge = beside(bed, grid, side);
  if (least(edge) >= 0) {
    throw new InputError(
      path,
      `the bed is dry at this end, at ${rounded(least(edge))} m. Put the wave maker where the ` +
        "bed is below 0, the level of still water.",
    );
  }
  const depth = -mean(edge.filter((b) => b < 0));
  const { wavesOf } = await import("./wave-maker.ts");
  const widest = choice.width ?? widestDefault(side, context);
  const { value: waves, choice: filled, wavelength } = await wavesOf(choice, {
    ...context,
    depth,
    side,
    path,
    width: Math.max(widest, widestDefault(side, context)),
  });
  const width = choice.width ?? Math.min(wavelength, widest);
  const floor = beside(bed, grid, side, width);
  const relief = greatest(floor) - least(floor);
  if (relief > 0.05 * depth) {
    warn(
      `${path.join(".")}: the bed varies by ${rounded(relief, 3)} m under the wave maker, so its ` +
        "waves will not be those asked for. Extend the domain over a flat bed.",
    );
  }
  return { value: { type: "zone", width, waves }, choice: { ...filled, width }, wavelength };
}

function checkZones(
  boundaries: Boundaries,
  wavelength: number,
  { grid, warn }: BuildContext,
): void {
  const rooms = axesOf(grid).map(({ extent: [from, to] }) => to - from);
  for (const side of sidesOf(grid)) {
    const zone = boundaries[side]!;
    if (zone.type !== "zone" || zone.width === 0) continue;
    const axis = axisOf(side);
    const path = ["boundaries", side, "width"];
    const width = rounded(zone.width);
    if (zone.width >= rooms[axis]) {
      throw new InputError(
        path,
        `${width} m leaves no water between the zones, which lie inside the domain. Keep it ` +
          `under ${rounded(rooms[axis])} m, or lengthen domain.${"xy"[axis]}.`,
      );
    }
    if (zone.width < NARROWEST * crossing(side, grid).dx) {
      const problemText =
        `${width} m is under ${NARROWEST} cells. Widen it, or raise domain.cells.`;
      throw new InputError(path, problemText);
    }
    if (zone.width < 0.9 * wavelength) {
      warn(
        `${path.join(".")}: ${width} m is less than a wavelength, so the zone may reflect. ` +
          `Widen it to ${rounded(wavelength, 3)} m.`,
      );
    }
    rooms[axis] -= zone.width;
  }
}

/**
 * Warns of water that a zone would drain or fill. A zone or a radiating edge holds the level at 0,
 * and keeps dry ground dry.
 */
function checkStillWater(
  boundaries: Boundaries,
  { h }: Fields,
  { bed, grid, warn }: BuildContext,
): void {
  for (const side of sidesOf(grid)) {
    const zone = boundaries[side]!;
    if (zone.type !== "zone") continue;
    const [depths, floor] = [h, bed].map((field) => beside(field, grid, side, zone.width));
    const levels = depths.map((depth, n) => depth + floor[n]).filter((_, n) => depths[n] > 0);
    const level = mean(levels);
    const spread = greatest(levels) - least(levels);
    if (levels.length === 0 && zone.waves) {
      warn(
        `boundaries.${side}: it starts dry, and so makes no waves. To flood it, take an inflow.`,
      );
    } else if (Math.abs(level) > 10 * spread + defaultDryDepth(greatest(depths))) {
      warn(
        `boundaries.${side}: the water starts at ${rounded(level, 3)} m here, and this side will ` +
          `${level > 0 ? "drain" : "fill"} it to 0. Put still water at 0, or take an inflow.`,
      );
    }
  }
}

/**
 * An open end that copies the edge cell lets a long wave out. On cells that resolve dispersion it
 * acts more and more as a fixed level, and reflects.
 */
function warnOfOpenEnds(
  choices: Choices,
  { h }: Fields,
  { grid, model, scheme, warn }: BuildContext,
): void {
  const sides = sidesOf(grid).filter((side) => {
    const depth = choices[side]!.type === "open" ? greatest(beside(h, grid, side)) : 0;
    const speedAt = (kd: number): number => model.frequency(kd / depth, depth) / kd;
    return crossing(side, grid).dx < depth && speedAt(1) < 0.99 * speedAt(0.01);
  });
  if (!scheme.copiesAtOpenEnds || sides.length === 0) return;
  warn(
    `boundaries.${sides[0]}: on cells narrower than the depth, an open end of this scheme ` +
      "reflects up to half of a dispersive wave. To let waves out, take absorb, or bring " +
      "scheme.coupling to 0 there.",
  );
}

export async function boundariesOf(
  choices: Choices,
  initial: Fields,
  context: BuildContext,
): Promise<Built<Boundaries, Choices>> {
  const sides = sidesOf(context.grid);
  const makers = new Map<Side, BuiltBoundary>();
  for (const side of sides) {
    const choice = choices[side]!;
    if (choice.type === "waves") makers.set(side, await waveMaker(choice, side, context));
  }
  const wavelength = Math.max(0, ...[...makers.values()].map(({ wavelength = 0 }) => wavelength));

  const made = sides.map((side): BuiltBoundary => {
    const choice = choices[side]!;
    if (choice.type === "waves") return makers.get(side)!;
    if (choice.type === "inflow") return inflowOf(choice, side, initial, context);
    if (choice.type === "open") return { value: openEndOf(side, context), choice };
    if (choice.type !== "absorb") return { value: choice, choice };
    const defaultWidth = wavelength || SPONGE * greatest(initial.h);
    const width = choice.width ?? Math.min(defaultWidth, widestDefault(side, context));
    return { value: { type: "zone", width }, choice: { ...choice, width } };
  });
  const bySide = <Key extends "value" | "choice">(key: Key): BySide<BuiltBoundary[Key]> => {
    return Object.fromEntries(sides.map((side, n) => [side, made[n][key]])) as BySide<
      BuiltBoundary[Key]
    >;
  };

  checkZones(bySide("value"), wavelength, context);
  warnOfOpenEnds(choices, initial, context);
  checkStillWater(bySide("value"), initial, context);
  return { value: bySide("value"), choice: bySide("choice") };
}

/** Warns of each gauge in a zone, which reads what the zone imposes. */
export function warnOfGaugesInZones(
  gauges: CheckedCase["gauges"],
  boundaries: Boundaries,
  { grid, warn }: BuildContext,
): void {
  for (const [name, position] of Object.entries(gauges)) {
    const side = sidesOf(grid).find((side) => {
      const zone = boundaries[side]!;
      const { dx, extent: [from, to] } = crossing(side, grid);
      const x = [position].flat()[axisOf(side)];
      return zone.type === "zone" && (inwardOf(side) > 0 ? x - from : to - x) < zone.width - dx;
    });
    if (!side) continue;
    warn(
      `gauges.${name}: ${quoted(position)} is inside the ${side} zone, where waves are not free.`,
    );
  }
}
