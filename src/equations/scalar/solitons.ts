/**
 * The solitons of KdV, which are the line solitons of KP: (u_t + c₀u_x + αuu_x + βu_xxx)_x + γu_yy
 * = 0.
 */
import * as z from "zod";
import { type Evolution, onNodes, type Refuse } from "../../core/equation.ts";
import type { Grid } from "../../core/grid.ts";
import { keys } from "../../core/keys.ts";

export interface Coefficients {
  readonly alpha: number;
  readonly beta: number;
  readonly c0?: number;
  readonly gamma?: number;
}

export interface Soliton {
  readonly amplitude: number;
  readonly at: number;
  /** λ, where the crest lies along x + λy = constant. */
  readonly slope?: number;
}

export const SOLITON = { amplitude: z.number(), at: z.number().default(0) };

/** Several solitons take 2ⁿ terms. */
export function solitonList<Shape extends z.ZodRawShape>(
  shape: Shape,
): z.ZodArray<z.ZodObject<Shape>> {
  return z.array(keys(shape)).min(1).max(8);
}

export function sechSquared(x: number): number {
  return 1 / Math.cosh(x) ** 2;
}

/**
 * Hirota's u = (12β/α)(ln F)_xx, with F = Σ_S exp(ℓ_S) over the subsets S of the solitons:
 *
 *     ℓ_S = Σ 2κ_i(x + λ_i·y − c_i·t − x_i) + Σ_(i<j) ln a_ij,   A = 12βκ²/α,   c = c₀ + 4βκ² + γλ²
 *     a_ij = [12β(κ_i − κ_j)² − γ(λ_i − λ_j)²] / [12β(κ_i + κ_j)² − γ(λ_i − λ_j)²]
 *
 * (ln F)_xx is the variance of K_S = Σ 2κ_i under the weights exp(ℓ_S), which cannot overflow. On a
 * periodic domain the images are added, which is exact until one soliton overtakes the image of
 * another.
 */
export function solitons(
  { alpha, beta, c0 = 0, gamma = 0 }: Coefficients,
  given: readonly Soliton[],
  grid: Grid,
  refuse: Refuse,
): Evolution {
  const waves = given.map(({ amplitude, at, slope = 0 }) => {
    const kappa = Math.sqrt(alpha * amplitude / (12 * beta));
    if (!(kappa > 0)) {
      refuse(`no soliton has the amplitude ${amplitude}. Give it the sign of alpha·beta, not 0.`);
    }
    return { kappa, at, slope, c: c0 + 4 * beta * kappa ** 2 + gamma * slope ** 2 };
  });
  const interaction = (a: typeof waves[0], b: typeof waves[0]): number => {
    const oblique = gamma * (a.slope - b.slope) ** 2;
    const aij = (12 * beta * (a.kappa - b.kappa) ** 2 - oblique) /
      (12 * beta * (a.kappa + b.kappa) ** 2 - oblique);
    if (aij > 0 && aij < Infinity) return Math.log(aij);
    return refuse(
      "two of these solitons have no regular solution together. Change an amplitude or a slope, " +
        "or add them as a list of solitary waves.",
    );
  };
  const subsets = Array.from({ length: 2 ** waves.length }, (_, bits) => {
    const members = waves.filter((_, i) => bits >> i & 1);
    const sum = (term: (wave: typeof waves[0]) => number): number => {
      return members.reduce((total, wave) => total + 2 * wave.kappa * term(wave), 0);
    };
    const pairs = members.flatMap((a, i) => members.slice(i + 1).map((b) => interaction(a, b)));
    const offset = pairs.reduce((total, term) => total + term, -sum(({ at }) => at));
    return { K: sum(() => 1), L: sum(({ slope }) => slope), omega: sum(({ c }) => c), offset };
  });

  const weights = new Float64Array(subsets.length);
  const onTheLine = (x: number, y: number, t: number): number => {
    subsets.forEach(({ K, L, omega, offset }, S) =>
      weights[S] = K * x + L * y - omega * t + offset
    );
    const top = Math.max(...weights);
    const F = weights.reduce(
      (sum, exponent, S) => sum + (weights[S] = Math.exp(exponent - top)),
      0,
    );
    const mean = subsets.reduce((sum, { K }, S) => sum + weights[S] * K, 0) / F;
    return 12 * beta / alpha *
      subsets.reduce((sum, { K }, S) => sum + weights[S] * (K - mean) ** 2, 0) /
      F;
  };

  const length = grid.extent[1] - grid.extent[0];
  return onNodes(grid, ["u"], (x, y, t) => {
    if (!grid.periodic) return [onTheLine(x, y, t)];
    const laps = waves.map(({ at, c, slope }) => (at + c * t - slope * y - x) / length);
    let u = 0;
    for (let n = Math.floor(Math.min(...laps)); n <= Math.ceil(Math.max(...laps)); n++) {
      u += onTheLine(x + n * length, y, t);
    }
    return [u];
  });
}
