/**
 * The flux through a face at which the bed has a step.
 *
 * Audusse et al.'s (2004) hydrostatic reconstruction cuts each side's depth h to the depth H over
 * the step, and keeps its velocity. So the deep side loses discharge, which acts as a drag that
 * finer cells do not lessen. Here the discharge q = hu and the head Φ = η + u²/2g are continuous
 * over the step, and a long wave of speed c = √(gh) runs back into each side:
 *
 *     F = [c_R·q_L + c_L·q_R − c_L·c_R(Φ_R − Φ_L)]/(c_L + c_R)
 *     M_L = F·u_L − c_L(F − q_L),   M_R = F·u_R + c_R(F − q_R)
 *
 * M is a side's flux of momentum, less its own gh²/2. This is the exact solution for small waves,
 * and it keeps a lake at rest, and a steady flow on Bernoulli's law. The face takes energy at the
 * rate g·Σ(F − q)²/c and never adds any, so neither does a mean of this flux and the hydrostatic
 * one.
 */
import { kernel } from "../../../kernels/kernel.ts";
import { blend } from "../../../numerics/integrators.ts";

/**
 * A step below this share of the depth costs a wave under 10⁻⁴ of its energy by the hydrostatic
 * flux.
 */
const LEAST_STEP = 0.01;
/** From a Froude number of 1 on the step up to this one, the hydrostatic flux takes over. */
const SUPERCRITICAL = 1.5;
/**
 * Dry land is a wall, and not a beach, where it is this many times as steep as the bed before it.
 */
const WALL = 4;

/** The three parts of a flux: that of mass, and that of momentum for each side. */
export const [MASS, LEFT, RIGHT] = [0, -1, 1];

/** H on one side. The minimum keeps round-off in η − h from drawing water that is not there. */
export function overCrest(h: number, eta: number, hOther: number, etaOther: number): number {
  return Math.max(Math.min(eta - (etaOther - hOther), h), 0);
}

/**
 * One part of the flux between two states, given its value by hydrostatic reconstruction. That
 * value stays where there is no step, and where the flow over it is supercritical, as at a fall. So
 * no more water leaves a cell than it has.
 */
export const acrossStep = kernel<(...values: number[]) => number>(
  (part, hydrostatic, g, hL, hR, etaL, etaR, uL, uR): number => {
    const HL = overCrest(hL, etaL, hR, etaR);
    const HR = overCrest(hR, etaR, hL, etaL);
    const isLevel = hL + hR <= (1 + LEAST_STEP / 2) * (HL + HR);

    const cL = Math.sqrt(g * Math.max(hL, 0));
    const cR = Math.sqrt(g * Math.max(hR, 0));
    const head = etaR - etaL + (uR * uR - uL * uL) * (0.5 / g);
    const F = (cR * hL * uL + cL * hR * uR - cL * cR * head) / Math.max(cL + cR, 1e-30);
    const M = part === LEFT ? F * uL - cL * (F - hL * uL) : F * uR + cR * (F - hR * uR);

    const H = Math.min(HL, HR);
    const c = Math.min(Math.sqrt(g * HL), Math.sqrt(g * HR));
    const froude = Math.max(Math.abs(F), H * Math.abs(uL), H * Math.abs(uR)) / (H * c);
    const share = froude < SUPERCRITICAL
      ? Math.min((SUPERCRITICAL - froude) / (SUPERCRITICAL - 1), 1)
      : 0;
    return isLevel ? hydrostatic : blend(hydrostatic, part === MASS ? F : M, share);
  },
  () => [overCrest, blend, MASS, LEFT, LEAST_STEP, SUPERCRITICAL],
);

/**
 * The flux of momentum that a wall of dry land at i + n takes from the edge of the cell i, which
 * has the depth h and the velocity u. The hydrostatic reconstruction leaves it out, and so lets the
 * water in a hollow keep its speed for ever. On a beach it would shorten the run-up.
 */
export const againstWall = kernel((h: number, u: number, b: Float64Array, i: number, n: number) => {
  return b[i + n] - b[i] > Math.max(h, WALL * (b[i] - b[i - n])) ? h * u * Math.abs(u) : 0;
}, () => [WALL]);
