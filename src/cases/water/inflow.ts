/** From the keys of an inflow or an open end to its boundary condition. */
import type { Fields, Numbers } from "../../core/backend.ts";
import {
  axisOf,
  beside,
  inwardOf,
  type OpenBoundary,
  type Prescribed,
  type Side,
} from "../../core/boundary.ts";
import { InputError, type Path } from "../../core/errors.ts";
import { greatest, least, mean } from "../../core/numbers.ts";
import { quoted } from "../../core/text.ts";
import { type BuildContext, type Built, overTime } from "../../schema/context.ts";
import { parseFormula } from "../../schema/formula.ts";
import { inflowLaws } from "../../water/boundaries/inflow.ts";
import { CHARACTERISTIC, COPY } from "../../water/boundaries/open-end.ts";
import type { InflowChoice } from "../schema.ts";

type Key = Exclude<keyof InflowChoice, "type">;

export function openEndOf(side: Side, { bed, grid, model, scheme }: BuildContext): OpenBoundary {
  const floor = beside(bed, grid, side);
  const bedRange = [least(floor), greatest(floor)] as const;
  const laws = scheme.copiesAtOpenEnds ? COPY : CHARACTERISTIC;
  return {
    type: "open",
    ...laws,
    imposed: () => ({ g: model.parameters.g }),
    prescribes: [],
    bedRange,
  };
}

/** A formula in t, checked over the whole run. */
function seriesOf(source: string | number, path: Path, end: number): (t: number) => number {
  const times = new Float64Array(1001).map((_, n) => end * n / 1000);
  if (least(overTime(source, times, path)) < 0 && path.at(-1) === "h") {
    const hint = "Keep it positive, or give eta.";
    throw new InputError(path, `${quoted(source)} is a depth, and falls below 0. ${hint}`);
  }
  const formula = parseFormula(source, ["t"]);
  return (t) => formula({ t });
}

/**
 * An inflow with no keys holds the initial depth and velocity: in 2D, their means over the wet
 * cells of the side.
 */
export function inflowOf(
  choice: InflowChoice,
  side: Side,
  initial: Fields,
  { bed, end, grid, model }: BuildContext,
): Built<OpenBoundary, InflowChoice> {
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

  const keys: Key[] = ["eta", "h", normal, tangent, "discharge", "pressure"];
  const [eta, h, across, along, discharge, pressure] = keys.map((key) => {
    return filled[key] === undefined ? undefined : seriesOf(filled[key], [...path, key], end);
  });
  const series = { eta, h, across, along, discharge };
  const prescribes = (Object.keys(series) as Prescribed[]).filter((name) => series[name]);
  const inward = inwardOf(side);
  const imposed = (t: number): Numbers => ({
    g: model.parameters.g,
    eta: eta?.(t) ?? 0,
    h: h?.(t) ?? 0,
    across: inward * (across?.(t) ?? 0),
    along: along?.(t) ?? 0,
    discharge: inward * (discharge?.(t) ?? 0),
  });
  const laws = inflowLaws(prescribes, pressure !== undefined);
  const bedRange = [least(floor), greatest(floor)] as const;
  return {
    value: { type: "open", ...laws, imposed, prescribes, bedRange, pressure },
    choice: filled,
  };
}
