/**
 * The solitary wave with correctors of Lteif and Gerbi (2022), eqs. 44-45. It solves the extended
 * Boussinesq equations up to O(ε³). In the paper's units, with G = exp(−(3πx/10)²):
 *
 *     ζ₁ = a·sech²k(x − ct),   v₁ = cζ₁/(1 + εζ₁),   k² = 3a/4,   c² = 1/(1 − aε)
 *     ζ = ζ₁ + ε²[G(x − t) + (I₊ − I₋)/2],   v = v₁ + ε²[G(x − t) + (I₊ + I₋)/2]
 *
 * The source f travels with ζ₁, so its integrals along the characteristics have a closed form:
 *
 *     I± = [F(x ∓ t) − F(x − ct)]/(c ∓ 1),   F = ∫f = −c²(ζ₁ζ₁″/3 + ζ₁′²/2 + ζ₁⁗/45) + O(ε)
 */
import type { Fields } from "../../../core/backend.ts";
import { InputError, type Path } from "../../../core/errors.ts";
import { type Grid, nearest } from "../../../core/grid.ts";
import { rounded } from "../../../core/text.ts";

function corrected(a: number, epsilon: number, x: number, t: number): [zeta: number, v: number] {
  const kk = 3 * a / 4;
  const c = 1 / Math.sqrt(1 - a * epsilon);
  const shape = (x: number): number => 1 / Math.cosh(Math.sqrt(kk) * x) ** 2;
  const F = (x: number): number => {
    const s = shape(x);
    const slopeSquared = 4 * kk * (a * s) ** 2 * (1 - s);
    const second = a * kk * s * (4 - 6 * s);
    const fourth = a * kk * kk * s * (16 - 120 * s + 120 * s * s);
    return -c * c * (a * s * second / 3 + slopeSquared / 2 + fourth / 45);
  };
  const zeta = a * shape(x - c * t);
  const G = Math.exp(-((0.3 * Math.PI * (x - t)) ** 2));
  const plus = (F(x - t) - F(x - c * t)) / (c - 1);
  const minus = (F(x + t) - F(x - c * t)) / (c + 1);
  return [
    zeta + epsilon ** 2 * (G + (plus - minus) / 2),
    c * zeta / (1 + epsilon * zeta) + epsilon ** 2 * (G + (plus + minus) / 2),
  ];
}

export interface Corrected {
  /** The amplitude of ζ₁, in metres. */
  readonly amplitude: number;
  readonly epsilon: number;
  readonly at: number;
  readonly direction: "right" | "left";
}

/** `eta` and `u` at time t, in SI units. The paper's unit of length is d/√ε, and of height εd. */
export function correctedWave(
  { amplitude, epsilon, at, direction }: Corrected,
  { g, depth, grid, path }: { g: number; depth: number; grid: Grid; path: Path },
  t = 0,
): Fields {
  if (!(amplitude < depth)) {
    const problemText = `${amplitude} m is not under the still depth of ${
      rounded(depth)
    } m. Lower it.`;
    throw new InputError([...path, "amplitude"], problemText);
  }
  const way = direction === "left" ? -1 : 1;
  const [length, height, speed] = [
    depth / Math.sqrt(epsilon),
    epsilon * depth,
    Math.sqrt(g * depth),
  ];
  const waves = Array.from(grid.x, (x) => {
    const ahead = nearest(grid, way * (x - at) - speed * t) + speed * t;
    return corrected(amplitude / height, epsilon, ahead / length, speed * t / length);
  });
  return {
    eta: Float64Array.from(waves, ([zeta]) => height * zeta),
    u: Float64Array.from(waves, ([, v]) => way * epsilon * speed * v),
  };
}
