/** From the case of a model over a bed to a problem. */
import type { Fields } from "../../core/backend.ts";
import { InputError } from "../../core/errors.ts";
import { frozen } from "../../core/frame.ts";
import { type Grid, uniformGrid } from "../../core/grid.ts";
import { greatest, least } from "../../core/numbers.ts";
import type { Problem } from "../../core/problem.ts";
import { checkGauges } from "../../operators/gauges.ts";
import { type BuildContext, type FileTools, overGrid } from "../../schema/context.ts";
import { withInputs } from "../../water/terms/inputs.ts";
import { loadModel, SCHEMES } from "../catalogue.ts";
import { gridOf } from "../domain.ts";
import { isMoving, requireFeature, requireFeatures } from "../features.ts";
import { CELLS, type CheckedCase } from "../schema.ts";
import { bathymetryOf } from "./bathymetry.ts";
import { boundariesOf, isPeriodic, warnOfGaugesInZones } from "./boundaries.ts";
import { depthsOf } from "./depths.ts";
import { exactOf, initialOf } from "./initial.ts";
import { smoothed } from "./smoothing.ts";
import { inputsOf, termsOf } from "./terms.ts";
import { timeOf } from "./time.ts";

function cellsOf({ domain, boundaries }: CheckedCase): Grid {
  const grid = gridOf(domain, CELLS.mostInBasin, (extent, cells, axis) => {
    return uniformGrid(extent, cells, isPeriodic(boundaries, axis));
  });
  if (!domain.radial) return grid;
  if (!grid.y && !grid.periodic && grid.extent[0] >= 0) return { ...grid, radial: true };
  throw new InputError(
    ["domain", "radial"],
    "x is then the radius. Start it at 0 or above, with no y and no periodic ends.",
  );
}

/**
 * The bed that the scheme gets, after any smoothing. The wet cells are found on the bed as it was
 * given.
 */
async function usableBed(given: CheckedCase, context: BuildContext): Promise<Float64Array> {
  const { bed, grid, scheme } = context;
  const isFlat = least(bed) === greatest(bed);
  if (!isFlat) requireFeature(given, "bed", ["bed"]);
  if (isFlat || !scheme.steepestBed || grid.y || isMoving(given.bed)) return bed;
  const { value: { h } } = await initialOf(given.initial, { ...context, warn() {} });
  return smoothed(context, h);
}

/**
 * The bed and the initial condition at some points of each cell. Warnings were given for the
 * centres, and are not repeated.
 */
async function samplesOf(
  given: CheckedCase,
  points: readonly number[],
  context: BuildContext,
): Promise<Fields[]> {
  const samples: Fields[] = [];
  for (const point of points) {
    const grid = { ...context.grid, x: context.grid.x.map((x) => x + point * context.grid.dx) };
    const shifted = { ...context, grid, warn() {} };
    const { value: bed } = await bathymetryOf(given.bed, shifted);
    const { value: initial } = await initialOf(given.initial, { ...shifted, bed }, context.bed);
    samples.push({ ...initial, bed });
  }
  return samples;
}

export async function waterProblem(
  given: CheckedCase,
  tools: FileTools,
): Promise<Omit<Problem, "devices" | "warn" | "namedScheme">> {
  requireFeatures(given);
  const terms = termsOf(given);
  const grid = cellsOf(given);
  checkGauges(given.gauges, grid);
  const model = await loadModel(given.model);
  const entry = SCHEMES.get(given.scheme.id)!;
  const scheme = await entry.load(given.scheme, model, grid);

  const ground = { ...tools, grid };
  const survey = await bathymetryOf(given.bed, ground);
  const { reference } = survey;
  const inputs = await inputsOf(terms, given.model, { ...ground, reference });
  const bedAt = isMoving(given.bed) ? overGrid(given.bed, grid, ["bed"]) : undefined;
  const surveyed = { ...ground, model, scheme, bed: survey.value, reference, end: given.time.end };
  const bed = await usableBed(given, surveyed);
  const context = { ...surveyed, bed };
  const { value: initial, choice: state, waves } = await initialOf(given.initial, context);
  const { value: boundaries, choice: sides } = await boundariesOf(
    given.boundaries,
    initial,
    context,
  );
  const { depth, dry: defaultDry } = depthsOf(initial, boundaries, context);
  const dry = (given.scheme as { dry?: number }).dry ?? defaultDry;
  if (least(initial.h) === 0) requireFeature(given, "dry", ["bed"]);
  const time = timeOf(given.time, initial, context);
  warnOfGaugesInZones(given.gauges, boundaries, context);

  const points = await entry.points?.(given.scheme);
  const within = points && { initial, samples: await samplesOf(given, points, context) };
  const water = {
    grid,
    bed,
    bedAt,
    depth,
    dry,
    initial,
    boundaries,
    terms,
    ...(within && { within }),
  };
  const added = [
    ...grid.y ? ["v"] : [],
    ...bedAt ? ["bed"] : [],
    ...entry.fields?.(given.scheme) ?? [],
  ];
  const full = {
    ...given,
    model: { ...given.model, ...inputs.choice },
    scheme: { id: given.scheme.id, ...scheme.defaults?.(water), ...given.scheme as object },
    bed: survey.choice,
    initial: state,
    boundaries: sides,
    time,
  };
  return {
    ...water,
    case: frozen(full),
    ...(reference?.map && { gridMapping: reference.map.gridMapping(1) }),
    model: added.length > 0 ? { ...model, fields: [...model.fields, ...added] } : model,
    scheme: withInputs(scheme, inputs.value),
    exact: terms.length === 0 ? exactOf(given, waves, context) : undefined,
  };
}
