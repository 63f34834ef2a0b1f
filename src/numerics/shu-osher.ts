/**
 * Runge-Kutta methods that change the fields of a run in place. Stage i keeps its input as qᵢ, and
 * then takes
 *
 *     q ← q + Σ_(j<i) earlier_j·(q_j − q) + weight·Δt·L(q)
 */
import type { Fields, Memory, Numbers } from "../core/backend.ts";
import { kernel } from "../kernels/kernel.ts";
import type { Integrator } from "./integrators.ts";
import { sequence } from "./passes.ts";

export interface RungeKuttaStage {
  readonly at: number;
  readonly weight: number;
  readonly earlier: readonly number[];
}

export function stagesOf({ stages }: Integrator): RungeKuttaStage[] {
  return stages.map((stage, i) => ({ ...stage, earlier: i === 0 ? [] : [1 - stage.weight] }));
}

export const RK4: readonly RungeKuttaStage[] = [
  { at: 0, weight: 1 / 2, earlier: [] },
  { at: 1 / 2, weight: 1 / 2, earlier: [1] },
  { at: 1 / 2, weight: 1, earlier: [1] },
  { at: 1, weight: 1 / 6, earlier: [-1 / 3, 1 / 3, 2 / 3] },
];

/**
 * The last stage of the method below has L(q₃) too, which is this share of what the fourth added.
 */
const AGAIN = 0.063692468666290 / 0.544974750228521;

/** The strong-stability-preserving method of order 4 in five stages: Spiteri and Ruuth (2002). */
export const SSP_RK54: readonly RungeKuttaStage[] = [
  { at: 0, weight: 0.391752226571890, earlier: [] },
  { at: 0.391752226571890, weight: 0.368410593050371, earlier: [0.444370493651235] },
  { at: 0.586079689311540, weight: 0.251891774271694, earlier: [0.620101851488403] },
  { at: 0.474542363121400, weight: 0.544974750228521, earlier: [0.178079954393132] },
  {
    at: 0.935010630967653,
    weight: 0.226007483236906,
    earlier: [
      -AGAIN * 0.178079954393132,
      0,
      0.517231671970585,
      0.096059710526147 - AGAIN * 0.821920045606868,
    ],
  },
];

/** The fields that a method needs beside those that it advances: L, and the kept inputs. */
export function scratchOf(stages: readonly RungeKuttaStage[], names: readonly string[]): string[] {
  return names.flatMap((name) => [`${name}Rate`, ...stages.map((_, i) => `${name}Stage${i}`)]);
}

const combine = kernel((i: number, fields: Fields, numbers: Numbers): void => {
  const { q, rate, kept, q0, q1, q2, q3 } = fields;
  const { a0, a1, a2, a3, step } = numbers;
  const own = q[i];
  const back = a0 * (q0[i] - own) + a1 * (q1[i] - own) + a2 * (q2[i] - own) + a3 * (q3[i] - own);
  kept[i] = own;
  q[i] = own + (back + step * rate[i]);
});

/** Gives the function that takes some fields through one stage, by their rates. */
export function stepperOf(
  memory: Memory,
  stages: readonly RungeKuttaStage[],
  names: readonly string[],
): (index: number, dt: number) => void {
  const all = stages.map(({ earlier, weight }, index) => {
    const [a0 = 0, a1 = 0, a2 = 0, a3 = 0] = earlier;
    const numbers = { a0, a1, a2, a3, step: 0 };
    const passes = names.map((q) => {
      // Any other field will do for a stage that has no share.
      const rate = `${q}Rate`;
      const [q0, q1, q2, q3] = [0, 1, 2, 3].map((j) => earlier[j] ? `${q}Stage${j}` : rate);
      const rename = { q, rate, kept: `${q}Stage${index}`, q0, q1, q2, q3 };
      return memory.bind(combine, numbers, { rename });
    });
    return { weight, numbers, pass: sequence(...passes) };
  });
  return (index, dt) => {
    const { weight, numbers, pass } = all[index];
    numbers.step = weight * dt;
    pass();
  };
}
