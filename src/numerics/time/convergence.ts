/** Decides when a fixed-point iteration has converged. */
import { rounded } from "../../core/text.ts";

const MOST_SWEEPS = 500;
/**
 * Two relative changes: the first is round-off, and so is the second once the change has stopped
 * falling.
 */
const SETTLED = 1e-14;
const STALLED = 1e-11;

/**
 * Gives a test of each sweep, counted from 0 in each step, by its change and the size of the state.
 * An iteration that diverges, or does not end, stops the run.
 */
export function convergence(
  fail: (symptom: string, hint: string) => never,
): (sweep: number, change: number, size: number) => boolean {
  let last = Infinity;
  return (sweep, change, size) => {
    const hasStalled = sweep > 0 && change >= last && change <= STALLED * size;
    last = change;
    if (change <= SETTLED * size || hasStalled) return true;
    if (sweep < MOST_SWEEPS && change < 1e6 * size + 1) return false;
    fail(
      `the implicit step does not converge: sweep ${sweep + 1} changed it by ${rounded(change, 2)}`,
      "Shorten time.step, or lower time.cfl.",
    );
  };
}
