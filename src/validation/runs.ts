/** Runs of the public pipeline, and what the checks read from them. */
import { defer, lastValueFrom, map, mergeMap, type Observable, tap, toArray } from "rxjs";
import {
  type Case,
  diagnostics,
  drift,
  ellipticSolve,
  errors,
  flux,
  type Frame,
  type Problem,
  problem,
  reconstruct,
  simulate,
  type Stage,
  stages,
  update,
} from "../../mod.ts";
import type { ProblemOptions } from "../cases/problem.ts";
import { greatest } from "../core/numbers.ts";
import { slopeOf } from "../numerics/fit.ts";
import { realBasis } from "../numerics/fourier/basis.ts";

/** Several papers run at or past a limit on purpose. */
export const QUIET = { warn(): void {} };

export function frames(input: Case, options: ProblemOptions = {}): Observable<Frame> {
  return simulate(input, { ...QUIET, ...options }).pipe(drift());
}

export function all<Value>(source: Observable<Value>): Promise<Value[]> {
  return lastValueFrom(source.pipe(toArray()));
}

/** The frames of the pipe built by hand, and the number of stages that went down it. */
export async function counted(
  input: Case,
  watch = (_: Stage<"reconstruct">): void => {},
): Promise<{ frames: Frame[]; count: number }> {
  let count = 0;
  const frames = await all(
    stages(await problem(input, QUIET)).pipe(
      reconstruct(),
      tap((stage) => {
        if (!stage.settingUp) count++;
        watch(stage);
      }),
      flux(),
      ellipticSolve(),
      update(),
      diagnostics(),
      drift(),
    ),
  );
  return { frames, count };
}

export function last(input: Case): Promise<Frame> {
  return lastValueFrom(frames(input));
}

/** The diagnostics of a frame, with its time and step. */
export type Row = Readonly<Record<string, number>>;

interface Against extends ProblemOptions {
  /** By default the case's own exact solution, if it has one. */
  readonly exact?: Problem["exact"];
  readonly fields?: readonly string[];
}

/** The diagnostics of each frame, with their drifts and errors. */
export function history(input: Case, { exact, fields, ...options }: Against = {}): Promise<Row[]> {
  const solution = async (): Promise<Problem["exact"]> => {
    return exact ?? (await problem(input, { ...QUIET, ...options })).exact;
  };
  return all(
    defer(solution).pipe(
      mergeMap((exact) =>
        exact ? frames(input, options).pipe(errors(exact, fields)) : frames(input, options)
      ),
      map(({ t, step, diagnostics }) => ({ t, step, ...diagnostics })),
    ),
  );
}

export async function final(input: Case, against?: Against): Promise<Row> {
  return (await history(input, against)).at(-1)!;
}

/** One frame after the first. */
export function upTo(end: number, step?: number): Case["time"] {
  return { end, every: end, step };
}

export function worst(rows: readonly Row[], name: string): number {
  return greatest(rows.map((row) => Math.abs(row[name])));
}

/** The power of time with which the error grows, by least squares. */
export function growth(rows: readonly Row[], from: number, to = Infinity): number {
  const window = rows.filter(({ t }) => t >= from && t <= to);
  return slopeOf(window.map(({ t, errorL2 }) => [Math.log(t), Math.log(errorL2)]));
}

export function rmsDistance(a: Float64Array, b: Float64Array): number {
  return greatest(a.map((value, j) => Math.abs(value - b[j])));
}

/** The top of the Fourier series of u, by Newton's method from the highest node. */
export function summit({ fields: { u }, setup: { grid } }: Frame): { x: number; height: number } {
  const { nodes, k, weights, measure, count } = realBasis(grid);
  const c = new Float64Array(2 * count);
  nodes.forward(c, u);
  const derivative = (order: number, x: number): number => {
    return k.reduce((sum, k, m) => {
      const phase = k * (x - grid.x[0]) + order * Math.PI / 2;
      return sum +
        weights[m] / measure * k ** order *
          (c[2 * m] * Math.cos(phase) - c[2 * m + 1] * Math.sin(phase));
    }, 0);
  };
  let x = grid.x[u.indexOf(greatest(u))];
  for (let sweep = 0; sweep < 8; sweep++) x -= derivative(1, x) / derivative(2, x);
  return { x, height: derivative(0, x) };
}
