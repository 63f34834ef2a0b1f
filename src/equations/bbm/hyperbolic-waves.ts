/** The initial conditions of hyperbolic BBM: Bleecke et al. (2025), sections 3 and 6. */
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
import { symbolOf, upwind } from "../../numerics/differences.ts";
import { differentiated, realBasis } from "../../numerics/fourier/basis.ts";
import { complex, dot, largest, multiply, type Vector } from "../../numerics/vectors.ts";
import { ORDER, solitary, WAVE } from "./equation.ts";

const MOST_SWEEPS = 500;

/**
 * Petviashvili's iteration (3.4-3.7) for Lũ = ũ²/2, from a guess: ũ ← m²·L⁻¹(ũ²/2), with
 * m = ⟨Lũ, ũ⟩/⟨ũ²/2, ũ⟩. With b = 1 − (c − ε²)cε²k², L⁻¹ = b/((c − 1)b + (c − ε²)k²). L has a pole
 * at b = 0, so Lũ is carried over from the sweep before.
 */
function petviashvili(guess: Vector, c: number, e2: number, grid: Grid, refuse: Refuse): Vector {
  const { nodes, k, count } = realBasis(grid);
  const inverse = complex(count, (m) => {
    const b = 1 - (c - e2) * c * e2 * k[m] ** 2;
    return [b / ((c - 1) * b + (c - e2) * k[m] ** 2), 0];
  });
  const modes = new Float64Array(2 * count);
  let u = guess;
  let Lu = guess.map((value) => value * value / 2);
  let change = Infinity;
  for (let sweep = 0; sweep < MOST_SWEEPS && change >= 1e-13 * largest(u); sweep++) {
    const N = u.map((value) => value * value / 2);
    const m = dot(Lu, u) / dot(N, u);
    Lu = N.map((value) => m * m * value);
    nodes.forward(modes, Lu);
    multiply(modes, inverse, modes);
    const last = u;
    nodes.inverse(u = new Float64Array(u.length), modes);
    change = largest(u.map((value, j) => value - last[j]));
  }
  if (change < 1e-13 * largest(u)) return u;
  return refuse(
    `Petviashvili's iteration finds no wave of speed ${c}: it still changes by ` +
      `${rounded(change, 2)}. Lower the speed or model.epsilon, or use more cells.`,
  );
}

/** From ũ, by eq. 3.8: v = (c − 1 − ũ/2)ũ and w = (ũ − cε²v)_x. Eq. 3.9 must read u = ũ + 1. */
function travelling(wave: Vector, c: number, e2: number, grid: Grid): Evolution {
  const { nodes, kOdd, count } = realBasis(grid);
  const v = wave.map((u) => (c - 1 - u / 2) * u);
  const w = differentiated(wave.map((u, j) => u - c * e2 * v[j]), grid);
  const moved = (field: Vector, by: number): Vector => {
    const [modes, result] = [new Float64Array(2 * count), new Float64Array(field.length)];
    nodes.forward(modes, field);
    multiply(
      modes,
      complex(count, (m) => [Math.cos(kOdd[m] * by), -Math.sin(kOdd[m] * by)]),
      modes,
    );
    nodes.inverse(result, modes);
    return result;
  };
  return (t) => ({
    u: moved(wave, c * t).map((u) => u + 1),
    v: moved(v, c * t),
    w: moved(w, c * t),
  });
}

export function statesOf(epsilon: number): Equation["states"] {
  const e2 = epsilon ** 2;
  const limit = (grid: Grid, wave: { speed: number; at: number }, refuse: Refuse): Vector => {
    return solitary(grid, { ...wave, background: 1, c0: 0 }, refuse)(0).u;
  };
  return {
    "solitary": initialState({
      options: WAVE,
      on(grid, wave, refuse) {
        const guess = limit(grid, wave, refuse).map((u) => u - 1);
        return travelling(petviashvili(guess, wave.speed, e2, grid, refuse), wave.speed, e2, grid);
      },
    }),

    // BBM's wave η, with w = D₁η and v = cD₁²η or 0. `order` takes D₁ from upwind differences.
    "bbm-solitary": initialState({
      options: { ...WAVE, order: ORDER.optional(), prepared: z.boolean().default(true) },
      approximate: true,
      on(grid, { order, prepared, ...wave }, refuse) {
        const D1 = order
          ? (k: number): number => symbolOf(upwind(order), k, grid.dx)[1]
          : undefined;
        const u = limit(grid, wave, refuse);
        const w = differentiated(u, grid, D1);
        const v = differentiated(w, grid, D1).map((value) => prepared ? wave.speed * value : 0);
        return () => ({ u, v, w });
      },
    }),

    // Fig. 1, at the speed 1/2. It solves the equations on either side of its corner.
    "peakon": initialState({
      options: { at: WAVE.at },
      on(grid, { at }, refuse) {
        if (Math.abs(e2 - 4 / 3) > 1e-6) {
          refuse("it needs ε² = 4/3. Set model.epsilon to 1.1547005.");
        }
        const decay = 3 / (2 * Math.sqrt(5));
        return onNodes(grid, ["u", "v", "w"], (x, _, t) => {
          const xi = nearest(grid, x - at - t / 2);
          const u = 1 - 2 * Math.exp(-decay * Math.abs(xi));
          return [u, u * (1 - u) / 2, 2 / 3 * (u + 1) * decay * Math.sign(xi) * (1 - u)];
        });
      },
    }),
  };
}
