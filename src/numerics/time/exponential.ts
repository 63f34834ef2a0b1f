/** Exponential integrators, which take the linear part exactly. Below, z = Δt·L. */
import { add, addProduct, combine, multiply, scale, type Vector, vectors } from "../vectors.ts";
import type { Stepper, StepperContext, TimeIntegrator } from "./stepper.ts";

/**
 * Writes φ₀(hL) = e^(hL) and the next few of φ_(j+1)(z) = (φ_j(z) − 1/j!)/z. That cancels for a
 * small z, where the last is summed as Σ zⁿ/(n + j)! and the recurrence is run downwards.
 */
export function phiFunctions(phi: readonly Vector[], h: number, symbol?: Vector): void {
  const inverseFactorials = [1];
  for (let n = 1; n < phi.length + 16; n++) inverseFactorials.push(inverseFactorials[n - 1] / n);
  const write = (j: number, m: number, re: number, im: number): void => {
    phi[j][m] = re;
    phi[j][m + 1] = im;
  };
  for (let m = 0; m < phi[0].length; m += 2) {
    const x = symbol ? h * symbol[m] : 0;
    const y = symbol ? h * symbol[m + 1] : 0;
    const square = x * x + y * y;
    const isSmall = square < 0.25;
    let re = isSmall ? 0 : Math.exp(x) * Math.cos(y);
    let im = isSmall ? 0 : Math.exp(x) * Math.sin(y);
    for (let j = inverseFactorials.length - 1; isSmall && j >= 0; j--) {
      const next = re * x - im * y + inverseFactorials[j];
      im = re * y + im * x;
      re = next;
      if (j < phi.length) write(j, m, re, im);
    }
    for (let j = 0; !isSmall && j < phi.length; j++) {
      write(j, m, re, im);
      const rest = re - inverseFactorials[j];
      re = (rest * x + im * y) / square;
      im = (im * x - rest * y) / square;
    }
  }
}

/** out = a·x + b·y, for complex arrays. */
function weigh(out: Vector, a: Vector, x: Vector, b: Vector, y: Vector): void {
  for (let j = 0; j < out.length; j += 2) {
    const re = a[j] * x[j] - a[j + 1] * x[j + 1] + b[j] * y[j] - b[j + 1] * y[j + 1];
    out[j + 1] = a[j] * x[j + 1] + a[j + 1] * x[j] + b[j] * y[j + 1] + b[j + 1] * y[j];
    out[j] = re;
  }
}

interface Formulas {
  readonly c: readonly number[];
  /** Prepares the coefficients for a step. */
  prepare(dt: number): void;
  /** Writes the point after stage i. The one after the last is the new state. */
  advance(i: number): void;
}

type Rule = (points: Vector[], N: Vector[], symbol?: Vector) => Formulas;

/**
 * The method of Cox and Matthews (2002). With E = e^(z/2) and P = Δt·φ₁(z/2)/2:
 *
 *     a = Ey + P·N(y),   b = Ey + P·N(a),   c = Ea + P·(2N(b) − N(y))
 *     y′ = e^z·y + Δt[(φ₁ − 3φ₂ + 4φ₃)N(y) + (2φ₂ − 4φ₃)(N(a) + N(b)) + (4φ₃ − φ₂)N(c)]
 */
const fourthOrder: Rule = ([y, a, b, c, next], [Ny, Na, Nb, Nc], symbol) => {
  const [E, P, first, middle, last, work, ...phi] = vectors(10, y.length);
  return {
    c: [0, 1 / 2, 1 / 2, 1],
    prepare(dt) {
      phiFunctions([E, P], dt / 2, symbol);
      scale(P, dt / 2);
      phiFunctions(phi, dt, symbol);
      combine(first, dt, phi[1], -3 * dt, phi[2]);
      add(first, 4 * dt, phi[3]);
      combine(middle, 2 * dt, phi[2], -4 * dt, phi[3]);
      combine(last, 4 * dt, phi[3], -dt, phi[2]);
    },
    advance(i) {
      if (i === 0) return weigh(a, E, y, P, Ny);
      if (i === 1) return weigh(b, E, y, P, Na);
      if (i === 2) {
        combine(work, 2, Nb, -1, Ny);
        return weigh(c, E, a, P, work);
      }
      combine(work, 1, Na, 1, Nb);
      weigh(work, middle, work, last, Nc);
      weigh(next, phi[0], y, first, Ny);
      add(next, 1, work);
    },
  };
};

/** Einkemmer and Ostermann (2015), eq. 5: a = e^z·y + Δt·φ₁N(y),  y′ = a + Δt·φ₂(N(a) − N(y)). */
const secondOrder: Rule = ([y, a, next], [Ny, Na], symbol) => {
  const phi = vectors(3, y.length);
  return {
    c: [0, 1],
    prepare(dt) {
      phiFunctions(phi, dt, symbol);
      scale(phi[1], dt);
      scale(phi[2], dt);
    },
    advance(i) {
      if (i === 0) {
        multiply(a, phi[0], y);
        return addProduct(a, phi[1], Ny);
      }
      combine(next, 1, Na, -1, Ny);
      multiply(next, phi[2], next);
      add(next, 1, a);
    },
  };
};

function stepper(order: 2 | 4, { system, y, next }: StepperContext): Stepper {
  const points = [y, ...vectors(order - 1, y.length), next];
  const N = vectors(order, y.length);
  const formulas = (order === 4 ? fourthOrder : secondOrder)(points, N, system.linear?.symbol);
  let preparedFor = NaN;
  return {
    begin(stage) {
      if (stage.dt !== preparedFor) formulas.prepare(preparedFor = stage.dt);
      stage.t += formulas.c[stage.index] * stage.dt;
      return points[stage.index];
    },
    flux({ index }) {
      system.flux(N[index]);
      return N[index];
    },
    solve({ index }) {
      formulas.advance(index);
      system.constrain?.(points[index + 1]);
    },
    update: ({ index }) => index < order - 1 ? "continue" : "accept",
  };
}

export function exponential(order: 2 | 4): TimeIntegrator {
  return {
    order,
    explicit: false,
    // The limits are those of the Runge-Kutta methods that these become with no linear part.
    limit: order === 4 ? 2.82 : 0.29,
    multilevel: false,
    start: (context) => stepper(order, context),
  };
}
