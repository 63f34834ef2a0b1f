/** The short forms of a case, such as `model: serre`. */
import { ENDS, SIDES } from "../core/boundary.ts";
import { asTree, isTree } from "../core/tree.ts";

/** Where a word stands for an object, and the key that it fills. */
export const WORDS = new Map([
  ["model", "id"],
  ["scheme", "id"],
  ["scheme.reconstruction", "id"],
  ["scheme.flux", "id"],
  ["scheme.integrator", "id"],
  ["initial", "type"],
  ["boundaries.left", "type"],
  ["boundaries.right", "type"],
  ["boundaries.south", "type"],
  ["boundaries.north", "type"],
]);

/** No key of a case is nested deeper. A YAML alias can make a tree that has no end. */
const DEEPEST = 6;

/**
 * A copy of a case with `model: serre` made `model: { id: serre }`, and so on. A section that is
 * left empty is dropped.
 */
export function expanded(value: unknown, path: readonly string[] = []): unknown {
  const place = path.join(".");
  if (typeof value === "string") return WORDS.has(place) ? { [WORDS.get(place)!]: value } : value;
  if (path.length > DEEPEST) return value;
  if (Array.isArray(value)) return value.map((item, n) => expanded(item, [...path, String(n)]));
  if (!isTree(value)) return value;
  if (place === "" && typeof value.boundaries === "string") {
    const sides = asTree(value.domain).y ? SIDES : ENDS;
    const boundaries = Object.fromEntries(sides.map((side) => [side, value.boundaries]));
    return expanded({ ...value, boundaries });
  }
  if (/^initial(\.\d+)?$/.test(place) && "file" in value && !("type" in value)) {
    return expanded({ type: "file", ...value }, path);
  }
  const isEmpty = (item: unknown): boolean => item === undefined || (item === null && place === "");
  const given = Object.entries(value).filter(([, item]) => !isEmpty(item));
  return Object.fromEntries(given.map(([key, item]) => [key, expanded(item, [...path, key])]));
}
