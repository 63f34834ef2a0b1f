/** Whether the values of a file may be depths, by what they are called. */
import { InputError, type Path } from "../core/errors.ts";
import type { Tally } from "./holes.ts";
import { wordsOf } from "./units.ts";

export type Sign = "up" | "down";

export const DEPTH =
  /depth|tiefe|diepte|profond|profund|djup|dybde|syvyys|głębok|глубин|水深|수심|sounding/i;
const HEIGHT = /elevation|height|altitude|topo/i;
/** These are used for depths and for elevations alike. */
const EITHER = /^(h|d|dep|dpt|dps?|bath.*)$/;

/** How strongly a name says that its values are depths. A bare matrix is `either`, by custom. */
export type DepthHint = "depth" | "either" | undefined;

export function depthHintOf(name = "", description = ""): DepthHint {
  if (DEPTH.test(name) || (DEPTH.test(description) && !HEIGHT.test(description))) return "depth";
  const isEither = EITHER.test(wordsOf(name)[0] ?? "") || /bath/i.test(name) ||
    DEPTH.test(description);
  return isEither ? "either" : undefined;
}

/** The sign of values whose file does not state it, or nothing if they may be depths. */
export function signOf(hint: DepthHint, { high, raised }: Tally): Sign | undefined {
  return (hint === "depth" && high > 0) || (hint === "either" && raised > 0.5) ? undefined : "up";
}

export function mayBeDepths(what: string, file: string, path: Path): InputError {
  return new InputError(
    [...path, "positive"],
    `${what} of ${file} may hold depths, and a bed is elevation. Add positive: down if it does, ` +
      "or positive: up.",
  );
}
