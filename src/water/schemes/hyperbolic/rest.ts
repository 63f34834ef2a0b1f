/** The state of rest, from which the arrival of a wave is measured. */
import type { Conditions, Water } from "../../../core/conditions.ts";
import { bodiesOf } from "../../bodies.ts";

type Start = Water & Pick<Conditions, "grid" | "initial">;

/** ξ at rest: no water on ground that starts dry, a level body at its own level, and else 0. */
export function restOf(start: Start, g: number): Float64Array {
  const { bed, initial: { h } } = start;
  const xi = bed.map((b, j) => h[j] > 0 ? 0 : Math.min(b, 0));
  for (const { cells, level } of bodiesOf(start, g)) {
    if (level) { for (const j of cells) xi[j] = level - Math.max(bed[j], 0); }
  }
  return xi;
}

/** The height above or below rest that a case starts with, or sends in. */
export function sizeOfWaves(start: Start, g: number): number {
  const { bed, boundaries, depth, initial: { h } } = start;
  const incident = Object.values(boundaries).map((side) => {
    return side.type === "zone" ? side.waves?.amplitude ?? 0 : 0;
  });
  let raised = 0;
  for (const { cells, level, isIdle } of bodiesOf(start, g)) {
    if (isIdle && level) continue;
    for (const j of cells) raised = Math.max(raised, Math.abs(h[j] + Math.min(bed[j], 0)));
  }
  return Math.max(raised, ...incident) || 0.02 * depth;
}
