/**
 * Flows in 2D. Le Métayer, Gavrilyuk and Hank (2010) show one in §6.3, but not its method. Ours
 * turns their eq. 7 into one symmetric equation for φ = −μ·div u, with μ = h³/3 and K = G/h:
 *
 *     φ/μ − div(∇φ/h) = −div K,   u = K − ∇φ/h
 *     P = u·(G − hu) − (2/3)h³(div u)²
 *
 * The equation has five points, and is solved by conjugate gradients from the last φ. Implicit
 * viscosity adds weight·Δt·γh to μ, and its share of ∇φ then leaves G.
 */
import type { Fields, Numbers, Pass } from "../../../core/backend.ts";
import { kernel } from "../../../kernels/kernel.ts";
import { conjugateGradients } from "../../../numerics/linear/conjugate-gradients.ts";
import { sequence } from "../../../numerics/passes.ts";
import { ghostsOf, Y } from "../../boundaries/ghost-cells.ts";
import type { Context, Parts } from "../shared/conservative.ts";
import { edgesOf } from "../shared/edges.ts";
import { IN_PLANE, planeRates } from "./flux.ts";

/** The relative residual at which the solve stops, far below the error of a first-order scheme. */
const TOLERANCE = 1e-8;

export const PLANE_SOLVE = ["inverseMu", "eastward", "northward"];

const coefficients = kernel((i: number, fields: Fields, numbers: Numbers, row: number): void => {
  const { h, inverseMu, eastward, northward } = fields;
  const { viscosity, weight, dt, dx, dy } = numbers;
  inverseMu[i] = 1 / (h[i] * (h[i] * h[i] / 3 + weight * dt * viscosity));
  eastward[i] = 2 / (dx * dx) / (h[i] + h[i + 1]);
  northward[i] = 2 / (dy * dy) / (h[i] + h[i + row]);
});

const system = kernel((i: number, fields: Fields, { dx, dy }: Numbers, row: number): void => {
  const { h, G, Gy, inverseMu, eastward, northward, diagonal, rightSide } = fields;
  const alongX = (G[i + 1] / h[i + 1] - G[i - 1] / h[i - 1]) / (2 * dx);
  const alongY = (Gy[i + row] / h[i + row] - Gy[i - row] / h[i - row]) / (2 * dy);
  rightSide[i] = -(alongX + alongY);
  diagonal[i] = inverseMu[i] + eastward[i - 1] + eastward[i] + northward[i - row] + northward[i];
});

const multiply = kernel((i: number, fields: Fields, _: Numbers, row: number): void => {
  const { q, diagonal, eastward, northward, product } = fields;
  const alongX = eastward[i - 1] * q[i - 1] + eastward[i] * q[i + 1];
  const alongY = northward[i - row] * q[i - row] + northward[i] * q[i + row];
  product[i] = diagonal[i] * q[i] - (alongX + alongY);
});

/** `stress` is the part of φ that is not viscous: −h³·div u/3. */
const velocities = kernel((i: number, fields: Fields, numbers: Numbers, row: number): void => {
  const { h, G, Gy, phi, inverseMu, u, v, stress } = fields;
  u[i] = (G[i] - (phi[i + 1] - phi[i - 1]) / (2 * numbers.dx)) / h[i];
  v[i] = (Gy[i] - (phi[i + row] - phi[i - row]) / (2 * numbers.dy)) / h[i];
  stress[i] = phi[i] * inverseMu[i] * h[i] * h[i] * h[i] / 3;
});

const firstStress = kernel((i: number, fields: Fields, numbers: Numbers, row: number): void => {
  const { h, u, v, stress } = fields;
  const { dx, dy, dispersion } = numbers;
  const divergence = (u[i + 1] - u[i - 1]) / (2 * dx) + (v[i + row] - v[i - row]) / (2 * dy);
  stress[i] = -dispersion * h[i] * h[i] * h[i] / 3 * divergence;
});

const momenta = kernel((i: number, fields: Fields, { dx, dy }: Numbers, row: number): void => {
  const { h, u, v, stress, G, Gy } = fields;
  G[i] = h[i] * u[i] + (stress[i + 1] - stress[i - 1]) / (2 * dx);
  Gy[i] = h[i] * v[i] + (stress[i + row] - stress[i - row]) / (2 * dy);
});

const hydrostatic = kernel((i: number, { h, G, Gy, u, v }: Fields): void => {
  u[i] = G[i] / h[i];
  v[i] = Gy[i] / h[i];
});

const pressure = kernel((i: number, { h, u, v, G, Gy, stress, P }: Fields): void => {
  const carried = u[i] * (G[i] - h[i] * u[i]) + v[i] * (Gy[i] - h[i] * v[i]);
  P[i] = carried - 6 * stress[i] * stress[i] / (h[i] * h[i] * h[i]);
});

function dispersiveSolve(run: Context, momentum: Pass): Parts["velocity"] {
  const { bind, memory, scalars } = run;
  const assemble = sequence(bind(coefficients, { margin: [1, 0] }), bind(system));
  const multiplier = (q: string): Pass =>
    sequence(ghostsOf(run, q), bind(multiply, { rename: { q } }));
  const solve = conjugateGradients(memory, "phi", multiplier, TOLERANCE);
  const recover = sequence(ghostsOf(run, "phi"), bind(velocities));
  return (t) => {
    assemble();
    if (!solve()) run.fail(t, "conjugate gradients do not converge on the velocity");
    recover();
    if (scalars.viscosity > 0) momentum();
  };
}

export function plane(run: Context): Parts {
  const { bind, scalars } = run;
  const fromStress = sequence(ghostsOf(run, "stress"), bind(momenta));
  return {
    reconstruct: sequence(
      bind(pressure),
      ghostsOf(run, "P"),
      edgesOf(run, IN_PLANE),
      edgesOf(run, IN_PLANE, { axis: Y }),
    ),
    rates: planeRates(run),
    velocity: scalars.dispersion ? dispersiveSolve(run, fromStress) : bind(hydrostatic),
    momentum: sequence(bind(firstStress), fromStress),
  };
}
