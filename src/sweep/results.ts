/** The table and the page of a sweep. Both are made from its journal, a row at a time. */
import { join } from "node:path";
import { gaugeNames } from "../core/frame.ts";
import { explorerScript } from "../host/assets.ts";
import { REPORT_STYLE } from "../io/chart.ts";
import { csvLine } from "../io/csv.ts";
import { inlineScript, pageStart } from "../io/html.ts";
import { NAMES, replace } from "./folder.ts";
import type { SweepResult } from "./outcome.ts";
import type { Cell, ExplorerData } from "./page/runs.ts";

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
nav { position: static }
h1, p, li { overflow-wrap: anywhere }
h2 { margin-bottom: 4px; font-size: 1.1em }
figure { position: relative; margin: 0 }
#chart { overflow: hidden; cursor: crosshair }
svg { display: block }
.scattered polyline { display: none }
circle.warned { r: 4.5px; fill: Canvas; stroke: inherit; stroke-width: 2 }
circle.picked { r: 7px }
svg:has(.picked) g:not(.picked) { opacity: 0.3 }
#picked p { margin: 4px 0; white-space: pre-line }
#picked:not(:empty) { padding: 2px 10px; border: 1px solid #8886; background: Canvas }
@media (min-width: 700px) {
  #picked { position: absolute; top: 12px; max-width: 38%; pointer-events: none }
  #picked.left { left: 90px }
  #picked.right { right: 24px }
}
.warning { color: light-dark(#a33c00, #ffb070) }
td.warning::before { content: "⚠ " }
th button { padding: 4px 0; border: 0; color: inherit; background: none; cursor: pointer }
th button { font: inherit; text-align: inherit; white-space: normal }
[aria-sort=ascending] button::after { content: " ▲" }
[aria-sort=descending] button::after { content: " ▼" }
#table { max-height: 70vh }
th { position: sticky; top: 0; background: Canvas }
tr.picked { background: #8883 }
#more { margin: 8px 0; font: inherit }`;

function figuresOf(result: SweepResult): Map<string, number> {
  const { diagnostics, gauges } = result;
  const statistics = gaugeNames(result).flatMap((gauge) => {
    return Object.entries(gauges[gauge]).map(([name, value]) =>
      [`${gauge}.${name}`, value] as const
    );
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
<div id="width"></div>
<figure><div id="chart"></div><figcaption id="picked"></figcaption></figure>
<p id="legend"></p>
<h2>Runs</h2>
<div id="table" tabindex="0"><table><thead><tr id="heading"></thead><tbody id="rows"></table></div>
<button id="more"></button>
<section><h2>Warnings</h2><ul id="warnings"></ul></section>
<section><h2>Failures</h2><ul id="failures"></ul></section>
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
