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
import { mildest } from "../../../numerics/reconstructions.ts";
import type { Basin } from "./basin.ts";

/**
 * From a cell's mean to its edge in `front`: of third order in a dispersive cell, and elsewhere by
 * the monotonised central limiter. Minmod would lose up to a tenth of the run-up.
 */
const rise = kernel((back: number, front: number, mask: number): number => {
  return mask > 0 ? back * (1 / 6) + front * (1 / 3) : mildest(back, (back + front) / 4, front);
}, () => [mildest]);

/** The edges of the cell i, along the axis on which its neighbour is i + n. */
const east = kernel((q: Float64Array, mask: Float64Array, i: number, n: number): number => {
  return q[i] + rise(q[i] - q[i - n], q[i + n] - q[i], mask[i]);
}, () => [rise]);

const west = kernel((q: Float64Array, mask: Float64Array, i: number, n: number): number => {
  return q[i] - rise(q[i + n] - q[i], q[i] - q[i - n], mask[i]);
}, () => [rise]);

/** The faces after the cells along one axis. `u` is the velocity across them. */
function faces(isAlongY: boolean): Kernel {
  return kernel((i: number, fields: Fields, { g }: Numbers, row: number): void => {
    const { h, eta, u, mask, F, left, right } = fields;
    const n = isAlongY ? row : 1;
    const j = i + n;
    const hL = east(h, mask, i, n);
    const hR = west(h, mask, j, n);
    const etaL = east(eta, mask, i, n);
    const etaR = west(eta, mask, j, n);
    const uL = east(u, mask, i, n);
    const uR = west(u, mask, j, n);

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
    const slope = (g / 2) * (hL + west(h, mask, i, n)) * (etaL - west(eta, mask, i, n));
    // A film that runs into a blocked face must lose its momentum, or it speeds up for ever.
    const stopL = HL <= 0 && eta[j] < eta[i] ? hL * Math.max(uL, 0) * uL : 0;
    const stopR = HR <= 0 && eta[i] < eta[j] ? hR * Math.min(uR, 0) * uR : 0;

    F[i] = r * (sigmaR * mL - sigmaL * mR + sigmaL * sigmaR * (zR - zL));
    left[i] = M - sigmaL * J + slope + (mask[i] > 0 ? 0 : stopL);
    right[i] = M - sigmaR * J + (mask[j] > 0 ? 0 : stopR);
  }, () => [east, west, isAlongY]);
}

/** The net flux of a tracer out of the cell i, along the axis on which its neighbour is i + n. */
const outflow = kernel(
  (q: Float64Array, F: Float64Array, mask: Float64Array, i: number, n: number): number => {
    const after = F[i] > 0 ? east(q, mask, i, n) : west(q, mask, i + n, n);
    const before = F[i - n] > 0 ? east(q, mask, i - n, n) : west(q, mask, i, n);
    return F[i] * after - F[i - n] * before;
  },
  () => [east, west],
);

/** A stage in Shu and Osher's form. The first of a step keeps the state that it started from. */
function stages(isFirst: boolean): { water: Kernel; tracers: Kernel } {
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

  const tracers = kernel((i: number, fields: Fields, numbers: Numbers, row: number): void => {
    const { s, w, hs, hw, hsStart, hwStart, Fx, Fy, mask } = fields;
    const { dt, rx, ry, weight } = numbers;
    const sLoss = rx * outflow(s, Fx, mask, i, 1) + ry * outflow(s, Fy, mask, i, row);
    const wLoss = rx * outflow(w, Fx, mask, i, 1) + ry * outflow(w, Fy, mask, i, row);
    hsStart[i] = isFirst ? hs[i] : hsStart[i];
    hwStart[i] = isFirst ? hw[i] : hwStart[i];
    hs[i] = blend(hsStart[i], hs[i] - dt * sLoss, weight);
    hw[i] = blend(hwStart[i], hw[i] - dt * wLoss, weight);
  }, () => [blend, outflow, isFirst]);
  return { water, tracers };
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
  const [first, later] = STAGES.map(({ water, tracers }) => {
    return inTurn(...fluxes, bind(water), ...(parameters.dispersive ? [bind(tracers)] : []));
  });
  return (isFirst) => isFirst ? first() : later();
}
