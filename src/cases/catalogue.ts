/** The models, schemes and initial states that a case can name, gathered from their families. */
import * as z from "zod";
import type { Equation } from "../core/equation.ts";
import type { Named } from "../core/frame.ts";
import type { WaterModel } from "../core/model.ts";
import type { EquationEntry, ModelEntry, SchemeEntry, StateEntry } from "../schema/family.ts";
import * as modelEquations from "./families/equations.ts";
import * as files from "./families/files.ts";
import * as hierarchy from "./families/hierarchy.ts";
import * as papers from "./families/serre-papers.ts";
import * as serre from "./families/serre.ts";

const models = [...serre.models, ...papers.models, ...hierarchy.models];
const schemes = [...serre.schemes, ...papers.schemes, ...hierarchy.schemes];
const states = [...files.states, ...papers.states, ...hierarchy.states];
const equations = [...modelEquations.equations, ...papers.equations, ...hierarchy.equations];

type Entry = Pick<ModelEntry, "schema">;

function schemasOf<One extends Entry>(entries: One[]): [One["schema"], ...One["schema"][]] {
  return entries.map(({ schema }) => schema) as [One["schema"]];
}

function byName<One extends Entry>(entries: readonly One[], key = "id"): Map<string, One> {
  const nameOf = ({ schema }: One): string => (schema.shape[key] as z.ZodLiteral<string>).value;
  return new Map(entries.map((entry) => [nameOf(entry), entry]));
}

/** The models over a bed. */
export const modelSchema = z.discriminatedUnion("id", schemasOf(models));
export const schemeSchema = z.discriminatedUnion("id", schemasOf(schemes));
export const stateSchemas = states.map(({ schema }) => schema);
/** The models with no bed. */
export const equationSchema = z.discriminatedUnion("id", schemasOf(equations));

export const WATER_MODELS = byName<ModelEntry>(models);
export const SCHEMES = byName<SchemeEntry>(schemes);
export const STATES = byName<StateEntry>(states, "type");
const EQUATIONS = byName<EquationEntry>(equations);

/** The ids of the schemes of a model over a bed. */
export function schemesOf(model: string): string[] {
  return [...SCHEMES].filter(([, { models }]) => models.includes(model)).map(([id]) => id);
}

interface Listing {
  readonly dimensions: readonly number[];
  /** The first is the default. */
  readonly schemes: readonly string[];
}

function listingOf(model: string): Listing {
  const equation = EQUATIONS.get(model);
  if (equation) return { dimensions: equation.dimensions, schemes: Object.keys(equation.schemes) };
  const schemes = schemesOf(model);
  const has2D = schemes.some((id) => SCHEMES.get(id)?.features.includes("2D")) &&
    !WATER_MODELS.get(model)?.lacks?.includes("2D");
  return { dimensions: has2D ? [1, 2] : [1], schemes };
}

export const MODELS: Readonly<Record<string, Listing>> = Object.fromEntries(
  [...WATER_MODELS.keys(), ...EQUATIONS.keys()].map((id) => [id, listingOf(id)]),
);

/** The order that a scheme declares. */
export function orderOf(model: string, scheme: string): number {
  return EQUATIONS.get(model)?.schemes[scheme] ?? SCHEMES.get(scheme)!.order;
}

export function loadModel(choice: Named): Promise<WaterModel> {
  return WATER_MODELS.get(choice.id)!.load(choice);
}

export function loadEquation(choice: Named): Promise<Equation> {
  return EQUATIONS.get(choice.id)!.load(choice);
}
