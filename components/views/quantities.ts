/** What a frame's numbers are, and what to call them. */
import type { Frame, Setup } from "../../src/core/frame.ts";

/** The field to draw: the surface, else `u`, else the size of a complex amplitude. */
export function waveOf({ fields: { eta, u, re, im }, setup }: Frame): Float64Array | undefined {
  const wave = setup.bed ? eta : eta ?? u ?? (im && re?.map((real, j) => Math.hypot(real, im[j])));
  return wave?.length === setup.grid.x.length ? wave : undefined;
}

/** Whether there is water in a cell. A saved page holds the surface alone, and rounded. */
export function wetness({ fields: { eta, h }, setup: { bed } }: Frame): (j: number) => boolean {
  if (!bed) return () => true;
  const film = 2e-4 * Math.max(Math.abs(bed[0]), Math.abs(bed[bed.length - 1]));
  return (j) => (h ? h[j] : eta[j] - bed[j]) > film;
}

export interface Quantity {
  readonly name: string;
  readonly unit: string;
}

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
  const isExtreme = short !== 0 && (Math.abs(short) < 1e-3 || Math.abs(short) >= 1e6);
  return (isExtreme ? short.toExponential() : String(short)).replace(/-/g, "−");
}

export function reading({ name, unit }: Quantity, value: number): string {
  return `${name} = ${figure(value)} ${unit}`.trim();
}
