/** The travelling waves of the Serre equations. They are exact on a flat bed, for α = 1. */
import type { TravellingWave } from "../../../core/model.ts";
import { ellipticFunctions } from "../../../numerics/elliptic-functions.ts";

/** h = d + a·sech²κ(x − ct),  u = c(1 − d/h),  c² = g(d + a),  κ² = 3a/(4d²(d + a)) */
export function solitary(g: number, d: number, a: number): TravellingWave {
  const c = Math.sqrt(g * (d + a));
  const kappa = Math.sqrt(3 * a / (4 * d * d * (d + a)));
  return {
    speed: c,
    wavelength: 2 * Math.PI / kappa,
    at(distance) {
      const eta = a / Math.cosh(kappa * distance) ** 2;
      return { eta, u: c * eta / (d + eta) };
    },
  };
}

/**
 * h = a₀ + a₁·dn²(κ(x − ct) | m),  u = c(1 − d/h), where the mean depth d = a₀ + a₁E/K, and with
 * R = a₀(a₀ + a₁)(a₀ + (1 − m)a₁):  κ² = 3a₁/(4R),  c = √(gR)/d.
 *
 * There is no such wave when m is too small for the height, which makes a₀ negative.
 */
export function cnoidal(
  g: number,
  d: number,
  height: number,
  m: number,
): TravellingWave | undefined {
  const { K, E, dnSquared } = ellipticFunctions(m);
  const a1 = height / m;
  const a0 = d - a1 * E / K;
  if (!(a0 > 0)) return undefined;
  const R = a0 * (a0 + a1) * (a0 + (1 - m) * a1);
  const kappa = Math.sqrt(3 * a1 / (4 * R));
  const c = Math.sqrt(g * R) / d;
  return {
    speed: c,
    wavelength: 2 * K / kappa,
    at(distance) {
      const h = a0 + a1 * dnSquared(kappa * distance);
      return { eta: h - d, u: c * (1 - d / h) };
    },
  };
}
