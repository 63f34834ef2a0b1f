/** The tables of `<undular-statistics>`. */
import { css, html, type TemplateResult } from "lit";
import type { Frame } from "../../src/core/frame.ts";
import type { GaugeTable } from "../../src/operators/gauge-tables.ts";
import { chosenGauges } from "./gauges.ts";
import type { Log } from "./log.ts";
import { gaugeTables } from "./records.ts";

export const styles = css`
  .plot {
    height: auto;
    padding: 4px 0;
  }
  .title {
    font-weight: 600;
  }
  .aside {
    color: var(--_muted);
  }
  [role="region"] {
    margin: 0 12px;
    overflow-x: auto;
    contain: inline-size;
  }
  table {
    width: 100%;
    border-spacing: 0;
    line-height: 18px;
    text-align: right;
    white-space: nowrap;
  }
  th,
  td {
    padding: 3px 0 3px 10px;
    border-bottom: 1px solid var(--_grid);
    font-weight: 400;
  }
  tr:first-child {
    color: var(--_muted);
  }
  th:first-child {
    position: sticky;
    left: 0;
    max-width: 9em;
    padding: 3px 4px 3px 0;
    overflow: hidden;
    background: var(--_background);
    text-align: left;
    text-overflow: ellipsis;
  }
`;

/** What the short names at the heads of the columns stand for. */
const MEANINGS: Readonly<Record<string, string>> = {
  "Hm0": "significant height",
  "Hmax": "greatest height",
  "Tp": "peak period",
  "Tz": "mean period",
  "set-up": "mean level",
  "a1": "amplitude of the first harmonic",
};

function table({ title, heading, rows }: GaugeTable): TemplateResult {
  const meanings = heading.flatMap((name) => MEANINGS[name] ? `${name}: ${MEANINGS[name]}.` : []);
  return html`
    <p class="title">${title}</p>
    <div role="region" tabindex="0" aria-label=${title}>
      <table part="table">
        <tr><th>gauge</th>${heading.map((name) => html`<th>${name}</th>`)}</tr>
        ${rows.map(([name, ...cells]) =>
          html`<tr><th scope="row">${name}</th>${
            cells.map((cell) => html`<td>${cell.replace(/-/g, "−")}</td>`)
          }</tr>`
        )}
      </table>
    </div>
    <p class="aside">${meanings.join(" ")}</p>
  `;
}

/** The tables of the gauges that a list names, with their notes. */
export function tablesFor(log: Log, frame: Frame, list: string): TemplateResult {
  const { tables, note } = gaugeTables(log, frame.setup, chosenGauges(list, frame));
  const thinning = log.stride > 1
    ? `The run is long, so one frame in ${log.stride} is counted.`
    : "";
  return html`${tables.map(table)}<p part="note">${note} ${thinning}</p>`;
}
