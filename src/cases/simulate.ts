/** The whole pipe of operators in one call. */
import { defer, map, mergeMap, type Observable } from "rxjs";
import { Control } from "../core/control.ts";
import { type Frame, frozen } from "../core/frame.ts";
import type { Problem } from "../core/problem.ts";
import { iterate } from "../io/iterate.ts";
import { diagnostics } from "../operators/diagnostics.ts";
import { gauges } from "../operators/gauges.ts";
import { showsFields } from "../operators/schedule.ts";
import { type ClockOptions, stages } from "../operators/stages.ts";
import { ellipticSolve, flux, reconstruct, update } from "../operators/steps.ts";

/** The frames of a case: a cold Observable that can be paused, and read by `for await`. */
export interface Simulation extends Observable<Frame>, AsyncIterable<Frame> {
  /** Stops every subscription between two steps. */
  pause(): void;
  /** Lets every subscription go on. */
  resume(): void;
}

function thinned(frame: Frame): Frame {
  return showsFields(frame.setup.case.time, frame.t) ? frame : frozen({ ...frame, fields: {} });
}

function pipeline(problem: Problem, options: ClockOptions): Observable<Frame> {
  return stages(problem, options).pipe(
    reconstruct(),
    flux(),
    ellipticSolve(),
    update(),
    diagnostics(),
    gauges(),
    map(thinned),
  );
}

/**
 * The frames of a problem. `prepare` is called at each subscription, so that a bad case is an error
 * of the stream.
 */
export function simulation(
  prepare: () => Promise<Problem>,
  { control = new Control(), ...options }: ClockOptions = {},
): Simulation {
  const frames = (control: Control): Observable<Frame> => {
    return defer(prepare).pipe(mergeMap((problem) => pipeline(problem, { ...options, control })));
  };
  return Object.assign(frames(control), {
    pause: () => control.pause(),
    resume: () => control.resume(),
    [Symbol.asyncIterator]() {
      // A slow loop holds back its own run, and no other.
      const own = new Control(control);
      return iterate(frames(own), { control: own })[Symbol.asyncIterator]();
    },
  });
}
