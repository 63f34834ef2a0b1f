import type { Fields } from "../../core/backend.ts";
import { axisOf, beside, type Inflow, inwardOf, type Side } from "../../core/boundary.ts";
import { InputError } from "../../core/errors.ts";
import { greatest, least, mean } from "../../core/numbers.ts";
import { quoted } from "../../core/text.ts";
import { type BuildContext, type Built, overTime } from "../../schema/context.ts";
import { parseFormula } from "../../schema/formula.ts";
import type { InflowChoice } from "../schema.ts";

type Key = Exclude<keyof InflowChoice, "type">;

/** Beyond it, the water is as in the edge cells. */
export const OPEN: Inflow = {
  type: "inflow",
  given: {},
  banks: Infinity,
  h: (_, hInside) => hInside,
  u: (_, __, uInside) => uInside,
};

/**
 * The water beyond an open side. What the case leaves out, the depth or the velocity, follows the
 * edge cells, so that what it gives is imposed. With neither, both keep their first values: in 2D,
 * their means over the wet cells of the side.
 *
 * A level alone is that of a reservoir: water that enters has it as its total head, η + u²/2g, and at
 * most the critical speed. With the full level it would bring u²/2g for nothing, and run away.
 */
export function inflowOf(
  choice: InflowChoice,
  side: Side,
  initial: Fields,
  { bed, end, grid, model }: BuildContext,
): Built<Inflow, InflowChoice> {
  const path = ["boundaries", side];
  const [normal, tangent]: Key[] = axisOf(side) === 0 ? ["u", "v"] : ["v", "u"];
  if (!grid.y && "v" in choice) {
    throw new InputError([...path, "v"], "the domain has no y. Remove this key.");
  }
  if (normal in choice && "discharge" in choice) {
    throw new InputError(path, `it has both ${normal} and discharge. Keep one.`);
  }
  const depths = beside(initial.h, grid, side);
  const isDry = greatest(depths) === 0;
  const wet = (field: Float64Array): Float64Array => {
    return beside(field, grid, side).filter((_, n) => isDry || depths[n] > 0);
  };
  const floor = wet(bed);
  const first = {
    ...(grid.y && !isDry ? { eta: mean(floor) + mean(wet(initial.h)) } : { h: depths[0] }),
    [normal]: mean(wet(initial[normal])),
  };
  const filled = Object.keys(choice).length > 1 ? choice : { ...choice, ...first };

  const times = new Float64Array(1001).map((_, n) => end * n / 1000);
  const formulaOf = (key: Key): ((t: number) => number) | undefined => {
    const source = filled[key];
    if (source === undefined) return undefined;
    if (least(overTime(source, times, [...path, key])) < 0 && key === "h") {
      const hint = "Keep it positive, or give eta.";
      throw new InputError(
        [...path, key],
        `${quoted(source)} is a depth, and falls below 0. ${hint}`,
      );
    }
    const formula = parseFormula(source, ["t"]);
    return (t) => formula({ t });
  };
  const keys: Key[] = ["eta", "h", normal, tangent, "discharge"];
  const [eta, h, across, along, discharge] = keys.map(formulaOf);
  const inward = inwardOf(side);
  const { g } = model.parameters;
  const lowest = least(floor);
  const isReservoir = !across && !discharge && filled.pressure === undefined;

  const value: Inflow = {
    type: "inflow",
    given: { eta, h, across, along, discharge },
    banks: greatest(floor),
    pressure: formulaOf("pressure"),
    h(t, hInside, uInside, bed = lowest) {
      if (h || eta) {
        const head = Math.max(h ? h(t) : eta!(t) - bed, 0);
        const entering = isReservoir ? Math.max(inward * uInside, 0) : 0;
        return head - Math.min(entering ** 2 / (2 * g), head / 3);
      }
      // A discharge onto dry ground comes in at the critical depth.
      const q = Math.max(inward * (discharge?.(t) ?? 0), 0);
      return Math.max(hInside, Math.cbrt(q * q / g));
    },
    u(t, depth, uInside) {
      if (isReservoir && (h || eta)) {
        return inward * Math.min(inward * uInside, Math.sqrt(g * depth));
      }
      if (!discharge) return across?.(t) ?? uInside;
      // No more can be drawn off than the critical flow.
      const speed = depth > 0 ? inward * discharge(t) / depth : 0;
      return inward * Math.max(speed, -Math.sqrt(g * depth));
    },
  };
  return { value, choice: filled };
}
