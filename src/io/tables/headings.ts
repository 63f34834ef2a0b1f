/** What the heading of a column says: its name, its meaning and its unit. */
import { DEPTH } from "../signs.ts";
import { type Unit, unitsAmong, wordsOf } from "../units.ts";

export interface Heading {
  /** In lower case, with spaces between its words, and without its unit. */
  readonly name: string;
  /** What stands in brackets. */
  readonly note: string;
  /** A unit that is part of the name, as in "z_feet" and "time in s". */
  readonly suffix?: Unit;
}

/** The names by which columns are known. Where there is a list, the likeliest names are first. */
export const MEANINGS = {
  time: /^(t|date ?time|time ?stamp|zeit|temps|tiempo|tijd|elapsed|(.+ )?time( .+)?)$/,
  counter: new RegExp(
    "^(#|no?|nr|num(ber)?|index|idx|i|[fp]?id|object ?id|unnamed.*|" +
      "(point|pt|pnt|sample|row|record|scan|frame|step)( ?(no|nr|num(ber)?|id|#))?)$",
  ),
  label: /^(name|id|gau?ge|guage|station|label|probe|sensor|site)/,
  distance: new RegExp(
    "^(dist(ance)?( .+)?|chainage|offshore( distance)?|cross ?shore( .+)?|position|abstand|" +
      "entfernung|afstand)$",
  ),
  x: /^((point |utm )?x( ?(coord(inate)?|pos(ition)?|utm))?|(utm )?(e|east(ing)?)|rechtswert)$/,
  y: /^((point |utm )?y( ?(coord(inate)?|pos(ition)?|utm))?|(utm )?(n|north(ing)?)|hochwert)$/,
  longitude: /^(lon|lng)/,
  latitude: /^lat(?!eral)/,
  bed: [
    /^(z|b|zb|bed|elev|elevation|bed (level|elevation)|bottom|h[öo]e?he|altitude|point z)$/,
    new RegExp(`${DEPTH.source}|^(h|d|dep|height|bathy(metry)?|topo(graphy)?)$`),
  ],
  surface: [
    /^(eta|η|zeta|ssh|slev|wl|(water|sea|free) ?(level|surface)( .+)?|surface( elevation)?)$/,
    /^(level|height|elevation|stage|wasserstand)$/,
  ],
} as const;

/** In a name, these are units only as its last word. "in" never is, since "eta_in" is a wave. */
const SHORT = /^(m|s|ms|us|mi|fm|mn|dd|min|h|d)$/;
/** And these only after a word for time, since "z_min" is a least value. */
const AFTER_TIME = /^(us|mn|min|h|d)$/;

function suffixOf(words: readonly string[]): { unit: Unit; from: number } | undefined {
  return unitsAmong(words).find(({ from, to }) => {
    const spelling = words.slice(from, to).join(" ");
    if (!SHORT.test(spelling)) return spelling !== "in";
    const isTimed = words.slice(0, from).some((word) => MEANINGS.time.test(word));
    return from > 0 && to === words.length && (isTimed || !AFTER_TIME.test(spelling));
  });
}

const BRACKETS = /[([{]([^)\]}]*)[)\]}]/g;

export function heading(text = ""): Heading {
  const note = Array.from(text.matchAll(BRACKETS), ([, inner]) => inner.trim()).join(" ").trim();
  const bare = text.replace(BRACKETS, " ");
  // A speed is written with a stroke, which is lost among words.
  const [, named = bare, speed] = bare.match(/^(.+?)[ _,]+(\p{L}+\/(?:s|sec|h))\s*$/u) ?? [];
  const words = wordsOf(named);
  const { unit: suffix, from = 0 } = suffixOf(words) ?? {};
  const name = words.slice(0, from || words.length).join(" ").replace(/ in$/, "");
  return { name: suffix ? name : words.join(" "), note: speed ?? note, suffix };
}

export function isKnownName(text: string): boolean {
  const { name } = heading(text);
  return /^(t|time|date|x|y|z|lon|lat|longitude|latitude|eta|name|depth|elevation)$/.test(name) ||
    MEANINGS.distance.test(name);
}
