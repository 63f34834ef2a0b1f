/** What an author can get wrong in the attributes of a view, in words. */
import { distance } from "fastest-levenshtein";
import type { LitElement } from "lit";
import type { Frame } from "../../src/core/frame.ts";
import { quoted, suggestion } from "../../src/core/text.ts";
import { gaugesInFrame } from "./gauges.ts";

/** The attributes of all the views. */
const ATTRIBUTES = ["linear", "show", "relief", "gauge", "gauges", "measured", "level", "shift"];

/** A name that is misspelt or another view's, a number that is none, and a switch that is meant to be off. */
export function attributeMistakes(view: LitElement): string[] {
  const { elementProperties, observedAttributes } = view.constructor as typeof LitElement;
  return [...view.attributes].flatMap(({ name, value }) => {
    const { type } = elementProperties.get(name) ?? {};
    const given = `${name}=${quoted(value)}`;
    if (type === Number && !Number.isFinite(Number(value))) {
      return `${given} is not a number. Write one such as 0.5.`;
    }
    if (type === Boolean && value === "false") return `${given} turns it on. Leave it out.`;
    if (name in view) return [];
    const meant = observedAttributes.find((own) => distance(own, name) <= 2);
    const advice = meant ? `Did you mean ${quoted(meant)}?` : "Leave it out.";
    return meant || ATTRIBUTES.includes(name)
      ? `it has no attribute ${quoted(name)}. ${advice}`
      : [];
  });
}

/** The mistake, if the value of an attribute is not one of its choices. */
export function choiceMistakes(name: string, value: string, choices: readonly string[]): string[] {
  if (choices.includes(value)) return [];
  return [`${name}=${quoted(value)} is not known. ${suggestion(value, choices)}`];
}

export const NO_GAUGES = "the case has no gauges. Add some under its key `gauges`.";

/** The mistakes among the names of gauges. */
export function gaugeMistakes(names: readonly string[], frame: Frame): string[] {
  const known = gaugesInFrame(frame);
  return names.filter((name) => !known.includes(name)).map((name) => {
    const advice = known.length > 0 ? `. ${suggestion(name, known)}` : `: ${NO_GAUGES}`;
    return `there is no gauge ${quoted(name)}${advice}`;
  });
}
