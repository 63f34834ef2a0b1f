/**
 * The Korteweg-de Vries equation:
 *
 *     u_t + c₀u_x + α·u·u_x + β·u_xxx = 0
 *
 * The equation conserves the mass ∫u, the momentum ½∫u² and the energy ∫(βu_x²/2 − αu³/6 − c₀u²/2).
 * On water of depth d, u is the surface, c₀ = √(gd), α = 3c₀/(2d) and β = c₀d²/6.
 */
import * as z from "zod";
import { type Equation, type InitialState, initialState, onNodes } from "../../core/equation.ts";
import { InputError } from "../../core/errors.ts";
import { ellipticFunctions } from "../../numerics/elliptic-functions.ts";
import { INVARIANTS } from "../scalar/schemes.ts";
import { SOLITON, solitonList, solitons } from "../scalar/solitons.ts";
import { type Kdv, lawOf } from "./law.ts";
import { schemesOf } from "./schemes.ts";

type Given = Partial<Kdv> & { readonly depth?: number; readonly g?: number };

/** The coefficients, and the parameters that the full case names. */
function resolved({ alpha, beta, c0, depth, g }: Given): [Kdv, object] {
  if (depth === undefined) {
    if (g !== undefined) {
      throw new InputError(["model", "g"], "it needs a depth. Give both, or neither.");
    }
    const coefficients = { alpha: alpha ?? 6, beta: beta ?? 1, c0: c0 ?? 0 };
    return [coefficients, coefficients];
  }
  if ((alpha ?? beta ?? c0) !== undefined) {
    throw new InputError(["model", "depth"], "it sets alpha, beta and c0. Remove those, or this.");
  }
  g ??= 9.81;
  const speed = Math.sqrt(g * depth);
  return [{ alpha: 1.5 * speed / depth, beta: speed * depth ** 2 / 6, c0: speed }, { depth, g }];
}

/** u = u₀ + (12βmκ²/α)·cn²(κ(x − ct) | m), with c = c₀ + αu₀ + 4βκ²(2m − 1) and the period 2K/κ. */
function cnoidal({ alpha, beta, c0 }: Kdv): InitialState {
  return initialState({
    options: {
      m: z.number().gt(0).lt(1),
      waves: z.int().min(1).default(1),
      level: z.number().default(0),
      at: z.number().default(0),
    },
    on(grid, { m, waves, level, at }, refuse) {
      if (alpha === 0) refuse("with alpha 0 there is no cnoidal wave. Give a formula.");
      const { K, dnSquared } = ellipticFunctions(m);
      const kappa = 2 * K * waves / (grid.extent[1] - grid.extent[0]);
      const c = c0 + alpha * level + 4 * beta * kappa ** 2 * (2 * m - 1);
      return onNodes(grid, ["u"], (x, _, t) => {
        return [
          level + 12 * beta * kappa ** 2 / alpha * (dnSquared(kappa * (x - at - c * t)) - 1 + m),
        ];
      });
    },
  });
}

export function kdv(given: Given): Equation {
  const [coefficients, parameters] = resolved(given);
  const law = lawOf(coefficients);
  return {
    id: "kdv",
    parameters,
    dimensions: [1],
    fields: ["u"],
    invariants: INVARIANTS,
    frequency: (k) => law.frequency(k, 0),
    states: {
      solitary: initialState({
        options: SOLITON,
        on: (grid, wave, refuse) => solitons(coefficients, [wave], grid, refuse),
      }),
      solitons: initialState({
        options: { waves: solitonList(SOLITON) },
        on: (grid, { waves }, refuse) => solitons(coefficients, waves, grid, refuse),
      }),
      cnoidal: cnoidal(coefficients),
    },
    schemes: schemesOf(coefficients),
  };
}
