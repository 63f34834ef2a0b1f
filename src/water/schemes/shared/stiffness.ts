import type { Conditions, Water } from "../../../core/conditions.ts";
import { greatest } from "../../../core/numbers.ts";

/**
 * The default of λ/(g·h). Waves of kh = 1 are then 0.3% slower than Serre's, and those of kh = 2,
 * 1.6%.
 */
const STIFFNESS = 30;

/** The λ of every hyperbolic scheme, in m²/s², unless a case gives one. */
export function defaultLambda(g: number, water: Water & Pick<Conditions, "initial">): number {
  const depth = Math.max(water.depth, greatest(water.initial.h));
  return Number((STIFFNESS * g * depth).toPrecision(4));
}
