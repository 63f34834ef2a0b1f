/**
 * Thresholds of depth, as multiples of the dry depth: that up to which a cell is shown as dry.
 */
export const THRESHOLDS = {
  /** Up to this there is no water to divide by. */
  empty: 1e-6,
  /** Up to this, water keeps no momentum of its own. */
  film: 0.1,
  /** The shoreline, for the run-up. */
  shore: 10,
  /** From this on, a wave may break. */
  breaking: 100,
} as const;

/** The default dry depth in water d deep: 10⁻⁴·d, and at most a centimetre. */
export function defaultDryDepth(d: number): number {
  return Math.min(Number((1e-4 * d).toPrecision(4)), 0.01);
}
