/**
 * How a scheme applies its source terms. They act in every stage, on the Euler step q* of the
 * fluxes, so they balance the fluxes exactly in a steady flow. With q° = q* + Δt·S, the drag is
 *
 *     explicit:  q° − Δt(r + k|q|)q,        implicit:  2q° / (a + √(a² + 4Δt·k|q°|)),  a = 1 + Δt·r
 *
 * The first keeps the order of the integrator, and the second cannot reverse the flow. The second
 * takes over as Δt(r + k|q|) goes from 0 to 1/4, as it does in thin water.
 */
import type { Fields, Kernel, Numbers } from "../../core/backend.ts";
import type { Drag, SourceTerm } from "../../core/term.ts";
import { kernel } from "../../kernels/kernel.ts";
import { blend } from "../../numerics/integrators.ts";

type Part = Drag | Kernel;

/** The sum of some forces, or of some drags. Both kinds have four arguments. */
function total<One extends Part>(parts: readonly (One | undefined)[]): One {
  type Any = (a: unknown, b: unknown, c: unknown, d: unknown) => number;
  const add = (first: Any, second: Any): Any => {
    return kernel<Any>(
      (a, b, c, d) => first(a, b, c, d) + second(a, b, c, d),
      () => [first, second],
    );
  };
  const given = parts.filter((part) => part !== undefined) as Any[];
  return (given.length > 0 ? given.reduce(add) : () => 0) as One;
}

export function hasDrag(terms: readonly SourceTerm[]): boolean {
  return terms.some(({ linearDrag, quadraticDrag }) => linearDrag ?? quadraticDrag);
}

/** r and k of all the terms together. */
export function dragsOf(terms: readonly SourceTerm[]): { linear: Drag; quadratic: Drag } {
  return {
    linear: total(terms.map(({ linearDrag }) => linearDrag)),
    quadratic: total(terms.map(({ quadraticDrag }) => quadraticDrag)),
  };
}

/**
 * The discharge along an axis after the terms have acted for a time `dt`. (qx, qy) is the discharge
 * at the start of the stage, and the starred values are those after its Euler step.
 */
export type WithTerms = (
  axis: number,
  qx: number,
  qy: number,
  hStar: number,
  qxStar: number,
  qyStar: number,
  ...cell: Parameters<Kernel>
) => number;

/** The terms as one helper for a kernel. With no terms it gives q*, and adds no work. */
export function withTerms(terms: readonly SourceTerm[]): WithTerms {
  if (terms.length === 0) {
    return (axis, _qx, _qy, _h, qxStar, qyStar) => axis === 0 ? qxStar : qyStar;
  }
  const Sx = total(terms.map(({ force }) => force?.x));
  const Sy = total(terms.map(({ force }) => force?.y));
  const { linear, quadratic } = dragsOf(terms);
  return kernel<WithTerms>((axis, qx, qy, hStar, qxStar, qyStar, i, fields, numbers, row) => {
    const { dt, hDry } = numbers;
    const qxForced = qxStar + dt * (Sx(i, fields, numbers, row) as number);
    const qyForced = qyStar + dt * (Sy(i, fields, numbers, row) as number);
    const size = Math.sqrt(qx * qx + qy * qy);
    const sizeForced = Math.sqrt(qxForced * qxForced + qyForced * qyForced);
    const r = dt * linear(Math.max(hStar, hDry), i, fields, numbers);
    const k = dt * quadratic(Math.max(hStar, hDry), i, fields, numbers);

    const forced = axis === 0 ? qxForced : qyForced;
    const explicit = forced - (r + k * size) * (axis === 0 ? qx : qy);
    const implicit = forced * (2 / (1 + r + Math.sqrt((1 + r) * (1 + r) + 4 * k * sizeForced)));
    const stiffness = 4 * (r + k * Math.max(size, sizeForced));
    return stiffness < 1 ? blend(explicit, implicit, stiffness) : implicit;
  }, () => [Sx, Sy, linear, quadratic, blend]);
}

/**
 * Adds the terms to `uRate` and `vRate`, the rates of the discharge, for a scheme that stores its
 * rates. Its Euler step starts from the fields `h0`, `u0` and `v0`.
 */
export function termRates(terms: readonly SourceTerm[], isPlane: boolean): Kernel {
  const apply = withTerms(terms);
  const change = kernel(
    (axis: number, i: number, fields: Fields, numbers: Numbers, row: number) => {
      const { h, u, v, h0, u0, v0, hRate, uRate, vRate } = fields;
      const { dt } = numbers;
      const hStar = h0[i] + dt * hRate[i];
      const qx = h0[i] * u0[i] + dt * uRate[i];
      const qy = isPlane ? h0[i] * v0[i] + dt * vRate[i] : 0;
      const after = apply(axis, h[i] * u[i], h[i] * v[i], hStar, qx, qy, i, fields, numbers, row);
      return (after - (axis === 0 ? qx : qy)) / dt;
    },
    () => [apply, isPlane],
  );
  const alongLine = kernel((i: number, fields: Fields, numbers: Numbers, row: number): void => {
    fields.uRate[i] += change(0, i, fields, numbers, row);
  }, () => [change]);
  const overPlane = kernel((i: number, fields: Fields, numbers: Numbers, row: number): void => {
    const alongX = change(0, i, fields, numbers, row);
    const alongY = change(1, i, fields, numbers, row);
    fields.uRate[i] += alongX;
    fields.vRate[i] += alongY;
  }, () => [change]);
  return isPlane ? overPlane : alongLine;
}
