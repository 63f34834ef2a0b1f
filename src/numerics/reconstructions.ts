/** Reconstructions: from the means `q` of the cells to the values `west` and `east` at their edges. */
import type { Fields, Kernel } from "../core/backend.ts";
import type { Piece } from "../core/scheme.ts";
import { kernel } from "../kernels/kernel.ts";

export interface Reconstruction extends Piece {
  /** How many neighbours it reads on each side. */
  readonly reach: number;
  /** Writes `west` and `east` from `q`. The field `smooth` is 1 where no limiter is needed. */
  readonly edges: Kernel;
}

/** The change across a cell by the generalised minmod limiter: Zoppou et al. (2017), eq. 51. */
function limited(behind: number, ahead: number, theta: number): number {
  const centred = (behind + ahead) / 2;
  const lowest = Math.min(theta * behind, centred, theta * ahead);
  const highest = Math.max(theta * behind, centred, theta * ahead);
  return Math.max(lowest, 0) + Math.min(highest, 0);
}

/** Each cell keeps its mean: first order. */
export function constant(): Reconstruction {
  const edges = kernel((i: number, { q, west, east }: Fields): void => {
    west[i] = q[i];
    east[i] = q[i];
  });
  return { name: { id: "constant" }, reach: 0, edges };
}

/** Limited slopes. `theta` runs from 1, which damps most, to 2. */
export function minmod({ theta = 1.2 }: { theta?: number } = {}): Reconstruction {
  const edges = kernel((i: number, { q, west, east }: Fields): void => {
    const change = limited(q[i] - q[i - 1], q[i + 1] - q[i], theta);
    west[i] = q[i] - change / 2;
    east[i] = q[i] + change / 2;
  }, () => [limited, theta]);
  return { name: { id: "minmod", theta }, reach: 1, edges };
}

/** Centred slopes where the flow is smooth, since a limiter clips crests; `minmod` elsewhere. */
export function hybrid({ theta = 1.2 }: { theta?: number } = {}): Reconstruction {
  const edges = kernel((i: number, { q, smooth, west, east }: Fields): void => {
    const behind = q[i] - q[i - 1];
    const ahead = q[i + 1] - q[i];
    const change = smooth[i] > 0 ? (behind + ahead) / 2 : limited(behind, ahead, theta);
    west[i] = q[i] - change / 2;
    east[i] = q[i] + change / 2;
  }, () => [limited, theta]);
  return { name: { id: "hybrid", theta }, reach: 1, edges };
}
