/** Changes one value of a case, as `--set` and the widgets' controls do. */
import { InputError } from "../core/errors.ts";
import { quoted } from "../core/text.ts";
import { isTree } from "../core/tree.ts";
import { expanded } from "./shorthands.ts";

function replaced(node: unknown, keys: string[], depth: number, value: unknown): unknown {
  if (depth === keys.length) return value;
  const key = keys[depth];
  const inner = (child: unknown): unknown => replaced(child, keys, depth + 1, value);
  const place = keys.slice(0, depth);
  if (Array.isArray(node)) {
    if (/^\d+$/.test(key) && +key <= node.length) return node.toSpliced(+key, 1, inner(node[+key]));
    throw new InputError(
      place,
      `this is a list, with no item ${quoted(key)}. Count its items from 0 to ${node.length - 1}.`,
    );
  }
  // Keys replace a number or a formula, so that bed.file can replace bed: -1.
  const tree = isTree(node) ? node : {};
  const rest = Object.fromEntries(Object.entries(tree).filter(([name]) => name !== key));
  if (value === null && depth === keys.length - 1) return rest;
  return { ...tree, [key]: inner(Object.hasOwn(tree, key) ? tree[key] : undefined) };
}

/**
 * A copy of a case with one value changed, at a path such as `model.alpha` or `initial.0.at`.
 * Shorthands are expanded first. `null` removes a key.
 */
export function withValue(input: unknown, path: string, value: unknown): unknown {
  const keys = path.replace(/\[(\d+)\]/g, ".$1").split(".");
  return replaced(expanded(input), keys, 0, value);
}
