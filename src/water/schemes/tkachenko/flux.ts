/**
 * The hyperbolic part: Tkachenko, Gavrilyuk and Massoni (2022), eqs. 25-30 and 37. Each unknown q
 * has the flux qu across a face, and the momentum across it the pressure too. The speeds are
 * Davis's, and HLLC's contact has
 *
 *     S* = (p_R − p_L + m_L·u_L − m_R·u_R)/(m_L − m_R),   m_K = h_K(S_K − u_K)
 *     q*_K = q_K(S_K − u_K)/(S_K − S*),   but (hu)*_K = h*_K·S*
 */
import type { Fields, Kernel, Numbers, Pass } from "../../../core/backend.ts";
import type { Conditions } from "../../../core/conditions.ts";
import type { Grid } from "../../../core/grid.ts";
import { kernel } from "../../../kernels/kernel.ts";
import type { ContactFlux, NumericalFlux } from "../../../numerics/fluxes.ts";
import type { KernelContext } from "../../../numerics/kernel-context.ts";
import { sequence } from "../../../numerics/passes.ts";
import type { Reconstruction } from "../../../numerics/reconstructions.ts";
import { type Axis, Y } from "../../boundaries/ghost-cells.ts";
import { edgesAlong } from "../shared/edges.ts";
import { axesIn } from "../shared/geometry.ts";
import type { Medium } from "./medium.ts";

export type Pieces = { readonly reconstruction: Reconstruction; readonly flux: NumericalFlux };

export interface Context<Given = Conditions> extends KernelContext<Pieces, Given> {
  readonly medium: Medium;
}

export const UNKNOWNS = ["h", "hu", "hEta", "hw", "hv"];
export const FACE_FIELDS = ["uL", "uR", "aMinus", "aPlus", "aStar", "squeezeL", "squeezeR"];

export function unknownsOn({ y }: Grid): string[] {
  return y ? UNKNOWNS : UNKNOWNS.slice(0, -1);
}

/** The waves of each face, and the flux of the momentum across it. */
function waves(F: ContactFlux, { pressure, soundSquared }: Medium, isAcross: boolean): Kernel {
  return kernel((i: number, fields: Fields, numbers: Numbers, row: number): void => {
    const { hEast, hWest, qEast, qWest, hEtaEast, hEtaWest, flux } = fields;
    const { uL, uR, aMinus, aPlus, aStar, squeezeL, squeezeR } = fields;
    const R = i + (isAcross ? row : 1);
    const etaL = hEtaEast[i] / hEast[i];
    const etaR = hEtaWest[R] / hWest[R];
    const cL = Math.sqrt(soundSquared(hEast[i], etaL, numbers));
    const cR = Math.sqrt(soundSquared(hWest[R], etaR, numbers));
    uL[i] = qEast[i] / hEast[i];
    uR[i] = qWest[R] / hWest[R];
    aMinus[i] = Math.min(uL[i] - cL, uR[i] - cR, 0);
    aPlus[i] = Math.max(uL[i] + cL, uR[i] + cR, 0);

    const pL = pressure(hEast[i], etaL, numbers);
    const pR = pressure(hWest[R], etaR, numbers);
    const mL = hEast[i] * (aMinus[i] - uL[i]);
    const mR = hWest[R] * (aPlus[i] - uR[i]);
    aStar[i] = (pR - pL + (mL * uL[i] - mR * uR[i])) / (mL - mR);
    squeezeL[i] = (aMinus[i] - uL[i]) / (aMinus[i] - aStar[i]);
    squeezeR[i] = (aPlus[i] - uR[i]) / (aPlus[i] - aStar[i]);

    const fL = qEast[i] * uL[i] + pL;
    const fR = qWest[R] * uR[i] + pR;
    const starL = hEast[i] * squeezeL[i] * aStar[i];
    const starR = hWest[R] * squeezeR[i] * aStar[i];
    flux[i] = F(qEast[i], qWest[R], fL, fR, aMinus[i], aPlus[i], aStar[i], starL, starR);
  }, () => [F, pressure, soundSquared, isAcross]);
}

function carried(F: ContactFlux, isAcross: boolean): Kernel {
  return kernel((i: number, fields: Fields, _: Numbers, row: number): void => {
    const { qEast, qWest, flux, uL, uR, aMinus, aPlus, aStar, squeezeL, squeezeR } = fields;
    const qL = qEast[i];
    const qR = qWest[i + (isAcross ? row : 1)];
    const starL = qL * squeezeL[i];
    const starR = qR * squeezeR[i];
    flux[i] = F(qL, qR, qL * uL[i], qR * uR[i], aMinus[i], aPlus[i], aStar[i], starL, starR);
  }, () => [F, isAcross]);
}

/**
 * A radial flow loses qu/r. That is the mean flux, which conserves q, unless it holds a pressure.
 */
function balance(isMomentum: boolean): Kernel {
  return kernel((i: number, fields: Fields, { dx }: Numbers): void => {
    const { h, hu, flux, inverseRadius, rate } = fields;
    const spreading = isMomentum ? hu[i] * hu[i] / h[i] : (flux[i - 1] + flux[i]) / 2;
    rate[i] = (flux[i - 1] - flux[i]) * (1 / dx) - spreading * inverseRadius[i];
  }, () => [isMomentum]);
}

const balanceAcross = kernel((i: number, fields: Fields, { dy }: Numbers, row: number): void => {
  fields.rate[i] += (fields.flux[i - row] - fields.flux[i]) * (1 / dy);
});

function ratesAlong({ bind, medium, pieces, problem }: Context, axis: Axis): Pass[] {
  const F = pieces.flux.contact ?? pieces.flux.face;
  const normal = axis === Y ? "hv" : "hu";
  const others = unknownsOn(problem.grid).filter((q) => q !== normal);
  return [normal, ...others].flatMap((q) => {
    const rename = { ...edgesAlong(axis, { q, h: "h", hEta: "hEta" }), rate: `${q}Rate` };
    const flux = q === normal ? waves(F, medium, axis === Y) : carried(F, axis === Y);
    return [
      bind(flux, { rename, margin: [1, 0] }),
      bind(axis === Y ? balanceAcross : balance(q === normal), { rename }),
    ];
  });
}

/** Writes the rate of each unknown, from its edges. */
export function rates(run: Context): Pass {
  return sequence(...axesIn(run.problem.grid).flatMap((axis) => ratesAlong(run, axis)));
}
