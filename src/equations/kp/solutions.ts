/** The exact solutions of KP. All but Kawahara's need δ = 0. */
import * as z from "zod";
import {
  type Equation,
  type Evolution,
  initialState,
  onNodes,
  type Refuse,
} from "../../core/equation.ts";
import { type Grid, nearest } from "../../core/grid.ts";
import { rounded } from "../../core/text.ts";
import { sechSquared, SOLITON, type Soliton, solitonList, solitons } from "../scalar/solitons.ts";

export interface Kp {
  readonly alpha: number;
  readonly beta: number;
  readonly gamma: number;
  readonly delta: number;
}

const LINEAR = "with alpha 0 there is no such wave. Give a formula.";
const slope = z.number().default(0);
const LINE = { ...SOLITON, slope };

/** A crest must meet itself where it leaves a periodic box. */
function checkSlope({ y, dy = 0, extent, periodic }: Grid, lambda: number, refuse: Refuse): void {
  if (!y && lambda !== 0) refuse("a slope needs a 2D domain. Add domain.y, or remove it.");
  if (!y || !periodic) return;
  const unit = (extent[1] - extent[0]) / (y.length * dy);
  if (Math.abs(lambda / unit - Math.round(lambda / unit)) < 1e-6) return;
  refuse(
    `a slope of ${lambda} breaks off at the edges. Make it a multiple of ${rounded(unit, 8)}.`,
  );
}

export function statesOf(kp: Kp): Equation["states"] {
  const { alpha, beta, gamma, delta } = kp;
  const requireThirdOrder = (refuse: Refuse): void => {
    if (delta !== 0) refuse("this is no solution with a fifth derivative. Take the type kawahara.");
  };
  const requireKpOne = ({ y }: Grid, refuse: Refuse): void => {
    requireThirdOrder(refuse);
    if (alpha === 0) refuse(LINEAR);
    if (!y) refuse("this wave needs a 2D domain. Add domain.y.");
    if (!(beta * gamma < 0)) refuse("only KP-I has this wave. Give beta and gamma opposite signs.");
  };
  const lineSolitons = (grid: Grid, waves: Required<Soliton>[], refuse: Refuse): Evolution => {
    requireThirdOrder(refuse);
    for (const wave of waves) checkSlope(grid, wave.slope, refuse);
    return solitons(kp, waves, grid, refuse);
  };

  return {
    "solitary": initialState({
      options: LINE,
      on: (grid, wave, refuse) => lineSolitons(grid, [wave], refuse),
    }),

    "solitons": initialState({
      options: { waves: solitonList(LINE) },
      on(grid, { waves }, refuse) {
        if (grid.periodic && waves.some((wave) => wave.slope !== waves[0].slope)) {
          refuse(
            "crossing solitons shift each other, so they fit no periodic box. Add them as a list " +
              "of solitary waves, or take feng-mitsui with exact boundaries.",
          );
        }
        return lineSolitons(grid, waves, refuse);
      },
    }),

    // u = (24β/α)(F − 2X²)/F², with F = X² − (3β/γ)μ²(y − 2γλt)² + 1/μ², X = x + λy − (3βμ² +
    // γλ²)t.
    "lump": initialState({
      options: {
        amplitude: z.number(),
        at: z.tuple([z.number(), z.number()]).default([0, 0]),
        slope,
      },
      on(grid, { amplitude, at: [x0, y0], slope: lambda }, refuse) {
        requireKpOne(grid, refuse);
        const mu2 = alpha * amplitude / (24 * beta);
        if (!(mu2 > 0)) {
          refuse(`no lump has the amplitude ${amplitude}. Give it the sign of alpha·beta.`);
        }
        const c = 3 * beta * mu2 + gamma * lambda ** 2;
        return onNodes(grid, ["u"], (x, y, t) => {
          const X = nearest(grid, x - x0 + lambda * (y - y0) - c * t);
          const F = X * X - 3 * beta / gamma * mu2 * (y - y0 - 2 * gamma * lambda * t) ** 2 +
            1 / mu2;
          return [24 * beta / alpha * (F - 2 * X * X) / (F * F)];
        });
      },
    }),

    // u = (12βp²/α)(1 − BC·cos qy)/(C − B·cos qy)², C = cosh p(x − ct), B² = 1 + 3βp⁴/(γq²).
    "lump-chain": initialState({
      options: { p: z.number().positive(), waves: z.int().min(1).default(1), at: SOLITON.at },
      on(grid, { p, waves, at }, refuse) {
        requireKpOne(grid, refuse);
        const q = 2 * Math.PI * waves / ((grid.y!.length - (grid.periodic ? 0 : 1)) * grid.dy!);
        const B = Math.sqrt(1 + 3 * beta * p ** 4 / (gamma * q * q));
        const most = (-gamma * q * q / (3 * beta)) ** (1 / 4);
        if (!(B >= 0)) {
          refuse(`p of ${p} is too large for this width. Keep it to ${rounded(most)}.`);
        }
        const c = beta * p * p - gamma * q * q / (p * p);
        return onNodes(grid, ["u"], (x, y, t) => {
          const sech = 1 / Math.cosh(p * nearest(grid, x - at - c * t));
          const ripple = B * Math.cos(q * y);
          return [12 * beta * p * p / alpha * sech * (sech - ripple) / (1 - ripple * sech) ** 2];
        });
      },
    }),

    // u = −105β²/(169αδ)·sech⁴κ(x + λy − ct), with κ² = −β/(52δ) and c = −36β²/(169δ) + γλ².
    "kawahara": initialState({
      options: { at: SOLITON.at, slope },
      on(grid, { at, slope: lambda }, refuse) {
        if (alpha === 0) refuse(LINEAR);
        if (!(beta * delta < 0)) refuse("this wave needs beta and delta of opposite signs.");
        checkSlope(grid, lambda, refuse);
        const kappa = Math.sqrt(-beta / (52 * delta));
        const c = -36 * beta ** 2 / (169 * delta) + gamma * lambda ** 2;
        return onNodes(grid, ["u"], (x, y, t) => {
          const shape = sechSquared(kappa * nearest(grid, x + lambda * y - at - c * t)) ** 2;
          return [-105 * beta ** 2 / (169 * alpha * delta) * shape];
        });
      },
    }),
  };
}
