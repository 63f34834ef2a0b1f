/** What the checks of the hierarchy read from a run. */
import { type Observable, tap } from "rxjs";
import {
  type Case,
  diagnostics,
  ellipticSolve,
  flux,
  type Frame,
  type Problem,
  problem,
  reconstruct,
  type Stage,
  stages,
  update,
} from "../../mod.ts";
import { waveOf } from "../core/frame.ts";
import { greatest, mean } from "../core/numbers.ts";
import { bisect } from "../numerics/roots.ts";
import { Run } from "../operators/run.ts";
import { all, frames, QUIET } from "./runs.ts";

/** The frames of the pipe, with a look at each stage that ends a step. */
export function watched(
  given: Problem,
  watch: (stage: Stage<"update">) => void,
): Observable<Frame> {
  return stages(given).pipe(
    reconstruct(),
    flux(),
    ellipticSolve(),
    update(),
    tap((stage) => stage.accepted && watch(stage)),
    diagnostics(),
  );
}

/** The most that one step after a time adds to the energy, over the last energy. 0 if none does. */
export async function energyGain(input: Case, from = 0): Promise<number> {
  const energies: number[] = [];
  const showEach = (stage: Stage): void => {
    Run.of(stage, "update").due ||= stage.t >= from;
  };
  await watched(await problem(input, QUIET), showEach).forEach(({ t, diagnostics }) => {
    if (t >= from) energies.push(diagnostics.energy);
  });
  const gains = energies.slice(1).map((energy, n) => energy - energies[n]);
  return gains.length > 0 ? Math.max(greatest(gains), 0) / energies.at(-1)! : NaN;
}

/** The top of the parabola through the highest of some equally spaced values and its neighbours. */
export function top(
  places: ArrayLike<number>,
  values: ArrayLike<number>,
): [at: number, top: number] {
  const n = Array.from(values).indexOf(greatest(values));
  const [a, b, c] = [values[n - 1] ?? values[n], values[n], values[n + 1] ?? values[n]];
  const shift = (a - c) / (2 * (a - 2 * b + c)) || 0;
  return [places[n] + shift * (places[1] - places[0]), b - (a - c) * shift / 4];
}

/** The positions and the values of a field between two places. */
export function stretch(frame: Frame, from: number, to: number, name = "eta"): Float64Array[] {
  const { x } = frame.setup.grid;
  return [x, frame.fields[name]].map((all) => all.filter((_, j) => x[j] > from && x[j] < to));
}

export function crestIn(frame: Frame, from: number, to: number): [at: number, top: number] {
  const [x, eta] = stretch(frame, from, to);
  return top(x, eta);
}

export function meanIn(frame: Frame, from: number, to: number, name = "eta"): number {
  return mean(stretch(frame, from, to, name)[1]);
}

/**
 * The frequency of the wave e^(i(kx − ωt)) that a case starts, between half a guess and 3/2 of it.
 * It is the peak of that mode's spectrum in time, under a window that keeps other waves out.
 */
export async function frequencyOf(
  input: Omit<Case, "time">,
  k: number,
  guess: number,
): Promise<number> {
  const end = 5 * 2 * Math.PI / Math.abs(guess);
  const run = await all(frames({ ...input, time: { end, every: end / 200 } }));
  const modes = run.map((frame) => {
    const { x } = frame.setup.grid;
    const wave = frame.fields.re ?? waveOf(frame)!;
    const [re, im] = [Math.cos, Math.sin].map((part) =>
      mean(x.map((x, j) => wave[j] * part(-k * x)))
    );
    return { t: frame.t, re, im };
  });
  const power = (omega: number): number => {
    let [re, im] = [0, 0];
    for (const { t, ...mode } of modes) {
      const window = Math.sin(Math.PI * t / end) ** 4;
      re += window * (mode.re * Math.cos(omega * t) - mode.im * Math.sin(omega * t));
      im += window * (mode.re * Math.sin(omega * t) + mode.im * Math.cos(omega * t));
    }
    return re * re + im * im;
  };
  const isPast = (share: number): boolean => power(guess * (share + 1e-6)) < power(guess * share);
  return guess * bisect(isPast, 0.5, 1.5);
}
