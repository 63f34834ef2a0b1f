/**
 * The solitary wave of the extended Boussinesq equations, which has no closed form. It has
 * v = cζ/(1 + ζ), and the equation of v, integrated once, says that
 *
 *     R = −cv + v²/2 + (1 − 1/α)ζ + A⁻¹[ζ/α + ∫N]
 *
 * is constant. Newton's method solves that for c and an even Fourier series ζ with a given crest.
 * Lengths are in units of the depth.
 */
import { realTransform } from "../../../numerics/fourier/transform.ts";
import { banded } from "../../../numerics/linear/pivoted-band.ts";
import { add, largest, type Vector } from "../../../numerics/vectors.ts";
import { type Form, FORMS, symbolsOf } from "./forms.ts";

/**
 * The number of nodes from the crest to half a period away, and that distance in widths of the
 * wave.
 */
const [NODES, WIDTHS] = [128, 16];
/** A high wave is found by continuation through lower ones, whose amplitudes are this far apart. */
const STRIDE = 0.2;

export interface Steady {
  readonly speed: number;
  readonly halfPeriod: number;
  zeta(distance: number): number;
}

const transform = realTransform(2 * NODES);

function modesOf(values: Vector): Vector {
  const modes = new Float64Array(2 * NODES + 2);
  transform.forward(modes, values);
  return modes;
}

/** The unknowns are c, in the place of the crest, and ζ at the other nodes. At the last, ζ is 0. */
function surfaceOf(unknowns: Vector, amplitude: number): Vector {
  return new Float64Array(2 * NODES).map((_, j) => {
    return j === 0 ? amplitude : unknowns[Math.min(j, 2 * NODES - j)] ?? 0;
  });
}

function residualOf(
  form: Form,
  alpha: number,
  halfPeriod: number,
  c: number,
  zeta: Vector,
): Vector {
  const { extended, smooth } = FORMS[form];
  /** A derivative of any order, an integral among them, with A or B inverted. */
  const D = (values: Vector, order: number, inverse?: "A" | "B"): Vector => {
    const modes = modesOf(values);
    const [cos, sin] = [Math.cos, Math.sin].map((part) => Math.round(part(order * Math.PI / 2)));
    for (let m = 0; m <= NODES; m++) {
      const k = Math.PI * m / halfPeriod;
      const size = m === 0 ? 0 : k ** order / (inverse ? symbolsOf(form, alpha, k)[inverse] : 1);
      const [re, im] = [modes[2 * m], modes[2 * m + 1]];
      modes[2 * m] = size * (cos * re - sin * im);
      modes[2 * m + 1] = size * (cos * im + sin * re);
    }
    const result = values.slice();
    transform.inverse(result, modes);
    return result;
  };
  const v = zeta.map((z) => c * z / (1 + z));
  const inside = zeta.map((z) => z / alpha);
  if (extended) {
    const [first, second] = smooth.map((isSmooth) => isSmooth ? "B" as const : undefined);
    const [zetaX, wX, wXX] = [D(zeta, 1), D(zeta, 2, second), D(zeta, 3, second)];
    add(inside, (7 - 5 * alpha) / 45, D(zeta, 4, first));
    add(inside, 2 / 3, D(v, 1).map((slope) => slope * slope));
    add(inside, 1, D(zeta.map((z, j) => 2 / 3 * z * wXX[j] + zetaX[j] * wX[j]), -1));
  }
  const R = D(inside, 0, "A").map((rest, j) => {
    return rest + v[j] * (v[j] / 2 - c) + (1 - 1 / alpha) * zeta[j];
  });
  return R.slice(0, NODES).map((value) => (value - R[NODES]) / zeta[0]);
}

/** Improves the unknowns in place, and says whether they converged. */
function newton(unknowns: Vector, residual: (unknowns: Vector) => Vector, scale: number): boolean {
  const jacobian = banded(NODES, NODES);
  for (let sweep = 0; sweep < 12; sweep++) {
    const R = residual(unknowns);
    if (!(largest(R) > 1e-13)) return largest(R) >= 0;
    jacobian.clear();
    for (let n = 0; n < NODES; n++) {
      const h = 1e-7 * (n === 0 ? 1 : scale);
      const moved = residual(unknowns.with(n, unknowns[n] + h));
      moved.forEach((value, row) => jacobian.add(row, n, (value - R[row]) / h));
    }
    jacobian.factor();
    jacobian.solve(R);
    add(unknowns, -1, R);
  }
  return largest(residual(unknowns)) < 1e-10;
}

/**
 * The solitary wave, or nothing if there is none, or if it has ripples that reach far from its
 * crest.
 */
export function steadyWave(form: Form, alpha: number, amplitude: number): Steady | undefined {
  const halfPeriodOf = (a: number): number => WIDTHS / Math.sqrt(3 * a / (4 * (1 + a)));
  const count = Math.ceil(amplitude / STRIDE);
  // The first guess is Serre's wave, and each later one the last wave, raised.
  let unknowns = new Float64Array(NODES).map((_, j) => 1 / Math.cosh(WIDTHS * j / NODES) ** 2);
  for (let n = 1, lower = 1; n <= count; n++) {
    const a = amplitude * n / count;
    unknowns = unknowns.map((z, j) => j === 0 ? Math.sqrt(1 + a) : z * a / lower);
    const residual = (trial: Vector): Vector => {
      return residualOf(form, alpha, halfPeriodOf(a), trial[0], surfaceOf(trial, a));
    };
    if (!newton(unknowns, residual, a)) return undefined;
    lower = a;
  }
  if (largest(unknowns.subarray(0.75 * NODES)) > 1e-5 * amplitude) return undefined;

  const halfPeriod = halfPeriodOf(amplitude);
  const modes = modesOf(surfaceOf(unknowns, amplitude));
  return {
    speed: unknowns[0],
    halfPeriod,
    zeta(distance) {
      if (Math.abs(distance) >= halfPeriod) return 0;
      // Clenshaw's sum of the cosines. The first and the last count half.
      const cos = Math.cos(Math.PI * distance / halfPeriod);
      let [next, later] = [modes[2 * NODES], 0];
      for (let m = NODES - 1; m > 0; m--) {
        const own = 2 * modes[2 * m] + 2 * cos * next - later;
        later = next;
        next = own;
      }
      return modes[0] + cos * next - later;
    },
  };
}
