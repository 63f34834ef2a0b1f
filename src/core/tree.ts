/** Data that has not been checked yet, such as parsed YAML or JSON. */
export type Tree = Record<string, unknown>;

export function isTree(value: unknown): value is Tree {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** The keys of any value. A number, a text or nothing has none. */
export function asTree(value: unknown): Tree {
  return typeof value === "object" && value !== null ? value as Tree : {};
}

export function valueAt(tree: unknown, path: readonly (string | number)[]): unknown {
  return path.reduce((node, key) => asTree(node)[key], tree);
}
