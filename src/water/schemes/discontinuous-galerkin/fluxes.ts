/**
 * The fluxes of (H, q, Hω, He) through a face, with the pressure π = gH²/2 + H³e. Both are taken
 * between the states of the hydrostatic reconstruction, Zefzouf (2022), eq. 4.32.
 */
import type { Fields, Kernel, Numbers } from "../../../core/backend.ts";
import { kernel } from "../../../kernels/kernel.ts";

function pressure(g: number, H: number, e: number): number {
  return H * H * (g / 2 + H * e);
}

export function celerity(g: number, H: number, e: number): number {
  return Math.sqrt(Math.max(H * (g + 3 * H * e), 0));
}

/** A quantity per unit of depth. A film has none. */
export function perDepth(quantity: number, H: number, hStill: number): number {
  return H > hStill ? quantity / H : 0;
}

/** Eq. 2.208, for the quantities U with the fluxes f. */
function laxFriedrichs(UL: number, UR: number, fL: number, fR: number, speed: number): number {
  return (fL + fR - speed * (UR - UL)) / 2;
}

/** Eqs. 5.44-5.45: s/H on one side, where the other side's s is known or estimated. */
function impedance(c: number, push: number, sOther: number, closing: number): number {
  return c + 3 / 2 * Math.max(push / sOther + closing, 0);
}

/**
 * With `hllc`, eqs. 5.38-5.45: three waves at λ⁻, λ* and λ⁺, between which the depths are positive.
 * They divide by the depth, so beside a film the flux is Lax and Friedrichs's.
 */
export function faceFluxes(hllc: boolean): Kernel {
  return kernel((i: number, fields: Fields, { g, hStill }: Numbers): void => {
    const { hWest, hEast, qWest, qEast, bWest, bEast, hOmegaWest, hOmegaEast } = fields;
    const { heWest, heEast, Fh, FLeft, FRight, FhOmega, Fhe } = fields;
    const R = i + 1;
    const bStar = Math.max(bEast[i], bWest[R]);
    const HL = Math.max(hEast[i] + (bEast[i] - bStar), 0);
    const HR = Math.max(hWest[R] + (bWest[R] - bStar), 0);
    const uL = perDepth(qEast[i], hEast[i], hStill);
    const uR = perDepth(qWest[R], hWest[R], hStill);
    const omegaL = perDepth(hOmegaEast[i], hEast[i], hStill);
    const omegaR = perDepth(hOmegaWest[R], hWest[R], hStill);
    const eL = perDepth(heEast[i], hEast[i], hStill);
    const eR = perDepth(heWest[R], hWest[R], hStill);
    const piL = pressure(g, HL, eL);
    const piR = pressure(g, HR, eR);
    const cL = celerity(g, HL, eL);
    const cR = celerity(g, HR, eR);

    const rise = piR - piL;
    const firstL = HL * impedance(cL, rise, HR * cR, uL - uR);
    const firstR = HR * impedance(cR, -rise, HL * cL, uL - uR);
    const sL = rise >= 0 ? firstL : HL * impedance(cL, rise, firstR, uL - uR);
    const sR = rise >= 0 ? HR * impedance(cR, -rise, firstL, uL - uR) : firstR;
    const middle = (sL * uL + sR * uR - rise) / (sL + sR);
    // The face lies on one side of the middle wave, and sees the state of that side.
    const isLeft = middle >= 0;
    const H = isLeft ? HL : HR;
    const u = isLeft ? uL : uR;
    const s = isLeft ? -sL : sR;
    const outer = isLeft ? Math.min(u + s / H, 0) : Math.max(u + s / H, 0);
    const HStar = 1 / (1 / H - (middle - u) / s);
    const mass = H * u + outer * (HStar - H);
    const momentum = H * u * u + (isLeft ? piL : piR) + outer * (HStar * middle - H * u);

    const isSharp = hllc && Math.min(HL, HR) > hStill;
    const speed = Math.max(Math.abs(uL) + cL, Math.abs(uR) + cR);
    const qL = HL * uL;
    const qR = HR * uR;
    const Fq = isSharp ? momentum : laxFriedrichs(qL, qR, qL * uL + piL, qR * uR + piR, speed);
    Fh[i] = isSharp ? mass : laxFriedrichs(HL, HR, qL, qR, speed);
    FhOmega[i] = isSharp
      ? mass * (isLeft ? omegaL : omegaR)
      : laxFriedrichs(HL * omegaL, HR * omegaR, qL * omegaL, qR * omegaR, speed);
    Fhe[i] = isSharp
      ? mass * (isLeft ? eL : eR)
      : laxFriedrichs(HL * eL, HR * eR, qL * eL, qR * eR, speed);
    // Each cell takes gH²/2 by its own slope, so its share of the flux leaves that out.
    FLeft[i] = Fq - piL + hEast[i] * hEast[i] * heEast[i];
    FRight[i] = Fq - piR + hWest[R] * hWest[R] * heWest[R];
  }, () => [hllc, perDepth, pressure, celerity, impedance, laxFriedrichs]);
}
