/**
 * Smooths the bathymetry in 1D, for a scheme whose equations or differences do not hold at a step.
 */
import { greatest, least } from "../../core/numbers.ts";
import { rounded } from "../../core/text.ts";
import { limitSlope } from "../../numerics/limit-slope.ts";
import type { BuildContext } from "../../schema/context.ts";

/**
 * The bed with a limit on the ratio between the depths of two neighbours, under a level surface.
 */
function limitDepthRatio(
  bed: Float64Array,
  level: number,
  ratio: number,
  { grid }: BuildContext,
): Float64Array {
  const heights = bed.map((b) => -Math.log(level - b));
  const limited = limitSlope(heights, Math.log(ratio) / grid.dx, grid);
  return limited.map((height, j) => height === heights[j] ? bed[j] : level - Math.exp(-height));
}

/**
 * The bed with no slope above the scheme's limit under the water h, and a warning if that changes
 * it. Dry land stays as it is, and no crest is lowered, so a wall holds back what it should.
 */
export function smoothed(context: BuildContext, h: Float64Array): Float64Array {
  const { bed, grid, scheme: { steepestBed = Infinity, depthRatio }, warn } = context;
  const surface = h.map((depth, j) => depth + bed[j]);
  const level = least(surface);
  const isGraded = depthRatio !== undefined && level > greatest(bed);
  const graded = isGraded ? limitDepthRatio(bed, level, depthRatio, context) : bed;
  const result = limitSlope(graded, steepestBed, grid, (j) => {
    const next = (j + 1) % bed.length;
    return Math.min(surface[j], surface[next]) > Math.max(bed[j], bed[next]);
  });

  const changes = result.map((value, j) => Math.abs(value - bed[j]));
  const most = greatest(changes);
  if (most > 0) {
    const count = changes.filter((change) => change > 0).length;
    const ratio = isGraded ? `, and a ratio of ${depthRatio} between the depths of two cells` : "";
    warn(
      `bed: smoothed to a slope of at most ${steepestBed}${ratio}, since the equations do not ` +
        `hold at a step. ${count} cells under water changed, by up to ${rounded(most, 3)} m, at ` +
        `x = ${rounded(grid.x[changes.indexOf(most)])} m.`,
    );
  }
  return result;
}
