/** What a map can show of a frame, and the range of its colours. */
import { type Frame, waveOf } from "../../../src/core/frame.ts";
import { sizeOf } from "../../../src/core/grid.ts";
import { least } from "../../../src/core/numbers.ts";
import { quantities, type Quantity, wetness } from "../quantities.ts";

const UNITS: Readonly<Record<string, string>> = {
  h: "m",
  u: "m/s",
  v: "m/s",
  speed: "m/s",
  bed: "m",
  highest: "m",
  fastest: "m/s",
  arrival: "s",
};
/** The maps that the last frame of a basin has. */
export const MAPS = ["highest", "fastest", "arrival"];
/** The round values within a decade. */
const LADDER = [1, 1.5, 2, 3, 5, 7, 10];

export interface Layer extends Quantity {
  readonly values: Float64Array;
  /** Whether it is the surface itself, and so is painted as water. */
  readonly isSurface: boolean;
  /** Whether the layer covers a cell. Elsewhere the land shows. Where no wave came, it is NaN. */
  covers(j: number): boolean;
  /** Whether a cell counts towards the range of the colours. */
  counts(j: number): boolean;
}

export type Range = readonly [number, number];

/** The names of the layers that a frame can show, with the surface first. */
export function choicesOf({ fields, maps = {}, setup: { bed } }: Frame): string[] {
  const names = Object.keys(fields).filter((name) => name !== "exact");
  const speed = bed && fields.u && fields.v ? ["speed"] : [];
  return [...names, ...speed, ...(bed ? ["bed"] : []), ...Object.keys(maps)];
}

export function surfaceOf(frame: Frame): Float64Array | undefined {
  const wave = frame.setup.bed ? frame.fields.eta : waveOf(frame);
  return wave?.length === sizeOf(frame.setup.grid) ? wave : undefined;
}

export function layerOf(frame: Frame, show?: string): Layer | undefined {
  const { fields, maps = {}, setup } = frame;
  const surface = surfaceOf(frame);
  const name = show ?? (surface ? undefined : choicesOf(frame)[0]);
  if (name !== undefined && !choicesOf(frame).includes(name)) return undefined;
  const speed = (): Float64Array => fields.u.map((u, j) => Math.hypot(u, fields.v[j]));
  const values = name === undefined
    ? surface
    : fields[name] ?? maps[name] ?? (name === "bed" ? setup.bed : speed());
  if (values?.length !== sizeOf(setup.grid)) return undefined;
  const isWet = surface || fields.h ? wetness(frame) : () => true;
  if (values === surface) {
    // The run-up on a shore would leave the waves at sea too faint to be seen.
    const { bed } = setup;
    const deep = bed && least(bed) < 0 ? 0.4 * least(bed) : Infinity;
    const counts = (j: number): boolean => isWet(j) && !(bed && bed[j] > deep);
    return { ...quantities(setup).wave, values, isSurface: true, covers: isWet, counts };
  }

  // The map `highest` has the bed's own height where land stayed dry, and a saved page rounds it.
  const flooded = maps.highest && wetness({ ...frame, fields: { eta: maps.highest } });
  const covers = name! in maps ? flooded ?? isWet : name === "bed" ? () => true : isWet;
  const unit = setup.bed ? UNITS[name!] ?? "" : "";
  return { name: name!, unit, values, isSurface: false, covers, counts: covers };
}

function roundedUp(value: number): number {
  const decade = 10 ** Math.floor(Math.log10(value));
  return value > 0 ? decade * LADDER.find((rung) => rung * decade >= value * (1 - 1e-9))! : 0;
}

/**
 * The range of the colours. The `former` range stays while it still fits the values, so that the
 * map does not flicker.
 */
export function rangeOf({ values, counts, isSurface }: Layer, former?: Range): Range {
  let [low, high] = [0, 0];
  for (let j = 0; j < values.length; j++) {
    if (values[j] < low && counts(j)) low = values[j];
    if (values[j] > high && counts(j)) high = values[j];
  }
  const size = Math.max(-low, high);
  const isSigned = isSurface || low < -0.05 * size;
  const suits = former && size > 0.35 * former[1] && size < 1.1 * former[1];
  const limit = suits ? former[1] : roundedUp(size);
  return [isSigned ? -limit : 0, limit];
}
