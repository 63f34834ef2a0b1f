/**
 * Writes docs/results.md from the output of the command:
 *
 *     deno task undular verify --json | deno run -RW .ci/docs/validation-page.ts && deno fmt docs
 */
import type { Result } from "../../src/validation/papers.ts";
import { cellsOf, COLUMNS, tally } from "../../src/validation/report.ts";

const HEADING = "# Results of `undular verify`\n";
const NOTE = "[`validation-page.ts`](../.ci/docs/validation-page.ts) writes this page from the " +
  "output of `verify --json`. [Validation](validation.md) explains the verdicts.\n";
const page = new URL("../../docs/results.md", import.meta.url);

function table([heading, ...rows]: string[][]): string {
  const line = (cells: string[]): string =>
    `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |\n`;
  return [heading, heading.map(() => "---"), ...rows].map(line).join("");
}

const { results }: { results: Result[] } = await new Response(Deno.stdin.readable).json();
const papers = [...Map.groupBy(results, ({ paper }) => paper)].flatMap(([paper, own]) => [
  `## ${paper}\n`,
  ...[...Map.groupBy(own, ({ check }) => check)].flatMap(([check, rows]) => [
    `\`${check}\`: ${rows[0].where}. ${
      [...new Set(rows.flatMap(({ reason }) => reason ?? []))].join(" ")
    }\n`,
    table([COLUMNS, ...rows.map(cellsOf)]),
  ]),
]);
await Deno.writeTextFile(
  page,
  [HEADING, NOTE, table(tally(results)), ...papers].join("\n"),
);
