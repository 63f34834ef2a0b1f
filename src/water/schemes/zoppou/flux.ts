/**
 * The fluxes and source terms of Zoppou, Pitt and Roberts (2017), eqs. 42-44, 57 and 58:
 *
 *     f = (uh*, uG + gh*²/2 + h*²u_x(u·b_x − 2h*u_x/3))
 *     Δx·dh/dt = Fʰ₋ − Fʰ₊
 *     Δx·dG/dt = (Fᴳ + g(h² − h*²)/2)₋ − (Fᴳ + g(h² − h*²)/2)₊ + Δx·S
 *
 * h and h* are the cell's own side of a face, before and after hydrostatic reconstruction. The
 * paper's eq. 58b lacks the 1/Δx of those terms, and its eq. 57 the 2 of 2Δx in u_x.
 */
import type { Fields, Kernel, Numbers, Pass } from "../../../core/backend.ts";
import { kernel } from "../../../kernels/kernel.ts";
import type { NumericalFlux } from "../../../numerics/fluxes.ts";
import { sequence } from "../../../numerics/passes.ts";
import type { Context } from "../shared/conservative.ts";
import { edgeNames } from "../shared/edges.ts";

/** A scheme writes these on the faces: u, and the slopes of u and b on each side. */
const AT_FACES = ["uFace", "uxLeft", "uxRight", "bxLeft", "bxRight"];
export const FLUX_FIELDS = [
  ...edgeNames(["h", "eta", "G"]),
  ...[...AT_FACES, "Fh", "FGLeft", "FGRight", "S"],
];

export const FACES = { margin: [1, 0] } as const;

/** −g·h·b_x, from the edges of a cell, which is what balances their pressures in still water. */
export function gravitySource(i: number, fields: Fields, { g, dx }: Numbers): number {
  const { hEast, hWest, etaEast, etaWest } = fields;
  const rise = (etaEast[i] - hEast[i]) - (etaWest[i] - hWest[i]);
  return -g * (hEast[i] + hWest[i]) / 2 * rise * (1 / dx);
}

/** h·u·w·b_xx */
export function bending(h: number, u: number, ux: number, bx: number, bxx: number): number {
  return h * u * bxx * (u * bx - h * ux / 2);
}

function momentumFlux(h: number, G: number, u: number, ux: number, bx: number, g: number): number {
  return u * G + h * h * (g / 2 + ux * (u * bx - 2 / 3 * h * ux));
}

function faceFluxes({ face: F }: NumericalFlux): Kernel {
  return kernel((i: number, fields: Fields, { g }: Numbers): void => {
    const { hEast, hWest, etaEast, etaWest, GEast, GWest } = fields;
    const { uFace, uxLeft, uxRight, bxLeft, bxRight, Fh, FGLeft, FGRight } = fields;
    const u = uFace[i];
    const bStar = Math.max(etaEast[i] - hEast[i], etaWest[i + 1] - hWest[i + 1]);
    const hL = Math.max(etaEast[i] - bStar, 0);
    const hR = Math.max(etaWest[i + 1] - bStar, 0);
    const c = Math.sqrt(g * Math.max(hL, hR));
    const aMinus = Math.min(u - c, 0);
    const aPlus = Math.max(u + c, 0);
    const fL = momentumFlux(hL, GEast[i], u, uxLeft[i], bxLeft[i], g);
    const fR = momentumFlux(hR, GWest[i + 1], u, uxRight[i], bxRight[i], g);
    const FG = F(GEast[i], GWest[i + 1], fL, fR, aMinus, aPlus);
    Fh[i] = F(hL, hR, u * hL, u * hR, aMinus, aPlus);
    FGLeft[i] = FG + g / 2 * (hEast[i] * hEast[i] - hL * hL);
    FGRight[i] = FG + g / 2 * (hWest[i + 1] * hWest[i + 1] - hR * hR);
  }, () => [F, momentumFlux]);
}

const balance = kernel((i: number, fields: Fields, { dx }: Numbers): void => {
  const { Fh, FGLeft, FGRight, S, hRate, GRate } = fields;
  hRate[i] = (Fh[i - 1] - Fh[i]) * (1 / dx);
  GRate[i] = (FGRight[i - 1] - FGLeft[i]) * (1 / dx) + S[i];
});

/** A pass that writes the rates. `source` writes S. */
export function rates({ bind, pieces }: Context, source: Pass): Pass {
  return sequence(bind(faceFluxes(pieces.flux), FACES), source, bind(balance));
}
