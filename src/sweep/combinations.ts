/**
 * A table of combinations, as people and spreadsheets save it: paths in its header, a run a row.
 */
// @ts-types="@types/papaparse"
import Papa from "papaparse";
import { parseCaseText } from "../cases/document.ts";
import { caseSchema } from "../cases/schema.ts";
import { InputError } from "../core/errors.ts";
import { checkLimit } from "../core/limits.ts";
import { quoted } from "../core/text.ts";
import type { Tree } from "../core/tree.ts";
import { isComment, numberIn } from "../io/tables/cells.ts";

const DELIMITERS = [",", ";", "\t", "|", " "];
const ROOTS = Object.keys(caseSchema.shape);

function split(line: string, delimiter: string): string[] {
  const text = delimiter === " " ? line.trim().replace(/\s+/g, " ") : line;
  // The parser takes a quotation mark after a space for part of the text.
  const tight = text.replaceAll(`${delimiter} "`, `${delimiter}"`).replace(/^ +"/, '"');
  const [cells = []] = Papa.parse<string[]>(tight, { delimiter }).data;
  return cells.map((cell) => cell.trim());
}

/** The path in a heading. Its first key may start with a capital, which spreadsheets add. */
function pathIn(cell: string): string | undefined {
  const [, root = "", rest] = cell.match(/^([a-z]+)((?:[.[][^\s,;|]+)?)$/i) ?? [];
  return ROOTS.includes(root.toLowerCase()) ? root.toLowerCase() + rest : undefined;
}

/** The first line that is nothing but paths, so that a title may stand above it. */
function headerOf(lines: readonly string[], file: string): [number, string, string[]] {
  let problemText = "no line is a header.";
  let most = 0;
  for (const [index, line] of lines.slice(0, 100).entries()) {
    for (const delimiter of DELIMITERS) {
      const cells = split(line, delimiter);
      const count = cells.filter(pathIn).length;
      const stray = cells.find((cell) => cell && !pathIn(cell));
      if (count > 0 && stray === undefined) {
        // A lone column has no delimiter, so a comma in it is a decimal mark.
        const paths = cells.map((cell) => pathIn(cell) ?? "");
        return [index, cells.length > 1 ? delimiter : "\t", paths];
      }
      // To ignore such a column would hide a mistake in a path.
      if (count <= most) continue;
      [most, problemText] = [
        count,
        `the column ${quoted(stray)} is not a path. Rename it or remove it.`,
      ];
    }
  }
  throw new InputError(
    file,
    `${problemText} Head every column with a path in the case, such as initial.amplitude. ` +
      `A path starts with one of: ${ROOTS.join(", ")}.`,
  );
}

function valueOf(cell: string, place: string, hasPoints: boolean): unknown {
  const number = numberIn(cell);
  if (Number.isNaN(number)) {
    const { data } = parseCaseText(cell, place);
    // YAML would take an error such as #N/A for a comment, and so remove the key.
    return data === null && cell !== "null" ? cell : data;
  }
  if (!hasPoints || !cell.includes(",")) return number;
  const problemText = `${quoted(cell)} has a comma, and other numbers a point. Write it as 1234.5.`;
  throw new InputError(place, problemText);
}

/**
 * The rows of a table. An empty cell leaves the base's value. Any other is a number, or YAML, as
 * after `--set`.
 */
export function parseCombinations(text: string, file: string): Tree[] {
  checkLimit(file, text.length, "characters", "table", "Keep fewer rows.");
  const lines = text.split("\n").map((line) => isComment(line) ? "" : line);
  const [start, delimiter, paths] = headerOf(lines, file);
  const twice = paths.find((path, n) => path && paths.indexOf(path) < n);
  if (twice) throw new InputError(file, `two columns are headed ${twice}. Keep one.`);

  const rows = lines
    .map((line, n) => ({ place: `${file}, line ${n + 1}`, cells: split(line, delimiter) }))
    .slice(start + 1)
    .filter(({ cells }) => cells.some(Boolean));
  if (rows.length === 0) throw new InputError(file, "it has no rows. Add one for each run.");
  const hasPoints = rows.some(({ cells }) =>
    cells.some((cell) => cell.includes(".") && !Number.isNaN(numberIn(cell)))
  );

  return rows.map(({ place, cells }) => {
    const stray = cells.find((cell, n) => cell && !paths[n]);
    if (stray) {
      throw new InputError(
        place,
        `${quoted(stray)} is in a column with no path. Head that column or remove it, write ` +
          "decimals with a point, and put a value that holds a comma in quotes.",
      );
    }
    return Object.fromEntries(
      cells.flatMap((cell, n) => cell ? [[paths[n], valueOf(cell, place, hasPoints)]] : []),
    );
  });
}
