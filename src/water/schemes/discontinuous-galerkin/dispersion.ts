/**
 * The dispersive force P − Hp on q, where p solves the elliptic problem with the load P + HQ₁ + HC:
 * Zefzouf (2022), eqs. 4.28-4.30 and §5.3.2. With E = H³e and S = H⁴ω:
 *
 *     P  = gH·η_x/α + E_x
 *     Q₁ = 2H(H_x + b_x/2)u_x² + (4/3)H²u_x·u_xx + H·b_xx·u·u_x + (η_x·b_xx + H·b_xxx/2)u²
 *     HC = −(2S·u_xx + S_x·u_x)_x/6
 *
 * The thesis's discrete HC lacks the 1/6, without which its solitary wave blows up.
 */
import type { Fields, Numbers, Pass } from "../../../core/backend.ts";
import { kernel } from "../../../kernels/kernel.ts";
import { mapping } from "../../../numerics/blocks.ts";
import { sequence } from "../../../numerics/passes.ts";
import { elliptic } from "./elliptic.ts";
import type { Mesh } from "./mesh.ts";

const moments = kernel((i: number, { h, hOmega, he, E, S }: Fields): void => {
  E[i] = h[i] * h[i] * he[i];
  S[i] = h[i] * h[i] * h[i] * hOmega[i];
});

const load = kernel((i: number, fields: Fields, { g, alpha }: Numbers): void => {
  const { h, u, ux, uxx, uxxx, etaX, bx, bxx, bxxx, Ex, S, Sx, Sxx, active, P, load } = fields;
  const H = h[i];
  const stretching = 2 * H * (etaX[i] - bx[i] / 2) * ux[i] * ux[i] + 4 / 3 * H * H * ux[i] * uxx[i];
  const curvature = H * bxx[i] * u[i] * ux[i] + (etaX[i] * bxx[i] + H * bxxx[i] / 2) * u[i] * u[i];
  const HC = -(2 * S[i] * uxxx[i] + 3 * Sx[i] * uxx[i] + Sxx[i] * ux[i]) / 6;
  const hydrostatic = g / alpha * H * etaX[i] + Ex[i];
  P[i] = hydrostatic;
  load[i] = active[i] > 0 ? hydrostatic + active[i] * (H * (stretching + curvature) + HC) : 0;
});

const force = kernel((i: number, { h, p, P, active, source }: Fields): void => {
  source[i] = active[i] > 0 ? P[i] - h[i] * p[i] : 0;
});

const kick = kernel((i: number, { q, rate }: Fields, { step }: Numbers): void => {
  q[i] += step * rate[i];
});

export interface Dispersion {
  /** From the values at the points to their derivatives. */
  findDerivatives: Pass;
  /** Solves for p, and lets the force act on q for a time. */
  act(t: number, step: number): void;
}

export function dispersion(mesh: Mesh): Dispersion {
  const { element: { first, second, third, ...element }, memory, modes, points, scalars } = mesh;
  const { extend, pointwise, project, sample } = mesh;
  const rotational = (): Pass[] => [
    pointwise(moments),
    ...["E", "S"].flatMap((name) => [project(name), extend(name), sample(name, first, `${name}x`)]),
    sample("S", second, "Sxx"),
    sample("u", third, "uxxx"),
  ];
  const rates = modes("q").map((mode) => `${mode}Rate`);
  const findLoad = sequence(
    pointwise(load),
    mapping(memory, modes("p"), [[element.projection, points("load")]]),
  );
  const solve = elliptic(mesh);
  const addForce = sequence(
    sample("p", element.values),
    pointwise(force),
    mapping(memory, rates, [[element.projection, points("source")]]),
    ...modes("q").map((q, m) => memory.bind(kick, scalars, { rename: { q, rate: rates[m] } })),
  );

  return {
    findDerivatives: sequence(
      project("u"),
      extend("u", -1),
      sample("u", first, "ux"),
      sample("u", second, "uxx"),
      sample("eta", first, "etaX"),
      ...mesh.physics.shearAt ? rotational() : [],
    ),
    act(t, step) {
      findLoad();
      solve(t);
      scalars.step = step;
      addForce();
    },
  };
}
