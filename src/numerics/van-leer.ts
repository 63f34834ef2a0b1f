import type { Fields } from "../core/backend.ts";
import { kernel } from "../kernels/kernel.ts";
import type { Reconstruction } from "./reconstructions.ts";

/** Van Leer's limiter: the harmonic mean of the two slopes, and none at an extremum. */
export function vanLeer(): Reconstruction {
  const edges = kernel((i: number, { q, west, east }: Fields): void => {
    const behind = q[i] - q[i - 1];
    const ahead = q[i + 1] - q[i];
    const half = behind * ahead > 0 ? behind * ahead / (behind + ahead) : 0;
    west[i] = q[i] - half;
    east[i] = q[i] + half;
  });
  return { name: { id: "van-leer" }, reach: 1, edges };
}
