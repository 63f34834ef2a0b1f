/**
 * The extended Lagrangian of Tkachenko, Gavrilyuk and Massoni (2022), eq. 21. An auxiliary variable
 * η relaxes towards its equilibrium with the density h, at a stiffness λ, and the equations become
 * hyperbolic:
 *
 *     h_t + div(hu) = 0,   (hu)_t + div(hu⊗u) + ∇p(h, η) = 0,   η̇ = w,   ẇ = F(h, η)
 */
import type { Numbers } from "../../../core/backend.ts";

/** A function of the state of a medium. Kernels call it, so it keeps to their subset. */
export type MediumFunction = (h: number, eta: number, numbers: Numbers) => number;

export interface Medium {
  readonly pressure: MediumFunction;
  /** ∂p/∂h */
  readonly soundSquared: MediumFunction;
  readonly force: MediumFunction;
  /** −∂F/∂η at equilibrium: the square of the frequency at which η oscillates. */
  readonly stiffness: MediumFunction;
  /** Whether F is linear in η. */
  readonly isLinear: boolean;
  /** The η of equilibrium, Q(h), and h·Q′(h). */
  readonly equilibrium: MediumFunction;
  readonly equilibriumSlope: MediumFunction;
}

/** Eq. 23, which tends to the Serre equations as λ grows. */
export const WATER: Medium = {
  pressure: (h, eta, { g, lambda }) => g / 2 * h * h - lambda / 3 * eta * (eta / h - 1),
  soundSquared: (h, eta, { g, lambda }) => g * h + lambda / 3 * (eta / h) * (eta / h),
  force: (h, eta, { lambda }) => -lambda / h * (eta / h - 1),
  stiffness: (h, _, { lambda }) => lambda / (h * h),
  isLinear: true,
  equilibrium: (h) => h,
  equilibriumSlope: (h) => h,
};
