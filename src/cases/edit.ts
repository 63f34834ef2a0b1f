/** Changes one value in the text of a case, and leaves its comments and its layout as they are. */
import { isCollection, isMap, isNode, type Node, parseDocument } from "yaml";
import { valueAt } from "../core/tree.ts";
import { caseText, inline } from "./document.ts";
import { withValue } from "./set.ts";
import { expanded } from "./shorthands.ts";

/** A value as it may stand inside brackets, where more text needs quotes than outside them. */
function written(value: unknown): string {
  return inline([value]).slice(1, -1);
}

/** The text with the part of `wanted` at a path written in. */
function spliced(text: string, root: Node, keys: readonly string[], wanted: unknown): string {
  let [node, depth] = [root, 0];
  for (; depth < keys.length && isCollection(node); depth++) {
    const child = node.get(keys[depth], true);
    if (!isNode(child)) break;
    node = child;
  }
  const endOf = ({ range }: Node): number => text.slice(0, range![1]).trimEnd().length;
  const start = node.range![0];
  const last = isMap(node) && depth < keys.length ? node.items.at(-1)?.value : undefined;
  if (!isMap(node) || !isNode(last)) {
    const value = written(valueAt(wanted, keys.slice(0, depth)));
    return text.slice(0, start) + value + text.slice(endOf(node));
  }
  const pair = `${written(keys[depth])}: ${written(valueAt(wanted, keys.slice(0, depth + 1)))}`;
  if (node.flow) return `${text.slice(0, endOf(last))}, ${pair}${text.slice(endOf(last))}`;
  const indent = " ".repeat(start - text.lastIndexOf("\n", start) - 1);
  const lineEnd = `${text}\n`.indexOf("\n", endOf(last));
  return `${text.slice(0, lineEnd)}\n${indent}${pair}${text.slice(lineEnd)}`;
}

/**
 * The text of a case with one value changed, as `withValue` changes its data. A text that is being
 * typed, and does not parse yet, is changed as far as it can be understood.
 */
export function textWithValue(text: string, path: string, value: unknown): string {
  const document = parseDocument(text, { merge: true, logLevel: "silent" });
  if (!isMap(document.contents)) return text;
  const wanted = withValue(document.toJS(), path, value);
  const keys = path.match(/[^.[\]]+/g) ?? [];
  const changed = spliced(text, document.contents, keys, wanted);
  if (document.errors.length > 0) return changed;
  // An alias, or a key to remove, needs more than one value rewritten.
  const result = parseDocument(changed, { merge: true, logLevel: "silent" });
  const isRight = result.errors.length === 0 &&
    JSON.stringify(expanded(result.toJS())) === JSON.stringify(expanded(wanted));
  return isRight ? changed : caseText(wanted);
}
