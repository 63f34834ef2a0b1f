/** The initial condition over a bed. The surfaces and the velocities of its parts are added. */
import type { Fields } from "../../core/backend.ts";
import { axisOf, sidesOf } from "../../core/boundary.ts";
import type { Conditions } from "../../core/conditions.ts";
import { InputError, type Path } from "../../core/errors.ts";
import { axesOf, placeOf } from "../../core/grid.ts";
import { quoted, rounded } from "../../core/text.ts";
import { type BuildContext, type Built, overGrid } from "../../schema/context.ts";
import { warnIfCoarse } from "../../water/resolution.ts";
import { STATES } from "../catalogue.ts";
import { isMoving } from "../features.ts";
import type { CheckedCase, InitialPart } from "../schema.ts";
import { type Travelling, travelling } from "./travelling.ts";

type Formulas = Extract<InitialPart, { type?: "formulas" }>;

/** Along each axis, 2π/k for the mean k of a surface, from its size and that of its slope. */
function typicalWavelengths(eta: Float64Array, { bed, grid }: BuildContext): number[] {
  const isWet = (j: number): boolean => eta[j] > bed[j];
  const overWet = (term: (level: number) => number): number => {
    return eta.reduce((sum, level, j) => isWet(j) ? sum + term(level) : sum, 0);
  };
  const mean = overWet((level) => level) / overWet(() => 1);
  const size = overWet((level) => (level - mean) ** 2);
  return axesOf(grid).map(({ dx }, axis) => {
    const step = axis === 0 ? 1 : grid.x.length;
    const slope = eta.reduce((sum, value, j) => {
      const counts = isWet(j) && isWet(j - step) && (axis > 0 || j % grid.x.length > 0);
      return counts ? sum + ((value - eta[j - step]) / dx) ** 2 : sum;
    }, 0);
    // A level surface has only round-off to measure.
    return slope > 1e-20 ? 2 * Math.PI * Math.sqrt(size / slope) : Infinity;
  });
}

function fromFormulas(part: Formulas, path: Path, context: BuildContext): Fields {
  const { bed, grid } = context;
  if (!grid.y && part.v !== undefined) {
    throw new InputError([...path, "v"], "the domain has no y. Remove this key.");
  }
  const { type: _, ...sources } = part;
  const { h, ...fields } = Object.fromEntries(
    Object.entries(sources).map(([name, source]) => {
      return [name, overGrid(source, grid, [...path, name])(0)];
    }),
  );
  const negative = h?.findIndex((depth) => depth < 0) ?? -1;
  if (negative >= 0) {
    throw new InputError(
      [...path, "h"],
      `${quoted(part.h)} is ${rounded(h[negative])} at ${placeOf(grid, negative)}, and a ` +
        "depth cannot be negative. Write max(0, ...) to leave land dry.",
    );
  }
  if (h) fields.eta = h.map((depth, j) => depth + bed[j]);
  if (fields.eta) warnIfCoarse(typicalWavelengths(fields.eta, context), path, context);
  return fields;
}

/**
 * The exact solution, if there is one. A single wave on a flat bed solves the classical Serre
 * equations, and any model that lists it. That holds between periodic sides, along walls, and for a
 * solitary wave until it reaches an end.
 */
export function exactOf(
  { model, initial, boundaries, bed: survey }: CheckedCase,
  [wave]: readonly Travelling[],
  { bed, grid, model: { solutions } }: BuildContext,
): Conditions["exact"] {
  const [part, ...others] = [initial].flat();
  const isClassical = model.id === "serre" && model.alpha === 1;
  const isExact = isClassical || solutions.exact?.some((type) => type === part?.type);
  if (!wave?.fits || others.length > 0 || !isExact || grid.radial || isMoving(survey)) return;
  const isAligned = wave.heading.filter((share) => share !== 0).length === 1;
  const isFree = sidesOf(grid).every((side) => {
    const { type } = boundaries[side]!;
    if (type === "periodic") return true;
    if (wave.heading[axisOf(side)] === 0) return type === "wall";
    return isAligned && part.type === "solitary" && /wall|absorb/.test(type);
  });
  if (!isFree || bed.some((b) => b !== bed[0])) return;
  return (t) => {
    const { eta, ...velocity } = wave.at(t);
    return { eta, h: eta.map((level) => level - bed[0]), ...velocity };
  };
}

/**
 * `h`, `u`, in 2D `v`, and any other field that a part gives. All but `h` are 0 on dry land. On a
 * grid that is shifted within its cells, a wave still takes its depth from `centredBed`.
 */
export async function initialOf(
  choice: CheckedCase["initial"],
  context: BuildContext,
  centredBed = context.bed,
): Promise<Built<Fields, CheckedCase["initial"]> & { waves: Travelling[] }> {
  const { bed, grid } = context;
  const isList = Array.isArray(choice);
  const waves: Travelling[] = [];
  const build = async (part: InitialPart, path: Path): Promise<Built<Fields, InitialPart>> => {
    if (part.type === "rest") return { value: {}, choice: part };
    if (part.type === "solitary" || part.type === "cnoidal") {
      const { value: wave, choice } = travelling(part, path, { ...context, bed: centredBed });
      waves.push(wave);
      return { value: wave.at(0), choice };
    }
    const entry = STATES.get(part.type ?? "formulas");
    if (entry) return await entry.build(part, path, context) as Built<Fields, InitialPart>;
    return { value: fromFormulas(part as Formulas, path, context), choice: part };
  };

  const blank = (): Float64Array => new Float64Array(bed.length);
  const totals: Record<string, Float64Array> = { eta: blank(), u: blank() };
  if (grid.y) totals.v = blank();
  const filled: InitialPart[] = [];
  for (const [n, part] of [choice].flat().entries()) {
    const { value, choice } = await build(part, isList ? ["initial", n] : ["initial"]);
    filled.push(choice);
    for (const [name, field] of Object.entries(value)) {
      const total = totals[name] ??= blank();
      field.forEach((share, j) => total[j] += share);
    }
  }
  const { eta, ...others } = totals;
  // The array is changed in place, to save memory on a large grid.
  const h = eta;
  for (let j = 0; j < h.length; j++) h[j] = Math.max(eta[j] - bed[j], 0);
  for (const field of Object.values(others)) {
    for (let j = 0; j < h.length; j++) if (h[j] === 0) field[j] = 0;
  }
  return { value: { h, ...others }, choice: isList ? filled : filled[0], waves };
}
