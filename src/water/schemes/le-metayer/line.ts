/**
 * Plane and radial flows: Le Métayer, Gavrilyuk and Hank (2010), eqs. 9 and 18-23. With m = hu, and
 * the terms in 1/r for a radial flow alone, all by centred differences:
 *
 *     G = m − h²m_xx/3 + m(h²)_xx/6 − (h²)_x·m_x/6 − (h²m/r)_x/3
 *     P = u(G − m) − (2/3h)·[h·m_x − u(h²)_x/2 + hm/r]²
 *
 * Viscosity (§6.3) adds −γh·div u to the pressure. The term is stiff, so it is implicit. It is
 * meant for a column that spreads over a film, and at so high a step the differences above blow up.
 * So a viscous flow takes the same relations in u: G = hu − (h³·div u)_x/3, and −(2/3)h³(div u)² in
 * P.
 */
import type { Fields, Numbers } from "../../../core/backend.ts";
import { kernel } from "../../../kernels/kernel.ts";
import { sequence } from "../../../numerics/passes.ts";
import { ghostsOf, X } from "../../boundaries/ghost-cells.ts";
import type { Context, Parts } from "../shared/conservative.ts";
import { edgesOf } from "../shared/edges.ts";
import { relation } from "../shared/velocity.ts";
import { IN_LINE, lineRates } from "./flux.ts";

const rows = kernel((i: number, fields: Fields, { dx, dispersion }: Numbers): void => {
  const { h, inverseRadius, lower, upper, rowSum } = fields;
  const west = h[i - 1] * h[i - 1];
  const own = h[i] * h[i];
  const east = h[i + 1] * h[i + 1];
  const scale = dispersion / (6 * dx * dx);
  const tilt = (east - west) / 4;
  lower[i] = scale * h[i - 1] * (-2 * own + tilt + dx * west * inverseRadius[i - 1]);
  upper[i] = scale * h[i + 1] * (-2 * own - tilt - dx * east * inverseRadius[i + 1]);
  rowSum[i] = h[i] * (1 + scale * (west + 2 * own + east)) + lower[i] + upper[i];
});

function mu(h: number, viscous: number): number {
  return h * (h * h / 3 + viscous);
}

/** hu − (μ·div u)_x, with μ = h³/3 + τγh on the faces. */
const stressRows = kernel((i: number, fields: Fields, { viscosity, tau, dx }: Numbers): void => {
  const { h, inverseRadius: k, lower, upper, rowSum } = fields;
  const own = mu(h[i], tau * viscosity);
  const west = (mu(h[i - 1], tau * viscosity) + own) / (2 * dx);
  const east = (own + mu(h[i + 1], tau * viscosity)) / (2 * dx);
  lower[i] = -west * (1 / dx - k[i - 1] / 2);
  upper[i] = -east * (1 / dx + k[i + 1] / 2);
  rowSum[i] = h[i] + west * (k[i - 1] + k[i]) / 2 - east * (k[i] + k[i + 1]) / 2;
}, () => [mu]);

const stressPressure = kernel((i: number, fields: Fields, { dx }: Numbers): void => {
  const { h, u, G, inverseRadius, P } = fields;
  const divergence = (u[i + 1] - u[i - 1]) / (2 * dx) + u[i] * inverseRadius[i];
  P[i] = u[i] * (G[i] - h[i] * u[i]) - 2 * mu(h[i], 0) * divergence * divergence;
}, () => [mu]);

const pressure = kernel((i: number, fields: Fields, { dx, dispersion }: Numbers): void => {
  const { h, u, G, inverseRadius, P } = fields;
  const m = h[i] * u[i];
  const mx = (h[i + 1] * u[i + 1] - h[i - 1] * u[i - 1]) * (0.5 / dx);
  const squareSlope = (h[i + 1] * h[i + 1] - h[i - 1] * h[i - 1]) * (0.5 / dx);
  const stretch = h[i] * mx - u[i] * squareSlope / 2 + h[i] * m * inverseRadius[i];
  P[i] = u[i] * (G[i] - m) - dispersion * 2 / 3 * stretch * stretch / h[i];
});

/**
 * The relation between G and u in a viscous flow. The solve includes the viscous stress of the
 * stage, which is then removed from G.
 */
function viscousRelation(run: Context): Pick<Parts, "velocity" | "momentum"> {
  const { scalars } = run;
  scalars.tau = 0;
  const { velocity, momentum } = relation(run, run.bind(stressRows));
  const extend = ghostsOf(run, "u", X);
  return {
    momentum,
    velocity() {
      scalars.tau = scalars.weight * scalars.dt;
      velocity();
      scalars.tau = 0;
      extend();
      momentum();
    },
  };
}

export function line(run: Context): Parts {
  const { bind, pieces, scalars } = run;
  const isViscous = scalars.viscosity > 0;
  const beyond = pieces.reconstruction.reach + 1;
  const findPressure = bind(isViscous ? stressPressure : pressure, { margin: [beyond, beyond] });
  return {
    reconstruct: sequence(findPressure, edgesOf(run, IN_LINE)),
    rates: lineRates(run),
    ...(isViscous ? viscousRelation(run) : relation(run, bind(rows))),
  };
}
