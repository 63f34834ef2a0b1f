/** Runs of the discontinuous Galerkin scheme, and what the checks read from them. */
import { lastValueFrom } from "rxjs";
import { type Case, type Frame, problem } from "../../mod.ts";
import type { WaterModel } from "../core/model.ts";
import { gauss, legendre } from "../numerics/legendre.ts";
import { modesOf } from "../water/schemes/discontinuous-galerkin/mesh.ts";
import { type Figure, percent, reference } from "./check.ts";
import { top, watched } from "./hierarchy-runs.ts";
import { all, frames, QUIET } from "./runs.ts";

export const id = "discontinuous-galerkin";
export const IMPROVED = { id: "serre", alpha: 1.159 } as const;

type Way = "right" | "left";
type Wave = { type: "solitary"; amplitude: number; at: number; direction: Way };

export function wave(amplitude: number, at: number, direction: Way = "right"): Wave {
  return { type: "solitary", amplitude, at, direction };
}

export function flume(x: [number, number], cells: number, degree = 2): Omit<Case, "time"> {
  return { model: "serre", scheme: { id, degree }, domain: { x, cells }, bed: -1 };
}

/** The L² error of the polynomials themselves, for one wave on a depth of 1. */
export async function errorOf(input: Case & { initial: Wave }): Promise<number> {
  const given = await problem(input, QUIET);
  const names = modesOf("h", given.case.scheme.degree as number);
  let modes: Float64Array[] = [];
  const { t } = await lastValueFrom(watched(given, (stage) => {
    modes = names.map((name) => stage.values(name));
  }));
  const { amplitude, at, direction } = input.initial;
  const way = direction === "left" ? -1 : 1;
  const exact = (given.model as WaterModel).solutions.solitary(1, amplitude, way);
  const { points, weights } = gauss(8);
  const { x, dx } = given.grid;
  let sum = 0;
  points.forEach((point, p) => {
    const shapes = modes.map((_, m) => legendre(m, point));
    x.forEach((centre, j) => {
      const eta = modes.reduce((eta, mode, m) => eta + mode[j] * shapes[m], -1);
      const ahead = way * (centre + point * dx / 2 - at) - exact.speed * t;
      sum += weights[p] * dx * (eta - exact.at(ahead).eta) ** 2;
    });
  });
  return Math.sqrt(sum);
}

/** The time and the height of the highest reading of a gauge. */
export function peakOf(run: Frame[], gauge: string, from = 0, to = Infinity): [number, number] {
  const window = run.filter(({ t }) => t >= from && t <= to);
  return top(window.map(({ t }) => t), window.map(({ gauges }) => gauges[gauge]));
}

export function gaugesAt(places: readonly number[]): Record<string, number> {
  return Object.fromEntries(places.map((x, n) => [n, x]));
}

/** The peak at each gauge, in depths, of a run that ends before the wave comes back. */
export async function shoaling(
  name: string,
  depth: number,
  peaks: readonly number[],
  input: Case,
): Promise<Figure[]> {
  const run = await all(frames({ ...input, model: IMPROVED }));
  return peaks.map((peak, n) => {
    const ours = peakOf(run, String(n))[1] / depth;
    return reference(`${name}, gauge ${n + 1}`, ours, peak, percent(2));
  });
}
