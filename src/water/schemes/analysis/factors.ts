/**
 * What one step multiplies the mode e^(ikx) by: Zoppou, Pitt and Roberts (2017), §4, and chapter 5
 * of Pitt's thesis. Lengths are in cells and speeds in √(gH), so ξ = kΔx and z = e^(iξ).
 * Limiters are left out, as they are on a smooth wave.
 */
import type { Named } from "../../../core/frame.ts";
import { Complex, rootsOf } from "../../../numerics/complex.ts";
import { stencil } from "../../../numerics/differences.ts";

export interface Setting {
  readonly scheme: Named;
  /** The depth in the dispersive terms, which is 0 for shallow water. */
  readonly H: number;
  readonly alpha: number;
  readonly U: number;
}

/** For a Courant number ν. The first factor is that of the wave that travels towards +x. */
export type Factors = (xi: number, nu: number, setting: Setting) => Complex[];

/** Σ weights[n]·z^(first + n) */
function symbol(xi: number, first: number, weights: readonly number[], divisor = 1): Complex {
  const terms = weights.map((weight, n) => Complex.turn((first + n) * xi).times(weight));
  return terms.reduce((sum, term) => sum.plus(term)).over(divisor);
}

const linear = (xi: number): Complex => symbol(xi, -1, [-1, 4, 1], 4);
const parabola = (xi: number): Complex => symbol(xi, -1, [-1, 5, 2], 6);

/** R⁻, the east edge of a cell whose mean is 1. */
export const EAST: Readonly<Record<string, (xi: number) => Complex>> = {
  "constant": () => new Complex(1),
  "centred": linear,
  "minmod": linear,
  "mc": linear,
  "van-leer": linear,
  "hybrid": linear,
  "parabolic": parabola,
  "koren": parabola,
  "weno3": parabola,
  "weno5": (xi) => symbol(xi, -2, [2, -13, 47, 27, -3], 60),
};

export const ORDERS: Readonly<Record<string, number>> = { "euler": 1, "ssp-rk2": 2, "ssp-rk3": 3 };

/** A Runge-Kutta step of y′ = −λy: the Taylor polynomial of exp(−νλ). */
function taylor(lambda: Complex, nu: number, order: number): Complex {
  let sum = new Complex(1);
  for (let n = order; n > 0; n--) sum = sum.times(lambda).times(-nu / n).plus(1);
  return sum;
}

/** −Δx²·∂_xx, by three points. */
function bending(xi: number): number {
  return 2 - 2 * Math.cos(xi);
}

function inertia(xi: number, { H, alpha }: Setting): number {
  return 1 + alpha * H * H * bending(xi) / 3;
}

/** Hu on the face, for a mean G of 1, given R⁻ and R⁺ there. */
type FaceVelocity = (xi: number, setting: Setting, left: Complex, right: Complex) => Complex;

const ofCells: FaceVelocity = (xi, setting) => symbol(xi, 0, [1, 1], 2 * inertia(xi, setting));

const ofEdges: FaceVelocity = (xi, setting, left, right) => {
  return left.plus(right).over(2 * inertia(xi, setting));
};

const ofFivePoints: FaceVelocity = (xi, { H }) => {
  const inertia = 1 + H * H * (15 - 16 * Math.cos(xi) + Math.cos(2 * xi)) / 18;
  return symbol(xi, -1, [-1, 9, 9, -1], 16 * inertia).times(1 + bending(xi) / 24);
};

/**
 * The thesis puts the midpoints on the mode of the faces (eqs. 5.9-5.12). Here they are eliminated.
 */
const ofElements: FaceVelocity = (xi, { H }, left, right) => {
  const [m, n] = [1 / 30, H * H / 9];
  const e = 2 * m - 8 * n;
  const rho = e / (16 * m + 16 * n);
  const midpoints = left.plus(left.conjugate).times(symbol(xi, 0, [rho, rho], 3));
  const row = 8 * m + 14 * n + 2 * (n - m) * Math.cos(xi) - 2 * rho * e * (1 + Math.cos(xi));
  return left.plus(right).over(6).minus(midpoints).over(row);
};

/** On still water every flux is Rusanov's, and (η, G)′ = −[[p, q], [s, p]]·(η, G). */
function finiteVolumes(velocity: FaceVelocity): Factors {
  return (xi, nu, setting) => {
    const { scheme, H, alpha } = setting;
    const [reconstruction, integrator] = [scheme.reconstruction, scheme.integrator] as Named[];
    const left = EAST[reconstruction.id](xi);
    const right = left.conjugate.times(Complex.turn(xi));
    const difference = symbol(xi, -1, [-1, 1]);
    const improved = new Complex(0, Math.sin(xi) * (alpha - 1) * H * H * bending(xi) / 3);
    const p = difference.times(left.minus(right)).over(2);
    const q = difference.times((H === 0 ? ofEdges : velocity)(xi, setting, left, right));
    const s = difference.times(left.plus(right)).over(2).plus(improved);
    const { root } = q.times(s);
    return [p.plus(root), p.minus(root)].map((lambda) => taylor(lambda, nu, ORDERS[integrator.id]));
  };
}

const highOrder: Factors = (xi, nu, { scheme, H, alpha }) => {
  const order = scheme.order as number;
  const { first, weights } = stencil(1, (1 - order) / 2, (order - 1) / 2);
  const D = symbol(xi, first, weights).im;
  const third = (H * D) ** 2 / 3;
  const omega = D * Math.sqrt((1 + (alpha - 1) * third) / (1 + alpha * third));
  return [taylor(new Complex(0, omega), nu, 4)];
};

/** μ − 1/μ = −2iy, with y = ν·sin ξ·(U ± c). */
const leapfrog: Factors = (xi, nu, setting) => {
  const c = 1 / Math.sqrt(inertia(xi, setting));
  return [setting.U + c, setting.U - c].flatMap((speed) => {
    const y = nu * Math.sin(xi) * speed;
    const { root } = new Complex(1 - y * y);
    return [root, root.times(-1)].map((one) => one.plus(new Complex(0, -y)));
  });
};

/** The matrix after eq. 5.33, whose A₁₁ has the other sign and whose B₀₁ lacks q. */
const laxWendroff: Factors = (xi, nu, setting) => {
  const { U } = setting;
  const q = new Complex(0, -nu * Math.sin(xi) / 2);
  const diffusion = -nu * nu * U * bending(xi) / 2;
  const A10 = q.times(4 / inertia(xi, setting));
  const A11 = q.times(4 * U);
  const B00 = q.times(A10.plus(2 * U)).plus(1 + U * diffusion);
  const B01 = q.times(A11.plus(1)).plus(diffusion);
  const roots = rootsOf((mu) => {
    const momentum = mu.times(mu.minus(A11)).minus(1);
    return mu.minus(B00).times(momentum).minus(A10.times(B01.times(mu).plus(q)));
  }, 3);
  const [forward] = leapfrog(xi, nu, setting);
  return roots.sort((a, b) => a.minus(forward).size - b.minus(forward).size);
};

export const FACTORS: Readonly<Record<string, Factors>> = {
  "finite-volume": finiteVolumes(ofCells),
  "high-order": highOrder,
  "fdvm1": finiteVolumes(ofCells),
  "fdvm2": finiteVolumes(ofCells),
  "fdvm3": finiteVolumes(ofFivePoints),
  "fevm2": finiteVolumes(ofElements),
  "pitt-leapfrog": leapfrog,
  "pitt-lax-wendroff": laxWendroff,
  "le-metayer": finiteVolumes(ofEdges),
  "gavrilyuk-godunov": finiteVolumes(ofEdges),
  "gavrilyuk-muscl": finiteVolumes(ofEdges),
  "gavrilyuk-weno": finiteVolumes(ofEdges),
};
