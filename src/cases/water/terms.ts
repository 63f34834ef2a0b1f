/** The source terms of a case, and the fields that they read. */
import type { SourceTerm } from "../../core/term.ts";
import type { Built } from "../../schema/context.ts";
import type { SchemeFeature } from "../../schema/entry.ts";
import { WATER_MODELS } from "../catalogue.ts";
import { requireFeature } from "../features.ts";
import type { FileContext } from "../files/elevations.ts";
import type { CheckedCase } from "../schema.ts";
import { bathymetryOf } from "./bathymetry.ts";

type Input = CheckedCase["bed"];

export function termsOf(given: CheckedCase): readonly SourceTerm[] {
  const terms = WATER_MODELS.get(given.model.id)!.terms?.(given.model) ?? [];
  for (const { key, feature } of terms) {
    requireFeature(given, feature as SchemeFeature, ["model", key]);
  }
  return terms;
}

/** Each input on the grid, and its key with the defaults filled in. */
export async function inputsOf(
  terms: readonly SourceTerm[],
  keys: Readonly<Record<string, unknown>>,
  context: FileContext,
): Promise<Built<Record<string, Float64Array>, Record<string, Input>>> {
  const value: Record<string, Float64Array> = {};
  const choice: Record<string, Input> = {};
  for (const key of terms.flatMap(({ inputs = [] }) => inputs)) {
    const built = await bathymetryOf(keys[key] as Input, context, ["model", key]);
    [value[key], choice[key]] = [built.value, built.choice];
  }
  return { value, choice };
}
