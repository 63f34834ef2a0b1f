/** The schemes of KdV. Most of the papers' are a form of the nonlinear term and an integrator. */
import * as z from "zod";
import type { Method } from "../../core/equation.ts";
import { central, symbolOf } from "../../numerics/differences.ts";
import { lines } from "../../numerics/time/method-of-lines.ts";
import { fengMitsui } from "../kp/feng-mitsui.ts";
import { scalarSystem } from "../scalar/law.ts";
import { CHARACTERISTICS, fourierSchemes, SPECTRAL, spectral, SPLIT } from "../scalar/schemes.ts";
import { istGlobal } from "./ist-global.ts";
import { type Kdv, lawOf } from "./law.ts";
import { goda, hopscotch, istLocal, kruskal } from "./taha-ablowitz.ts";
import { tappert } from "./tappert.ts";
import { zabuskyKruskal } from "./zabusky-kruskal.ts";

const ADVECTIVE = { theta: 0 };

/**
 * Ranocha and Schütz (2024), section 5.6: u′ = −α(D₁u² + u·D₁u)/3 − c₀D₁u − βD₃u, by central
 * differences on one stencil. D₁ has the given order, and D₃ two less.
 */
function centralDifferences(kdv: Kdv): Method {
  return lines({
    options: { order: z.int().min(4).max(32).multipleOf(2).default(16) },
    integrator: "ark-437",
    features: SPECTRAL,
    cfl: 0.4,
    system({ grid }, { order }) {
      const [D1, D3] = [1, 3].map((derivative) => {
        const stencil = central(derivative, order / 2);
        return (k: number): number => symbolOf(stencil, k, grid.dx)[1];
      });
      const frequency = (k: number): number => kdv.c0 * D1(k) + kdv.beta * D3(k);
      return scalarSystem(lawOf(kdv), grid, { theta: SPLIT, derivative: D1, frequency });
    },
  });
}

/**
 * Taha and Ablowitz (1984), eq. 2.28: the spectral leapfrog, with sin(ωΔt) for ωΔt, which is exact
 * for the linear equation. Its limit is 3h³/(2π²β); the paper prints π³. Salupere (1995), eq. 16,
 * has β·sin(k³Δt), which is consistent but far less accurate.
 */
function fornbergWhitham(kdv: Kdv): Method {
  const { beta, c0 } = kdv;
  const law = lawOf(kdv);
  return lines({
    options: { sine: z.enum(["whole", "salupere"]).default("whole") },
    integrator: "leapfrog",
    features: [],
    cfl: 0.5,
    check({ grid }, { pieces, refuse }) {
      if (pieces.integrator.name?.id !== "leapfrog") {
        refuse(
          "fornberg-whitham is built on the leapfrog. Remove the integrator, or take fourier.",
        );
      }
      return 3 * grid.dx ** 3 / (2 * Math.PI ** 2 * Math.abs(beta));
    },
    system({ grid, case: { time: { step } } }, { sine }) {
      // Until the step has been chosen, only the nonlinear term is of interest.
      const frequency = (k: number): number => {
        if (step === undefined) return 0;
        if (sine === "whole") return Math.sin(law.frequency(k, 0) * step) / step;
        return c0 * k - beta * Math.sin(k ** 3 * step) / step;
      };
      return scalarSystem(law, grid, { ...ADVECTIVE, frequency });
    },
  });
}

export function schemesOf(kdv: Kdv): Record<string, Method> {
  const law = lawOf(kdv);
  return {
    ...fourierSchemes(law),
    "fourier-split": spectral(law, "etdrk4", { theta: SPLIT }),
    "central": centralDifferences(kdv),
    "splitting": lines({
      options: CHARACTERISTICS,
      integrator: "strang",
      features: [...SPECTRAL, "flow"],
      cfl: 0.4,
      system: ({ grid }, characteristics) => scalarSystem(law, grid, { characteristics }),
    }),
    "zabusky-kruskal": zabuskyKruskal(kdv, "leapfrog"),
    "celf": zabuskyKruskal(kdv, "celf"),
    "hopscotch": hopscotch(kdv),
    "goda": goda(kdv),
    "ist-local": istLocal(kdv),
    "ist-global": istGlobal(kdv),
    "kruskal": kruskal(kdv),
    "tappert": tappert(kdv),
    // Taha and Ablowitz (1984), eqs. 2.27 and 2.30.
    "spectral-leapfrog": spectral(law, "leapfrog", ADVECTIVE),
    "fornberg-whitham": fornbergWhitham(kdv),
    "spectral-crank-nicolson": spectral(law, "crank-nicolson", ADVECTIVE),
    // Herho et al., eqs. 40-44.
    "spectral-dop853": spectral(law, "dop853", ADVECTIVE),
    // De Frutos and Sanz-Serna (1997), section 5.1.
    "spectral-midpoint": spectral(law, "implicit-midpoint"),
    "spectral-sdirk3": spectral(law, "sdirk3"),
    "feng-mitsui": fengMitsui({ ...kdv, gamma: 0 }),
  };
}
