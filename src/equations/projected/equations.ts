/**
 * The models with no bed that are a hyperbolic system under a constraint: Parisot (2024), §2.2.1.
 */
import * as z from "zod";
import type { Fields, Numbers } from "../../core/backend.ts";
import { type Equation, initialState, onNodes } from "../../core/equation.ts";
import { nearest } from "../../core/grid.ts";
import { kernel } from "../../kernels/kernel.ts";
import { bisect } from "../../numerics/roots.ts";
import { type HyperbolicPart, projectionMethod } from "./scheme.ts";
import { steadyState, wellBalanced } from "./well-balanced.ts";

type Parameters<Name extends string> = Readonly<Record<Name, number>>;

const WAVE = { amplitude: z.number(), at: z.number().default(0) };
const SCALAR = { dimensions: [1], fields: ["u"], invariants: ["mass", "energy"] };

/**
 * Eq. 2.33: (1 − α²∂²)u_t + u·u_x − β·u_xxx = 0. With w = −αu_x and c = β/α², its hyperbolic part
 * is
 *
 *     u_t + (u²/2)_x = 0,   w_t + c·w_x = 0
 */
export function kdvBbm({ alpha, beta }: Parameters<"alpha" | "beta">): Equation {
  const system: HyperbolicPart = {
    pairs: [["u", "w", alpha]],
    numbers: { alpha, c: beta / alpha ** 2 },
    rates: kernel((i: number, { uFace, wFace, uRate, wRate }: Fields, { c, dx }: Numbers): void => {
      uRate[i] = (uFace[i - 1] * uFace[i - 1] - uFace[i] * uFace[i]) / (2 * dx);
      wRate[i] = c * (wFace[i - 1] - wFace[i]) / dx;
    }),
    speed: (i, { u }, { c }) => Math.max(Math.abs(u[i]), Math.abs(c)),
  };
  const solitary = initialState({
    options: WAVE,
    /** u = 3V·sech²k(x − Vt), with 4k² = V/(α²V − β). */
    on(grid, { amplitude, at }, refuse) {
      const V = amplitude / 3;
      const k = Math.sqrt(V / (alpha ** 2 * V - beta)) / 2;
      if (!(k > 0 && k < Infinity)) {
        refuse(
          `no solitary wave has an amplitude from 0 to ${3 * system.numbers.c}. Give another.`,
        );
      }
      return onNodes(grid, ["u"], (x, _, t) => {
        return [amplitude / Math.cosh(k * nearest(grid, x - at - V * t)) ** 2];
      });
    },
  });
  return {
    ...SCALAR,
    id: "kdv-bbm",
    parameters: { alpha, beta },
    frequency: (k) => beta * k ** 3 / (1 + (alpha * k) ** 2),
    states: { solitary, steady: steadyState(system.numbers) },
    schemes: { "projection": projectionMethod(system), "well-balanced": wellBalanced(system) },
  };
}

/**
 * Camassa and Holm's solitary wave for α = γ = 1, of the speed c = amplitude + 2κ. With κ = 0 it is
 * the peakon c·e^−|ξ|. Otherwise, with p² = 1 − 2κ/c and tanh s₀ = p:
 *
 *     u = (c − 2κ)/(1 + (2κ/c)·sinh²(s/2))   at   ξ = s/p + ln[cosh(s/2 − s₀)/cosh(s/2 + s₀)]
 */
function camassaHolmWave(amplitude: number, kappa: number, xi: number): number {
  if (kappa === 0) return amplitude * Math.exp(-Math.abs(xi));
  const c = amplitude + 2 * kappa;
  const p = Math.sqrt(amplitude / c);
  const placeOf = (s: number): number => s / p - 2 * Math.atanh(p * Math.tanh(s / 2));
  const s = bisect((s) => placeOf(s) > Math.abs(xi), 0, Math.abs(xi) + 2 * Math.atanh(p));
  return amplitude / (1 + 2 * kappa / c * Math.sinh(s / 2) ** 2);
}

/**
 * Eq. 2.34: (1 − α²∂²)u_t + (3u + 2κ)u_x − γ(2u_x·u_xx + u·u_xxx) = 0. With f = γ/α²:
 *
 *     u_t + (3u²/2 + 2κu − f·w²/2)_x = 0,   w_t + f·u·w_x = 0
 */
export function camassaHolm(parameters: Parameters<"alpha" | "gamma" | "kappa">): Equation {
  const { alpha, gamma, kappa } = parameters;
  const system: HyperbolicPart = {
    pairs: [["u", "w", alpha]],
    numbers: { kappa, f: gamma / alpha ** 2 },
    rates: kernel((i: number, fields: Fields, { kappa, f, dx }: Numbers): void => {
      const { u, uFace, wFace, uRate, wRate } = fields;
      const ux = (uFace[i] - uFace[i - 1]) / dx;
      const wx = (wFace[i] - wFace[i - 1]) / dx;
      const speed = 3 * (uFace[i] + uFace[i - 1]) / 2 + 2 * kappa;
      uRate[i] = f * (wFace[i] + wFace[i - 1]) / 2 * wx - speed * ux;
      wRate[i] = -f * u[i] * wx;
    }),
    speed: (i, { u }, { kappa, f }) => Math.max(Math.abs(3 * u[i] + 2 * kappa), Math.abs(f * u[i])),
  };
  const solitary = initialState({
    options: WAVE,
    on(grid, { amplitude, at }, refuse) {
      if (Math.abs(system.numbers.f - 1) > 1e-12) {
        refuse(`the solitary wave is known only for gamma = alpha². Give gamma: ${alpha ** 2}.`);
      }
      if (amplitude * kappa < 0 || amplitude === 0) {
        refuse(`no solitary wave has the amplitude ${amplitude}. Give one with the sign of kappa.`);
      }
      return onNodes(grid, ["u"], (x, _, t) => {
        const xi = nearest(grid, x - at - (amplitude + 2 * kappa) * t) / alpha;
        return [camassaHolmWave(amplitude, kappa, xi)];
      });
    },
  });
  return {
    ...SCALAR,
    id: "camassa-holm",
    parameters: { alpha, gamma, kappa },
    frequency: (k) => 2 * kappa * k / (1 + (alpha * k) ** 2),
    states: { solitary },
    schemes: { projection: projectionMethod(system) },
  };
}

/**
 * Eq. 2.35: (1 − α²∂²)u_t + u_x − γ(2u_x² + u·u_xx) − β·u_xxx = 0. With f = γ/α and c = β/α²:
 *
 *     u_t + (1 + f·w)u_x = 0,   w_t − f·u·u_x + c·w_x = 0
 */
export function potentialBbm(parameters: Parameters<"alpha" | "beta" | "gamma">): Equation {
  const { alpha, beta, gamma } = parameters;
  const system: HyperbolicPart = {
    pairs: [["u", "w", alpha]],
    numbers: { c: beta / alpha ** 2, f: gamma / alpha },
    rates: kernel((i: number, fields: Fields, { c, f, dx }: Numbers): void => {
      const { u, w, uFace, wFace, uRate, wRate } = fields;
      const ux = (uFace[i] - uFace[i - 1]) / dx;
      uRate[i] = -(1 + f * w[i]) * ux;
      wRate[i] = f * u[i] * ux - c * (wFace[i] - wFace[i - 1]) / dx;
    }),
    speed: (i, { w }, { c, f }) => Math.max(Math.abs(1 + f * w[i]), Math.abs(c)),
  };
  return {
    ...SCALAR,
    id: "potential-bbm",
    parameters: { alpha, beta, gamma },
    invariants: ["energy"],
    frequency: (k) => k * (1 + beta * k * k) / (1 + (alpha * k) ** 2),
    states: {},
    schemes: { projection: projectionMethod(system) },
  };
}

/**
 * Eqs. 2.36-2.37. α = 1 is the system of Bona, Chen and Saut, and α = 1/2 with a = c keeps the
 * energy.
 *
 *     (1 − b∂²)η_t + u·η_x + (1 + αη)u_x + a·u_xxx = 0
 *     (1 − d∂²)u_t + η_x + u·u_x + c·η_xxx = 0
 */
export function abcd(parameters: Parameters<"a" | "b" | "c" | "d" | "alpha">): Equation {
  const { a, b, c, d, alpha } = parameters;
  const system: HyperbolicPart = {
    pairs: [["eta", "v", Math.sqrt(b)], ["u", "w", Math.sqrt(d)]],
    numbers: { alpha, A: a / Math.sqrt(b * d), C: c / Math.sqrt(b * d) },
    rates: kernel((i: number, fields: Fields, { alpha, A, C, dx }: Numbers): void => {
      const { etaFace, uFace, vFace, wFace, etaRate, uRate, vRate, wRate } = fields;
      const eta = (etaFace[i] + etaFace[i - 1]) / 2;
      const u = (uFace[i] + uFace[i - 1]) / 2;
      const etaX = (etaFace[i] - etaFace[i - 1]) / dx;
      const ux = (uFace[i] - uFace[i - 1]) / dx;
      etaRate[i] = -u * etaX - (1 + alpha * eta) * ux;
      uRate[i] = -etaX - u * ux;
      vRate[i] = A * (wFace[i] - wFace[i - 1]) / dx;
      wRate[i] = C * (vFace[i] - vFace[i - 1]) / dx;
    }),
    speed: (i, { eta, u }, { alpha, A, C }) => {
      return Math.max(Math.abs(u[i]) + Math.sqrt(Math.abs(1 + alpha * eta[i])), Math.sqrt(A * C));
    },
  };
  return {
    id: "abcd",
    parameters: { a, b, c, d, alpha },
    dimensions: [1],
    fields: ["eta", "u"],
    invariants: [...alpha === 1 ? ["mass"] : [], ...alpha === 1 / 2 && a === c ? ["energy"] : []],
    frequency(k) {
      const K = k * k;
      return k * Math.sqrt((1 - a * K) * (1 - c * K) / ((1 + b * K) * (1 + d * K)));
    },
    states: {},
    schemes: { projection: projectionMethod(system) },
  };
}
