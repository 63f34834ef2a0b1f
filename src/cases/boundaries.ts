import { type Boundaries, type Boundary, type Side, SIDES } from "../core/boundary.ts";
import { InputError } from "../core/errors.ts";
import { greatest, least } from "../core/numbers.ts";
import { rounded } from "../core/text.ts";
import { inflowOf } from "./inflow.ts";
import type { BoundaryChoice, CheckedCase, WavesChoice } from "./schema.ts";
import type { Built, Site } from "./site.ts";

type Choices = CheckedCase["boundaries"];
type End = Built<Boundary, BoundaryChoice> & { wavelength?: number };

/** With no wave maker to go by, a sponge is this many depths wide. */
const SPONGE = 20;
/** The fewest cells in which a zone does anything. */
const NARROWEST = 2;

export function isPeriodic({ left, right }: Choices): boolean {
  if ((left.type === "periodic") === (right.type === "periodic")) return left.type === "periodic";
  const [side, { type }] = left.type === "periodic" ? ["right", right] : ["left", left];
  throw new InputError(
    ["boundaries", side],
    `it is "${type}", and the other end is periodic. Make both periodic, or neither.`,
  );
}

/** No default takes more than a quarter of the domain. */
function widestDefault({ grid: { extent: [from, to] } }: Site): number {
  return (to - from) / 4;
}

function edgeOf(side: Side, { bed }: Site): number {
  return side === "left" ? 0 : bed.length - 1;
}

async function maker(choice: WavesChoice, side: Side, site: Site): Promise<End> {
  const { bed, grid, warn } = site;
  const path = ["boundaries", side];
  const depth = -bed[edgeOf(side, site)];
  if (depth <= 0) {
    throw new InputError(
      path,
      `the bed is dry at this end, at ${rounded(-depth)} m. Put the wave maker where the bed is ` +
        "below 0, the level of still water.",
    );
  }
  const { wavesOf } = await import("./maker.ts");
  const widest = choice.width ?? widestDefault(site);
  const { value: waves, choice: filled, wavelength } = await wavesOf(choice, {
    ...site,
    depth,
    path,
    width: Math.max(widest, widestDefault(site)),
  });
  const width = choice.width ?? Math.min(wavelength, widest);
  const cells = Math.ceil(width / grid.dx);
  const floor = side === "left" ? bed.subarray(0, cells) : bed.subarray(-cells);
  const relief = greatest(floor) - least(floor);
  if (relief > 0.05 * depth) {
    warn(
      `${path.join(".")}: the bed varies by ${rounded(relief, 3)} m under the wave maker, so its ` +
        "waves will not be those asked for. Extend the domain over a flat bed.",
    );
  }
  return { value: { type: "zone", width, waves }, choice: { ...filled, width }, wavelength };
}

function checkZones(boundaries: Boundaries, wavelength: number, { grid, warn }: Site): void {
  let room = grid.extent[1] - grid.extent[0];
  for (const side of SIDES) {
    const zone = boundaries[side];
    if (zone.type !== "zone") continue;
    const path = ["boundaries", side, "width"];
    const width = rounded(zone.width);
    if (zone.width >= room) {
      throw new InputError(
        path,
        `${width} m leaves no water between the zones, which lie inside the domain. Keep it ` +
          `under ${rounded(room)} m, or lengthen domain.x.`,
      );
    }
    if (zone.width < NARROWEST * grid.dx) {
      const fault = `${width} m is under ${NARROWEST} cells. Widen it, or raise domain.cells.`;
      throw new InputError(path, fault);
    }
    if (zone.width < 0.9 * wavelength) {
      warn(
        `${path.join(".")}: ${width} m is less than a wavelength, so the zone may reflect. ` +
          `Widen it to ${rounded(wavelength, 3)} m.`,
      );
    }
    room -= zone.width;
  }
}

export async function boundariesOf(
  choices: Choices,
  initial: { h: Float64Array; u: Float64Array },
  site: Site,
): Promise<Built<Boundaries, Choices>> {
  const makers: Partial<Record<Side, End>> = {};
  for (const side of SIDES) {
    const choice = choices[side];
    if (choice.type === "waves") makers[side] = await maker(choice, side, site);
  }
  const wavelength = Math.max(makers.left?.wavelength ?? 0, makers.right?.wavelength ?? 0);

  const [left, right] = SIDES.map((side): End => {
    const choice = choices[side];
    const j = edgeOf(side, site);
    if (choice.type === "waves") return makers[side]!;
    if (choice.type === "inflow") {
      const edge = { bed: site.bed[j], h: initial.h[j], u: initial.u[j], inward: j ? -1 : 1 };
      return inflowOf(choice, edge, ["boundaries", side], site);
    }
    if (choice.type !== "absorb") return { value: choice, choice };
    const usual = wavelength || SPONGE * greatest(initial.h);
    const width = choice.width ?? Math.min(usual, widestDefault(site));
    return { value: { type: "zone", width }, choice: { ...choice, width } };
  });

  const value = { left: left.value, right: right.value };
  checkZones(value, wavelength, site);
  return { value, choice: { left: left.choice, right: right.choice } };
}

/** A gauge in a zone reads what the zone imposes. */
export function warnOfGaugesInZones(
  gauges: CheckedCase["gauges"],
  boundaries: Boundaries,
  { grid: { dx, extent: [from, to] }, warn }: Site,
): void {
  for (const [name, x] of Object.entries(gauges)) {
    const side = SIDES.find((side) => {
      const zone = boundaries[side];
      return zone.type === "zone" && (side === "left" ? x - from : to - x) < zone.width - dx;
    });
    if (side) warn(`gauges.${name}: ${x} is inside the ${side} zone, where waves are not free.`);
  }
}
