/**
 * The periodic waves of Gavrilyuk, Nkonga, Shyue and Truskinovsky (2020). Their depth obeys h′² =
 * F(h), whose roots are h₀ < h₁ < h₂, and varies between the last two. The flux through a wave that
 * travels at D is m = h(u − D), and i is that of its momentum.
 *
 * The "star" state is the level water with the same m and i. At a Froude number near 1 it forms
 * beside a train, and a shock joins the two.
 */
import { mean } from "../../../core/numbers.ts";
import { polyline } from "../../../numerics/interpolation.ts";
import { bisect } from "../../../numerics/roots.ts";

/** h₀, h₁ and h₂ */
export type Roots = readonly number[];

export interface Level {
  readonly h: number;
  readonly u: number;
}

export interface WaveTrain {
  readonly wavelength: number;
  /** D, that of the Serre wave in water whose mean velocity is 0. */
  readonly speed: number;
  /** The mean state and the star state, with their velocities in the frame of `at`. */
  readonly mean: Level;
  readonly star: Level;
  /** The state at a distance from a trough. G is the model's momentum. */
  at(distance: number): Level & { readonly G: number };
}

interface Orbit {
  readonly m: number;
  readonly i: number;
  /** The speed of the waves in the frame that the velocities refer to. */
  readonly D: number;
  F(h: number): number;
  G(h: number): number;
}

const SAMPLES = 4096;

/** With h = h₁ + (h₂ − h₁)sin²θ, dx/dθ is smooth from trough to crest. */
function train({ m, i, D, F, G }: Orbit, g: number, [h0, h1, h2]: Roots): WaveTrain {
  const turn = Math.PI / 2 / SAMPLES;
  const depthAt = (n: number): number => h1 + (h2 - h1) * Math.sin(n * turn) ** 2;
  const lengths = new Float64Array(SAMPLES).map((_, n) => {
    return (h2 - h1) * Math.sin((2 * n + 1) * turn) / Math.sqrt(F(depthAt(n + 0.5))) * turn;
  });
  const points: [number, number][] = [[0, 0]];
  lengths.forEach((length, n) => points.push([points[n][0] + length, n + 1]));
  const [sampleAt, wavelength] = [polyline(points), 2 * points[SAMPLES][0]];
  const average = (f: (h: number) => number): number => {
    return mean(lengths.map((length, n) => length * f(depthAt(n + 0.5)))) / mean(lengths);
  };

  const star = bisect((h) => m * m / h + g * h * h / 2 < i, h0, h1);
  const drift = average((h) => m / h);
  return {
    wavelength,
    speed: D || -drift,
    mean: { h: average((h) => h), u: D + drift },
    star: { h: star, u: D + m / star },
    at(distance) {
      const fromTrough = Math.abs(distance - wavelength * Math.round(distance / wavelength));
      const h = depthAt(sampleAt(fromTrough));
      return { h, u: D + m / h, G: G(h) };
    },
  };
}

/** Eq. 17, in the frame where the waves stand still. There G = m(1 + (h·h′)′/3). */
export function serreTrain(g: number, roots: Roots): WaveTrain {
  const [h0, h1, h2] = roots;
  const product = h0 * h1 * h2;
  const m = -Math.sqrt(g * product);
  const F = (h: number): number => 3 * (h - h0) * (h - h1) * (h2 - h) / product;
  const G = (h: number): number => {
    const slope = (2 * h - h0 - h1) * (h2 - h) - (h - h0) * (h - h1);
    return m * (1 + F(h) / 3 + h * slope / (2 * product));
  };
  return train({ m, i: g / 2 * (h0 * h1 + h0 * h2 + h1 * h2), D: 0, F, G }, g, roots);
}

/**
 * Eq. 47, D²h̄₀²F/6 = ih − gh³/6 − m²·ln(h/H), with the same roots and the same D. The model is not
 * Galilean invariant, so these waves travel.
 */
export function boussinesqTrain(g: number, roots: Roots, depth: number): WaveTrain {
  const [h0, h1, h2] = roots;
  const D = serreTrain(g, roots).speed;
  // Divided differences of the right side between two roots vanish, which is linear in i and m².
  const cubic = (a: number, b: number): number => g * (a * a + a * b + b * b) / 6;
  const logarithm = (a: number, b: number): number => Math.log1p((a - b) / b) / (a - b);
  const mSquared = (cubic(h2, h1) - cubic(h0, h1)) / (logarithm(h0, h1) - logarithm(h2, h1));
  const i = cubic(h2, h1) + mSquared * logarithm(h2, h1);
  const m = -Math.sqrt(mSquared);
  const F = (h: number): number => {
    return 6 * (h - h1) * (i - cubic(h, h1) - mSquared * logarithm(h, h1)) / (D * depth) ** 2;
  };
  const G = (h: number): number => D * h + m - (i - mSquared / h - g * h * h / 2) / D;
  return train({ m, i, D, F, G }, g, roots);
}
