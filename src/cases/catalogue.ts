/**
 * The models, schemes and initial conditions that a case can name. Each has its entry beside it.
 */
import * as z from "zod";
import type { Equation } from "../core/equation.ts";
import type { Named } from "../core/frame.ts";
import type { WaterModel } from "../core/model.ts";
import * as bbm from "../equations/bbm/entry.ts";
import * as benneyLuke from "../equations/benney-luke/entry.ts";
import * as bubbly from "../equations/bubbly/entry.ts";
import * as kdv from "../equations/kdv/entry.ts";
import * as kp from "../equations/kp/entry.ts";
import * as nls from "../equations/nls/entry.ts";
import * as projectedEquations from "../equations/projected/entry.ts";
import type { EquationEntry, ModelEntry, SchemeEntry, StateEntry } from "../schema/entry.ts";
import * as extendedBoussinesq from "../water/models/extended-boussinesq/entry.ts";
import * as projected from "../water/models/projected/entry.ts";
import * as serre from "../water/models/serre/entry.ts";
import * as vorticity from "../water/models/vorticity/entry.ts";
import * as galerkin from "../water/schemes/discontinuous-galerkin/entry.ts";
import * as finiteVolume from "../water/schemes/finite-volume/entry.ts";
import * as gavrilyuk from "../water/schemes/gavrilyuk/entry.ts";
import * as highOrder from "../water/schemes/high-order/entry.ts";
import * as hyperbolic from "../water/schemes/hyperbolic/entry.ts";
import * as leMetayer from "../water/schemes/le-metayer/entry.ts";
import * as projection from "../water/schemes/projection/entry.ts";
import * as splitting from "../water/schemes/splitting/entry.ts";
import * as tkachenko from "../water/schemes/tkachenko/entry.ts";
import * as zoppou from "../water/schemes/zoppou/entry.ts";
import * as files from "./files/entry.ts";

const models = [...serre.entries, ...projected.entries, vorticity.entry, extendedBoussinesq.entry];

/** A model's default is the first of these that solves it on the case's domain. */
const schemes = [
  finiteVolume.entry,
  hyperbolic.entry,
  highOrder.entry,
  ...zoppou.entries,
  leMetayer.entry,
  ...gavrilyuk.entries,
  ...tkachenko.entries,
  projection.entry,
  galerkin.entry,
  splitting.entry,
];

const states = [files.initial, gavrilyuk.initial, extendedBoussinesq.initial, vorticity.initial];

const equations = [
  kdv.entry,
  bbm.entry,
  nls.entry,
  bbm.hyperbolicEntry,
  nls.hyperbolicEntry,
  kp.entry,
  benneyLuke.entry,
  bubbly.entry,
  ...projectedEquations.entries,
];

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
