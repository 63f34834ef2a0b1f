/**
 * A cliff that stands out of the water reflects a dispersive wave as the wall at an end does. Its
 * face has the mirror image of the cell before it: U = 0 and δ = ∓2u/Δx. So that cell gets
 *
 *     A += (2/3)αh³/Δx²,   Fᴳ += αN = −(2/3)αh³δ²
 *
 * The field `wall` is 1 on such a face. It follows from h alone, so it is not part of the state.
 */
import type { Fields, Numbers, Pass } from "../../../core/backend.ts";
import { kernel } from "../../../kernels/kernel.ts";
import { copying, sequence } from "../../../numerics/passes.ts";
import { ghostsOf } from "../../boundaries/ghost-cells.ts";
import { type Context, EVERY_FACE, FACES, STEEPEST_BED } from "./context.ts";

const findWalls = kernel((i: number, { h, b, wall, newWall }: Fields, { dx }: Numbers): number => {
  const step = b[i + 1] - b[i];
  newWall[i] = Math.abs(step) > Math.max(step > 0 ? h[i] : h[i + 1], STEEPEST_BED * dx) ? 1 : 0;
  return Math.abs(newWall[i] - wall[i]);
}, () => [STEEPEST_BED]);

/**
 * The mirror image stands in for the bed behind a wall, so the wall makes no cell before it rough.
 */
const roughnessBeforeWalls = kernel((i: number, fields: Fields): void => {
  const { b, hGentle, newWall, roughness } = fields;
  const ahead = b[i + 1] > b[i] ? newWall[i] : 0;
  const behind = b[i - 1] > b[i] ? newWall[i - 1] : 0;
  roughness[i] = ahead + behind > 0 ? 0 : hGentle[i];
});

const switchOff = kernel((i: number, { wall, newWall }: Fields): void => {
  wall[i] = Math.min(wall[i], newWall[i]);
});

/** (2/3)αh³/Δx² for each wall that the cell i lies before, if its other face is dispersive. */
function inertia(i: number, fields: Fields, { alpha, dx }: Numbers, east: number): number {
  const { h, b, phi, wall } = fields;
  const ahead = b[i + 1] > b[i] ? wall[i] * phi[i - 1] : 0;
  const behind = b[i - 1] > b[i] ? wall[i - 1] * phi[i] : 0;
  return (east > 0 ? ahead : behind) * (2 / 3 * alpha / (dx * dx)) * h[i] * h[i] * h[i];
}

const addInertia = kernel((i: number, fields: Fields, numbers: Numbers): void => {
  fields.diagonal[i] += inertia(i, fields, numbers, 1) + inertia(i, fields, numbers, 0);
}, () => [inertia]);

const addPressure = kernel((i: number, fields: Fields, numbers: Numbers): void => {
  const { u, FGLeft, FGRight } = fields;
  FGLeft[i] -= 4 * inertia(i, fields, numbers, 1) * u[i] * u[i];
  FGRight[i] -= 4 * inertia(i + 1, fields, numbers, 0) * u[i + 1] * u[i + 1];
}, () => [inertia]);

export interface Walls {
  /** Whether the bed has a cliff at all. */
  readonly mayExist: boolean;
  /** Finds where the walls are now, and counts the faces that have changed. */
  countChanges(): number;
  /** Removes the walls that the water has risen over. */
  switchOff: Pass;
  /** Puts in force the walls that were found. */
  switchOn: Pass;
  addInertia: Pass;
  addPressure: Pass;
}

/**
 * The walls of a run, which need `hGentle`. Over a bed with no cliff, and in shallow water, they do
 * nothing.
 */
export function walls(run: Context): Walls {
  const { bind, memory, parameters, problem: { bed, grid }, reduce } = run;
  copying(memory, { hGentle: "roughness" }, [2, 2])();
  const rise = (j: number): number =>
    Math.abs(bed[j] - bed.at(grid.periodic || j > 0 ? j - 1 : 0)!);
  if (!parameters.dispersive || !bed.some((_, j) => rise(j) > STEEPEST_BED * grid.dx)) {
    const none = sequence();
    return {
      mayExist: false,
      countChanges: () => 0,
      switchOff: none,
      switchOn: none,
      addInertia: none,
      addPressure: none,
    };
  }
  const countChanges = reduce("sum", findWalls, EVERY_FACE);
  const findRoughness = sequence(bind(roughnessBeforeWalls), ghostsOf(run, "roughness"));
  return {
    mayExist: true,
    countChanges() {
      const count = countChanges();
      findRoughness();
      return count;
    },
    switchOff: bind(switchOff, EVERY_FACE),
    switchOn: copying(memory, { newWall: "wall" }, EVERY_FACE.margin),
    addInertia: bind(addInertia),
    addPressure: bind(addPressure, FACES),
  };
}
