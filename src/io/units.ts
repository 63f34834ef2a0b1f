/** The units that files state, in all their spellings. Every reader takes them from here. */
import { InputError } from "../core/errors.ts";
import { quoted, rounded } from "../core/text.ts";

export type Quantity = "length" | "time" | "speed" | "angle";

export interface Unit {
  readonly name: string;
  readonly quantity: Quantity;
  /** In metres, seconds, metres a second, or degrees. */
  readonly size: number;
}

const METRE = "met(er|re|ro)s?";
const FOOT = "(ft|foot|feet)";
const SECOND = "sec(ond)?s?";

/** The name, the size, and the other spellings, in lower case and with spaces between words. */
const UNITS: Record<Quantity, readonly (readonly [string, number, string])[]> = {
  length: [
    ["m", 1, `${METRE}|mtrs?`],
    ["dm", 0.1, `deci${METRE}`],
    ["cm", 0.01, `centi${METRE}`],
    ["mm", 0.001, `milli${METRE}`],
    ["km", 1000, `kms|kilo${METRE}`],
    ["us-ft", 1200 / 3937, `(us|u s) ?(survey ?)?${FOOT}|survey ${FOOT}|${FOOT} ?us|sft`],
    ["ft", 0.3048, `(int(ernationa)?l? ?)?${FOOT}|ift`],
    ["in", 0.0254, "inch(es)?"],
    ["yd", 0.9144, "yds|yards?"],
    ["fathom", 1.8288, "fathoms|fms?|fath|ftm"],
    ["nmi", 1852, "nautical ?miles?|nmiles?|n mi"],
    ["mi", 1609.344, "(statute )?miles?"],
  ],
  time: [
    ["s", 1, `${SECOND}|sek(unden?)?`],
    ["ms", 0.001, `m(illi)?${SECOND}`],
    ["µs", 1e-6, `[uμ]s|(u|μ|micro)${SECOND}`],
    ["min", 60, "mins|mn|minute[sn]?"],
    ["h", 3600, "hrs?|hours?|stunden?"],
    ["d", 86_400, "days?|tage?"],
  ],
  speed: [["knot", 1852 / 3600, "knots|kn|kts?"], ["mph", 0.44704, "mph"]],
  angle: [["degree", 1, "°[ne]?|deg(ree)?s? ?(east|north|e|n)?|decimal degrees?|dd"]],
};

const SPELLINGS = Object.entries(UNITS).flatMap(([quantity, units]) => {
  return units.map(([name, size, others]): [RegExp, Unit] => {
    return [new RegExp(`^(${name.replace("-", " ")}|${others})$`), {
      name,
      quantity: quantity as Quantity,
      size,
    }];
  });
});

const DATUM = "m[hl]{1,2}w[sn]?|[am]?msl|[ab]?sl|m?[stw][wl]l?|mwl|[lh]at|n?a[hp]d?|[co]dn?|aod|" +
  "n[hn]n?|(navd|ngvd|igld|egm|wgs) ?\\d*|stnd|taw|ngf";
/** Words that stand where a unit could, and are none: datums, clocks and remarks. */
const REMARKS = new RegExp(
  `^(${DATUM}|utc?|gmt|lst|ldt|[a-z]{1,2}[sde]t|local|datum|chart|mean|sea|still|water|level|` +
    "above|below|from|to|at|of|the|rel|relative|ref|since|start|positive|negative|up|down|" +
    "measured|observed|predicted|verified|preliminary|computed|model(l?ed)?|exact|raw|filtered|" +
    "detided|incident|reflected|total|offshore|onshore|left|right|ga?ua?ge|probe|sensor|lab|" +
    "survey|none|unknown|unspecified|non|(non ?)?dim(ensional|ensionless)?|unitless|scaled)$",
);

export function wordsOf(text: string): string[] {
  const spaced = text.normalize("NFKC").toLowerCase()
    .replace(new RegExp(`\\b([cm]?m|ft)(${DATUM})\\b`, "g"), "$1 $2");
  return spaced.match(/°[ne]?|[\p{L}\p{N}#]+/gu) ?? [];
}

/** The unit that some words spell, with nothing else. */
export function unitSpelt(words: readonly string[]): Unit | undefined {
  const text = words.join(" ");
  return SPELLINGS.find(([spelling]) => spelling.test(text))?.[1];
}

/** The unit of length of a size, such as a coordinate system gives. */
export function lengthOfSize(size: number): Unit {
  const known = SPELLINGS.find(([, unit]) => {
    return unit.quantity === "length" && Math.abs(unit.size / size - 1) < 1e-7;
  });
  return known?.[1] ?? { name: `${rounded(size, 9)} m`, quantity: "length", size };
}

/** The longest unit that starts at each word, with the words that it takes. */
export function unitsAmong(words: readonly string[]): { unit: Unit; from: number; to: number }[] {
  const found = [];
  for (let from = 0; from < words.length; from++) {
    const to = [3, 2, 1].map((count) => Math.min(from + count, words.length))
      .find((end) => unitSpelt(words.slice(from, end)));
    if (to === undefined) continue;
    found.push({ unit: unitSpelt(words.slice(from, to))!, from, to });
    from = to - 1;
  }
  return found;
}

/** A length over a time, as in "cm/s", "feet per second" and "m s-1". */
function speedIn(text: string): Unit | undefined {
  const parts = text.normalize("NFKC").match(
    /^(.+?)(?:\/| per )(.+)$|^(.+?)[ .·*](.+?)[\^*]*[-−]1$/,
  );
  const [length, time] = (parts?.slice(1).filter(Boolean) ?? []).map(wordsOf).map(unitSpelt);
  if (length?.quantity !== "length" || time?.quantity !== "time") return undefined;
  return { name: `${length.name}/${time.name}`, quantity: "speed", size: length.size / time.size };
}

/**
 * The units in a text such as "NAVD88 ft" or "depth in m". A length after a number, as in the label
 * "x = 3.04 m", is a place and not the unit of the values.
 */
export function unitsIn(text: string): Unit[] {
  const speed = speedIn(text.trim());
  if (speed) return [speed];
  const words = wordsOf(
    text.replace(/(?<![\p{L}\d] ?|\d)[\d.,]*\d ?\p{L}+|= ?[-\d.,]+ ?\p{L}*/gu, ""),
  );
  const found = unitsAmong(words).filter(({ from }) => words.length === 1 || words[from] !== "in");
  return found.map(({ unit }) => unit);
}

/** Whether a text holds only remarks, labels with digits, and symbols as in "x/d". */
function isRemark(text: string): boolean {
  const isScaled = /^\s*[x×]?\s*(0[.,]0*1|1\/10+|10+|1e[-+]?\d+|10\^\S+)\s*\p{L}/iu.test(text);
  const words = wordsOf(text);
  const isLabel = (word: string, n: number): boolean => {
    return /\d/.test(word) || /^\d+$/.test(words[n - 1]) || word.length === 1;
  };
  return !isScaled && !unitSpelt(words) &&
    words.every((word, n) => REMARKS.test(word) || isLabel(word, n));
}

/**
 * The unit that a text states, or nothing if it states none. `place` and `what` name the text in an
 * error, and `key` is the key of a case that would replace it.
 */
export function statedUnit(
  text: string,
  quantities: readonly Quantity[],
  { place, what, key }: { place: string; what: string; key?: string },
): Unit | undefined {
  const unit = unitsIn(text).find(({ quantity }) => quantities.includes(quantity));
  if (unit || isRemark(text)) return unit;
  const names = UNITS[quantities[0]].map(([name]) => name);
  throw new InputError(
    place,
    `${what} is in ${quoted(text)}, which is not known as a unit of ${quantities[0]}. ` +
      `${key ? `Give the key ${key}, or state` : "State"} one of: ` +
      `${quantities[0] === "speed" ? "m/s, cm/s, ft/s, knot" : names.join(", ")}.`,
  );
}
