/**
 * One Euler stage of h and G. With ₊ and ₋ for a cell's right and left face:
 *
 *     Δx·dh/dt = Fʰ₋ − Fʰ₊
 *     Δx·dG/dt = (Fᴳ − g·h*²/2)₋ − (Fᴳ − g·h*²/2)₊ − g·h(η_east − η_west)
 *                + α·φ₊φ₋·h·u(β₊ − β₋)(W₊ + W₋)/2 − h[φ₊(M_{j+1} − M_j) + φ₋(M_j − M_{j−1})]/2
 *
 * h* is the cell's own side of the hydrostatic reconstruction (Zoppou et al. 2017, §3.7), which
 * keeps a lake at rest and the depth positive.
 */
import { type Fields, type Kernel, type Numbers, type Pass } from "../../../core/backend.ts";
import { kernel } from "../../../kernels/kernel.ts";
import type { NumericalFlux } from "../../../numerics/fluxes.ts";
import { inTurn } from "../../../numerics/passes.ts";
import { BESIDE_FACES, FACES, type Flume } from "./flume.ts";

/** f = (uh*, uG + gh*²/2), and on a dispersive face αN = αH²δ(Uβ − 2Hδ/3) too. */
function faceFluxes({ face: F }: NumericalFlux): Kernel {
  return kernel((i: number, fields: Fields, { g, alpha, dx }: Numbers): void => {
    const { h, u, b, phi, Fh, FGLeft, FGRight, W } = fields;
    const { hEast, hWest, etaEast, etaWest, GEast, GWest, uEast, uWest } = fields;
    const L = i;
    const R = i + 1;
    const H = (h[L] + h[R]) / 2;
    const U = (u[L] + u[R]) / 2;
    const delta = (u[R] - u[L]) * (1 / dx);
    const beta = (b[R] - b[L]) * (1 / dx);
    const N = H * H * delta * (U * beta - 2 / 3 * H * delta);

    // The minimum keeps round-off in η − h from drawing water that a cell does not have.
    const bStar = Math.max(etaEast[L] - hEast[L], etaWest[R] - hWest[R]);
    const hL = Math.max(Math.min(etaEast[L] - bStar, hEast[L]), 0);
    const hR = Math.max(Math.min(etaWest[R] - bStar, hWest[R]), 0);

    const dispersive = phi[i] > 0;
    const uL = dispersive ? U : uEast[L];
    const uR = dispersive ? U : uWest[R];
    const GL = hL * (dispersive ? GEast[L] / hEast[L] : uL);
    const GR = hR * (dispersive ? GWest[R] / hWest[R] : uR);

    const cL = Math.sqrt(g * hL);
    const cR = Math.sqrt(g * hR);
    const aMinus = Math.min(uL - cL, uR - cR, 0);
    const aPlus = Math.max(uL + cL, uR + cR, 0);
    const pL = g / 2 * hL * hL;
    const pR = g / 2 * hR * hR;
    const FG = F(GL, GR, uL * GL + pL, uR * GR + pR, aMinus, aPlus) + (dispersive ? alpha * N : 0);

    Fh[i] = F(hL, hR, uL * hL, uR * hR, aMinus, aPlus);
    FGLeft[i] = FG - pL;
    FGRight[i] = FG - pR;
    W[i] = U * beta - H * delta / 2;
  }, () => [F]);
}

/** M = (α − 1)(g/3){[(φHσ²)₊ + (φHσ²)₋]/2 − [(φH²σ)₊ − (φH²σ)₋]/Δx} */
const improvement = kernel((i: number, { h, eta, phi, M }: Fields, numbers: Numbers): void => {
  const { g, alpha, dx } = numbers;
  const HWest = phi[i - 1] * (h[i - 1] + h[i]) / 2;
  const HEast = phi[i] * (h[i] + h[i + 1]) / 2;
  const sigmaWest = (eta[i] - eta[i - 1]) * (1 / dx);
  const sigmaEast = (eta[i + 1] - eta[i]) * (1 / dx);
  const squares = (HEast * sigmaEast * sigmaEast + HWest * sigmaWest * sigmaWest) / 2;
  const divergence = (HEast * HEast * sigmaEast - HWest * HWest * sigmaWest) * (1 / dx);
  M[i] = (alpha - 1) * g / 3 * (squares - divergence);
});

/** Manning's friction takes hu·z/(1 + z), z = Δt·g·n²|u|/h^(4/3): it cannot reverse the flow. */
const friction = kernel((i: number, { h, u, drag }: Fields, numbers: Numbers): void => {
  const { g, manning: n, dt, hDry } = numbers;
  const z = dt * g * n * n * Math.abs(u[i]) / (h[i] * Math.cbrt(h[i]));
  drag[i] = h[i] > hDry ? h[i] * u[i] * z / (1 + z) : 0;
});

function advance(isImproved: boolean, isRough: boolean): Kernel {
  return kernel((i: number, fields: Fields, numbers: Numbers): void => {
    const { h, G, u, b, phi, etaEast, etaWest, hStart, GStart } = fields;
    const { Fh, FGLeft, FGRight, W, M, drag } = fields;
    const { g, alpha, dx, dt, weight } = numbers;
    const betaJump = ((b[i + 1] - b[i]) - (b[i] - b[i - 1])) * (1 / dx);
    const gravity = -g * h[i] * (etaEast[i] - etaWest[i]);
    const curvature = alpha * phi[i] * phi[i - 1] * h[i] * u[i] * betaJump * (W[i] + W[i - 1]) / 2;
    const improved = -h[i] * (phi[i] * (M[i + 1] - M[i]) + phi[i - 1] * (M[i] - M[i - 1])) / 2;
    const gain = FGRight[i - 1] - FGLeft[i] + gravity + curvature + (isImproved ? improved : 0);
    const dh = dt / dx * (Fh[i - 1] - Fh[i]);
    const dG = dt / dx * gain - (isRough ? drag[i] : 0);
    h[i] = hStart[i] + weight * (h[i] - hStart[i] + dh);
    G[i] = GStart[i] + weight * (G[i] - GStart[i] + dG);
  }, () => [isImproved, isRough]);
}

export function eulerStage({ bind, parameters, pieces }: Flume): Pass {
  const [isImproved, isRough] = [parameters.alpha !== 1, parameters.manning > 0];
  return inTurn(
    bind(faceFluxes(pieces.flux), FACES),
    ...(isImproved ? [bind(improvement, BESIDE_FACES)] : []),
    ...(isRough ? [bind(friction)] : []),
    bind(advance(isImproved, isRough)),
  );
}
