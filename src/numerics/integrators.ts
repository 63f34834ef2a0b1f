/** Strong-stability-preserving Runge-Kutta methods, as pieces for `update()`. */
import type { Piece } from "../core/scheme.ts";

/**
 * A Runge-Kutta method in Shu and Osher's form. Each stage is an Euler step, averaged with the
 * state qⁿ at the start of the step:
 *
 *     q ← (1 − weight)·qⁿ + weight·(q + Δt·L(q, tⁿ + at·Δt))
 */
export interface Integrator extends Piece {
  /** The time of each stage, as a share of the step, and its weight. */
  readonly stages: readonly { readonly at: number; readonly weight: number }[];
}

/** Forward Euler: first order, and stable only with the `constant` reconstruction. */
export function euler(): Integrator {
  return { name: { id: "euler" }, stages: [{ at: 0, weight: 1 }] };
}

/** The strong-stability-preserving method of order 2 (Heun's). */
export function sspRk2(): Integrator {
  return { name: { id: "ssp-rk2" }, stages: [{ at: 0, weight: 1 }, { at: 1, weight: 1 / 2 }] };
}

/** The strong-stability-preserving method of order 3. */
export function sspRk3(): Integrator {
  const stages = [{ at: 0, weight: 1 }, { at: 1, weight: 1 / 4 }, { at: 1 / 2, weight: 2 / 3 }];
  return { name: { id: "ssp-rk3" }, stages };
}

/** (1 − weight)·start + weight·end, for a kernel. */
export function blend(start: number, end: number, weight: number): number {
  return start + weight * (end - start);
}
