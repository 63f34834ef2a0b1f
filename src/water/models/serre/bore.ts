/**
 * The undular bore that a dam break becomes, by the modulation theory of El, Grimshaw and Smyth
 * (2006). Its plateau has √h* = (√h_L + √h_R)/2. With Δ = h* / h_R, each edge has its α from
 *
 *     Δ^σ = α^(−1/2)·((4 − α)/3)^(21/10)·((1 + α)/2)^(2/5)
 *
 * where σ is −1 at the lead crest and 1 at the trailing edge.
 */
import { InputError } from "../../../core/errors.ts";
import { bisect } from "../../../numerics/roots.ts";

/** Still water on both sides of a dam, in metres. */
export interface Dam {
  /** The depth of the reservoir. */
  readonly upstream: number;
  /** The lesser depth, into which the bore runs. */
  readonly downstream: number;
  /** In m/s²: 9.81 by default. */
  readonly g?: number;
}

/** Heights are depths, in metres, and speeds are away from the reservoir, in m/s. */
export interface UndularBore {
  /** The level water between the rarefaction and the bore. */
  readonly plateau: number;
  /** The velocity of the water on the plateau. */
  readonly velocity: number;
  /** The height that the lead crest tends to. */
  readonly crest: number;
  /** The speed of the lead crest. */
  readonly leadingSpeed: number;
  /** The speed of the last ripples. */
  readonly trailingSpeed: number;
  /** The speed of the plateau's upstream end. */
  readonly rarefactionSpeed: number;
}

/** What a dam break tends to under the Serre equations. */
export function undularBore({ upstream, downstream, g = 9.81 }: Dam): UndularBore {
  if (!(upstream > downstream && downstream > 0 && g > 0 && upstream < Infinity)) {
    throw new InputError(
      "undularBore()",
      `the depths are ${upstream} and ${downstream} m, and g is ${g}. Give all above 0, with ` +
        "upstream the deeper.",
    );
  }
  const plateau = (Math.sqrt(upstream) + Math.sqrt(downstream)) ** 2 / 4;
  const [c, cAhead] = [Math.sqrt(g * plateau), Math.sqrt(g * downstream)];
  const velocity = 2 * (c - cAhead);
  const jump = (alpha: number): number => {
    return alpha ** -0.5 * ((4 - alpha) / 3) ** 2.1 * ((1 + alpha) / 2) ** 0.4;
  };
  const leading = bisect((alpha) => jump(alpha) < downstream / plateau, 1, 4);
  const trailing = bisect((alpha) => jump(alpha) < plateau / downstream, 0, 1);
  return {
    plateau,
    velocity,
    crest: downstream * leading ** 2,
    leadingSpeed: leading * cAhead,
    trailingSpeed: velocity + trailing ** 3 * c,
    rarefactionSpeed: velocity - c,
  };
}
