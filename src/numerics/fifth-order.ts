/** Reconstructions of fifth order, from five cells. */
import type { Fields } from "../core/backend.ts";
import { type Helper, kernel } from "../kernels/kernel.ts";
import type { Reconstruction } from "./reconstructions.ts";

/** `rise` gives the change from a cell's mean to an edge, by the four differences towards it. */
function fromDifferences(id: string, rise: Helper): Reconstruction {
  const edges = kernel((i: number, { q, west, east }: Fields): void => {
    const a = q[i - 1] - q[i - 2];
    const b = q[i] - q[i - 1];
    const c = q[i + 1] - q[i];
    const d = q[i + 2] - q[i + 1];
    west[i] = q[i] - rise(d, c, b, a);
    east[i] = q[i] + rise(a, b, c, d);
  }, () => [rise]);
  return { name: { id }, reach: 2, edges };
}

/** The weight of a parabola before it is normalised, by its two measures of roughness. */
function weight(ideal: number, bend: number, slope: number): number {
  const roughness = 1e-6 + 13 / 12 * bend * bend + slope * slope / 4;
  return ideal / (roughness * roughness);
}

/** Jiang and Shu's (1996) weighted mean of three parabolas. */
export function weno5(): Reconstruction {
  const rise = kernel((a: number, b: number, c: number, d: number): number => {
    const behind = weight(0.1, b - a, 3 * b - a);
    const centred = weight(0.6, c - b, b + c);
    const ahead = weight(0.3, d - c, 3 * c - d);
    const sum = behind * (5 * b - 2 * a) + centred * (b + 2 * c) + ahead * (4 * c - d);
    return sum / (6 * (behind + centred + ahead));
  }, () => [weight]);
  return fromDifferences("weno5", rise);
}

/** The quartic's value, held within the differences on either side. It clips extrema. */
export function limited5(): Reconstruction {
  return fromDifferences("limited5", (a, b, c, d) => {
    const rise = Math.abs(-2 * a + 11 * b + 24 * c - 3 * d) / 60;
    return b * c > 0 ? Math.sign(b) * Math.min(Math.abs(b), Math.abs(c), rise) : 0;
  });
}
