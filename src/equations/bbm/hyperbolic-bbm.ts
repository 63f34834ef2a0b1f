/**
 * The hyperbolic approximation of BBM, Bleecke et al. (2025), eq. 2.9:
 *
 *     u_t + u·u_x + v_x = 0,   ε²v_t + u_x = w,   w_t + ε²w_x = −v
 *
 * As ε → 0, (u, v, w) tends to (η, −η_tx, η_x) for a solution η of BBM. The system conserves the
 * mass ∫u, the momentum ½∫(u² + ε²v² + w²) and the energy ∫(u³/6 + uv − vχ + ε²w²/2), where χ_x =
 * w.
 */
import * as z from "zod";
import type { Equation } from "../../core/equation.ts";
import type { Grid } from "../../core/grid.ts";
import { symbolOf, upwind } from "../../numerics/differences.ts";
import {
  type Basis,
  differentiated,
  imaginary,
  integral,
  parseval,
  realBasis,
} from "../../numerics/fourier/basis.ts";
import { newton } from "../../numerics/roots.ts";
import { lines } from "../../numerics/time/method-of-lines.ts";
import type { LinearPart, System } from "../../numerics/time/system.ts";
import {
  add,
  addProduct,
  combine,
  complex,
  largest,
  multiply,
  partition,
  type Vector,
} from "../../numerics/vectors.ts";
import { convection, evaluate } from "../scalar/convection.ts";
import { INVARIANTS, SPLIT } from "../scalar/schemes.ts";
import { CFL, ORDER } from "./equation.ts";
import { statesOf } from "./hyperbolic-waves.ts";

const FIELDS = ["u", "v", "w"];
const share = z.number().min(0).max(1);
/**
 * The δ of eq. 4.11: how much of each equation's derivative is explicit. The default is eq. 4.20.
 */
const SPLITTING = { delta: z.tuple([share, share, share]).default([0, 0, 1]) };

/** The symbols of D₊, D₋ and D₁, each times its own factor. */
type Terms = (plus: number, minus: number, central: number) => [Vector, Vector, Vector];

/** The implicit terms of eq. 5.7. Eliminating u and w leaves one equation for each mode of v. */
function stiffPart(epsilon: number, [d1, d2, d3]: readonly number[], terms: Terms): LinearPart {
  const e2 = epsilon ** 2;
  // u′ = P·v,  ε²v′ = Q·u + w,  w′ = S·w − v
  const [P, Q, S] = terms(d1 * epsilon - 1, d2 * epsilon - 1, (d3 - 1) * e2);
  const [work, ofW, ofV] = [P.slice(), P.slice(), P.slice()];
  const parts = partition(3);
  let known = NaN;

  const prepare = (h: number): void => {
    for (let j = 0; j < P.length; j += 2) {
      const turn = h * S[j + 1];
      ofW[j] = 1 / (1 + turn * turn);
      ofW[j + 1] = turn * ofW[j];
      const re = e2 + h * h * (ofW[j] - P[j] * Q[j] + P[j + 1] * Q[j + 1]);
      const im = h * h * ofW[j + 1];
      ofV[j] = re / (re * re + im * im);
      ofV[j + 1] = -im / (re * re + im * im);
    }
  };

  return {
    add(out, y) {
      const [u, v, w] = parts(y);
      const [du, dv, dw] = parts(out);
      addProduct(du, P, v);
      work.set(w);
      addProduct(work, Q, u);
      add(dv, 1 / e2, work);
      addProduct(dw, S, w);
      add(dw, -1, v);
    },
    solve(y, h, r) {
      if (h !== known) prepare(known = h);
      const [u, v, w] = parts(y);
      const [ru, rv, rw] = parts(r);
      multiply(work, Q, ru);
      addProduct(work, ofW, rw);
      combine(v, e2, rv, h, work);
      multiply(v, ofV, v);
      multiply(work, P, v);
      combine(u, 1, ru, h, work);
      combine(w, 1, rw, -h, v);
      multiply(w, ofW, w);
    },
  };
}

function invariantsOf(epsilon: number, basis: Basis): System["invariants"] {
  const parts = partition(3);
  const square = parseval(basis, () => 1 / 2);
  const values = new Float64Array(basis.pointCount);
  const density = values.slice();
  const momentum = (y: Vector): number => {
    const [u, v, w] = parts(y);
    return square(u) + epsilon ** 2 * square(v) + square(w);
  };
  const energy = (y: Vector): number => {
    const [u, v, w] = parts(y);
    basis.points.inverse(values, u);
    evaluate(density, [0, 0, 0, 1 / 6], values);
    return basis.kOdd.reduce((sum, k, m) => {
      const [re, im] = [2 * m, 2 * m + 1];
      const vChi = k === 0 ? 0 : (v[re] * w[im] - v[im] * w[re]) / k;
      return sum + basis.weights[m] * (u[re] * v[re] + u[im] * v[im] - vChi);
    }, integral(basis, density) + epsilon ** 2 * square(w));
  };
  return {
    mass: { value: (y) => basis.measure * y[0], degree: 1 },
    momentum: { value: momentum, degree: 2 },
    energy: { value: energy },
  };
}

/**
 * The semi-discrete system, with upwind differences of an order, or else with Fourier's derivative.
 */
function system(epsilon: number, grid: Grid, delta: readonly number[], order?: number): System {
  const basis = realBasis(grid);
  const stencil = order && upwind(order);
  const D = stencil
    ? complex(basis.count, (m) => symbolOf(stencil, basis.k[m], grid.dx))
    : imaginary(basis.kOdd);
  const terms: Terms = (plus, minus, central) => [
    D.map((value) => plus * value),
    D.map((value, j) => minus * (j % 2 ? value : -value)),
    D.map((value, j) => j % 2 ? central * value : 0),
  ];
  const k = basis.k.map((_, m) => D[2 * m + 1]);
  const burgers = convection(basis, {
    flux: [0, 0, 1 / 2],
    theta: SPLIT,
    k,
    inertia: k.map(() => 1),
  });
  const [P, Q, S] = terms(-delta[0] * epsilon, -delta[1] / epsilon, -delta[2] * epsilon ** 2);
  const parts = partition(3);
  const point = new Float64Array(3 * D.length);
  const [u, v, w] = parts(point);
  // The implicit terms leave a share of the nonlinear term that falls with ε, as in BBM itself.
  const felt = Math.min(1 / (2 * largest(k)) + epsilon, 1);
  return {
    size: point.length,
    encode: (y, fields) =>
      FIELDS.forEach((name, n) => basis.nodes.forward(parts(y)[n], fields[name])),
    decode: (fields, y) =>
      FIELDS.forEach((name, n) => basis.nodes.inverse(fields[name], parts(y)[n])),
    reconstruct(y) {
      point.set(y);
      burgers.reconstruct(u);
    },
    flux(out) {
      const [du, dv, dw] = parts(out);
      burgers.flux(du);
      addProduct(du, P, v);
      multiply(dv, Q, u);
      multiply(dw, S, w);
    },
    rate: () => felt * burgers.rate() + largest(S) + Math.sqrt(largest(P) * largest(Q)),
    stiffness: Math.hypot(1, largest(D)) / epsilon + epsilon ** 2 * largest(k),
    linear: stiffPart(epsilon, delta, terms),
    invariants: invariantsOf(epsilon, basis),
  };
}

export function hyperbolicBbm({ epsilon }: { epsilon: number }): Equation {
  const common = { integrator: "ars-443", features: ["solve"], cfl: CFL } as const;
  return {
    id: "hyperbolic-bbm",
    parameters: { epsilon },
    dimensions: [1],
    fields: FIELDS,
    invariants: INVARIANTS,
    // About u = 0, the slow root of ε²ω²(ω − ε²k) = (1 + k²)ω − ε²k³, by Newton's method.
    frequency(k) {
      const e2 = epsilon ** 2;
      return newton((omega) => [
        (e2 * omega ** 2 - k * k) * (omega - e2 * k) - omega,
        e2 * omega * (3 * omega - 2 * e2 * k) - k * k - 1,
      ], 0);
    },
    states: statesOf(epsilon),
    derived: ({ u }, grid) => ({ w: differentiated(u, grid) }),
    schemes: {
      "upwind": lines({
        ...common,
        options: { order: ORDER.default(6), ...SPLITTING },
        system: ({ grid }, { order, delta }) => system(epsilon, grid, delta, order),
      }),
      "fourier-split": lines({
        ...common,
        options: SPLITTING,
        system: ({ grid }, { delta }) => system(epsilon, grid, delta),
      }),
    },
  };
}
