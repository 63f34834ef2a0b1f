import FFT from "fft.js";
import { mean } from "../../src/core/numbers.ts";

const transforms = new Map<number, FFT>();

/**
 * The amplitude at each frequency of equally spaced values, through a Hann window, so that a
 * steady sine shows its own amplitude. Zeros pad it fourfold, so that a peak is not missed.
 */
export function amplitudes(
  values: Float64Array,
  spacing: number,
): { frequencies: Float64Array; amplitudes: Float64Array } {
  const count = values.length;
  const size = 2 ** Math.ceil(Math.log2(Math.max(Math.min(4 * count, 2 ** 15), count, 4)));
  const level = mean(values);
  const signal = new Float64Array(size);
  values.forEach((value, n) =>
    signal[n] = (value - level) * Math.sin(Math.PI * (n + 0.5) / count) ** 2
  );
  if (!transforms.has(size)) transforms.set(size, new FFT(size));
  const out = new Float64Array(2 * size);
  transforms.get(size)!.realTransform(out, signal);
  const bins = new Float64Array(size / 2);
  return {
    frequencies: bins.map((_, n) => n / (size * spacing)),
    amplitudes: bins.map((_, n) => 4 * Math.hypot(out[2 * n], out[2 * n + 1]) / (count || 1)),
  };
}
