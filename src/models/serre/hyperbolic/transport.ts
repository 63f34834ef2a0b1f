/**
 * The shallow-water step, which carries s and w as tracers. It is Audusse et al.'s (2004)
 * hydrostatic reconstruction with the HLL flux, arranged never to form gh²/2, whose round-off would
 * stir deep water. At a face, with K for the left or the right:
 *
 *     b* = max(η_K − h_K),  z_K = max(η_K, b*),  H_K = min(z_K − b*, h_K),  m_K = H_K·u_K
 *     F = [σ_R·m_L − σ_L·m_R + σ_L·σ_R(z_R − z_L)]/(σ_R − σ_L)
 *     M = [σ_R·m_L·u_L − σ_L·m_R·u_R + σ_L·σ_R(m_R − m_L)]/(σ_R − σ_L)
 *     J = g(H_L + H_R)(z_R − z_L)/2/(σ_R − σ_L)
 *
 * The cell K gets the flux of momentum M − σ_K·J. A tracer's flux is F times its upwind value.
 */
import { type Fields, type Kernel, type Numbers, regionOf } from "../../../core/backend.ts";
import { kernel } from "../../../kernels/kernel.ts";
import { inTurn } from "../../../numerics/passes.ts";
import type { Basin } from "./basin.ts";

/**
 * The value at the edge that faces the cell `ahead`: of third order in a dispersive cell, and
 * elsewhere by the monotonised central limiter. Minmod would lose up to a tenth of the run-up.
 */
function edge(behind: number, own: number, ahead: number, mask: number): number {
  const back = own - behind;
  const front = ahead - own;
  const centred = (back + front) / 4;
  const limited = Math.max(Math.min(back, centred, front), 0) +
    Math.min(Math.max(back, centred, front), 0);
  return own + (mask > 0 ? back * (1 / 6) + front * (1 / 3) : limited);
}

/** The faces after the cells along one axis. `u` is the velocity across them. */
function faces(isAlongY: boolean): Kernel {
  return kernel((i: number, fields: Fields, { g }: Numbers, row: number): void => {
    const { h, eta, u, mask, F, left, right } = fields;
    const n = isAlongY ? row : 1;
    const j = i + n;
    const hL = edge(h[i - n], h[i], h[j], mask[i]);
    const hR = edge(h[j + n], h[j], h[i], mask[j]);
    const etaL = edge(eta[i - n], eta[i], eta[j], mask[i]);
    const etaR = edge(eta[j + n], eta[j], eta[i], mask[j]);
    const uL = edge(u[i - n], u[i], u[j], mask[i]);
    const uR = edge(u[j + n], u[j], u[i], mask[j]);

    const bStar = Math.max(etaL - hL, etaR - hR);
    const zL = Math.max(etaL, bStar);
    const zR = Math.max(etaR, bStar);
    const HL = Math.max(Math.min(zL - bStar, hL), 0);
    const HR = Math.max(Math.min(zR - bStar, hR), 0);
    const cL = Math.sqrt(g * HL);
    const cR = Math.sqrt(g * HR);
    const sigmaL = Math.min(uL - cL, uR - cR, 0);
    const sigmaR = Math.max(uL + cL, uR + cR, 0);
    const r = cL + cR > 0 ? 1 / (sigmaR - sigmaL) : 0;
    const mL = HL * uL;
    const mR = HR * uR;
    const M = r * (sigmaR * mL * uL - sigmaL * mR * uR + sigmaL * sigmaR * (mR - mL));
    const J = r * (g / 2) * (HL + HR) * (zR - zL);

    // The slope of the surface within the left cell, g·h·Δη, goes with its flux.
    const hFar = edge(h[j], h[i], h[i - n], mask[i]);
    const etaFar = edge(eta[j], eta[i], eta[i - n], mask[i]);
    const slope = (g / 2) * (hL + hFar) * (etaL - etaFar);
    // A film that runs into a blocked face must lose its momentum, or it speeds up for ever.
    const stopL = HL <= 0 && eta[j] < eta[i] ? hL * Math.max(uL, 0) * uL : 0;
    const stopR = HR <= 0 && eta[i] < eta[j] ? hR * Math.min(uR, 0) * uR : 0;

    F[i] = r * (sigmaR * mL - sigmaL * mR + sigmaL * sigmaR * (zR - zL));
    left[i] = M - sigmaL * J + slope + stopL;
    right[i] = M - sigmaR * J + stopR;
  }, () => [edge, isAlongY]);
}

/** The net flux of a tracer out of the cell i, along the axis on which its neighbour is i + n. */
const outflow = kernel(
  (q: Float64Array, F: Float64Array, mask: Float64Array, i: number, n: number): number => {
    const east = F[i] > 0
      ? edge(q[i - n], q[i], q[i + n], mask[i])
      : edge(q[i + 2 * n], q[i + n], q[i], mask[i + n]);
    const west = F[i - n] > 0
      ? edge(q[i - 2 * n], q[i - n], q[i], mask[i - n])
      : edge(q[i + n], q[i], q[i - n], mask[i]);
    return F[i] * east - F[i - n] * west;
  },
  () => [edge],
);

/** A stage in Shu and Osher's form. The first of a step keeps the state that it started from. */
function stages(isFirst: boolean): { water: Kernel; tracer: Kernel } {
  const water = kernel((i: number, fields: Fields, numbers: Numbers, row: number): void => {
    const { xi, hu, hv, xiStart, huStart, hvStart, u, v, b, mask } = fields;
    const { Fx, MxLeft, MxRight, Fy, MyLeft, MyRight } = fields;
    const { dt, rx, ry, weight, hDry } = numbers;
    const mass = rx * (Fx[i] - Fx[i - 1]) + ry * (Fy[i] - Fy[i - row]);
    const alongX = rx * (MxLeft[i] - MxRight[i - 1]) + ry * outflow(u, Fy, mask, i, row);
    const alongY = ry * (MyLeft[i] - MyRight[i - row]) + rx * outflow(v, Fx, mask, i, 1);
    xiStart[i] = isFirst ? xi[i] : xiStart[i];
    huStart[i] = isFirst ? hu[i] : huStart[i];
    hvStart[i] = isFirst ? hv[i] : hvStart[i];
    const floor = Math.min(b[i], 0);
    xi[i] = Math.max(blend(xiStart[i], xi[i] - dt * mass, weight), floor);
    const wet = xi[i] - floor > hDry ? 1 : 0;
    hu[i] = wet * blend(huStart[i], hu[i] - dt * alongX, weight);
    hv[i] = wet * blend(hvStart[i], hv[i] - dt * alongY, weight);
  }, () => [blend, outflow, isFirst]);

  const tracer = kernel((i: number, fields: Fields, numbers: Numbers, row: number): void => {
    const { q, hq, start, Fx, Fy, mask } = fields;
    const { dt, rx, ry, weight } = numbers;
    const loss = rx * outflow(q, Fx, mask, i, 1) + ry * outflow(q, Fy, mask, i, row);
    start[i] = isFirst ? hq[i] : start[i];
    hq[i] = blend(start[i], hq[i] - dt * loss, weight);
  }, () => [blend, outflow, isFirst]);
  return { water, tracer };
}

function blend(start: number, euler: number, weight: number): number {
  return start + weight * (euler - start);
}

const FACES = [faces(false), faces(true)];
const STAGES = [stages(true), stages(false)];

/** Takes one Runge-Kutta stage, which is the first of its step or is not. */
export function transport(basin: Basin): (isFirst: boolean) => void {
  const { bind, memory: { layout }, parameters } = basin;
  const fluxes = layout.cells.map((count, axis) => {
    const [name, u] = [["x", "u"], ["y", "v"]][axis];
    const rename = { u, F: `F${name}`, left: `M${name}Left`, right: `M${name}Right` };
    return bind(FACES[axis], { rename, region: regionOf(layout).with(axis, [-1, count]) });
  });
  const [first, later] = STAGES.map(({ water, tracer }) => {
    const tracers = (parameters.dispersive ? ["s", "w"] : []).map((q) => {
      return bind(tracer, { rename: { q, hq: `h${q}`, start: `h${q}Start` } });
    });
    return inTurn(...fluxes, bind(water), ...tracers);
  });
  return (isFirst) => isFirst ? first() : later();
}
