import { Observable, type OperatorFunction, tap } from "rxjs";
import { type Frame, frozen } from "../core/frame.ts";
import type { Stage } from "../core/stage.ts";
import { failure, requireFinite } from "./failure.ts";
import { checkPlausible } from "./plausibility.ts";
import { Run } from "./run.ts";

async function frameOf(run: Run): Promise<Frame> {
  const { start: t, step, problem, machine, finished } = run;
  const seen = await machine.solver.observe(finished);
  const { fields, diagnostics } = seen;
  for (const [name, field] of Object.entries(fields)) requireFinite(problem, t, name, field);
  for (const [name, value] of Object.entries(diagnostics)) {
    if (!Number.isFinite(value)) throw failure(problem, t, `the ${name} is not finite (${value})`);
  }
  if (problem.bed && !run.isTouched) {
    checkPlausible(problem, run.numbers, { t, fields, diagnostics });
  }
  return frozen({
    t,
    step,
    fields,
    gauges: {},
    diagnostics,
    ...(seen.maps && { maps: seen.maps }),
    setup: machine.setup,
  });
}

/**
 * Turns stages into frames: one at t = 0 and one at each output time, with the fields and the
 * diagnostics. The clock waits while the fields are read back.
 */
export function diagnostics(): OperatorFunction<Stage<"update">, Frame> {
  return (source) =>
    new Observable((subscriber) => {
      let reading: Promise<unknown> | undefined;
      const read = (stage: Stage): void => {
        const run = Run.of(stage, "update");
        if (run.due) reading = run.wait(frameOf(run).then((frame) => subscriber.next(frame)));
      };
      const fail = (error: unknown): void => subscriber.error(error);
      return source.pipe(tap(read)).subscribe({
        error: fail,
        // An operator such as takeWhile may end the stages while their last frame is being read.
        complete: () => Promise.resolve(reading).then(() => subscriber.complete(), fail),
      });
    });
}
