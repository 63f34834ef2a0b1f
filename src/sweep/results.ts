/** The table and the page of a sweep. Both are made from its journal, a row at a time. */
import { join } from "node:path";
import { explorerScript } from "../host/assets.ts";
import { REPORT_STYLE } from "../io/chart.ts";
import { csvLine } from "../io/csv.ts";
import { inlineScript, pageStart } from "../io/html.ts";
import type { Cell, ExplorerData } from "./explorer.ts";
import { NAMES, replace } from "./folder.ts";
import type { SweepResult } from "./outcome.ts";

export interface Results {
  readonly title: string;
  readonly paths: readonly string[];
  /** The number of rows, finished or not. */
  readonly count: number;
  /** The rows that are finished, in order. */
  rows(): Iterable<SweepResult>;
}

const OWN_STYLE = `
select { font: inherit; max-width: 80vw }
.scattered polyline { display: none }
#legend span { display: inline-block; margin-right: 14px }`;

function figuresOf({ diagnostics, gauges }: SweepResult): Map<string, number> {
  const statistics = Object.entries(gauges).flatMap(([gauge, figures]) => {
    return Object.entries(figures).map(([name, value]) => [`${gauge}.${name}`, value] as const);
  });
  return new Map([...Object.entries(diagnostics), ...statistics]);
}

function cellOf(value: unknown): Cell {
  if (value === undefined || Number.isNaN(value)) return null;
  return typeof value === "number" || typeof value === "string" ? value : JSON.stringify(value);
}

/** The lines of the table: its header, and then its rows. */
function* tableOf({ paths, rows }: Results, figures: readonly string[]): Generator<Cell[]> {
  yield ["run", ...paths, "status", ...figures, "t", "steps", "seconds", "message", "warnings"];
  for (const row of rows()) {
    const { run, values, status, t, steps, seconds, message, warnings } = row;
    const found = figuresOf(row);
    yield [
      run,
      ...paths.map((path) => values[path]),
      status,
      ...figures.map((name) => found.get(name)),
      ...[t, steps, seconds, message, warnings.join(" ") || undefined],
    ].map(cellOf);
  }
}

function* pageOf(results: Results, table: Iterable<Cell[]>, script: string): Generator<string> {
  const { title, paths, count } = results;
  // Users' text must not end the element that holds it.
  const json = (value: unknown): string => JSON.stringify(value).replaceAll("<", "\\u003c");
  yield `${pageStart(title, REPORT_STYLE + OWN_STYLE)}
<p><span id="tally"></span> Every figure is in <a href="${NAMES.table}">${NAMES.table}</a>.</p>
<nav>
<label>Plot <select id="up"></select></label>
<label>against <select id="across"></select></label>
<label>with a colour for each <select id="group"></select></label>
<label><input type="checkbox" id="logarithmic"> logarithmic</label>
</nav>
<div id="chart"></div>
<p id="legend"></p>
<ul id="failures"></ul>
<script type="application/x-ndjson" id="data">${json({ paths, count } satisfies ExplorerData)}`;
  for (const row of table) yield `\n${json(row)}`;
  yield `</script>
${inlineScript(script)}
</html>
`;
}

let script: Promise<string> | undefined;

export async function writeResults(folder: string, results: Results): Promise<void> {
  const names = new Set<string>();
  for (const row of results.rows()) figuresOf(row).forEach((_, name) => names.add(name));
  const table = (): Generator<Cell[]> => tableOf(results, [...names]);
  await replace(join(folder, NAMES.table), table().map(csvLine));
  script ??= explorerScript();
  await replace(join(folder, NAMES.page), pageOf(results, table(), await script));
}
