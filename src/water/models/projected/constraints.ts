/**
 * The constraint of each model, from Parisot (2024). Over the depth, w is the mean of the vertical
 * velocity, σ its linear Legendre coefficient, and τ its quadratic one.
 */
import { kernel } from "../../../kernels/kernel.ts";
import type { Coefficient, ConstraintRow, ConstraintTerm, Structure } from "./structure.ts";

const ROOT_3 = Math.sqrt(3);
const ROOT_15 = Math.sqrt(15);

/** factor·hᵖ */
function depth(factor: number, p = 1): Coefficient {
  return kernel(
    (h: number, _hx: number): number => factor * (p === 1 ? h : h ** p),
    () => [factor, p],
  );
}

/** ofBed·B_x + ofDepth·h_x */
function slope(ofBed: number, ofDepth: number): Coefficient {
  return kernel(
    (_: number, hx: number, Bx: number): number => ofBed * Bx + ofDepth * hx,
    () => [ofBed, ofDepth],
  );
}

function term(coefficient: Coefficient, velocity: string, derivative = 0): ConstraintTerm {
  return { coefficient, velocity, derivative };
}

/**
 * Eq. 2.21, for L layers of the thickness ℓh:
 *
 *     w_i = B_t + u_i·∇(B + (i − 1)ℓh) − (ℓh/2)∇·u_i − Σ_(j<i) ℓ∇·(h·u_j)
 *     σ_i = −ℓh∇·u_i/(2√3)
 *
 * One layer is the Serre equations, eq. 2.14.
 */
export function layered(count: number, weight = 1): Structure {
  const l = 1 / count;
  const suffixes = Array.from({ length: count }, (_, n) => count === 1 ? "" : String(n + 1));
  const layers = suffixes.map((suffix) => `u${suffix}`);
  const [thickness, thickening] = [depth(-l), slope(0, -l)];
  const constraint = layers.flatMap((u, layer): ConstraintRow[] => {
    const own = [term(slope(1, layer * l), u), term(depth(-l / 2), u, 1)];
    const below = layers.slice(0, layer).flatMap((u) => {
      return [term(thickening, u), term(thickness, u, 1)];
    });
    const common = { layer, weight: weight * l };
    return [
      { ...common, name: `w${suffixes[layer]}`, movesWithBed: true, terms: [...own, ...below] },
      { ...common, name: `sigma${suffixes[layer]}`, terms: [term(depth(-l / 2 / ROOT_3), u, 1)] },
    ];
  });
  return { layers, constraint };
}

/** Serre's without σ: Parisot (2019), §3.2. */
export function nonHydrostatic(): Structure {
  const { layers, constraint: [w] } = layered(1);
  return { layers, constraint: [w] };
}

/**
 * With ũ the linear Legendre coefficient of the horizontal velocity:
 *
 *     w = B_t + u·B_x − h·u_x/2 + (h²ũ)_x/(2√3·h)
 *     σ = −h·u_x/(2√3) + ũ(B + h/2)_x
 *     τ = −h²(ũ/h)_x/(2√15)
 *
 * This is eq. 2.17, whose w has a term in 2B that incompressibility does not give.
 */
export function linearProfile(): Structure {
  const { layers, constraint: [w, sigma] } = layered(1);
  const shear = (ofSlope: Coefficient, ofDepth: Coefficient): ConstraintTerm[] => {
    return [term(ofSlope, "shear"), term(ofDepth, "shear", 1)];
  };
  const constraint = [
    { ...w, terms: [...w.terms, ...shear(slope(0, 1 / ROOT_3), depth(1 / 2 / ROOT_3))] },
    { ...sigma, terms: [...sigma.terms, term(slope(1, 1 / 2), "shear")] },
    { ...sigma, name: "tau", terms: shear(slope(0, 1 / 2 / ROOT_15), depth(-1 / 2 / ROOT_15)) },
  ];
  return { layers, constraint, sheared: true };
}

/** Eq. 2.49, on a flat bed: w_i = α_i(−h)^i·∂^i u, given each α_i². */
export function highOrderConstraint(squares: readonly number[]): Structure {
  const constraint = squares.map((square, n): ConstraintRow => {
    const i = n + 1;
    const coefficient = depth((-1) ** i * Math.sqrt(square), i);
    return { name: `w${i}`, layer: 0, weight: 1, terms: [term(coefficient, "u", i)] };
  });
  return { layers: ["u"], constraint };
}

/**
 * The factor on Serre's constraint that gives Airy's speed at y = kd: √(3f), where
 * f = (y − tanh y)/(y²·tanh y). Eqs. 2.84-2.85 have k in place of y.
 */
export function airyScale(y: number): number {
  const tanh = Math.tanh(y);
  return Math.sqrt(y < 0.01 ? 1 - y * y / 15 : 3 * (y - tanh) / (y * y * tanh));
}
