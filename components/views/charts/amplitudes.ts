import { mean } from "../../../src/core/numbers.ts";
import {
  powerOfTwoFrom,
  realTransform,
  type Transform,
} from "../../../src/numerics/fourier/transform.ts";

const transforms = new Map<number, Transform>();

export interface Amplitudes {
  readonly frequencies: Float64Array;
  readonly amplitudes: Float64Array;
}

/**
 * The amplitude at each frequency of equally spaced values, through a Hann window, so that a
 * steady sine shows its own amplitude. Zeros pad it fourfold, so that a peak is not missed.
 */
export function amplitudes(
  values: Float64Array,
  spacing: number,
): Amplitudes {
  const count = values.length;
  const size = powerOfTwoFrom(Math.max(4 * count, 4));
  const level = mean(values);
  const signal = new Float64Array(size);
  values.forEach((value, n) =>
    signal[n] = (value - level) * Math.sin(Math.PI * (n + 0.5) / count) ** 2
  );
  if (!transforms.has(size)) transforms.set(size, realTransform(size));
  const out = new Float64Array(size + 2);
  transforms.get(size)!.forward(out, signal);
  const bins = new Float64Array(size / 2);
  return {
    frequencies: bins.map((_, n) => n / (size * spacing)),
    amplitudes: bins.map((_, n) =>
      4 * size * Math.hypot(out[2 * n], out[2 * n + 1]) / (count || 1)
    ),
  };
}
