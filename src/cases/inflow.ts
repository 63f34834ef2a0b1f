import type { Inflow } from "../core/boundary.ts";
import { InputError, type Path } from "../core/errors.ts";
import { least } from "../core/numbers.ts";
import { quoted } from "../core/text.ts";
import { type Formula, parseFormula } from "./formula.ts";
import type { InflowChoice } from "./schema.ts";
import { type Built, sampled, type Site } from "./site.ts";

/** The last cell before an open end, at t = 0. */
export interface Edge {
  readonly bed: number;
  readonly h: number;
  readonly u: number;
  /** The direction into the domain: 1 or −1. */
  readonly inward: number;
}

/**
 * The water beyond an open end. What the case leaves out, the depth or the velocity, follows the
 * last cell, so that what it gives is imposed. With neither, both keep their first values.
 */
export function inflowOf(
  given: InflowChoice,
  edge: Edge,
  path: Path,
  { end, model }: Site,
): Built<Inflow, InflowChoice> {
  const choice = Object.keys(given).length > 1 ? given : { ...given, h: edge.h, u: edge.u };
  const times = new Float64Array(1001).map((_, n) => end * n / 1000);
  const [eta, h, u, discharge] = (["eta", "h", "u", "discharge"] as const).map(
    (key): Formula | undefined => {
      const source = choice[key];
      if (source === undefined) return undefined;
      const lowest = least(sampled(source, "t", times, [...path, key]));
      if (key === "h" && lowest < 0) {
        const fault = `${
          quoted(source)
        } is a depth, and falls below 0. Keep it positive, or give eta.`;
        throw new InputError([...path, key], fault);
      }
      return parseFormula(source, ["t"]);
    },
  );

  const value: Inflow = {
    type: "inflow",
    h(t, hInside) {
      if (h) return Math.max(h({ t }), 0);
      if (eta) return Math.max(eta({ t }) - edge.bed, 0);
      // A discharge onto dry ground comes in at the critical depth.
      const q = Math.max(edge.inward * (discharge?.({ t }) ?? 0), 0);
      return Math.max(hInside, Math.cbrt(q * q / model.parameters.g));
    },
    u(t, depth, uInside) {
      if (!discharge) return u?.({ t }) ?? uInside;
      // No more can be drawn off than the critical flow.
      const critical = Math.sqrt(model.parameters.g * depth);
      const speed = depth > 0 ? edge.inward * discharge({ t }) / depth : 0;
      return edge.inward * Math.max(speed, -critical);
    },
  };
  return { value, choice };
}
