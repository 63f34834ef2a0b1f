/** Warnings about a wave that the grid or the model cannot carry well. */
import type { Path } from "../core/errors.ts";
import { axesOf } from "../core/grid.ts";
import { rounded } from "../core/text.ts";
import { bisect } from "../numerics/roots.ts";
import type { BuildContext } from "../schema/context.ts";

/**
 * With this many cells to a wavelength, a second-order scheme keeps 97% of a wave over ten periods.
 * With half as many it keeps 77%.
 */
const CELLS_PER_WAVELENGTH = 40;
/** The error in the phase speed at which a wave counts as too short. */
const SPEED_ERROR = 0.05;

/** Warns if a wave has too few cells. `wavelengths` are measured along each axis. */
export function warnIfCoarse(
  wavelengths: readonly number[],
  path: Path,
  { grid, scheme, warn }: BuildContext,
): void {
  const { resolution = CELLS_PER_WAVELENGTH } = scheme;
  const axes = axesOf(grid);
  const counts = axes.map(({ dx }, axis) => wavelengths[axis] / dx);
  const cells = Math.min(...counts);
  if (cells >= resolution) return;
  const enough = axes.map(({ x }, n) => Math.ceil(x.length * Math.max(resolution / counts[n], 1)));
  warn(
    `${path.join(".")}: the grid is too coarse for this wave, and will damp it. It has ` +
      `${rounded(cells, 3)} cells to a wavelength of ` +
      `${rounded(wavelengths[counts.indexOf(cells)], 3)} m, and needs ${resolution}. ` +
      `Raise domain.cells to ${grid.y ? `[${enough.join(", ")}]` : enough} or more.`,
  );
}

/** Compares the model's wave with Airy's of the same frequency, for which ω² = gk·tanh(kd). */
export function warnIfShort(
  k: number,
  depth: number,
  path: Path,
  { model, warn }: BuildContext,
): void {
  const omega = model.frequency(k, depth);
  const { g } = model.parameters;
  const upper = omega ** 2 / g + omega / Math.sqrt(g * depth);
  const airy = bisect((k) => g * k * Math.tanh(k * depth) > omega ** 2, 0, upper);
  const error = airy / k - 1;
  if (Math.abs(error) <= SPEED_ERROR) return;
  warn(
    `${path.join(".")}: the wave is too short for ${model.id}. At kd = ` +
      `${rounded(airy * depth, 3)} it travels ${rounded(100 * Math.abs(error), 2)}% too ` +
      `${error > 0 ? "fast" : "slowly"}. Use a longer wave or less depth; serre with alpha: ` +
      "1.159 holds up to kd = 5.",
  );
}
