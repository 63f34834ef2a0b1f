/** What a frame's numbers are, and what to call them. */
import { digitsFor, stepAmong } from "../../src/core/digits.ts";
import { type Frame, type Setup, waveOf } from "../../src/core/frame.ts";
import { type Position, sizeOf } from "../../src/core/grid.ts";
import { clamp } from "../../src/core/numbers.ts";
import { defaultDryDepth } from "../../src/core/water.ts";

/** The row of a 2D grid that a view of one dimension shows: the middle one. */
export function sectionOf({ grid }: Setup): number {
  return (grid.y?.length ?? 0) >> 1;
}

const sections = new WeakMap<Setup, Setup>();

/** A frame of a basin, cut down to its middle row. Any other frame is left as it is. */
export function sectioned(frame: Frame): Frame {
  const { bed, grid } = frame.setup;
  if (!bed || !grid.y) return frame;
  const row = sectionOf(frame.setup);
  const cut = (field: Float64Array): Float64Array => {
    return field.subarray(row * grid.x.length, (row + 1) * grid.x.length);
  };
  const setup = sections.get(frame.setup) ??
    { ...frame.setup, bed: cut(bed), grid: { ...grid, y: grid.y.subarray(row, row + 1) } };
  sections.set(frame.setup, setup);
  const fields = Object.entries(frame.fields).map(([name, field]) => [name, cut(field)]);
  return { ...frame, setup, fields: Object.fromEntries(fields) };
}

/** The wave along x, if the frame holds it. */
export function profileOf(frame: Frame): Float64Array | undefined {
  const { bed, grid } = frame.setup;
  // Over a bed, u is a velocity and no stand-in for the surface.
  const wave = bed ? frame.fields.eta : waveOf(frame);
  if (wave?.length !== sizeOf(grid)) return undefined;
  const first = sectionOf(frame.setup) * grid.x.length;
  return wave.subarray(first, first + grid.x.length);
}

/** Whether there is water in a cell. A saved page holds the surface alone, and rounded. */
export function wetness({ fields: { eta, h }, setup }: Frame): (j: number) => boolean {
  const { bed } = setup;
  if (!bed) return () => true;
  // Only some schemes have a dry depth in their case.
  const ends = Math.max(Math.abs(bed[0]), Math.abs(bed[bed.length - 1]));
  const film = Number(setup.case.scheme?.dry ?? 2 * defaultDryDepth(ends));
  return (j) => (h ? h[j] : eta[j] - bed[j]) > film;
}

export interface Quantity {
  readonly name: string;
  readonly unit: string;
}

export const BED: Quantity = { name: "bed", unit: "m" };

/** Models with no bed are in scaled form, and have no units. */
export function quantities(setup: Setup): Record<"x" | "t" | "wave" | "k" | "f", Quantity> {
  const of = (name: string, unit: string): Quantity => ({ name, unit: setup.bed ? unit : "" });
  const isComplex = String(setup.case.model?.id).includes("nls");
  return {
    x: of("x", "m"),
    t: of("t", "s"),
    wave: of(setup.bed ? "η" : isComplex ? "|u|" : "u", "m"),
    k: of("k", "rad/m"),
    f: of("f", "Hz"),
  };
}

export function label({ name, unit }: Quantity): string {
  return unit ? `${name} (${unit})` : name;
}

export function figure(value: number, digits = 4): string {
  const short = Number(value.toPrecision(digits));
  const isExtreme = short !== 0 && (Math.abs(short) < 1e-3 || Math.abs(short) >= 1e9);
  return (isExtreme ? short.toExponential() : String(short)).replace(/-/g, "−");
}

/** A value with its unit, and with the digits that show a change of `step`. */
export function amount({ unit }: Quantity, value: number, step: number): string {
  return `${figure(value, digitsFor(value, step))} ${unit}`.trim();
}

export function reading(quantity: Quantity, value: number, step = 0): string {
  return `${quantity.name} = ${amount(quantity, value, step)}`;
}

/** The coordinates of a place, to a tenth of a cell. */
export function placeReadings(setup: Setup, place: Position): string[] {
  const { x } = quantities(setup);
  const { dx, dy = dx } = setup.grid;
  return [place].flat().map((value, axis) => {
    return reading({ ...x, name: "xy"[axis] }, value, [dx, dy][axis] / 10);
  });
}

/** A value of a field, with the digits that tell it from those of the cells that count. */
export function fieldReading(
  quantity: Quantity,
  values: Float64Array,
  value: number,
  counts = (_: number) => true,
): string {
  return reading(quantity, value, stepAmong(values.filter((_, j) => counts(j))));
}

/** The time of a frame, with the same number of decimals all through its run. */
export function clockOf({ t, setup }: Frame): string {
  const { end, every } = setup.case.time;
  const decimals = clamp(-Math.floor(Math.log10(Math.min(end / 1000, every))), 0, 12);
  return `t = ${t.toFixed(decimals)} ${quantities(setup).t.unit}`;
}
