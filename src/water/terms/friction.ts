/** Manning's friction on the bed: q_t = −k·q|q|, with k = g·n²/h^(7/3). */
import * as z from "zod";
import type { Drag, SourceTerm } from "../../core/term.ts";
import { kernel } from "../../kernels/kernel.ts";
import { cubeRoot } from "../../numerics/cube-root.ts";

export const manning = z.number().min(0).default(0)
  .describe("Manning's n. Under Froude scaling it goes as depth^(1/6)");

export function friction({ g, manning: n }: { g: number; manning: number }): SourceTerm[] {
  const k = kernel<Drag>((h) => g * n * n / (h * h * cubeRoot(h)), () => [g, n, cubeRoot]);
  return n > 0 ? [{ key: "manning", feature: "friction", quadraticDrag: k }] : [];
}
