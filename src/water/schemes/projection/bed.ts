/** The bed of a run, which may move. */
import type { Timing } from "../../../core/scheme.ts";
import { ghostsOf } from "../../boundaries/ghost-cells.ts";
import { gentleDepth } from "../shared/steep-bed.ts";
import type { Context } from "./context.ts";

export interface Bed {
  /** Writes the field `b` for time t. */
  moveTo(t: number): void;
  /** Writes the field `rise`: B_t at the end of a step, to the order of the scheme. */
  findRise(stage: Timing): void;
}

export function movingBed(run: Context): Bed {
  const { bind, memory, options, places, problem } = run;
  const [b, rise] = [memory.values("b"), memory.values("rise")];
  const extend = ghostsOf(run, "b");
  const findGentleDepth = bind(gentleDepth, {}, [1, 1]);
  const write = (bed: Float64Array): void => {
    for (let cell = 0; cell < places.length; cell++) b[places[cell]] = bed[cell];
    extend();
    findGentleDepth();
  };
  write(problem.bed);
  const { bedAt } = problem;
  if (!bedAt) return { moveTo() {}, findRise() {} };

  // A step needs the bed at three times, and at each more than once.
  const known = new Map<number, Float64Array>();
  const at = (t: number): Float64Array => {
    if (!known.has(t)) known.set(t, bedAt(t));
    if (known.size > 4) known.delete(known.keys().next().value!);
    return known.get(t)!;
  };
  return {
    moveTo: (t) => write(at(t)),
    findRise({ start, dt }) {
      const [before, after] = [at(start), at(start + dt)];
      const middle = options.order === 2 ? at(start + dt / 2) : undefined;
      for (let j = 0; j < places.length; j++) {
        const bend = middle ? 2 * (after[j] - middle[j] - (middle[j] - before[j])) : 0;
        rise[places[j]] = (after[j] - before[j] + bend) / dt;
      }
    },
  };
}
