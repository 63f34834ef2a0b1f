/** The cases that several papers on the Serre equations share, and what is read from them. */
import { type Case, type Frame, problem, undularBore } from "../../mod.ts";
import { greatest, mean } from "../core/numbers.ts";
import { norm } from "../numerics/vectors.ts";
import { claim, type Figure, within } from "./check.ts";
import { final, last, QUIET, upTo } from "./runs.ts";

export type SchemeChoice = Case["scheme"];

export interface Solitary {
  readonly x: [number, number];
  readonly cells: number;
  readonly amplitude: number;
  readonly depth?: number;
  readonly at?: number;
  readonly g?: number;
}

export function solitary(scheme: SchemeChoice, wave: Solitary, time: Case["time"]): Case {
  const { x, cells, amplitude, depth = 1, at = 0, g = 9.81 } = wave;
  return {
    model: { id: "serre", g, breaking: false },
    scheme,
    domain: { x, cells },
    bed: -depth,
    initial: { type: "solitary", amplitude, at },
    time,
  };
}

/** A fixed step, shortened so that it divides the run. */
export function stepping(end: number, step: number): Case["time"] {
  return upTo(end, end / Math.ceil(end / step));
}

export function atCourant(end: number, cfl: number): Case["time"] {
  return { end, every: end, cfl };
}

/** Σ|h − h_exact|/Σh_exact at the end. */
export async function depthError(input: Case): Promise<number> {
  return (await final(input, { fields: ["h"] })).errorL1;
}

/** The last frame, with ‖η − η_exact‖₂/‖η_exact‖₂ and ∫|η − η_exact|. */
export async function surfaceErrors(input: Case): Promise<Frame & { e2: number; E1: number }> {
  const frame = await last(input);
  const { eta } = (await problem(input, QUIET)).exact!(frame.t);
  const gaps = eta.map((level, j) => Math.abs(frame.fields.eta[j] - level));
  return {
    ...frame,
    e2: norm(gaps) / norm(eta),
    E1: mean(gaps) * gaps.length * frame.setup.grid.dx,
  };
}

export function orderOf(coarse: number, fine: number): number {
  return Math.log2(coarse / fine);
}

/** The top of the parabola through the greatest of some values and its neighbours. */
export function peakOf(x: ArrayLike<number>, values: Float64Array): { x: number; height: number } {
  const j = values.indexOf(greatest(values));
  const [a, b, c] = values.subarray(j - 1, j + 2);
  const shift = (a - c) / (2 * (a - 2 * b + c));
  return { x: x[j] + shift * (x[j + 1] - x[j]), height: b - (a - c) * shift / 4 };
}

/** The highest depth beyond a place, along the first row. */
export function crestOf(
  { fields, setup: { grid } }: Frame,
  from = -Infinity,
): ReturnType<typeof peakOf> {
  return peakOf(grid.x, grid.x.map((x, j) => x > from ? fields.h[j] : 0));
}

export function between(
  { fields, setup }: Frame,
  name: string,
  from: number,
  to: number,
): Float64Array {
  return fields[name].filter((_, j) => setup.grid.x[j] > from && setup.grid.x[j] < to);
}

/** Water 1.8 m deep beside water 1 m deep. `width` smooths the dam. */
export function damBreak(
  scheme: SchemeChoice,
  { cells, g, width }: { cells: number; g: number; width?: number },
  time: Case["time"],
): Case {
  return {
    model: { id: "serre", g },
    scheme,
    domain: { x: [-300, 300], cells },
    bed: -1,
    initial: { eta: width ? `0.4 * (1 - tanh(x / ${width}))` : "if(x < 0, 0.8, 0)" },
    time,
  };
}

export function plateauOf(frame: Frame, name = "h"): number {
  return mean(between(frame, name, -60, 20));
}

/** A dam break against the theory of the undular bore. */
export function againstTheory(what: string, frame: Frame, crestSlack = 0.015): Figure[] {
  const g = frame.setup.case.model.g as number;
  const { plateau, velocity, crest } = undularBore({ upstream: 1.8, downstream: 1, g });
  return [
    claim(`${what}, plateau`, plateauOf(frame), plateau, within(1.5e-3)),
    claim(`${what}, its velocity`, plateauOf(frame, "u"), velocity, within(4e-3)),
    claim(`${what}, lead crest`, crestOf(frame, 100).height, crest, within(crestSlack)),
  ];
}
