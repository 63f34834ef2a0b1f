/** A wave in terms of its Fourier modes. */
import { filter, map, type MonoTypeOperatorFunction, type OperatorFunction, pipe } from "rxjs";
import { InputError } from "../core/errors.ts";
import { type Frame, hasFields, waveOf } from "../core/frame.ts";
import { complexTransform } from "../numerics/fourier/transform.ts";
import { complex, total } from "../numerics/vectors.ts";
import { measured } from "./measures.ts";

/** The wave of a 1D frame, for an operator that has no meaning in 2D. */
export function profileOf(frame: Frame, operator: string): Float64Array {
  if (!frame.setup.grid.y) return waveOf(frame)!;
  throw new InputError(operator, "it takes 1D frames, and these are 2D. Use gauges().");
}

/** |c_m|², for the modes 0, 1, …, −1 of the wave, or of re + i·im. */
function powers(frame: Frame, operator: string): Float64Array {
  const wave = profileOf(frame, operator);
  const { re, im } = frame.fields;
  const c = new Float64Array(2 * wave.length);
  complexTransform(wave.length).forward(
    c,
    complex(wave.length, (j) => re ? [re[j], im[j]] : [wave[j], 0]),
  );
  return wave.map((_, m) => c[2 * m] ** 2 + c[2 * m + 1] ** 2);
}

/** The waves that one frame is a sum of. */
export interface Spectrum {
  /** The time of the frame. */
  readonly t: number;
  /** Wavenumbers: from 0 for a real wave, and from the most negative for a complex one. */
  readonly k: Float64Array;
  /** The amplitude at each wavenumber, so that a·cos(kx) has a: Salupere (1995), eq. 27. */
  readonly amplitudes: Float64Array;
}

/** Turns each frame into its spectrum. The domain is taken as one period. */
export function spectrum(): OperatorFunction<Frame, Spectrum> {
  return pipe(
    filter(hasFields),
    map((frame) => {
      const power = powers(frame, "spectrum()");
      const n = power.length;
      const isReal = !frame.fields.re;
      const modes = new Float64Array(isReal ? (n >> 1) + 1 : n).map((_, m) =>
        isReal ? m : m - (n >> 1)
      );
      const amplitudes = modes.map((m) => {
        return (isReal && m > 0 && 2 * m < n ? 2 : 1) * Math.sqrt(power.at(m)!);
      });
      return {
        t: frame.t,
        k: modes.map((m) => 2 * Math.PI * m / (n * frame.setup.grid.dx)),
        amplitudes,
      };
    }),
  );
}

/** The paper's lower bound on a share of the power, and on |u|. */
const TINY = 1e-15;

/**
 * Adds the measures of Herho et al., eqs. 61-68. With p the share of the power in each of N modes,
 * and ρ = |u|/∫|u|: `entropy` = −Σp·ln p/ln N, `complexity` = entropy·Σ(p − 1/N)², and `fisher` =
 * ∫ρ_x²/ρ.
 */
export function information(): MonoTypeOperatorFunction<Frame> {
  return measured((frame) => {
    const { dx } = frame.setup.grid;
    const power = powers(frame, "information()");
    const [n, whole] = [power.length, total(power)];
    const p = power.map((value) => whole && value / whole);
    const entropy = total(p.map((share) => share < TINY ? 0 : -share * Math.log(share))) /
      Math.log(n);
    const complexity = entropy * total(p.map((share) => (share - 1 / n) ** 2));

    const rho = waveOf(frame)!.map((u) => Math.abs(u) + TINY);
    const terms = rho.map((value, j) => {
      const [west, east] = [Math.max(j - 1, 0), Math.min(j + 1, n - 1)];
      return ((rho[east] - rho[west]) / ((east - west) * dx)) ** 2 / value;
    });
    return { entropy, complexity, fisher: total(terms) / total(rho) };
  });
}
