/**
 * The hyperbolic approximation of NLS, Ranocha and Ketcheson (2025), eq. 6.1, for q⁰ = re + i·im
 * and q¹ = re1 + i·im1:
 *
 *     i·q⁰_t + q¹_x = −β|q⁰|²q⁰,   iτ·q¹_t − q⁰_x = −q¹
 *
 * As τ → 0, q⁰ solves NLS and q¹ is its slope. The system conserves the mass ∫(|q⁰|² + τ|q¹|²), the
 * momentum ∫Im(q̄⁰q⁰_x + τq̄¹q¹_x) and the energy ∫(2Re(q̄¹q⁰_x) − |q¹|² − β|q⁰|⁴/2).
 */
import type { Conditions } from "../../core/conditions.ts";
import { type Equation, initialState, type Method, onNodes } from "../../core/equation.ts";
import type { Grid } from "../../core/grid.ts";
import { complexBasis, differentiated, parseval } from "../../numerics/fourier/basis.ts";
import { lines } from "../../numerics/time/method-of-lines.ts";
import type { LinearPart, Projection, System } from "../../numerics/time/system.ts";
import { largest, partition, scale, total, type Vector } from "../../numerics/vectors.ts";
import { INVARIANTS } from "../scalar/schemes.ts";
import { cubicTerm } from "./cubic.ts";
import { CFL } from "./equation.ts";
import { phaseShifted, PLANE, statesOf } from "./solutions.ts";

const FIELDS = ["re", "im", "re1", "im1"];

/** For each mode, q⁰′ = −k·q¹ and τ·q¹′ = k·q⁰ + i·q¹. */
function stiffPart(tau: number, wavenumbers: Vector): LinearPart {
  const half = 2 * wavenumbers.length;
  return {
    add(out, y) {
      for (let j = 0, p = half; j < half; j += 2, p += 2) {
        const k = wavenumbers[j >> 1];
        out[j] -= k * y[p];
        out[j + 1] -= k * y[p + 1];
        out[p] += (k * y[j] - y[p + 1]) / tau;
        out[p + 1] += (k * y[j + 1] + y[p]) / tau;
      }
    },
    // q¹ = (τr¹ + hk·r⁰)/(τ + h²k² − ih), and q⁰ = r⁰ − hk·q¹.
    solve(y, h, r) {
      for (let j = 0, p = half; j < half; j += 2, p += 2) {
        const hk = h * wavenumbers[j >> 1];
        const a = tau + hk * hk;
        const re = (tau * r[p] + hk * r[j]) / (a * a + h * h);
        const im = (tau * r[p + 1] + hk * r[j + 1]) / (a * a + h * h);
        y[p] = a * re - h * im;
        y[p + 1] = a * im + h * re;
        y[j] = r[j] - hk * y[p];
        y[j + 1] = r[j + 1] - hk * y[p + 1];
      }
    },
  };
}

function system(beta: number, tau: number, grid: Grid, galerkin: boolean): System {
  const basis = complexBasis(grid, galerkin ? 3 : undefined);
  const { k, measure, count } = basis;
  const term = cubicTerm(beta, basis, grid.x.length);
  const parts = partition(2);
  const square = parseval(basis, () => 1);
  const both = (form: (c: Vector) => number) => (y: Vector): number => {
    return form(parts(y)[0]) + tau * form(parts(y)[1]);
  };
  const products = new Float64Array(count);
  const kinetic = (y: Vector): number => {
    const [q0, q1] = parts(y);
    for (let j = 0; j < q0.length; j += 2) {
      products[j >> 1] = k[j >> 1] * (q1[j + 1] * q0[j] - q1[j] * q0[j + 1]);
    }
    return 2 * measure * total(products) - square(q1);
  };
  // Eq. 6.8.
  const mass: Projection = (y, { mass: c }) => {
    const [q0, q1] = parts(y);
    const [q2, p2] = [square(q0), square(q1)];
    const below = q2 + p2 * tau ** 3;
    const root = Math.sqrt(c * below - p2 * q2 * (tau - 1) ** 2 * tau);
    if (below === 0) return;
    scale(q0, (p2 * (tau - 1) * tau ** 2 + root) / below);
    scale(q1, (q2 * (1 - tau) + tau * root) / below);
  };

  return {
    size: 4 * count,
    encode(y, { re, im, re1, im1 }) {
      term.encode(parts(y)[0], { re, im });
      term.encode(parts(y)[1], { re: re1, im: im1 });
    },
    decode({ re, im, re1, im1 }, y) {
      term.decode({ re, im }, parts(y)[0]);
      term.decode({ re: re1, im: im1 }, parts(y)[1]);
    },
    reconstruct: (y) => term.reconstruct(parts(y)[0]),
    flux: (out) => term.flux(parts(out.fill(0))[0]),
    rate: term.rate,
    stiffness: (1 + Math.sqrt(1 + 4 * tau * largest(k) ** 2)) / (2 * tau),
    linear: stiffPart(tau, k),
    invariants: {
      mass: { value: both(square), degree: 2 },
      momentum: { value: both(parseval(basis, (m) => basis.kOdd[m])), degree: 2 },
      energy: {
        value: (y) => kinetic(y) - term.potential(parts(y)[0]),
        size: (y) => 3 * square(parts(y)[1]) + Math.abs(term.potential(parts(y)[0])),
      },
    },
    projections: { mass },
  };
}

export function hyperbolicNls({ beta, tau }: { beta: number; tau: number }): Equation {
  /** The slow root of (ω + βA²)(1 + τω) = k². */
  const frequency = (k: number, A = 0): number => {
    const [b, c] = [1 + tau * beta * A * A, k * k - beta * A * A];
    return 2 * c / (b + Math.sqrt(b * b + 4 * tau * c));
  };
  const plane = initialState({
    options: PLANE,
    on(grid, { amplitude: A, waves }) {
      const k = 2 * Math.PI * waves / (grid.extent[1] - grid.extent[0]);
      const omega = frequency(k, A);
      return onNodes(grid, FIELDS, (x, _, t) => {
        const phase = k * x - omega * t;
        return [...phaseShifted(phase, A), ...phaseShifted(phase, 0, k * A / (1 + tau * omega))];
      });
    },
  });
  const limits = Object.entries(statesOf(beta)).map((
    [id, state],
  ) => [id, { ...state, approximate: true }]);
  const fourier = (galerkin: boolean): Method => {
    const build = ({ grid }: Conditions): System => system(beta, tau, grid, galerkin);
    return lines({ integrator: "ark-548", features: ["solve"], cfl: CFL, system: build });
  };
  return {
    id: "hyperbolic-nls",
    parameters: { beta, tau },
    dimensions: [1],
    fields: FIELDS,
    invariants: INVARIANTS,
    frequency: (k) => frequency(k),
    states: { ...Object.fromEntries(limits), plane },
    derived: ({ re, im }, grid) => ({
      re1: differentiated(re, grid),
      im1: differentiated(im, grid),
    }),
    schemes: { "fourier": fourier(false), "fourier-galerkin": fourier(true) },
  };
}
