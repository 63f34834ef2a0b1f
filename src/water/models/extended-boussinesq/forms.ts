/**
 * The extended Boussinesq equations of Lteif and Gerbi (2022), on a flat bed. With lengths in units
 * of the still depth d, times in √(d/g), the surface ζ and the mean velocity v:
 *
 *     ζ_t + ((1 + ζ)v)_x = 0
 *     v_t + (v²/2 + ζ)_x = ζ_x/α − A⁻¹[ζ_x/α + N]
 *     N = (7 − 5α)/45·∂⁴w₁ + (2/3)(v_x²)_x + (2/3)ζ·∂²w₂ + ζ_x·∂w₂
 *     A = 1 − (α/3)∂² + (α/45)∂⁴,   B = 1 − (α/3)∂²
 *
 * The paper's ε scales out. The standard Boussinesq equations have N = 0 and A = B.
 */

/** Whether w₁ and w₂ are B⁻¹ζ_x, or ζ_x itself: eqs. 14, 10, 21 and 1. */
export const FORMS = {
  "factorized": { extended: true, smooth: [true, true] },
  "unfactorized": { extended: true, smooth: [false, false] },
  "fifth-factorized": { extended: true, smooth: [true, false] },
  "standard": { extended: false, smooth: [false, false] },
} as const;

export type Form = keyof typeof FORMS;

export interface Parameters {
  readonly g: number;
  readonly form: Form;
  readonly alpha: number;
}

/** The symbols of A and B at the wavenumber k. */
export function symbolsOf(form: Form, alpha: number, k: number): { A: number; B: number } {
  const B = 1 + alpha / 3 * k * k;
  return { A: FORMS[form].extended ? B + alpha / 45 * k ** 4 : B, B };
}

/** c/√(gd) of a small wave: eqs. 15 and 18. */
export function speedOf(form: Form, alpha: number, kd: number): number {
  const { extended, smooth: [isSmooth] } = FORMS[form];
  const { A, B } = symbolsOf(form, alpha, kd);
  const N = extended ? (7 - 5 * alpha) / 45 * kd ** 4 / (isSmooth ? B : 1) : 0;
  return Math.sqrt(1 - 1 / alpha + (1 / alpha + N) / A);
}

/**
 * The square of eq. 17: ∫(δc/c + δc_g/c_g)² dk/k up to a kd, for the errors of the phase speed and
 * the group speed from Airy's.
 */
export function dispersionError(form: Form, alpha: number, deepest: number): number {
  const [count, h] = [1000, 1e-5];
  const airy = (k: number): number => Math.sqrt(k * Math.tanh(k));
  const omega = (k: number): number => k * speedOf(form, alpha, k);
  let sum = 0;
  for (let n = 0; n < count; n++) {
    const k = (n + 0.5) * deepest / count;
    const group = (omega(k * (1 + h)) - omega(k * (1 - h))) /
      (airy(k * (1 + h)) - airy(k * (1 - h)));
    sum += (omega(k) / airy(k) + group - 2) ** 2 / (n + 0.5);
  }
  return sum;
}

/** The α from 1 to 2 with the least error: the best of a scan, and then of finer ones about it. */
export function optimalAlpha(form: Form, deepest: number): number {
  let best = 1.5;
  for (let spacing = 0.02; spacing > 1e-5; spacing /= 20) {
    const trials = Array.from({ length: 51 }, (_, n) => Math.max(best + (n - 25) * spacing, 1));
    // An α at which some wave grows is ruled out.
    const errors = trials.map((alpha) => dispersionError(form, alpha, deepest) || Infinity);
    best = trials[errors.indexOf(Math.min(...errors))];
  }
  return best;
}
