/**
 * The conservation laws of Le Métayer, Gavrilyuk and Hank (2010), eqs. 4, 5 and 9, on a flat bed.
 * With G = hK, and P for all that dispersion and viscosity add to the pressure:
 *
 *     h_t + div(hu) = 0
 *     G_t + div(hu⊗u) + ∇(gh²/2 + P) = 0
 *
 * The speeds of eq. 16 are clipped at 0, without which it is wrong in supercritical flow.
 */
import type { Fields, Kernel, Numbers, Pass } from "../../../core/backend.ts";
import { kernel } from "../../../kernels/kernel.ts";
import type { NumericalFlux } from "../../../numerics/fluxes.ts";
import { sequence } from "../../../numerics/passes.ts";
import { X, Y } from "../../boundaries/ghost-cells.ts";
import type { Context } from "../shared/conservative.ts";
import { edgeNames, edgesAlong } from "../shared/edges.ts";

/** What is reconstructed, and all the fields that the fluxes need. */
export const IN_LINE = ["h", "G", "u", "P"];
export const LINE_FIELDS = ["P", "Fh", "FG", "FT", ...edgeNames(IN_LINE)];
export const IN_PLANE = [...IN_LINE, "Gy", "v"];
export const PLANE_FIELDS = ["FhY", "FGY", "FTY", ...edgeNames(IN_PLANE, [X, Y])];

/** u and G are across the face; in a plane, v and T are the same along it. */
function faceFluxes({ face: F }: NumericalFlux, isAcross: boolean, isPlane: boolean): Kernel {
  return kernel((i: number, fields: Fields, { g }: Numbers, row: number): void => {
    const { hEast, hWest, uEast, uWest, GEast, GWest, PEast, PWest } = fields;
    const { vEast, vWest, TEast, TWest, Fh, FG, FT } = fields;
    const R = i + (isAcross ? row : 1);
    const cL = Math.sqrt(g * hEast[i]);
    const cR = Math.sqrt(g * hWest[R]);
    const aMinus = Math.min(uEast[i] - cL, uWest[R] - cR, 0);
    const aPlus = Math.max(uEast[i] + cL, uWest[R] + cR, 0);
    const mL = hEast[i] * uEast[i];
    const mR = hWest[R] * uWest[R];
    const fL = mL * uEast[i] + g / 2 * hEast[i] * hEast[i] + PEast[i];
    const fR = mR * uWest[R] + g / 2 * hWest[R] * hWest[R] + PWest[R];
    Fh[i] = F(hEast[i], hWest[R], mL, mR, aMinus, aPlus);
    FG[i] = F(GEast[i], GWest[R], fL, fR, aMinus, aPlus);
    FT[i] = isPlane ? F(TEast[i], TWest[R], mL * vEast[i], mR * vWest[R], aMinus, aPlus) : 0;
  }, () => [F, isAcross, isPlane]);
}

/** In a radial flow, div(hu) = (r·hu)_r/r, and the momentum has the source −hu²/r. */
const lineBalance = kernel((i: number, fields: Fields, { dx }: Numbers): void => {
  const { h, u, inverseRadius, Fh, FG, hRate, GRate } = fields;
  hRate[i] = (Fh[i - 1] - Fh[i]) * (1 / dx) - (Fh[i - 1] + Fh[i]) / 2 * inverseRadius[i];
  GRate[i] = (FG[i - 1] - FG[i]) * (1 / dx) - h[i] * u[i] * u[i] * inverseRadius[i];
});

const planeBalance = kernel((i: number, fields: Fields, { dx, dy }: Numbers, row: number): void => {
  const { Fh, FG, FT, FhY, FGY, FTY, hRate, GRate, GyRate } = fields;
  hRate[i] = (Fh[i - 1] - Fh[i]) / dx + (FhY[i - row] - FhY[i]) / dy;
  GRate[i] = (FG[i - 1] - FG[i]) / dx + (FTY[i - row] - FTY[i]) / dy;
  GyRate[i] = (FT[i - 1] - FT[i]) / dx + (FGY[i - row] - FGY[i]) / dy;
});

const margin = [1, 0] as const;

export function lineRates({ bind, pieces }: Context): Pass {
  return sequence(bind(faceFluxes(pieces.flux, false, false), { margin }), bind(lineBalance));
}

export function planeRates({ bind, pieces: { flux } }: Context): Pass {
  const edges = edgesAlong(Y, { h: "h", P: "P", u: "v", G: "Gy", v: "u", T: "G" });
  const rename = { ...edges, Fh: "FhY", FG: "FGY", FT: "FTY" };
  return sequence(
    bind(faceFluxes(flux, false, true), { margin, rename: edgesAlong(X, { T: "Gy" }) }),
    bind(faceFluxes(flux, true, true), { margin, rename }),
    bind(planeBalance),
  );
}
