/**
 * A manufactured solution: the solitary wave's h and u, over a wavy bed. It takes this forcing on
 * G:
 *
 *     A = (u − c)u_x,   Γ = 2u_x² − A_x,   Φ = b_x·A + u²b_xx
 *     f = g·h·b_x + h·h_x·Φ + h²Φ_x/2 + h·b_x(hΓ/2 + Φ)
 */
import { lastValueFrom, tap } from "rxjs";
import * as undular from "../../mod.ts";
import { QUIET } from "./runs.ts";
import { type SchemeChoice, stepping } from "./serre-runs.ts";

const [g, a, RELIEF, k] = [9.81, 0.5, 0.2, 2 * Math.PI / 5];
const c = Math.sqrt(g * (1 + a));
const kappa = Math.sqrt(3 * a / (4 * (1 + a)));

function depthAt(x: number, t: number): number {
  return 1 + a / Math.cosh(kappa * (x - c * t)) ** 2;
}

export function forcing(x: number, t: number): number {
  const h = depthAt(x, t);
  const tanh = Math.tanh(kappa * (x - c * t));
  const hx = -2 * kappa * (h - 1) * tanh;
  const hxx = 2 * kappa ** 2 * (h - 1) * (3 * tanh ** 2 - 1);
  const u = c * (1 - 1 / h);
  const ux = c * hx / (h * h);
  const uxx = c * (hxx - 2 * hx * hx / h) / (h * h);
  const bx = RELIEF * k * Math.cos(k * x);
  const bxx = -RELIEF * k * k * Math.sin(k * x);
  const A = (u - c) * ux;
  const Ax = ux * ux + (u - c) * uxx;
  const Phi = bx * A + u * u * bxx;
  const Phix = bxx * A + bx * Ax + 2 * u * ux * bxx - u * u * k * k * bx;
  return g * h * bx + h * hx * Phi + h * h * Phix / 2 + h * bx * (h * (2 * ux * ux - Ax) / 2 + Phi);
}

/** Σ|h − h_exact|/Σh_exact at t = 2. */
export async function manufacturedError(scheme: SchemeChoice, cells: number): Promise<number> {
  const h = `1 + ${a} * sech(${kappa} * x)^2`;
  const flume = await undular.problem({
    model: { id: "serre", breaking: false },
    scheme,
    domain: { x: [-25, 35], cells },
    bed: `-1 + ${RELIEF} * sin(${k} * x)`,
    initial: { h, u: `${c} * (1 - 1 / (${h}))` },
    boundaries: "periodic",
    time: stepping(2, 6 / cells),
  }, QUIET);
  const { x } = flume.grid;
  const force = tap<undular.Stage<"flux">>((stage) => {
    const G = stage.values("G");
    const f = G.map((_, j) => forcing(x[j], stage.t));
    for (let j = 0; j < G.length; j++) {
      // At third order, G is the mean over a cell.
      const bend = scheme === "fdvm3" ? f.at(j - 1)! - 2 * f[j] + f[(j + 1) % f.length] : 0;
      G[j] += stage.weight * stage.dt * (f[j] + bend / 24);
    }
  });
  const { diagnostics } = await lastValueFrom(
    undular.stages(flume).pipe(
      undular.reconstruct(),
      undular.flux(),
      force,
      undular.ellipticSolve(),
      undular.update(),
      undular.diagnostics(),
      undular.errors((t) => ({ h: x.map((place) => depthAt(place, t)) }), ["h"]),
    ),
  );
  return diagnostics.errorL1;
}
