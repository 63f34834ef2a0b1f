import { css, html, render, type TemplateResult, unsafeCSS } from "lit";
import type { Frame } from "../../src/core/frame.ts";
import type { Palette } from "../theme.ts";
import { MARGIN } from "./axes.ts";
import type { ChartPlot } from "./chart-plot.ts";
import { type Chart, type Curve, INKS } from "./chart.ts";
import { Cursor } from "./cursor.ts";
import { label } from "./quantities.ts";
import { View } from "./view.ts";

/** In a plot of fewer pixels the read-out would cover the curves, so it stands below them. */
const NARROW = 480;

function classOf({ ink, dashed }: Curve): string {
  return `key ink-${ink % INKS.length} ${dashed ? "dashed" : ""}`;
}

/** A view that is a line chart, with a legend, and a row for each curve in its read-out. */
export abstract class ChartView extends View {
  static override styles = [
    View.styles,
    css`
      .legend {
        display: flex;
        flex-wrap: wrap;
        align-items: center;
        gap: 0 2px;
        padding: 6px 12px 0;
      }
      .title {
        margin-right: 8px;
        font-weight: 600;
      }
      .caption {
        margin-right: 8px;
        color: var(--_muted);
      }
      button {
        min-height: 26px;
        max-width: 100%;
        padding: 0 6px;
        border-color: transparent;
        overflow-wrap: anywhere;
      }
      .key::before {
        content: "";
        display: inline-block;
        width: 14px;
        margin-right: 5px;
        border-top: 3px solid var(--ink);
        vertical-align: middle;
      }
      .dashed::before {
        border-top-style: dotted;
      }
      [aria-pressed="false"] {
        color: var(--_muted);
      }
      [aria-pressed="false"]::before {
        opacity: 0.25;
      }
      .chart {
        position: relative;
      }
      .plot {
        cursor: crosshair;
      }
      .plot * {
        pointer-events: none;
      }
      .line {
        position: absolute;
        z-index: 1;
        top: 10px;
        bottom: ${MARGIN.bottom}px;
        border-left: 1px solid var(--_muted);
      }
      output {
        display: block;
        padding: 0 12px 6px;
        overflow-wrap: anywhere;
      }
      output span {
        display: block;
        padding-left: 19px;
        text-indent: -19px;
      }
      /* Rows that are too many for the height of the plot go on in another column. */
      output.over {
        position: absolute;
        z-index: 1;
        top: 10px;
        display: grid;
        grid-auto-flow: column;
        grid-template-rows: repeat(auto-fit, 1.4em);
        column-gap: 12px;
        max-height: calc(100% - 10px);
        padding: 0 6px;
        background: color-mix(in srgb, var(--_background) 88%, transparent);
        white-space: nowrap;
        pointer-events: none;
      }
      /* What uPlot needs of a style sheet. */
      .u-wrap {
        position: relative;
      }
      .u-over,
      .u-under,
      .u-axis {
        position: absolute;
      }
      canvas {
        position: relative;
        display: block;
        width: 100%;
        height: 100%;
      }
      [hidden] {
        display: none !important;
      }
    `,
    unsafeCSS(INKS.map((ink, n) => `.ink-${n} { --ink: var(--_${ink}); }`).join("")),
  ];

  protected override readonly rest = 60;
  #library?: typeof ChartPlot;
  #chart?: Chart;
  #drawn?: { key: string; plot: ChartPlot };
  readonly #toggled = new Set<string>();
  readonly #cursor = new Cursor({
    moved: (isByKey) => {
      this.renderRoot.querySelector("output")!.ariaLive = isByKey ? "polite" : "off";
      this.#readOut();
    },
  });

  /** What to draw now; nothing if the frames hold none of it. */
  protected abstract chart(frame: Frame): Chart | undefined;

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#drawn?.plot.destroy();
    this.#drawn = undefined;
  }

  protected content(): TemplateResult {
    const { title = "", caption, curves = [], x, y } = this.#chart ?? {};
    const isEmpty = !!this.#chart && curves.length === 0;
    const description = x && y
      ? `${title}: ${label(y)} against ${label(x)}. Arrow keys read it out.`
      : "";
    const cursor = this.#cursor;
    return html`
      <div class="legend" part="legend" ?hidden=${isEmpty}>
        <span class="title">${title}</span>
        ${caption && html`<span class="caption">${caption}</span>`}
        ${curves.map((curve) =>
          html`
            <button
              class=${classOf(curve)}
              aria-pressed=${this.#isShown(curve)}
              @click=${() => this.#toggle(curve)}
            >${curve.name}</button>
          `
        )}
      </div>
      <div class="chart" ?hidden=${isEmpty}>
        <div
          class="plot"
          part="plot"
          role="img"
          tabindex="0"
          aria-label=${description}
          @pointerdown=${cursor}
          @pointermove=${cursor}
          @pointerleave=${cursor}
          @blur=${cursor}
          @click=${cursor}
          @keydown=${cursor}
        >
          <div class="line" hidden></div>
        </div>
        <output part="readout" aria-live="off" hidden></output>
      </div>
    `;
  }

  protected paint(frame: Frame, palette: Palette, element: HTMLElement): void {
    const before = this.#chart;
    const chart = this.#chart = this.chart(frame);
    const size = [element.clientWidth, element.clientHeight];
    const names = chart?.curves.map((curve) => [curve.name, this.#isShown(curve)]);
    const key = JSON.stringify([palette, size, chart?.title, chart?.x, chart?.y, names]);
    if (this.#drawn?.key !== key || before?.caption !== chart?.caption) this.requestUpdate();
    if (this.#drawn?.key !== key) this.#drawn = void this.#drawn?.plot.destroy();
    // A plot that was hidden has no size yet, and is painted again when it gets one.
    if (!chart || chart.curves.length === 0 || size[0] === 0) return;
    if (!this.#library) {
      return this.load(import("./chart-plot.ts"), ({ ChartPlot }) => this.#library = ChartPlot);
    }
    const shown = { ...chart, curves: chart.curves.filter((curve) => this.#isShown(curve)) };
    this.#drawn ??= {
      key,
      plot: new this.#library(element, shown, palette, (box) => {
        this.#cursor.box = box;
        this.#readOut();
      }),
    };
    this.#drawn.plot.draw(shown);
  }

  #readOut(): void {
    const { point, reach, box } = this.#cursor;
    const found = point && this.#drawn?.plot.read(point.x, reach);
    const output = this.renderRoot.querySelector("output")!;
    const line = this.renderRoot.querySelector<HTMLElement>(".line")!;
    output.hidden = line.hidden = !found;
    const rows = found?.rows.map(({ curve, value }) => {
      return html`<span class=${classOf(curve)}>${curve.name} = <b>${value}</b></span>`;
    });
    render(found && html`<span>${found.place}</span>${rows}`, output);
    if (!found || !box) return;
    line.style.left = `${found.across}px`;
    output.className = box.right < NARROW ? "" : "over";
    const isLeft = found.across > (box.left + box.right) / 2;
    output.style.left = isLeft ? `${box.left + 2}px` : "";
    output.style.right = isLeft ? "" : `${MARGIN.right}px`;
  }

  #isShown({ name, hidden = false }: Curve): boolean {
    return hidden === this.#toggled.has(name);
  }

  #toggle({ name }: Curve): void {
    if (!this.#toggled.delete(name)) this.#toggled.add(name);
    this.repaint();
  }
}
