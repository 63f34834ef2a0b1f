/**
 * Tappert's split step, Taha and Ablowitz (1984), eqs. 2.22-2.24: the nonlinear term by the
 * trapezoidal rule on differences of order 2 or 4, and then the linear term exactly.
 *
 * As printed it is of first order in time, not second. `symmetric` takes half the linear step on
 * either side, which makes it so.
 */
import * as z from "zod";
import type { Method } from "../../core/equation.ts";
import { kernel } from "../../kernels/kernel.ts";
import { imaginary, realBasis } from "../../numerics/fourier/basis.ts";
import { phiFunctions } from "../../numerics/time/exponential.ts";
import { multiply, vectors } from "../../numerics/vectors.ts";
import type { Kdv } from "./law.ts";
import { levels } from "./levels.ts";

const squares = (u: number, v: number): number => u * u + v * v;

const secondOrder = kernel((i, { u: right, old: u, guess: v }, { p }) => {
  right[i] -= 0.75 * p * (squares(u[i + 1], v[i + 1]) - squares(u[i - 1], v[i - 1]));
}, () => [squares]);

const fourthOrder = kernel((i, { u: right, old: u, guess: v }, { p }) => {
  const near = squares(u[i + 1], v[i + 1]) - squares(u[i - 1], v[i - 1]);
  const far = squares(u[i + 2], v[i + 2]) - squares(u[i - 2], v[i - 2]);
  right[i] -= p * (8 * near - far) / 8;
}, () => [squares]);

const OPTIONS = {
  order: z.number().refine((n) => n === 2 || n === 4, "the paper has two. Give 2 or 4.").default(4),
  symmetric: z.boolean().default(false),
};

export function tappert(kdv: Kdv): Method {
  return levels(kdv, ({ u, problem }, { order, symmetric }) => {
    const { nodes, kOdd, count } = realBasis(problem.grid);
    const symbol = imaginary(kOdd.map((k) => kdv.beta * k ** 3));
    const [turn, modes] = vectors(2, 2 * count);
    const disperse = (): void => {
      nodes.forward(modes, u);
      multiply(modes, turn, modes);
      nodes.inverse(u, modes);
    };
    return {
      explicit: order === 2 ? secondOrder : fourthOrder,
      iterated: true,
      prepare: (dt) => phiFunctions([turn], symmetric ? dt / 2 : dt, symbol),
      before: symmetric ? disperse : undefined,
      after: disperse,
    };
  }, { options: OPTIONS });
}
