/** How a file was read, in words. A run's summary and `inspect` both print these. */
import type { FileFacts } from "../core/reader.ts";
import type { Sign } from "./signs.ts";

const ASSUMED = "(not stated)";

export function unitWords(name: string | undefined, assumed = "m"): string {
  return name ?? `${assumed} ${ASSUMED}`;
}

/** The units of several columns, once if they are all the same. */
export function unitsWords(...units: (string | undefined)[]): string {
  return [...new Set(units.filter(Boolean))].join(" and ");
}

/**
 * `stated` is the sign that the file gives. A full case always has the key, and must give the same
 * words as the case that it came from.
 */
export function signWords(positive: Sign, stated: Sign | undefined): string {
  return `positive ${positive}${positive === "up" && !stated ? ` ${ASSUMED}` : ""}`;
}

export function lineOf({ format, data, units, sign, crs, holes }: FileFacts): string {
  const count = holes === 0 ? "no holes" : holes === 1 ? "1 hole" : `${holes} holes`;
  return [format, data, units && `in ${units}`, sign, crs, count].filter(Boolean).join("; ");
}
