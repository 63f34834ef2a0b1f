/** Dates and clock times in a table, as seconds. */
import { InputError } from "../../core/errors.ts";
import { quoted } from "../../core/text.ts";

export interface Calendar {
  /** Which comes first in 01/02/2024. */
  readonly dates?: "day-first" | "month-first";
  /** The moment that is t = 0: by default the earliest in the table. */
  readonly start?: string;
}

const MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec".split(" ");
const DAY = 86_400_000;

const NAMED = `(?:${MONTHS.join("|")})[a-z]*`;
const DATE = String.raw`(?<date>\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/]\d\d?[-/]\d\d(?:\d\d)?|` +
  String
    .raw`\d\d?\.\d\d?\.\d\d(?:\d\d)?|\d\d?[- ]${NAMED}[- ]\d\d(?:\d\d)?|${NAMED} \d\d?,? \d{4})`;

/** The pattern of a date and a time. `mark` is what may come before a fraction of a second. */
function stampPattern(mark: string): string {
  const clock = String.raw`(?<clock>\d+:\d\d(?::\d\d)?(?:${mark}\d+)?)` +
    String.raw`(?: ?(?<half>[ap])\.?m\.?)?(?: ?(?:z|utc|gmt)|(?<zone>[+-]\d\d:?\d\d))?`;
  // A date and its time may stand in two columns.
  return String.raw`(?:${DATE}(?<between>"?[T ,;\t|_]+"?(?=\d+:))?)?(?:${clock})?(?<=\w|\.)`;
}

export type Timestamp = Partial<Record<"date" | "clock" | "half" | "zone", string>>;

/** A day in milliseconds since 1970, or NaN if there is no such day. */
function dayOf(date: string, isDayFirst: boolean): number {
  const parts = date.toLowerCase().split(/[-/., ]+/);
  const named = parts.findIndex((part) => /^[a-z]/.test(part));
  const [a, b, c] = parts.map((part, n) =>
    n === named ? MONTHS.indexOf(part.slice(0, 3)) + 1 : +part
  );
  const dayLeads = named >= 0 ? named === 1 : isDayFirst || date.includes(".");
  const [year, month, day] = parts[0].length === 4 && named < 0
    ? [a, b, c]
    : dayLeads
    ? [c, b, a]
    : [c, a, b];
  const moment = new Date(Date.UTC(year < 69 ? year + 2000 : year, month - 1, day));
  return moment.getUTCMonth() === month - 1 && moment.getUTCDate() === day ? +moment : NaN;
}

function timeOf({ clock = "0:00", half, zone = "+0000" }: Timestamp): number {
  const parts = clock.replace(",", ".").split(":").map(Number);
  // A spreadsheet writes 02:05.5 for two minutes.
  const [hours, minutes, seconds = 0] = /^\d+:\d\d[.,]/.test(clock) ? [0, ...parts] : parts;
  const hour = half ? hours % 12 + (/p/i.test(half) ? 12 : 0) : hours;
  const ahead = Number(`${zone[0]}1`) * (60 * +zone.slice(1, 3) + +zone.slice(-2));
  return 1000 * (60 * (60 * hour + minutes - ahead) + seconds);
}

/**
 * The times, counted from the first, so that fractions of a millisecond are not lost beside the
 * years.
 */
function momentsOf(stamps: readonly Timestamp[], isDayFirst: boolean): number[] {
  const days = stamps.map(({ date }) => date ? dayOf(date, isDayFirst) : undefined);
  const first = days.find((day) => day !== undefined) ?? 0;
  let previous = timeOf(stamps[0]);
  return stamps.map((stamp, n) => {
    const time = timeOf(stamp);
    // A clock with no date passes midnight.
    return previous = days[n] === undefined
      ? time + DAY * Math.round((previous - time) / DAY)
      : days[n] - first + time;
  });
}

const STAMP = new RegExp(`^${stampPattern("[.,]")}$`, "i");

/** The date and the time that a text holds, with nothing else. */
export function stampIn(text = ""): Timestamp | undefined {
  const stamp = text.trim().match(STAMP)?.groups;
  return stamp?.date || stamp?.clock ? stamp : undefined;
}

/** The seconds from the earliest of some times, or from the calendar's start. */
export function secondsOf(stamps: Timestamp[], { dates, start }: Calendar, file: string): number[] {
  const origin = stampIn(start);
  if (start !== undefined && !origin) {
    throw new InputError(file, `start: ${quoted(start)} is no time. Write 2024-03-01 12:00:00.`);
  }
  const all = origin ? [...stamps, { ...origin, date: stamps[0].date && origin.date }] : stamps;
  const orders = dates ? [dates === "day-first"] : [true, false];
  const readings = orders.map((isDayFirst) => momentsOf(all, isDayFirst));
  const [moments, other = moments] = readings.filter((one) => !one.some(Number.isNaN));
  if (!moments) {
    const { date } = all[Math.max(...readings.map((one) => one.findIndex(Number.isNaN)))];
    throw new InputError(
      file,
      `${quoted(date)} is no day of the calendar. Write it as 2024-03-01.`,
    );
  }
  const unsure = moments.findIndex((moment, n) => moment !== other[n]);
  if (unsure >= 0) {
    throw new InputError(
      file,
      `in ${quoted(all[unsure].date)} either the day or the month may come first. Add ` +
        "dates: day-first, or dates: month-first.",
    );
  }
  const zero = origin ? moments.pop()! : moments.reduce((a, b) => Math.min(a, b));
  return moments.map((moment) => (moment - zero) / 1000);
}

/**
 * The lines of a table with the dates and times of its first or second column as seconds, and that
 * column. The seconds have no decimal mark, so that they suit a table with either.
 */
export function withSeconds(
  lines: readonly string[],
  calendar: Calendar,
  file: string,
): { lines: readonly string[]; column?: number } {
  const mark = lines.slice(0, 500).some((line) => /\d:\d\d,\d+("|[;\t| ]+\S)/.test(line))
    ? "[.,]"
    : "[.]";
  const lead = String.raw`^(?<lead>\s*(?:[^\s,;|:#]+[\s,;|]+)??"?)`;
  // A date that ends its line must follow a number, or it is a title's.
  const end = String.raw`(?="?[\s,;|]|(?<=^\s*"?[-+]?[\d.]+"?[\s,;|].*)"?$)`;
  const pattern = new RegExp(
    String.raw`${lead}(?=\w)${stampPattern(mark)}(?<=[:\-/. ]\w+\.?|[ap]\.m\.)${end}`,
    "i",
  );
  const found = lines.flatMap((line, index) => {
    const match = /\d[-/:]|\d\.\d+\.\d|[a-z] \d/i.test(line) ? line.match(pattern) : null;
    return match?.groups?.date || match?.groups?.clock ? [{ index, match }] : [];
  });
  // A title may hold a date too.
  if (2 * found.length <= lines.filter((line) => /\d/.test(line)).length - 20 || found.length < 2) {
    return { lines };
  }
  const leadOf = ({ match }: typeof found[number]): boolean => /[^\s"]/.test(match.groups!.lead);
  const isSecond = leadOf(found[found.length - 1]);
  const rows = found.filter((row) => leadOf(row) === isSecond);
  const seconds = secondsOf(rows.map(({ match }) => match.groups!), calendar, file);
  const result = [...lines];
  rows.forEach(({ index, match }, n) => {
    const rest = lines[index].slice(match[0].length);
    result[index] = `${match.groups!.lead}${Math.round(1e6 * seconds[n])}e-6${rest}`;
  });
  return { lines: result, column: isSecond ? 1 : 0 };
}
