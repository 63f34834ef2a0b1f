/**
 * The extended Lagrangian of Tkachenko, Gavrilyuk and Massoni (2022), eq. 21. A variable η of its
 * own follows the density h on a stiff spring, and the equations become hyperbolic:
 *
 *     h_t + div(hu) = 0,   (hu)_t + div(hu⊗u) + ∇p(h, η) = 0,   η̇ = w,   ẇ = F(h, η)
 */
import type { Numbers } from "../../../core/backend.ts";

/** Kernels call it, so it keeps to their subset. */
export type MediumFunction = (h: number, eta: number, numbers: Numbers) => number;

export interface Medium {
  readonly pressure: MediumFunction;
  /** ∂p/∂h */
  readonly soundSquared: MediumFunction;
  readonly force: MediumFunction;
  /** −∂F/∂η where the spring is slack: the square of its frequency. */
  readonly stiffness: MediumFunction;
  /** Whether F is linear in η. */
  readonly isLinear: boolean;
  /** The η at which the spring is slack, Q(h), and h·Q′(h). */
  readonly slack: MediumFunction;
  readonly slackSlope: MediumFunction;
}

/** Eq. 23, which tends to the Serre equations as λ grows. */
export const WATER: Medium = {
  pressure: (h, eta, { g, lambda }) => g / 2 * h * h - lambda / 3 * eta * (eta / h - 1),
  soundSquared: (h, eta, { g, lambda }) => g * h + lambda / 3 * (eta / h) * (eta / h),
  force: (h, eta, { lambda }) => -lambda / h * (eta / h - 1),
  stiffness: (h, _, { lambda }) => lambda / (h * h),
  isLinear: true,
  slack: (h) => h,
  slackSlope: (h) => h,
};
