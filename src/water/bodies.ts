/**
 * The separate bodies of water at the start of a run: a sea, the lakes behind it, a pond on land.
 */
import type { Conditions, Water } from "../core/conditions.ts";
import { defaultDryDepth } from "../core/water.ts";

type Start = Pick<Conditions, "grid" | "initial"> & Pick<Water, "bed" | "boundaries" | "depth">;

export interface Body {
  /** The cells of the body. The array is used again for the next body. */
  readonly cells: Int32Array;
  /** The level of its surface, if that is flat to within the dry depth. */
  readonly level?: number;
  /**
   * Whether only other water could move this body: it is level, still, and enclosed by land and
   * walls.
   */
  readonly isIdle: boolean;
}

/** Finds the bodies. Two wet cells that share a face belong to the same one. */
export function* bodiesOf(start: Start, g: number): Generator<Body> {
  const { bed, boundaries, depth, grid: { x, y }, initial: { h, u, v } } = start;
  const [columns, rows] = [x.length, y?.length ?? 1];
  const tolerance = defaultDryDepth(depth);
  const isSeen = new Uint8Array(h.length);
  const queue = new Int32Array(h.length);

  for (let first = 0; first < h.length; first++) {
    if (isSeen[first] || h[first] === 0) continue;
    let [count, lowest, highest, fastest, isHeld] = [1, Infinity, -Infinity, 0, true];
    queue[0] = first;
    isSeen[first] = 1;
    const visit = (j: number, level: number): void => {
      if (h[j] === 0) isHeld &&= bed[j] >= level - tolerance;
      else if (!isSeen[j]) isSeen[queue[count++] = j] = 1;
    };
    for (let n = 0; n < count; n++) {
      const j = queue[n];
      const column = j % columns;
      const level = h[j] + bed[j];
      lowest = Math.min(lowest, level);
      highest = Math.max(highest, level);
      fastest = Math.max(fastest, Math.abs(u[j]), Math.abs(v?.[j] ?? 0));
      if (column > 0) visit(j - 1, level);
      else isHeld &&= boundaries.left.type === "wall";
      if (column < columns - 1) visit(j + 1, level);
      else isHeld &&= boundaries.right.type === "wall";
      if (j >= columns) visit(j - columns, level);
      else isHeld &&= !y || boundaries.south!.type === "wall";
      if (j < (rows - 1) * columns) visit(j + columns, level);
      else isHeld &&= !y || boundaries.north!.type === "wall";
    }
    const isLevel = highest - lowest <= tolerance;
    // A long wave of that height has this velocity.
    const isStill = fastest <= tolerance * Math.sqrt(g / depth);
    const middle = (lowest + highest) / 2;
    yield {
      cells: queue.subarray(0, count),
      level: !isLevel ? undefined : Math.abs(middle) <= tolerance ? 0 : middle,
      isIdle: isLevel && isStill && isHeld,
    };
  }
}
