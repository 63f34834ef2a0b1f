/** Results as the cells of tables, for the terminal and for the manual. */
import { rounded } from "../core/text.ts";
import { type Result, VERDICTS } from "./papers.ts";

export const COLUMNS = ["", "published", "reference", "ours", "tolerance", "verdict"];

export function cellsOf(
  { what, published, reference, ours, tolerance = "", verdict }: Result,
): string[] {
  // Ours has a digit more than the value that it is held to, and a derived value is cut short.
  const digits = (reference ?? published ?? 0).toExponential().replace(/e.*|\D/g, "").length;
  const shown = (value: number | undefined, more: number): string => {
    return typeof value === "number"
      ? rounded(value, digits > 12 ? 4 : Math.max(digits + more, 3))
      : "";
  };
  return [what, shown(published, 3), shown(reference, 0), shown(ours, 1), tolerance, verdict];
}

/** How many of each verdict, for each paper and in all. The first row is the heading. */
export function tally(results: readonly Result[]): string[][] {
  const groups = [...Map.groupBy(results, ({ paper }) => paper), ["All", results] as const];
  const rows = groups.map(([name, own]) => {
    return [
      name,
      ...VERDICTS.map((one) => `${own.filter(({ verdict }) => verdict === one).length}`),
    ];
  });
  return [["", ...VERDICTS], ...rows];
}
