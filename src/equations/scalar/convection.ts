/** The term f(u)_x of a real field, for a polynomial flux, from its Fourier coefficients. */
import { type Basis, imaginary } from "../../numerics/fourier/basis.ts";
import type { System } from "../../numerics/time/system.ts";
import { add, largest, multiply, type Vector } from "../../numerics/vectors.ts";

/** The coefficients of 1, u, u², and so on. */
export type Polynomial = readonly number[];

export function evaluate(out: Vector, polynomial: Polynomial, u: Vector): void {
  const degree = polynomial.length - 1;
  const [a, b, c] = [polynomial[degree], polynomial[degree - 1], polynomial[degree - 2]];
  for (let j = 0; j < out.length; j++) out[j] = (a * u[j] + b) * u[j] + c;
  for (let n = degree - 3; n >= 0; n--) {
    for (let j = 0; j < out.length; j++) out[j] = out[j] * u[j] + polynomial[n];
  }
}

/** The coefficients of a Taylor series in time, at the points. Each is made when first used. */
export function series(size: number): (order: number) => Vector {
  const terms: Vector[] = [];
  return (order) => terms[order] ??= new Float64Array(size);
}

/** Cauchy's product: one coefficient of the product of two series. */
function product(
  out: Vector,
  a: (n: number) => Vector,
  b: (n: number) => Vector,
  order: number,
): void {
  out.fill(0);
  for (let n = 0; n <= order; n++) {
    const [x, y] = [a(n), b(order - n)];
    for (let j = 0; j < out.length; j++) out[j] += x[j] * y[j];
  }
}

/** c ← −i·k·c */
function turn(c: Vector, k: Vector): void {
  for (let m = 0; m < k.length; m++) {
    const re = c[2 * m];
    c[2 * m] = k[m] * c[2 * m + 1];
    c[2 * m + 1] = -k[m] * re;
  }
}

export interface ConvectionForm {
  readonly flux: Polynomial;
  /**
   * For a quadratic flux, the share of (u²/2)_x in u·u_x: 1 for the conservative form, 0 for the
   * advective, and 2/3 for the split form, which conserves ∫u² with any skew derivative.
   */
  readonly theta: number;
  /** The symbol of the derivative, over i. */
  readonly k: Vector;
  /** What each mode of the result is divided by. */
  readonly inertia: Vector;
}

/** N = −f(u)_x/inertia. `values` is u at the points. */
export function convection(
  { points, pointCount, count }: Basis,
  { flux, theta, k, inertia }: ConvectionForm,
): Pick<System, "reconstruct" | "flux" | "rate"> & { values: Vector } {
  const [u, ux] = [series(pointCount), series(pointCount)];
  const powers = flux.map((_, p) => p === 1 ? u : series(pointCount));
  const [work, modes] = [new Float64Array(pointCount), new Float64Array(2 * count)];
  const derivative = imaginary(k);
  const outer = k.map((value, m) => theta * value / inertia[m]);
  const inner = inertia.map((value) => 2 * (1 - theta) * flux[2] / value);
  const fastest = largest(k.map((value, m) => value / inertia[m]));

  const fluxCoefficient = (order: number): void => {
    if (flux.length > 3 || order > 0) {
      work.fill(0);
      for (let p = 1; p < flux.length; p++) {
        if (p > 1) product(powers[p](order), powers[p - 1], u, order);
        add(work, flux[p], powers[p](order));
      }
    } else evaluate(work, flux, u(0));
  };

  return {
    values: u(0),
    reconstruct(y, order = 0) {
      points.inverse(u(order), y);
      if (theta === 1) return;
      multiply(modes, derivative, y);
      points.inverse(ux(order), modes);
    },
    flux(out, order = 0) {
      if (theta === 0) out.fill(0);
      else {
        fluxCoefficient(order);
        points.forward(out, work);
        turn(out, outer);
      }
      if (theta === 1) return;
      product(work, u, ux, order);
      points.forward(modes, work);
      for (let j = 0; j < out.length; j++) out[j] -= inner[j >> 1] * modes[j];
    },
    rate() {
      const size = largest(u(0));
      return fastest *
        flux.reduce((sum, a, p) => p ? sum + p * Math.abs(a) * size ** (p - 1) : 0, 0);
    },
  };
}
