import { distance } from "fastest-levenshtein";

/** A number with few enough digits for a message. */
export function rounded(value: number, digits = 4): string {
  const short = Number(value.toPrecision(digits));
  const isExtreme = short !== 0 && (Math.abs(short) < 1e-4 || Math.abs(short) >= 1e9);
  return isExtreme ? short.toExponential() : String(short);
}

/** A user's value as a message shows it: quoted, on one line, and cut short. */
export function quoted(value: unknown): string {
  const text = typeof value === "number" ? String(value) : JSON.stringify(value) ?? String(value);
  return text.length > 80 ? `${text.slice(0, 77)}...` : text;
}

/** The hint for a name that is not known: the nearest name, if one is near, and all the choices. */
export function suggestion(name: string, choices: readonly string[]): string {
  const gap = (choice: string): number => distance(name.toLowerCase(), choice.toLowerCase());
  // If two names are equally near, a mistake at the end of the word is the likelier.
  const rank = (choice: string): number => gap(choice) - (name.startsWith(choice) ? 0.5 : 0);
  const [nearest] = choices.toSorted((a, b) => rank(a) - rank(b));
  if (nearest === undefined) return "Remove it.";
  const isNear = gap(nearest) <= Math.max(name.length, nearest.length) / 2;
  return `${isNear ? `Did you mean ${quoted(nearest)}? ` : ""}Choose from: ${choices.join(", ")}.`;
}
