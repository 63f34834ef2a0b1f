/**
 * One Euler stage of h and G. With ₊ and ₋ for a cell's right and left face:
 *
 *     Δx·dh/dt = Fʰ₋ − Fʰ₊
 *     Δx·dG/dt = (Fᴳ − g·h*²/2)₋ − (Fᴳ − g·h*²/2)₊ − g·h(η_east − η_west)
 *                + α·φ₊φ₋·h·u(β₊ − β₋)(W₊ + W₋)/2 − h[φ₊(M_{j+1} − M_j) + φ₋(M_j − M_{j−1})]/2
 *
 * h* is the cell's own side of the hydrostatic reconstruction (Zoppou et al. 2017, §3.7), which
 * keeps a lake at rest and the depth positive. A step in the bed has a flux of its own.
 */
import type { Fields, Kernel, Numbers, Pass } from "../../../core/backend.ts";
import type { SourceTerm } from "../../../core/term.ts";
import { kernel } from "../../../kernels/kernel.ts";
import type { NumericalFlux } from "../../../numerics/fluxes.ts";
import { sequence } from "../../../numerics/passes.ts";
import { withTerms } from "../../terms/apply.ts";
import { acrossStep, againstWall, LEFT, MASS, overCrest, RIGHT } from "../shared/bed-step.ts";
import { BESIDE_FACES, type Context, FACES } from "./context.ts";
import type { Walls } from "./walls.ts";

/** f = (uh*, uG + gh*²/2), and on a dispersive face αN = αH²δ(Uβ − 2Hδ/3) too. */
function faceFluxes({ face: F }: NumericalFlux, isDispersive: boolean, hasWalls: boolean): Kernel {
  return kernel((i: number, fields: Fields, { g, alpha, dx }: Numbers): void => {
    const { h, u, b, hGentle, roughness, phi, Fh, FGLeft, FGRight, W } = fields;
    const { hEast, hWest, etaEast, etaWest, GEast, GWest, uEast, uWest } = fields;
    const L = i;
    const R = i + 1;
    const H = (h[L] + h[R]) / 2;
    const U = (u[L] + u[R]) / 2;
    const delta = (u[R] - u[L]) * (1 / dx);
    const beta = (b[R] - b[L]) * (1 / dx);
    const N = H * H * delta * (U * beta - 2 / 3 * H * delta);

    const hL = hEast[L];
    const hR = hWest[R];
    const etaL = etaEast[L];
    const etaR = etaWest[R];
    const HL = overCrest(hL, etaL, hR, etaR);
    const HR = overCrest(hR, etaR, hL, etaL);

    const dispersive = isDispersive && phi[i] > 0;
    const isBeforeWall = hasWalls && dispersive && h[L] >= roughness[L] && h[R] >= roughness[R];
    const isGentle = (h[L] >= hGentle[L] && h[R] >= hGentle[R]) || isBeforeWall;
    const uL = dispersive ? (isGentle ? U : uEast[L]) : uEast[L];
    const uR = dispersive ? (isGentle ? U : uWest[R]) : uWest[R];
    const KL = dispersive ? GEast[L] / hL : uL;
    const KR = dispersive ? GWest[R] / hR : uR;
    const GL = HL * (isGentle ? KL : uL);
    const GR = HR * (isGentle ? KR : uR);

    const cL = Math.sqrt(g * HL);
    const cR = Math.sqrt(g * HR);
    const aMinus = Math.min(uL - cL, uR - cR, 0);
    const aPlus = Math.max(uL + cL, uR + cR, 0);
    const pL = g / 2 * HL * HL;
    const pR = g / 2 * HR * HR;
    const mass = F(HL, HR, uL * HL, uR * HR, aMinus, aPlus);
    const FG = F(GL, GR, uL * GL + pL, uR * GR + pR, aMinus, aPlus);

    // Over a steep bed the flux is that of hu, and the rest of G goes with the water.
    const rest = dispersive ? mass * (mass > 0 ? KL - uL : KR - uR) : 0;
    const ML = FG - pL;
    const MR = FG - pR;
    const pressure = dispersive ? alpha * N : 0;
    Fh[i] = isGentle ? mass : acrossStep(MASS, mass, g, hL, hR, etaL, etaR, uL, uR);
    FGLeft[i] = pressure +
      (isGentle ? ML : acrossStep(LEFT, ML, g, hL, hR, etaL, etaR, uL, uR) + rest +
        againstWall(hL, uL, b, L, 1));
    FGRight[i] = pressure +
      (isGentle ? MR : acrossStep(RIGHT, MR, g, hL, hR, etaL, etaR, uL, uR) + rest -
        againstWall(hR, uR, b, R, -1));
    W[i] = U * beta - H * delta / 2;
  }, () => [F, overCrest, acrossStep, againstWall, isDispersive, hasWalls, MASS, LEFT, RIGHT]);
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

function advance(isImproved: boolean, terms: readonly SourceTerm[]): Kernel {
  const [apply, hasTerms] = [withTerms(terms), terms.length > 0];
  return kernel((i: number, fields: Fields, numbers: Numbers, row: number): void => {
    const { h, G, u, b, phi, etaEast, etaWest, hStart, GStart } = fields;
    const { Fh, FGLeft, FGRight, W, M } = fields;
    const { g, alpha, dx, dt, weight } = numbers;
    const betaJump = ((b[i + 1] - b[i]) - (b[i] - b[i - 1])) * (1 / dx);
    const gravity = -g * h[i] * (etaEast[i] - etaWest[i]);
    const curvature = alpha * phi[i] * phi[i - 1] * h[i] * u[i] * betaJump * (W[i] + W[i - 1]) / 2;
    const improved = -h[i] * (phi[i] * (M[i + 1] - M[i]) + phi[i - 1] * (M[i] - M[i - 1])) / 2;
    const gain = FGRight[i - 1] - FGLeft[i] + gravity + curvature + (isImproved ? improved : 0);
    const dh = dt / dx * (Fh[i - 1] - Fh[i]);
    const q = h[i] * u[i];
    const qStar = q + dt / dx * gain;
    const source = hasTerms
      ? apply(0, q, 0, h[i] + dh, qStar, 0, i, fields, numbers, row) - qStar
      : 0;
    const dG = dt / dx * gain + source;
    h[i] = hStart[i] + weight * (h[i] - hStart[i] + dh);
    G[i] = GStart[i] + weight * (G[i] - GStart[i] + dG);
  }, () => [apply, isImproved, hasTerms]);
}

export function eulerStage({ bind, parameters, pieces, problem }: Context, walls: Walls): Pass {
  const isImproved = parameters.alpha !== 1;
  return sequence(
    bind(faceFluxes(pieces.flux, parameters.dispersive, walls.mayExist), FACES),
    walls.addPressure,
    ...(isImproved ? [bind(improvement, BESIDE_FACES)] : []),
    bind(advance(isImproved, problem.terms)),
  );
}
