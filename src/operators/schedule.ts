/** The times at which a run gives frames. */
import type { Time } from "../core/frame.ts";

/** The round-off allowed in a time, as a fraction of the interval that it is counted in. */
const SLACK = 1e-9;

function intervalsIn(t: number, interval: number): number {
  return Math.floor(t / interval + SLACK);
}

/** The first output time after t. It depends on t alone, so it needs no place in the state. */
export function nextOutput({ end, every }: Time, t: number): number {
  // The rounding makes 3 × 0.05 the 0.15 that a user looks for.
  const next = Number(((intervalsIn(t, every) + 1) * every).toPrecision(15));
  return next > end - SLACK * every ? end : next;
}

/** Whether the frame at t is the first at or past a multiple of `fieldsEvery`, or the last. */
export function showsFields({ end, every, fieldsEvery = every }: Time, t: number): boolean {
  return t >= end || intervalsIn(t, fieldsEvery) > intervalsIn(t - every, fieldsEvery);
}
