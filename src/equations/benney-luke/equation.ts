/**
 * The Benney-Luke equation, Labbé and Paumond (2004), eqs. 1 and 2, for the potential Φ. Its fields
 * are u = Φ and ut = Φ_t, and the surface is about −Φ_t.
 *
 *     Φ_tt − ΔΦ + μ(aΔ²Φ − bΔΦ_tt) + ε(BΔ²Φ_tt − AΔ³Φ) + ε(Φ_t·ΔΦ + 2∇Φ·∇Φ_t) = 0
 *
 * Eq. 2 has μ = √ε. For a mode of wavenumber K, with Q_b = 1 + μbK² + εBK⁴:
 *
 *     Φ_tt = −ω²Φ + N,   ω² = K²(1 + μaK² + εAK⁴)/Q_b,   N = −ε(Φ_t·ΔΦ + 2∇Φ·∇Φ_t)/Q_b
 *
 * The paper's matrix has the wrong sign on ω². The equation conserves the mass ∬(Φ_t + ε|∇Φ|²/2),
 * and the energy Σ Q_b(|Φ_t|² + ω²|Φ|²) of eq. 23.
 */
import * as z from "zod";
import type { Conditions } from "../../core/conditions.ts";
import {
  type Equation,
  type InitialState,
  initialState,
  type Method,
  onNodes,
} from "../../core/equation.ts";
import { type Grid, nearest } from "../../core/grid.ts";
import { rounded } from "../../core/text.ts";
import { imaginary, parseval, realBasis } from "../../numerics/fourier/basis.ts";
import { lines } from "../../numerics/time/method-of-lines.ts";
import { diagonal, type System } from "../../numerics/time/system.ts";
import {
  combine,
  complex,
  largest,
  multiply,
  partition,
  type Vector,
  vectors,
} from "../../numerics/vectors.ts";
import { sechSquared } from "../scalar/solitons.ts";

type Parameters = Readonly<Record<"a" | "b" | "mu" | "epsilon" | "A" | "B", number>>;

function inertia({ b, mu, epsilon, B }: Parameters, K: number): number {
  return 1 + mu * b * K ** 2 + epsilon * B * K ** 4;
}

function frequency(parameters: Parameters, K: number): number {
  const { a, mu, epsilon, A } = parameters;
  return K * Math.sqrt((1 + mu * a * K ** 2 + epsilon * A * K ** 4) / inertia(parameters, K));
}

/**
 * The state is Φ_t + iωΦ and Φ_t − iωΦ, in which the linear part is diagonal. The mean has ω = 0,
 * so its two places hold Φ_t and Φ themselves.
 */
function system(parameters: Parameters, grid: Grid): System {
  const { epsilon } = parameters;
  const basis = realBasis(grid);
  const { nodes, count, pointCount, measure } = basis;
  const K = basis.k.map((k, m) => Math.hypot(k, basis.l[m]));
  const omega = K.map((value) => frequency(parameters, value));
  const Qb = K.map((value) => inertia(parameters, value));
  const [iOmega, overIOmega] = [omega, omega.map((w) => w ? -1 / w : 0)].map(imaginary);
  const gradient = (grid.y ? [basis.kOdd, basis.lOdd] : [basis.kOdd]).map(imaginary);
  const laplacian = complex(count, (m) => [-(K[m] ** 2), 0]);
  const fastest = largest(K.map((value, m) => value / Qb[m]));
  const parts = partition(2);
  const [U, V, modes] = vectors(3, 2 * count);
  const [phiT, delta, sum, ...slopes] = vectors(3 + 2 * gradient.length, pointCount);

  const unpack = (y: Vector): void => {
    const [plus, minus] = parts(y);
    combine(V, 1 / 2, plus, 1 / 2, minus);
    combine(U, 1 / 2, plus, -1 / 2, minus);
    multiply(U, overIOmega, U);
    V[0] = plus[0];
    U[0] = minus[0];
  };
  const synthesise = (values: Vector, symbol: Vector, c: Vector): void => {
    multiply(modes, symbol, c);
    nodes.inverse(values, modes);
  };
  const ofState = (form: () => number) => (y: Vector): number => {
    unpack(y);
    return form();
  };
  const kinetic = parseval(basis, (m) => Qb[m]);
  const potential = parseval(basis, (m) => Qb[m] * omega[m] ** 2);
  const steepness = parseval(basis, (m) => K[m] ** 2);

  return {
    size: 4 * count,
    ...diagonal(imaginary(Float64Array.from([...omega, ...omega.map((w) => -w)]))),
    encode(y, { u, ut }) {
      const [plus, minus] = parts(y);
      nodes.forward(U, u);
      nodes.forward(V, ut);
      multiply(modes, iOmega, U);
      combine(plus, 1, V, 1, modes);
      combine(minus, 1, V, -1, modes);
      minus[0] = U[0];
    },
    decode({ u, ut }, y) {
      unpack(y);
      nodes.inverse(u, U);
      nodes.inverse(ut, V);
    },
    reconstruct(y) {
      unpack(y);
      nodes.inverse(phiT, V);
      synthesise(delta, laplacian, U);
      for (let axis = 0; axis < gradient.length; axis++) {
        synthesise(slopes[2 * axis], gradient[axis], U);
        synthesise(slopes[2 * axis + 1], gradient[axis], V);
      }
    },
    flux(out) {
      const [plus, minus] = parts(out);
      for (let j = 0; j < pointCount; j++) sum[j] = phiT[j] * delta[j];
      for (let n = 0; n < slopes.length; n += 2) {
        for (let j = 0; j < pointCount; j++) sum[j] += 2 * slopes[n][j] * slopes[n + 1][j];
      }
      nodes.forward(plus, sum);
      for (let j = 0; j < plus.length; j++) minus[j] = plus[j] *= -epsilon / Qb[j >> 1];
      minus[0] = V[0];
    },
    rate: () => 3 * epsilon * Math.max(largest(phiT), largest(slopes[0])) * fastest,
    invariants: {
      mass: { value: ofState(() => measure * V[0] + epsilon * steepness(U) / 2) },
      energy: { value: ofState(() => kinetic(V) + potential(U)), degree: 2 },
    },
  };
}

/**
 * With K = |(k₁, k₂)| and θ = k₁x + k₂y − cKt:
 *
 *     Φ = B(tanh θ − s(θ + cKt)),   Φ_t = −BcK·sech²θ,   B = 4μK(bc² − a)/(εc)
 *     c² = (1 − 4μaK²(1 − 2s))/(1 − 4μbK²(1 − 2s))
 *
 * The ramp s = tanh(k₁L)/(k₁L) makes Φ periodic on a length 2L. The paper's eq. 16 has the wrong
 * sign, and its eq. 20 has 4 for 8/3.
 */
function solitary({ a, b, mu, epsilon, A, B: sixth }: Parameters): InitialState {
  return initialState({
    options: { k: z.number().positive(), l: z.number().default(0), at: z.number().default(0) },
    on(grid, { k, l, at }, refuse) {
      if (A !== 0 || sixth !== 0) {
        refuse("this is no solution with sixth derivatives. Give formulas.");
      }
      const L = (grid.extent[1] - grid.extent[0]) / 2;
      const unit = grid.y ? 2 * k * L / (grid.y.length * grid.dy!) : Infinity;
      if (l !== 0 && !(Math.abs(l / unit / Math.round(l / unit) - 1) < 1e-6)) {
        const hint = grid.y ? `Make it a multiple of ${rounded(unit, 8)}` : "Add domain.y";
        refuse(`with l = ${l} the crest does not fit the domain. ${hint}.`);
      }
      const [K, s] = [Math.hypot(k, l), Math.tanh(k * L) / (k * L)];
      const c = Math.sqrt(
        (1 - 4 * mu * a * K * K * (1 - 2 * s)) / (1 - 4 * mu * b * K * K * (1 - 2 * s)),
      );
      const B = 4 * mu * K * (b * c * c - a) / (epsilon * c);
      if (!Number.isFinite(B)) refuse(`no wave is this narrow, with epsilon ${epsilon}. Lower k.`);
      return onNodes(grid, ["u", "ut"], (x, y, t) => {
        const theta = k * nearest(grid, x - at + (l * y - c * K * t) / k);
        return [B * (Math.tanh(theta) - s * (theta + c * K * t)), -B * c * K * sechSquared(theta)];
      });
    },
  });
}

export function benneyLuke({ a, b, mu, epsilon, A, B }: Parameters): Equation {
  const parameters = { a, b, mu, epsilon, A, B };
  const by = (integrator: string): Method => {
    const build = ({ grid }: Conditions): System => system(parameters, grid);
    return lines({ integrator, features: ["symbol", "solve"], cfl: 0.1, system: build });
  };
  return {
    id: "benney-luke",
    parameters,
    dimensions: [1, 2],
    fields: ["u", "ut"],
    invariants: ["mass", "energy"],
    frequency: (k) => frequency(parameters, k),
    states: { solitary: solitary(parameters) },
    schemes: {
      "fourier": by("etdrk4"),
      // Eq. 11.
      "midpoint": by("implicit-midpoint"),
      // Simpson's rule for N on the chord of the step. The weights of eq. 12 add up to 4/3.
      "exact-quadrature": by("exact-quadrature"),
    },
  };
}
