/**
 * The cubic nonlinear Schrödinger equation, for u = re + i·im:
 *
 *     i·u_t + u_xx + β|u|²u = 0
 *
 * The equation conserves the mass ∫|u|², the momentum ∫Im(ū·u_x) and the energy ∫(|u_x|² −
 * β|u|⁴/2). Galerkin's method keeps all three, and collocation the first and the last: Ranocha and
 * Ketcheson (2025), sections 2 and 4.1.
 */
import type { Equation, Method } from "../../core/equation.ts";
import type { Grid } from "../../core/grid.ts";
import { type Basis, complexBasis, imaginary, parseval } from "../../numerics/fourier/basis.ts";
import { lines } from "../../numerics/time/method-of-lines.ts";
import { diagonal, type Projection, type System } from "../../numerics/time/system.ts";
import { scale } from "../../numerics/vectors.ts";
import { INVARIANTS, SPECTRAL } from "../scalar/schemes.ts";
import { cubicTerm } from "./cubic.ts";
import { nlsDifferences } from "./differences.ts";
import { statesOf } from "./solutions.ts";

export const CFL = 0.15;

/**
 * Eq. 3.3 scales u. Eqs. 3.7-3.10 take each mode to (λ + μk)·c, where with m_j = Σ kʲ|c|²
 *
 *     λ²m₀ + 2λμm₁ + μ²m₂ = mass,   λ²m₁ + 2λμm₂ + μ²m₃ = momentum.
 */
function projectionsOf(basis: Basis): System["projections"] {
  const moments = [0, 1, 2, 3].map((j) => parseval(basis, (m) => basis.kOdd[m] ** j));
  const mass: Projection = (y, targets) => scale(y, Math.sqrt(targets.mass / moments[0](y)) || 1);
  return {
    mass,
    "mass, momentum"(y, targets) {
      const [m0, m1, m2, m3] = moments.map((moment) => moment(y));
      // For one plane wave the two are the same condition.
      if (m0 * m2 - m1 * m1 <= 1e-12 * m0 * m2) return mass(y, targets);
      let [lambda, mu] = [1, 0];
      for (let sweep = 0; sweep < 6; sweep++) {
        const [a, b, c] = [lambda * m0 + mu * m1, lambda * m1 + mu * m2, lambda * m2 + mu * m3];
        const [f, g] = [lambda * a + mu * b - targets.mass, lambda * b + mu * c - targets.momentum];
        lambda -= (c * f - b * g) / (2 * (a * c - b * b));
        mu -= (a * g - b * f) / (2 * (a * c - b * b));
      }
      for (let j = 0; j < y.length; j++) y[j] *= lambda + mu * basis.kOdd[j >> 1];
    },
  };
}

function system(beta: number, grid: Grid, galerkin: boolean): System {
  const basis = complexBasis(grid, galerkin ? 3 : undefined);
  const { potential, ...nonlinear } = cubicTerm(beta, basis, grid.x.length);
  const kinetic = parseval(basis, (m) => basis.k[m] ** 2);
  return {
    size: 2 * basis.count,
    ...nonlinear,
    ...diagonal(imaginary(basis.k.map((k) => -k * k))),
    invariants: {
      mass: { value: parseval(basis, () => 1), degree: 2 },
      momentum: { value: parseval(basis, (m) => basis.kOdd[m]), degree: 2 },
      energy: {
        value: (y) => kinetic(y) - potential(y),
        size: (y) => kinetic(y) + Math.abs(potential(y)),
      },
    },
    projections: projectionsOf(basis),
  };
}

export function nls({ beta }: { beta: number }): Equation {
  const fourier = (integrator: string, galerkin: boolean): Method => {
    const features = galerkin ? SPECTRAL : [...SPECTRAL, "flow"] as const;
    return lines({
      integrator,
      features,
      cfl: CFL,
      system: ({ grid }) => system(beta, grid, galerkin),
    });
  };
  return {
    id: "nls",
    parameters: { beta },
    dimensions: [1],
    fields: ["re", "im"],
    invariants: INVARIANTS,
    frequency: (k) => k * k,
    states: statesOf(beta),
    schemes: {
      "fourier": fourier("etdrk4", false),
      "fourier-galerkin": fourier("ark-548", true),
      "leapfrog": nlsDifferences(beta, "leapfrog"),
      "celf": nlsDifferences(beta, "celf"),
    },
  };
}
