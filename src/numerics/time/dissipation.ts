/** The change of a functional η over a step, ∫η′(y)·y′ dt: Ranocha and Schütz (2024), section 3. */
import { addAll, combine, norm, type Vector, vectors } from "../vectors.ts";
import type { StepNode, StepperContext } from "./stepper.ts";
import { differentiate } from "./system.ts";

/** Hermite's quintic at s: the weights of y, Δt·y′ and Δt²·y″ at the end that s is counted from. */
function hermite(s: number): number[] {
  return [1 + 3 * s + 6 * s * s, s * (1 + 3 * s), s * s / 2].map((p) => p * (1 - s) ** 3);
}

/** Lobatto's four nodes (3.4-3.6), on that quintic. They cap the order at 6. */
function lobatto({ system, y, next }: StepperContext): (dt: number) => StepNode[] {
  const [start, end] = [vectors(2, y.length), vectors(2, y.length)];
  const inner = [-1, 1].map((sign) => {
    const s = (1 + sign / Math.sqrt(5)) / 2;
    const [point, slope] = vectors(2, y.length);
    return { weight: 5 / 12, point, slope, before: hermite(s), after: hermite(1 - s) };
  });
  const nodes = [
    { weight: 1 / 12, point: y, slope: start[0] },
    { weight: 1 / 12, point: next, slope: end[0] },
    ...inner,
  ];
  const evaluate = (point: Vector, derivatives: Vector[]): void => {
    system.reconstruct(point);
    system.flux(derivatives[0]);
    differentiate(system, point, derivatives);
  };
  return (dt) => {
    evaluate(y, start);
    evaluate(next, end);
    for (const { point, slope, before, after } of inner) {
      combine(point, before[0], y, after[0], next);
      addAll(point, dt, [before[1], dt * before[2]], start);
      addAll(point, dt, [-after[1], dt * after[2]], end);
      evaluate(point, [slope]);
    }
    return nodes;
  };
}

/**
 * The change of the functional, by the step's own quadrature (3.2), which includes a forcing, or
 * else by Lobatto's.
 */
export function dissipation(
  eta: (y: Vector) => number,
  context: StepperContext,
  own?: readonly StepNode[],
): (dt: number) => number {
  const nodesFor = own ? () => own : lobatto(context);
  const probe = new Float64Array(context.y.length);
  /** η′·slope by a difference on five points, which is exact up to quartic functionals. */
  const rate = ({ point, slope }: StepNode): number => {
    const h = 1e-3 * (norm(point) || 1) / norm(slope);
    const at = (s: number): number => {
      combine(probe, 1, point, s * h, slope);
      return eta(probe);
    };
    return h === Infinity ? 0 : (8 * (at(1) - at(-1)) - (at(2) - at(-2))) / (12 * h);
  };
  return (dt) => dt * nodesFor(dt).reduce((sum, node) => sum + node.weight * rate(node), 0);
}
