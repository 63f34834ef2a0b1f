/** Numerical fluxes, as pieces for `flux()`. */
import type { Piece } from "../core/scheme.ts";

/** A piece for `flux()`: what crosses a face, from the states on its two sides. */
export interface NumericalFlux extends Piece {
  /**
   * The flux through a face, from the quantity q and its flux f on the left and the right, and
   * the wave speeds aMinus ≤ 0 ≤ aPlus. Kernels call it, so it keeps to their subset.
   */
  readonly face: (
    qL: number,
    qR: number,
    fL: number,
    fR: number,
    aMinus: number,
    aPlus: number,
  ) => number;
  /**
   * The flux for a system with a contact wave, if this flux resolves one. It is also given that
   * wave's speed, and the values of q on its two sides.
   */
  readonly contact?: ContactFlux;
}

/** @internal */
export type ContactFlux = (
  ...values: [...Parameters<NumericalFlux["face"]>, aStar: number, starL: number, starR: number]
) => number;

/**
 * Kurganov, Noelle and Petrova's flux, as in Zoppou et al. (2017), eq. 42:
 *
 *     F = [a⁺f⁻ − a⁻f⁺ + a⁺a⁻(q⁺ − q⁻)] / (a⁺ − a⁻)
 */
export function centralUpwind(): NumericalFlux {
  return {
    name: { id: "central-upwind" },
    face: (qL, qR, fL, fR, aMinus, aPlus) => {
      const share = aPlus - aMinus < 1e-14 ? 0 : 1 / (aPlus - aMinus);
      return (aPlus * fL - aMinus * fR + aPlus * aMinus * (qR - qL)) * share;
    },
  };
}

/** The flux of Harten, Lax and van Leer. With speeds that are clipped at 0, it is the one above. */
export function hll(): NumericalFlux {
  return { ...centralUpwind(), name: { id: "hll" } };
}

/** Toro's HLLC flux, as in Tkachenko et al. (2022), §4.1. With no contact wave, it is HLL. */
export function hllc(): NumericalFlux {
  return {
    ...hll(),
    name: { id: "hllc" },
    contact: (qL, qR, fL, fR, aMinus, aPlus, aStar, starL, starR) => {
      return aStar >= 0 ? fL + aMinus * (starL - qL) : fR + aPlus * (starR - qR);
    },
  };
}

/** Rusanov's flux, F = [f⁻ + f⁺ − a(q⁺ − q⁻)]/2, with the fastest speed a. */
export function rusanov(): NumericalFlux {
  return {
    name: { id: "rusanov" },
    face: (qL, qR, fL, fR, aMinus, aPlus) => (fL + fR - Math.max(aPlus, -aMinus) * (qR - qL)) / 2,
  };
}
