/**
 * The global scheme from the inverse scattering transform: Taha and Ablowitz (1984), eq. 2.16.
 *
 * That equation leaves constants undefined and has the wrong sign in S = 1 − exp(h²u), so this is
 * the factorised form of its scattering problem. With w = exp(αh²u/(6β)), and the roots μ₀ < 1 and
 * μ₁, μ₂ of (μ − 1)³ + μ/r = 0, a step is three sweeps round the periodic domain: to the right with
 * ρ = −μ₀, then to the left with ρ = −1/μ₁ and −1/μ₂. A sweep to the right is
 *
 *     y_n = w_n/(1 − ρ + ρ·y_(n−1)),   w_n ← y_n(1 − ρ + ρ·y_(n+1)).
 *
 * The scheme conserves Σu, Σw and Σ(w_n²/2 + w_n·w_(n+1)).
 */
import type { Method } from "../../core/equation.ts";
import { bisect } from "../../numerics/roots.ts";
import { type Vector, vectors } from "../../numerics/vectors.ts";
import type { Kdv } from "./law.ts";
import { levels } from "./levels.ts";

type Complex = readonly [number, number];

const MOST_LAPS = 10_000;

/** Repeats the recurrence round the domain until it converges, and says whether it did. */
function sweep(w: Vector, y: Vector, [a, b]: Complex, direction: 1 | -1): boolean {
  const size = w.length;
  const first = direction > 0 ? 0 : size - 2;
  let [re, im] = [1, 0];
  let gap = Infinity;
  for (let lap = 0; gap > 1e-15; lap++) {
    if (lap === MOST_LAPS) return false;
    const [lastRe, lastIm] = [re, im];
    for (let j = first; j >= 0 && j < size; j += 2 * direction) {
      const dRe = 1 + a * (re - 1) - b * im;
      const dIm = b * (re - 1) + a * im;
      const square = dRe * dRe + dIm * dIm;
      re = y[j] = (w[j] * dRe + w[j + 1] * dIm) / square;
      im = y[j + 1] = (w[j + 1] * dRe - w[j] * dIm) / square;
    }
    gap = Math.hypot(re - lastRe, im - lastIm) / Math.hypot(re, im);
  }
  for (let j = 0; j < size; j += 2) {
    const next = (j + size + 2 * direction) % size;
    const dRe = 1 + a * (y[next] - 1) - b * y[next + 1];
    const dIm = b * (y[next] - 1) + a * y[next + 1];
    w[j] = y[j] * dRe - y[j + 1] * dIm;
    w[j + 1] = y[j] * dIm + y[j + 1] * dRe;
  }
  return true;
}

export function istGlobal(kdv: Kdv): Method {
  return levels(kdv, ({ u, h, scalars, fail }) => {
    const [w, y] = vectors(2, 2 * u.length);
    const unit = kdv.alpha * h * h / (6 * kdv.beta);
    let rho: Complex[] = [];
    return {
      prepare() {
        const mu = bisect((mu) => (mu - 1) ** 3 + mu / scalars.r > 0, 0, 1);
        // The other two roots have the sum 3 − μ₀ and the product 1/μ₀.
        const re = (3 - mu) / 2;
        const im = Math.sqrt(1 / mu - re * re);
        rho = [[-mu, 0], [-mu * re, mu * im], [-mu * re, -mu * im]];
      },
      solve({ start }) {
        w.fill(0);
        for (let n = 0; n < u.length; n++) w[2 * n] = Math.exp(unit * u[n]);
        const hasClosed = sweep(w, y, rho[0], 1) && sweep(w, y, rho[1], -1) &&
          sweep(w, y, rho[2], -1);
        for (let n = 0; n < u.length; n++) {
          u[n] = Math.log(w[2 * n]) / unit;
          if (hasClosed && w[2 * n] > 0) continue;
          const hint = "Shorten time.step: a soliton sech²(κx) needs 4βκ³Δt well below 1.";
          fail(
            start,
            "the sweeps of ist-global have no positive solution",
            hasClosed ? n : undefined,
            hint,
          );
        }
      },
    };
  });
}
