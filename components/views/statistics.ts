import { css, html, type TemplateResult } from "lit";
import { property } from "lit/decorators.js";
import type { Frame } from "../../src/core/frame.ts";
import type { GaugeTable, GaugeTables } from "../../src/operators/gauge-tables.ts";
import { Log, LONG_LOG } from "./log.ts";
import { chosenGauges, gaugeMistakes, namesIn, NO_GAUGES } from "./mistakes.ts";
import { View } from "./view.ts";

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

/** The heights, periods and harmonics at the gauges so far, as `undular run --summary` has them. */
export class UndularStatistics extends View {
  static override styles = [
    View.styles,
    css`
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
    `,
  ];

  /** The gauges to list, with commas between. By default, all. */
  @property()
  accessor gauges = "";

  protected override readonly rest = 400;
  readonly #log = new Log(LONG_LOG);
  #records?: typeof import("./records.ts");
  #found: GaugeTables = { tables: [] };

  protected receive(frame: Frame, isNewRun: boolean): void {
    this.#log.add(frame, isNewRun);
  }

  protected override mistakes(frame: Frame): string[] {
    const names = namesIn(this.gauges);
    const isEmpty = names.length + Object.keys(frame.gauges).length === 0;
    return isEmpty ? [NO_GAUGES] : gaugeMistakes(names, frame);
  }

  protected paint(frame: Frame): void {
    if (!this.#records) {
      return this.load(import("./records.ts"), (records) => this.#records = records);
    }
    this.#found = this.#records.gaugeTables(
      this.#log,
      frame.setup,
      chosenGauges(this.gauges, frame),
    );
    this.requestUpdate();
  }

  protected content(): TemplateResult {
    const { tables, note } = this.#found;
    const { stride } = this.#log;
    const thinning = stride > 1 ? `The run is long, so one frame in ${stride} is counted.` : "";
    return html`
      <div class="plot">
        ${tables.map(table)}
        <p part="note">${note} ${thinning}</p>
      </div>
    `;
  }
}
