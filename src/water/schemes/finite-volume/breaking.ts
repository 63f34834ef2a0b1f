/**
 * Breaking. A front that is steeper than 30°, or rises faster than 0.6√(gh), breaks if the depths
 * about it are those of a bore with a Froude number above 1.3. Around it the equations turn
 * hydrostatic, so that the bore dissipates energy as a roller would. No memory is kept.
 */
import type { Fields, Numbers, Pass } from "../../../core/backend.ts";
import { clamp, wrapped } from "../../../core/numbers.ts";
import { kernel } from "../../../kernels/kernel.ts";
import type { Context } from "./context.ts";

/** The ratio of depths across a bore of Froude number 1.3. */
const BORE = 1.4;
/** How far a roller reaches, in heights of its bore. */
const ROLLER = 3.6;

const candidates = kernel((i: number, fields: Fields, { g, dx, hDisp }: Numbers): number => {
  const { h, u, b, work: candidate, broken } = fields;
  const slope = ((h[i + 1] + b[i + 1]) - (h[i - 1] + b[i - 1])) * (0.5 / dx);
  const rise = (h[i - 1] * u[i - 1] - h[i + 1] * u[i + 1]) * (0.5 / dx);
  const isDeep = Math.min(h[i - 1], h[i], h[i + 1]) > hDisp;
  const isSteep = Math.abs(slope) > 0.577 || rise > 0.6 * Math.sqrt(g * h[i]);
  candidate[i] = isDeep && isSteep ? 1 : 0;
  broken[i] = 0;
  return candidate[i];
});

/** Marks the cells of the field `broken`. The ghost cells must be filled. */
export function breaking({ reduce, memory, problem: { grid: { dx, periodic } } }: Context): Pass {
  const countCandidates = reduce("sum", candidates);
  const [h, candidate, broken] = ["h", "work", "broken"].map((name) => memory.values(name));
  const cell = (j: number): number => {
    return periodic ? wrapped(j, h.length) : clamp(j, 0, h.length - 1);
  };
  const cellsIn = (distance: number): number => clamp(distance / dx, 3, h.length);

  const examine = (j: number): void => {
    const window = Math.floor(cellsIn(2 * h[j]));
    let hMin = h[j];
    let hMax = h[j];
    for (let k = j - window; k <= j + window; k++) {
      hMin = Math.min(hMin, h[cell(k)]);
      hMax = Math.max(hMax, h[cell(k)]);
    }
    if (hMax <= BORE * hMin) return;
    // A broken cell turns off both its faces, the outer one half a cell beyond its centre.
    const roller = Math.floor(cellsIn(ROLLER * (hMax - hMin)) - 0.5);
    for (let k = j - roller; k <= j + roller; k++) broken[cell(k)] = 1;
  };

  return () => {
    if (countCandidates() === 0) return;
    for (let j = 0; j < h.length; j++) if (candidate[j] > 0) examine(j);
  };
}
