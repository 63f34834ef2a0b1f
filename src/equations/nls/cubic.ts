/** What NLS and its hyperbolic approximation share: a complex field, and its cubic term. */
import type { Fields } from "../../core/backend.ts";
import { type Basis, integral } from "../../numerics/fourier/basis.ts";
import type { System } from "../../numerics/time/system.ts";
import type { Vector } from "../../numerics/vectors.ts";
import { series } from "../scalar/convection.ts";

export function join(z: Vector, re: Vector, im: Vector): void {
  for (let j = 0; j < re.length; j++) {
    z[2 * j] = re[j];
    z[2 * j + 1] = im[j];
  }
}

export function part(re: Vector, im: Vector, z: Vector): void {
  for (let j = 0; j < re.length; j++) {
    re[j] = z[2 * j];
    im[j] = z[2 * j + 1];
  }
}

/** The greatest |u|². */
export function peakDensity(u: Vector): number {
  let peak = 0;
  for (let j = 0; j < u.length; j += 2) peak = Math.max(peak, u[j] * u[j] + u[j + 1] * u[j + 1]);
  return peak;
}

export interface Cubic
  extends Pick<System, "encode" | "decode" | "reconstruct" | "flux" | "flow" | "rate"> {
  /** (β/2)∫|u|⁴ */
  potential(y: Vector): number;
}

/** N = iβ|u|²u, for the coefficients of a field on `count` nodes. */
export function cubicTerm(beta: number, basis: Basis, count: number): Cubic {
  const { nodes, points, pointCount } = basis;
  const [u, density] = [series(2 * pointCount), series(pointCount)];
  const [work, nodal] = [new Float64Array(2 * pointCount), new Float64Array(2 * count)];
  const quartic = new Float64Array(pointCount);

  /** Cauchy's products, for one Taylor coefficient of |u|² and then of |u|²u. */
  const coefficient = (order: number): void => {
    const rho = density(order).fill(0);
    work.fill(0);
    for (let n = 0; n <= order; n++) {
      const [a, b] = [u(n), u(order - n)];
      for (let j = 0; j < work.length; j += 2) rho[j >> 1] += a[j] * b[j] + a[j + 1] * b[j + 1];
    }
    for (let n = 0; n <= order; n++) {
      const [a, b] = [density(n), u(order - n)];
      for (let j = 0; j < work.length; j += 2) {
        work[j] -= beta * a[j >> 1] * b[j + 1];
        work[j + 1] += beta * a[j >> 1] * b[j];
      }
    }
  };

  return {
    encode(y, { re, im }: Fields) {
      join(nodal, re, im);
      nodes.forward(y, nodal);
    },
    decode({ re, im }, y) {
      nodes.inverse(nodal, y);
      part(re, im, nodal);
    },
    reconstruct: (y, order = 0) => points.inverse(u(order), y),
    flux(out, order = 0) {
      const [z, rho] = [u(0), density(0)];
      for (let j = 0; order === 0 && j < z.length; j += 2) {
        const turn = beta * (rho[j >> 1] = z[j] * z[j] + z[j + 1] * z[j + 1]);
        work[j] = -turn * z[j + 1];
        work[j + 1] = turn * z[j];
      }
      if (order > 0) coefficient(order);
      points.forward(out, work);
    },
    // The cubic term alone turns the phase, and leaves the modulus.
    flow(out, h) {
      const z = u(0);
      for (let j = 0; j < z.length; j += 2) {
        const angle = h * beta * (z[j] * z[j] + z[j + 1] * z[j + 1]);
        const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
        work[j] = cos * z[j] - sin * z[j + 1];
        work[j + 1] = sin * z[j] + cos * z[j + 1];
      }
      points.forward(out, work);
    },
    rate: () => 3 * Math.abs(beta) * peakDensity(u(0)),
    potential(y) {
      points.inverse(work, y);
      for (let j = 0; j < work.length; j += 2) {
        const rho = work[j] * work[j] + work[j + 1] * work[j + 1];
        quartic[j >> 1] = rho * rho;
      }
      return beta / 2 * integral(basis, quartic);
    },
  };
}
