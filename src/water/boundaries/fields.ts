/** The fields that the boundary conditions work on. */
import { regionOf } from "../../core/backend.ts";
import type { WaterRun } from "../run.ts";
import { ghostsOf } from "./ghost-cells.ts";

/** The water of one layer. */
export interface Flow {
  /** The field of its velocity along x, and in 2D that along y. */
  readonly velocity: readonly string[];
  /** What else it carries. Water that comes in through an open side has none. */
  readonly carried?: readonly string[];
}

/**
 * The scratch fields to add to a scheme's needs. `relaxed` are those that zones act on, besides h.
 */
export function boundaryFields(relaxed: readonly string[]): string[] {
  const targets = ["eta", "tangent", ...relaxed].map((name) => `${name}Target`);
  return ["startsDry", "surfaceRise", "nuX", "nuY", ...targets];
}

/** Writes `startsDry`, which is 1 on ground that has no water at t = 0. */
export function markDryGround(run: WaterRun): void {
  const { memory, problem: { initial } } = run;
  memory.write("startsDry", initial.h.map((h) => h > 0 ? 0 : 1), regionOf(memory.layout));
  ghostsOf(run, "startsDry")();
}
