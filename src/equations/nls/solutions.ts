/** The exact solutions of NLS. Equation numbers are those of Ranocha and Ketcheson (2025). */
import * as z from "zod";
import {
  type Equation,
  type Evolution,
  initialState,
  onNodes,
  type Refuse,
} from "../../core/equation.ts";
import { type Grid, nearest } from "../../core/grid.ts";

type Complex = readonly [number, number];

/** (re + i·im)·e^(i·phase) */
export function phaseShifted(phase: number, re: number, im = 0): Complex {
  const [cos, sin] = [Math.cos(phase), Math.sin(phase)];
  return [re * cos - im * sin, re * sin + im * cos];
}

const at = z.number().default(0);
const positive = z.number().positive();

/**
 * Each row is [n, m, a], for the term a·e^(8int)·cosh(mx), of which the denominator is the real
 * part.
 */
const BOUND_STATES: readonly Record<"numerator" | "denominator", number[][]>[] = [
  { numerator: [[0, 0, 1]], denominator: [[0, 1, 1]] },
  { numerator: [[0, 3, 2], [1, 1, 6]], denominator: [[0, 4, 1], [0, 2, 4], [1, 0, 3]] },
  {
    numerator: [
      ...[[0, 8, 2], [0, 2, 32], [1, 6, 16], [1, 4, 36], [3, 4, 20], [3, 2, 80]],
      ...[[-2, 0, 5], [2, 0, 45], [4, 0, 20]],
    ],
    denominator: [[0, 9, 1], [0, 7, 9], [0, 3, 64], [0, 1, 36], [1, 5, 36], [2, 1, 90], [3, 3, 20]],
  },
];

/** The n solitons that start as sech x when β = 2n². They breathe with the period π/4. */
function boundState(n: number, x: number, t: number): Complex {
  const { numerator, denominator } = BOUND_STATES[n - 1];
  // Every cosh is divided by e^(n²|x|), the greatest, so that it cannot overflow.
  const sum = (terms: number[][], wave: (angle: number) => number): number => {
    return terms.reduce((total, [n8, m, a]) => {
      const cosh = Math.exp((m - n * n) * Math.abs(x)) + Math.exp((-m - n * n) * Math.abs(x));
      return total + a * cosh * wave(8 * n8 * t);
    }, 0);
  };
  const below = sum(denominator, Math.cos);
  return phaseShifted(t, sum(numerator, Math.cos) / below, sum(numerator, Math.sin) / below);
}

export const PLANE = { amplitude: z.number(), waves: z.int().default(1) };

export function statesOf(beta: number): Equation["states"] {
  const field = (grid: Grid, scale: number, u: (x: number, t: number) => Complex): Evolution => {
    return onNodes(grid, ["re", "im"], (x, _, t) => u(x, t).map((part) => scale * part));
  };
  const requireFocusing = (refuse: Refuse): void => {
    if (beta <= 0) refuse("bright solitons need beta above 0. Raise it, or take the type grey.");
  };
  const requireDip = (background: number, dip: number, refuse: Refuse): void => {
    if (beta >= 0) refuse("grey solitons need beta below 0. Lower it, or take the type solitary.");
    if (dip >= background) {
      refuse(`the dip of ${dip} must be below the background of ${background}.`);
    }
  };

  return {
    // u = A·sech(A√(β/2)·ξ)·exp i(cξ/2 + (c²/4 + βA²/2)t), where ξ = x − ct.
    "solitary": initialState({
      options: { amplitude: positive, speed: z.number().default(0), at },
      on(grid, { amplitude: A, speed: c, at }, refuse) {
        requireFocusing(refuse);
        return field(grid, A, (x, t) => {
          const xi = nearest(grid, x - at - c * t);
          const phase = c * xi / 2 + (c * c / 4 + beta * A * A / 2) * t;
          return phaseShifted(phase, 1 / Math.cosh(A * Math.sqrt(beta / 2) * xi));
        });
      },
    }),

    "breather": initialState({
      options: { solitons: z.int().min(1).max(3).default(2), at },
      on(grid, { solitons: n, at }, refuse) {
        requireFocusing(refuse);
        return field(
          grid,
          n * Math.sqrt(2 / beta),
          (x, t) => boundState(n, nearest(grid, x - at), t),
        );
      },
    }),

    // Eqs. 4.3 and 4.4. `background` and `dip` are the greatest and the least of |β||u|².
    "grey": initialState({
      options: { background: positive, dip: z.number().min(0), speed: z.number(), at },
      on(grid, { background: b0, dip: b1, speed: c, at }, refuse) {
        requireDip(b0, b1, refuse);
        const kappa = (c - Math.sqrt(2 * b1)) / 2;
        const omega = b0 - (c * c - 2 * b1) / 4;
        return field(grid, 1 / Math.sqrt(-beta), (x, t) => {
          const xi = nearest(grid, x - at - c * t);
          const front = Math.sqrt(b0 - b1) * Math.tanh(Math.sqrt((b0 - b1) / 2) * xi);
          return phaseShifted(kappa * xi - omega * t, front, Math.sqrt(b1));
        });
      },
    }),

    // Eqs. 4.5-4.7: two that meet at x = 0 at the time `collision`, on a carrier of wavenumber k.
    "grey-pair": initialState({
      options: { background: positive, dip: positive, k: z.number().default(0), collision: at },
      on(grid, { background: a3, dip: a1, k, collision }, refuse) {
        requireDip(a3, a1, refuse);
        const mu = 4 * Math.sqrt(a1 * (a3 - a1));
        return field(grid, 1 / Math.sqrt(-beta), (x, time) => {
          const t = time - collision;
          const [T, X] = [mu * t / 2, Math.sqrt(2 * (a3 - a1)) * nearest(grid, x - 2 * k * t)];
          const top = Math.max(Math.abs(T), Math.abs(X));
          const [up, down, east, west] = [T, -T, X, -X].map((power) => Math.exp(power - top));
          const below = 2 * Math.sqrt(a3) * (up + down) + 2 * Math.sqrt(a1) * (east + west);
          const re = (2 * a3 - 4 * a1) * (up + down) - 2 * Math.sqrt(a1 * a3) * (east + west);
          return phaseShifted(k * x - (k * k + a3) * t, re / below, -mu * (up - down) / below);
        });
      },
    }),

    "plane": initialState({
      options: PLANE,
      on(grid, { amplitude: A, waves }) {
        const k = 2 * Math.PI * waves / (grid.extent[1] - grid.extent[0]);
        return field(grid, A, (x, t) => phaseShifted(k * x - (k * k - beta * A * A) * t, 1));
      },
    }),
  };
}
