/**
 * The Kadomtsev-Petviashvili equation, with the fifth-order term of Labbé and Paumond (2004), eq.
 * 4:
 *
 *     (u_t + α·u·u_x + β·u_xxx + δ·u_xxxxx)_x + γ·u_yy = 0
 *
 * The equation is KP-I if βγ < 0 and KP-II if βγ > 0. Without y it is Kawahara's equation. It
 * conserves ∬u, ½∬u² and ∬[βu_x²/2 − δu_xx²/2 − αu³/6 − γ(∂x⁻¹u_y)²/2], and allows only states
 * whose ∫u dx is the same for all y.
 */
import * as z from "zod";
import type { Conditions } from "../../core/conditions.ts";
import type { Choices, Equation } from "../../core/equation.ts";
import { greatest, least, mean } from "../../core/numbers.ts";
import { rounded } from "../../core/text.ts";
import { lines } from "../../numerics/time/method-of-lines.ts";
import { largest } from "../../numerics/vectors.ts";
import { type Law, scalarSystem } from "../scalar/law.ts";
import { CHARACTERISTICS, INVARIANTS, SPECTRAL } from "../scalar/schemes.ts";
import { fengMitsui } from "./feng-mitsui.ts";
import { type Kp, statesOf } from "./solutions.ts";

const CONSTRAINT = { constraint: z.enum(["project", "keep"]).default("project") };
/** Means that differ by less than this share of the wave count as equal. */
const SLIGHT = 1e-6;

function noticeOfConstraint(
  { grid: { x, y }, initial: { u } }: Conditions,
  { options, warn }: Choices<{ constraint: string }>,
): void {
  if (!y) return;
  const means = y.map((_, row) => mean(u.subarray(row * x.length, (row + 1) * x.length)));
  const spread = greatest(means) - least(means);
  if (spread <= SLIGHT * largest(u)) return;
  const effect = options.constraint === "keep"
    ? "The solution jumps in its first step, which can lower the order of the integrator."
    : "The differences are removed before the run; scheme.constraint: keep leaves them.";
  warn(
    `initial: KP needs the mean of u along x to be the same for all y, and it varies by ` +
      `${rounded(spread, 3)}. ${effect}`,
  );
}

export function kp({ alpha, beta, gamma, delta }: Kp): Equation {
  const parameters = { alpha, beta, gamma, delta };
  const law: Law = {
    frequency: (k, l) => -beta * k ** 3 + delta * k ** 5 + gamma * l * l / k,
    flux: [0, 0, alpha / 2],
    energySign: -1,
  };
  const common = { cfl: 0.4, check: noticeOfConstraint };
  return {
    id: "kp",
    parameters,
    dimensions: [1, 2],
    fields: ["u"],
    invariants: INVARIANTS,
    frequency: (k) => k === 0 ? 0 : law.frequency(k, 0),
    states: statesOf(parameters),
    schemes: {
      "fourier": lines({
        ...common,
        options: CONSTRAINT,
        integrator: "etdrk4",
        features: SPECTRAL,
        system: ({ grid }, { constraint }) => {
          return scalarSystem(law, grid, { keepsStrayModes: constraint === "keep" });
        },
      }),
      "splitting": lines({
        ...common,
        options: { ...CHARACTERISTICS, ...CONSTRAINT },
        integrator: "strang",
        features: [...SPECTRAL, "flow"],
        system: ({ grid }, { constraint, ...characteristics }) => {
          return scalarSystem(law, grid, {
            characteristics,
            keepsStrayModes: constraint === "keep",
          });
        },
      }),
      "feng-mitsui": fengMitsui(parameters),
    },
  };
}
