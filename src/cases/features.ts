/** What a case asks of its scheme, and the refusal of what the scheme lacks. */
import { InputError, type Path } from "../core/errors.ts";
import { FEATURES, type SchemeFeature } from "../schema/entry.ts";
import { names } from "../schema/formula.ts";
import { SCHEMES, schemesOf, WATER_MODELS } from "./catalogue.ts";
import type { CheckedCase } from "./schema.ts";

type Choice = Pick<CheckedCase, "model" | "scheme">;

export function has(scheme: string, feature: SchemeFeature): boolean {
  return SCHEMES.get(scheme)!.features.includes(feature);
}

export function requireFeature(
  { model, scheme }: Choice,
  feature: SchemeFeature,
  place: string | Path,
  otherwise = "",
): void {
  if (WATER_MODELS.get(model.id)!.lacks?.includes(feature)) {
    const others = [...WATER_MODELS].flatMap(([id, { lacks }]) => {
      return !lacks?.includes(feature) && schemesOf(id).some((one) => has(one, feature)) ? id : [];
    });
    const problemText = `the model ${model.id} does not take ${FEATURES[feature]}.`;
    throw new InputError(place, `${problemText} Take one that does: ${others.join(", ")}.`);
  }
  if (has(scheme.id, feature)) return;
  const others = schemesOf(model.id).filter((id) => has(id, feature));
  const hint = others.length > 0
    ? `Take one that does: ${others.join(", ")}.`
    : `No scheme of ${model.id} does.`;
  const problemText = `the scheme ${scheme.id} does not take ${
    FEATURES[feature]
  }. ${hint} ${otherwise}`;
  throw new InputError(place, problemText.trim());
}

export function isMoving(bed: CheckedCase["bed"]): bed is string {
  return typeof bed === "string" && names(bed, "t");
}

/**
 * Refuses the features that show in the case itself. An uneven bed and dry land show only on the
 * grid, and are checked there.
 */
export function requireFeatures(given: CheckedCase): void {
  const { alpha = 1, breaking = false }: Record<string, unknown> = given.model;
  const demands: [boolean, SchemeFeature, Path][] = [
    [given.domain.y !== undefined, "2D", ["domain", "y"]],
    [given.domain.radial === true, "radial", ["domain", "radial"]],
    [isMoving(given.bed), "moving bed", ["bed"]],
    [alpha !== 1, "alpha", ["model", "alpha"]],
    [breaking === true, "breaking", ["model", "breaking"]],
  ];
  for (const [isAsked, feature, path] of demands) {
    if (isAsked) requireFeature(given, feature, path);
  }
  for (const [side, boundary] of Object.entries(given.boundaries)) {
    const path = ["boundaries", side];
    if ("pressure" in boundary) requireFeature(given, "pressure", [...path, "pressure"]);
    if (boundary.type !== "absorb" && boundary.type !== "waves") {
      requireFeature(given, boundary.type, path);
    } else if (boundary.width === 0) requireFeature(given, "edge", [...path, "width"]);
    else requireFeature(given, "zone", path);
  }
}
