/**
 * Gauges are the keys of an object, which puts whole numbers first, in rising order. Where that
 * changes the order in which they were given, the case keeps it in the key `gaugeOrder`.
 */

/** The order of some names, unless an object would keep it by itself. */
export function orderToKeep(names: readonly string[]): string[] | undefined {
  const given = [...new Set(names)];
  const kept = Object.keys(Object.fromEntries(given.map((name) => [name, 0])));
  return kept.every((name, n) => name === given[n]) ? undefined : given;
}
