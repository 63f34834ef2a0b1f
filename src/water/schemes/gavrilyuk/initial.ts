/**
 * The generalised Riemann problem of Gavrilyuk et al. (2020), eq. 40: waves between level waters.
 */
import type { Fields } from "../../../core/backend.ts";
import { InputError, type Path } from "../../../core/errors.ts";
import { quoted, rounded } from "../../../core/text.ts";
import type { BuildContext } from "../../../schema/context.ts";
import type { Parameters } from "../../models/serre/parameters.ts";
import { warnIfCoarse } from "../../resolution.ts";
import { boussinesqTrain, type Roots, serreTrain } from "./periodic-wave.ts";

interface Choice {
  readonly roots: Roots;
  readonly waves: number;
  /** Where the first trough is. */
  readonly from: number;
  readonly left: "mean" | "star";
  readonly right: "mean" | "star";
}

export function waveTrainOf(choice: Choice, path: Path, context: BuildContext): Fields {
  const { roots, waves, from, left, right } = choice;
  const { bed, grid, model } = context;
  if (!(roots[0] < roots[1] && roots[1] < roots[2])) {
    const hint = "The last two are the depths of trough and crest.";
    throw new InputError([...path, "roots"], `${quoted(roots)} do not increase. ${hint}`);
  }
  if (bed.some((b) => b !== bed[0] || b >= 0)) {
    throw new InputError(path, "a wave train needs a level bed under water, such as bed: -1.");
  }
  const { g, depth = -bed[0] } = model.parameters as Parameters;
  const train = model.id === "boussinesq" ? boussinesqTrain(g, roots, depth) : serreTrain(g, roots);
  const to = from + waves * train.wavelength;
  const slack = grid.dx / 2;
  if (from < grid.extent[0] - slack || to > grid.extent[1] + slack) {
    throw new InputError(
      [...path, "waves"],
      `${waves} waves of ${rounded(train.wavelength, 8)} m run from x = ${from} to ` +
        `${rounded(to, 8)}, beyond the domain. Take fewer, or lengthen domain.x.`,
    );
  }
  warnIfCoarse([train.wavelength, Infinity], path, context);

  const points = Array.from(bed, (_, j) => {
    const x = grid.x[j % grid.x.length];
    if (x >= from && x <= to) return train.at(x - from);
    const { h, u } = train[x < from ? left : right];
    return { h, u, G: h * u };
  });
  return {
    eta: Float64Array.from(points, ({ h }) => h + bed[0]),
    u: Float64Array.from(points, ({ u }) => u),
    // The momenta of several parts do not add up, so in a list the scheme finds G from u.
    ...(path.length === 1 && { G: Float64Array.from(points, ({ G }) => G) }),
  };
}
