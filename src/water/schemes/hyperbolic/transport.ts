/**
 * The shallow-water step, which carries s and w as tracers. It is Audusse et al.'s (2004)
 * hydrostatic reconstruction with the HLL flux, arranged never to form gh²/2, whose round-off would
 * stir deep water. At a face, with K for the left or the right:
 *
 *     H_K = the depth over the higher bed,   m_K = H_K·u_K,   δ = H_R − H_L
 *     F = [σ_R·m_L − σ_L·m_R + σ_L·σ_R·δ]/(σ_R − σ_L)
 *     M = [σ_R·m_L·u_L − σ_L·m_R·u_R + σ_L·σ_R(m_R − m_L)]/(σ_R − σ_L)
 *     J = g(H_L + H_R)·δ/2/(σ_R − σ_L)
 *
 * δ is taken from η, whose round-off is far less. The cell K gets the flux of momentum M − σ_K·J. A
 * step in the bed has a flux of its own. A tracer's flux is F times its upwind value.
 */
import { type Fields, type Kernel, type Numbers, regionOf } from "../../../core/backend.ts";
import { kernel } from "../../../kernels/kernel.ts";
import { blend } from "../../../numerics/integrators.ts";
import { sequence } from "../../../numerics/passes.ts";
import { type WithTerms, withTerms } from "../../terms/apply.ts";
import { acrossStep, againstWall, LEFT, MASS, overCrest, RIGHT } from "../shared/bed-step.ts";
import type { Context } from "./context.ts";
import { AHEAD, BEHIND, type Edges, edges } from "./edges.ts";

/** The faces after the cells along one axis. `u` is the velocity across them. */
function faces(isAlongY: boolean, { depthAt, surfaceAt, velocityAt }: Edges): Kernel {
  return kernel((i: number, fields: Fields, { g }: Numbers, row: number): void => {
    const { h, b, hGentle, F, left, right } = fields;
    const n = isAlongY ? row : 1;
    const j = i + n;
    const hL = depthAt(g, fields, AHEAD, i, n);
    const hR = depthAt(g, fields, BEHIND, j, n);
    const etaL = surfaceAt(g, fields, AHEAD, i, n);
    const etaR = surfaceAt(g, fields, BEHIND, j, n);
    const uL = velocityAt(g, fields, AHEAD, i, n);
    const uR = velocityAt(g, fields, BEHIND, j, n);

    const HL = overCrest(hL, etaL, hR, etaR);
    const HR = overCrest(hR, etaR, hL, etaL);
    const jump = Math.max(Math.min(etaR - etaL, HR), -HL);
    const cL = Math.sqrt(g * HL);
    const cR = Math.sqrt(g * HR);
    const sigmaL = Math.min(uL - cL, uR - cR, 0);
    const sigmaR = Math.max(uL + cL, uR + cR, 0);
    const r = cL + cR > 0 ? 1 / (sigmaR - sigmaL) : 0;
    const mL = HL * uL;
    const mR = HR * uR;
    const mass = r * (sigmaR * mL - sigmaL * mR + sigmaL * sigmaR * jump);
    const M = r * (sigmaR * mL * uL - sigmaL * mR * uR + sigmaL * sigmaR * (mR - mL));
    const J = r * (g / 2) * (HL + HR) * jump;
    const ML = M - sigmaL * J;
    const MR = M - sigmaR * J;

    const isGentle = h[i] >= hGentle[i] && h[j] >= hGentle[j];
    // The slope of the surface within the left cell, g·h·Δη, goes with its flux.
    const hBehind = depthAt(g, fields, BEHIND, i, n);
    const slope = (g / 2) * (hL + hBehind) * (etaL - surfaceAt(g, fields, BEHIND, i, n));
    const Fmass = isGentle ? mass : acrossStep(MASS, mass, g, hL, hR, etaL, etaR, uL, uR);
    const Fleft = isGentle
      ? ML
      : acrossStep(LEFT, ML, g, hL, hR, etaL, etaR, uL, uR) + againstWall(hL, uL, b, i, n);
    const Fright = isGentle
      ? MR
      : acrossStep(RIGHT, MR, g, hL, hR, etaL, etaR, uL, uR) - againstWall(hR, uR, b, j, -n);
    // On dry land all three are 0 anyway, and the test lets compiled code skip the work.
    const isWet = h[i] + h[j] > 0;
    F[i] = isWet ? Fmass : 0;
    left[i] = isWet ? Fleft + slope : 0;
    right[i] = isWet ? Fright : 0;
  }, () => [
    depthAt,
    surfaceAt,
    velocityAt,
    AHEAD,
    BEHIND,
    overCrest,
    acrossStep,
    againstWall,
    MASS,
    LEFT,
    RIGHT,
    isAlongY,
  ]);
}

type Outflow = (q: Float64Array, F: Float64Array, fields: Fields, i: number, n: number) => number;

/** The net flux of a tracer out of the cell i, along the axis on which its neighbour is i + n. */
function outflowBy({ edge }: Edges): Outflow {
  return kernel<Outflow>((q, F, fields, i, n) => {
    const after = F[i] > 0 ? edge(q, fields, AHEAD, i, n) : edge(q, fields, BEHIND, i + n, n);
    const before = F[i - n] > 0 ? edge(q, fields, AHEAD, i - n, n) : edge(q, fields, BEHIND, i, n);
    return F[i] * after - F[i - n] * before;
  }, () => [edge, AHEAD, BEHIND]);
}

/** A stage in Shu and Osher's form. The first of a step keeps the state that it started from. */
function stages(
  isFirst: boolean,
  apply: WithTerms,
  outflow: Outflow,
): { water: Kernel; tracers: Kernel } {
  const water = kernel((i: number, fields: Fields, numbers: Numbers, row: number): void => {
    const { xi, hu, hv, xiStart, huStart, hvStart, u, v, b } = fields;
    const { Fx, MxLeft, MxRight, Fy, MyLeft, MyRight } = fields;
    const { dt, rx, ry, weight, hDry } = numbers;
    const mass = rx * (Fx[i] - Fx[i - 1]) + ry * (Fy[i] - Fy[i - row]);
    const alongX = rx * (MxLeft[i] - MxRight[i - 1]) + ry * outflow(u, Fy, fields, i, row);
    const alongY = ry * (MyLeft[i] - MyRight[i - row]) + rx * outflow(v, Fx, fields, i, 1);
    xiStart[i] = isFirst ? xi[i] : xiStart[i];
    huStart[i] = isFirst ? hu[i] : huStart[i];
    hvStart[i] = isFirst ? hv[i] : hvStart[i];
    const floor = Math.min(b[i], 0);
    const xiStar = xi[i] - dt * mass;
    const huStar = hu[i] - dt * alongX;
    const hvStar = hv[i] - dt * alongY;
    const hStar = xiStar - floor;
    const huNew = apply(0, hu[i], hv[i], hStar, huStar, hvStar, i, fields, numbers, row);
    const hvNew = apply(1, hu[i], hv[i], hStar, huStar, hvStar, i, fields, numbers, row);
    xi[i] = blend(xiStart[i], xiStar, weight);
    const isWet = xi[i] - floor > hDry;
    hu[i] = isWet ? blend(huStart[i], huNew, weight) : 0;
    hv[i] = isWet ? blend(hvStart[i], hvNew, weight) : 0;
  }, () => [apply, blend, outflow, isFirst]);

  const tracers = kernel((i: number, fields: Fields, numbers: Numbers, row: number): void => {
    const { s, w, hs, hw, hsStart, hwStart, Fx, Fy } = fields;
    const { dt, rx, ry, weight } = numbers;
    const sLoss = rx * outflow(s, Fx, fields, i, 1) + ry * outflow(s, Fy, fields, i, row);
    const wLoss = rx * outflow(w, Fx, fields, i, 1) + ry * outflow(w, Fy, fields, i, row);
    hsStart[i] = isFirst ? hs[i] : hsStart[i];
    hwStart[i] = isFirst ? hw[i] : hwStart[i];
    hs[i] = blend(hsStart[i], hs[i] - dt * sLoss, weight);
    hw[i] = blend(hwStart[i], hw[i] - dt * wLoss, weight);
  }, () => [blend, outflow, isFirst]);
  return { water, tracers };
}

/**
 * Gives the function that takes one Runge-Kutta stage. It is told whether the stage is the first of
 * its step.
 */
export function transport(run: Context): (isFirst: boolean) => void {
  const { bind, memory: { layout }, parameters, problem } = run;
  const values = edges(parameters.dispersive);
  const fluxes = layout.cells.map((count, axis) => {
    const [name, u] = [["x", "u"], ["y", "v"]][axis];
    const rename = { u, F: `F${name}`, left: `M${name}Left`, right: `M${name}Right` };
    return bind(faces(axis === 1, values), {
      rename,
      region: regionOf(layout).with(axis, [-1, count]),
    });
  });
  const [first, later] = [true, false].map((isFirst) => {
    const { water, tracers } = stages(isFirst, withTerms(problem.terms), outflowBy(values));
    return sequence(...fluxes, bind(water), ...(parameters.dispersive ? [bind(tracers)] : []));
  });
  return (isFirst) => isFirst ? first() : later();
}
