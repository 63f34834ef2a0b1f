/**
 * The ordinary differential equations on which the papers try their integrators, as models from
 * outside the package. The four nodes of the field u are the unknowns.
 */
import type { Case, Equation } from "../../mod.ts";
import { lines } from "../numerics/time/method-of-lines.ts";
import type { Invariant, System } from "../numerics/time/system.ts";
import { history, type Row } from "./runs.ts";

/** The first coefficients of a Taylor series in time. */
type Series = number[];

const sum = (a: Series, b: Series): Series => a.map((value, n) => value + b[n]);
const scaled = (factor: number, a: Series): Series => a.map((value) => factor * value);
const times = (a: Series, b: Series): Series => {
  return a.map((_, n) =>
    a.slice(0, n + 1).reduce((total, value, j) => total + value * b[n - j], 0)
  );
};

/** From w′·a = p·w·a′. */
function power(a: Series, p: number): Series {
  const w = [a[0] ** p];
  for (let n = 1; n < a.length; n++) {
    w.push(
      w.reduce((total, value, j) => total + (p * (n - j) - j) * a[n - j] * value, 0) / (n * a[0]),
    );
  }
  return w;
}

/** From w′ = w·a′. */
function exp(a: Series): Series {
  const w = [Math.exp(a[0])];
  for (let n = 1; n < a.length; n++) {
    w.push(w.reduce((total, value, j) => total + (n - j) * a[n - j] * value, 0) / n);
  }
  return w;
}

export interface Ode {
  slope(y: Series[]): Series[];
  exact(t: number): number[];
  readonly eta: Invariant;
}

function systemOf({ slope, eta }: Ode): System {
  const y: Series[] = [[], [], [], []];
  return {
    size: 4,
    encode: (state, { u }) => state.set(u),
    decode: ({ u }, state) => u.set(state),
    reconstruct: (state, order = 0) =>
      y.forEach((series, j) => series.splice(order, Infinity, state[j])),
    flux: (out, order = 0) => out.fill(0).set(slope(y).map((series) => series[order])),
    rate: () => 1,
    stiffness: 0,
    invariants: { eta },
  };
}

export function solve(ode: Ode, scheme: object, time: Case["time"]): Promise<Row[]> {
  const exact = (t: number): { u: Float64Array } => {
    return { u: Float64Array.from([...ode.exact(t), 0, 0, 0].slice(0, 4)) };
  };
  const features = ["symbol", "solve", "series"] as const;
  const model: Equation = {
    id: "ode",
    parameters: {},
    dimensions: [1],
    fields: ["u"],
    invariants: ["eta"],
    frequency: () => 0,
    states: { exact: { options: {}, on: () => exact } },
    schemes: {
      lines: lines({ integrator: "rk4", features, cfl: 0.1, system: () => systemOf(ode) }),
    },
  };
  const input: Case = {
    model: "ode",
    scheme: { ...scheme },
    domain: { x: [0, 4], cells: 4 },
    initial: { type: "exact" },
    time,
  };
  return history(input, { models: [model] });
}

export const growthOde: Ode = {
  slope: ([y]) => [y],
  exact: (t) => [Math.exp(t)],
  eta: { value: ([y]) => y },
};

/** Ranocha and Schütz (2024), eqs. 5.1-5.3. */
export function oscillator(damping = 0): Ode {
  return {
    slope([u, v]) {
      const rate = power(sum(times(u, u), times(v, v)), -1);
      return [
        sum(scaled(-1, times(rate, v)), scaled(-damping, u)),
        sum(times(rate, u), scaled(-damping, v)),
      ];
    },
    exact(t) {
      const phase = damping ? Math.expm1(2 * damping * t) / (2 * damping) : t;
      return [Math.cos(phase), Math.sin(phase)].map((part) => part * Math.exp(-damping * t));
    },
    eta: { value: ([u, v]) => u * u + v * v, degree: 2 },
  };
}

/** Eq. 5.4, with the eccentricity 1/2. The paper prints the fraction in p₂(0) upside down. */
export const kepler: Ode = {
  slope([q1, q2, p1, p2]) {
    const pull = scaled(-1, power(sum(times(q1, q1), times(q2, q2)), -3 / 2));
    return [p1, p2, times(pull, q1), times(pull, q2)];
  },
  exact(t) {
    let E = t;
    for (let sweep = 0; sweep < 60; sweep++) E = t + Math.sin(E) / 2;
    const [cos, sin, minor] = [Math.cos(E), Math.sin(E), Math.sqrt(3) / 2];
    return [cos - 1 / 2, minor * sin, -sin / (1 - cos / 2), minor * cos / (1 - cos / 2)];
  },
  eta: { value: ([q1, q2, p1, p2]) => q1 * p2 - q2 * p1, degree: 2 },
};

/** Eq. 5.5. */
export const exponentialEntropy: Ode = {
  slope: ([u]) => [scaled(-1, exp(u))],
  exact: (t) => [-Math.log(Math.exp(-1 / 2) + t)],
  eta: { value: ([u]) => Math.exp(u) },
};
