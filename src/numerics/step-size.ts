/** A step that ends this fraction of its length from an output time has landed on it. */
export const LANDING = 1e-5;

/** A fixed step, shortened only if it would pass the next output. */
export function fixedStep(step: number, remaining: number): number {
  return remaining < step * (1 - LANDING) ? remaining : step;
}

/**
 * The longest step within a limit that reaches the next output in equal steps, so that none is very
 * short.
 */
export function evenStep(limit: number, remaining: number): number {
  return remaining / Math.max(Math.ceil(remaining / limit), 1);
}

/** The case's own step if it has one, and otherwise an even one within the limit. */
export function nextStep(fixed: number | undefined, limit: number, remaining: number): number {
  return fixed ? fixedStep(fixed, remaining) : evenStep(limit, remaining);
}

/**
 * The length of a relaxed step. Such a step ends where γ takes it, so the last is aimed just past
 * the end. None is very short, since such a step may have no γ.
 */
export function relaxedStep(step: number, left: number, end: number): number {
  return left > 1.02 * step ? step : Math.max(1.001 * left, Math.min(step, end) / 4);
}
