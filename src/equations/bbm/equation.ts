/**
 * The Benjamin-Bona-Mahony equation:
 *
 *     u_t + c₀u_x + u·u_x − u_txx = 0
 *
 * The equation conserves the mass ∫u, the momentum ½∫(u² + u_x²) and the energy ∫(u³/6 + c₀u²/2).
 * Adding a constant to u is the same as adding it to c₀.
 */
import * as z from "zod";
import {
  type Equation,
  type Evolution,
  initialState,
  type Method,
  onNodes,
  type Refuse,
} from "../../core/equation.ts";
import { type Grid, nearest } from "../../core/grid.ts";
import { symbolOf, upwind } from "../../numerics/differences.ts";
import { lines } from "../../numerics/time/method-of-lines.ts";
import { type Law, scalarSystem } from "../scalar/law.ts";
import { fourierSchemes, INVARIANTS, SPECTRAL, spectral, SPLIT } from "../scalar/schemes.ts";
import { sechSquared } from "../scalar/solitons.ts";

export const CFL = 0.1;
export const ORDER = z.int().min(1).max(32);
export const WAVE = { speed: z.number().positive(), at: z.number().default(0) };

/** u = b + A·sech²κ(x − ct), with A = 3(c − c₀ − b) and κ² = (1 − (c₀ + b)/c)/4. */
export function solitary(
  grid: Grid,
  { speed: c, at, background: b, c0 }: Record<"speed" | "at" | "background" | "c0", number>,
  refuse: Refuse,
): Evolution {
  if (c <= c0 + b) refuse(`a solitary wave outruns all small ones. Give a speed above ${c0 + b}.`);
  const kappa = Math.sqrt(1 - (c0 + b) / c) / 2;
  return onNodes(grid, ["u"], (x, _, t) => {
    return [b + 3 * (c - c0 - b) * sechSquared(kappa * nearest(grid, x - at - c * t))];
  });
}

/** Bleecke et al. (2025), eq. 5.5: u′ = −(I − D₊D₋)⁻¹(u·D₁u + D₁u²)/3, with D₁ = (D₊ + D₋)/2. */
function upwindDifferences(law: Law, c0: number): Method {
  return lines({
    options: { order: ORDER.default(6) },
    integrator: "rk4",
    features: SPECTRAL,
    cfl: CFL,
    system({ grid }, { order }) {
      const stencil = upwind(order);
      const derivative = (k: number): number => symbolOf(stencil, k, grid.dx)[1];
      const inertia = (k: number): number => 1 + Math.hypot(...symbolOf(stencil, k, grid.dx)) ** 2;
      const frequency = (k: number): number => c0 * derivative(k) / inertia(k);
      return scalarSystem({ ...law, inertia, frequency }, grid, { theta: SPLIT, derivative });
    },
  });
}

export function bbm({ c0 }: { c0: number }): Equation {
  const frequency = (k: number): number => c0 * k / (1 + k * k);
  const law: Law = { frequency, flux: [0, 0, 1 / 2], inertia: (k) => 1 + k * k };
  return {
    id: "bbm",
    parameters: { c0 },
    dimensions: [1],
    fields: ["u"],
    invariants: INVARIANTS,
    frequency,
    states: {
      solitary: initialState({
        options: {
          ...WAVE,
          speed: WAVE.speed.optional(),
          amplitude: z.number().positive().optional(),
          background: z.number().default(c0 === 0 ? 1 : 0),
        },
        on(grid, { speed, amplitude, at, background }, refuse) {
          if ((speed === undefined) === (amplitude === undefined)) {
            refuse("it needs just one of: amplitude, speed.");
          }
          speed ??= c0 + background + amplitude! / 3;
          return solitary(grid, { speed, at, background, c0 }, refuse);
        },
      }),
    },
    schemes: {
      ...fourierSchemes(law, CFL),
      // Ranocha and Schütz (2024), section 5.5.
      "fourier-split": spectral(law, "rk4", { theta: SPLIT }, CFL),
      "upwind": upwindDifferences(law, c0),
    },
  };
}
