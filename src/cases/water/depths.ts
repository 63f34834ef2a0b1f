/** The reference depth of a case, and the dry depth for wetting and drying. */
import { type Boundaries, waterOutside } from "../../core/boundary.ts";
import type { Conditions, Water } from "../../core/conditions.ts";
import { InputError } from "../../core/errors.ts";
import { greatest, least } from "../../core/numbers.ts";
import { rounded } from "../../core/text.ts";
import { defaultDryDepth } from "../../core/water.ts";
import type { BuildContext } from "../../schema/context.ts";
import { bodiesOf } from "../../water/bodies.ts";

function deepestInflow(boundaries: Boundaries, end: number): number {
  const times = Array.from({ length: 1001 }, (_, n) => end * n / 1000);
  return greatest(
    Object.values(boundaries).flatMap((boundary) => {
      return boundary.type === "open" ? times.map((t) => waterOutside(boundary, t).h) : [];
    }),
  );
}

/**
 * `depth` is the greatest still depth, or for a bed that is all above the still level, the greatest
 * depth of water. `dry` is found in the same way but leaves out isolated still lakes, so that a
 * deep lake behind a dike does not hide a thin flood elsewhere.
 */
export function depthsOf(
  initial: Conditions["initial"],
  boundaries: Boundaries,
  { bed, end, grid, model }: BuildContext,
): Pick<Water, "depth" | "dry"> {
  const incoming = deepestInflow(boundaries, end);
  const depthOf = (lowest: number, deepest: number): number => {
    const water = Math.max(deepest, incoming);
    return water > 0 && lowest < 0 ? -lowest : water;
  };
  const depth = depthOf(least(bed), greatest(initial.h));
  if (depth === 0) {
    throw new InputError(
      ["bed"],
      `there is no water: the bed is at ${rounded(least(bed))} m at its lowest, and the surface ` +
        "is not above it. A bed is elevation, so for water 1 m deep write bed: -1.",
    );
  }

  let [lowest, deepest] = [Infinity, 0];
  const bodies = bodiesOf({ bed, boundaries, depth, grid, initial }, model.parameters.g);
  for (const { cells, isIdle } of bodies) {
    if (isIdle) continue;
    for (const j of cells) {
      lowest = Math.min(lowest, bed[j]);
      deepest = Math.max(deepest, initial.h[j]);
    }
  }
  return { depth, dry: defaultDryDepth(depthOf(lowest, deepest) || depth) };
}
