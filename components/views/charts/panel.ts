/** A line chart with its legend, and a read-out that has a row for each curve. */
import { html, type LitElement, render, type TemplateResult } from "lit";
import type { Palette } from "../../theme.ts";
import { type Box, MARGIN } from "../axes.ts";
import { ChartPlot } from "./plot.ts";
import { type Chart, type Curve, INKS } from "./chart.ts";
import { Cursor } from "../cursor.ts";
import { label } from "../quantities.ts";

export { styles } from "./styles.ts";

/** In a plot of fewer pixels the read-out would cover the curves, so it stands below them. */
const NARROW = 480;

function classOf({ ink, dashed }: Curve): string {
  return `key ink-${ink % INKS.length} ${dashed ? "dashed" : ""}`;
}

export class ChartPanel {
  #chart?: Chart;
  #drawn?: { key: string; plot: ChartPlot };
  readonly #toggled = new Set<string>();
  readonly #cursor = new Cursor({
    moved: (isByKey) => {
      this.view.renderRoot.querySelector("output")!.ariaLive = isByKey ? "polite" : "off";
      this.#readOut();
    },
  });

  constructor(readonly view: LitElement, readonly repaint: () => void) {}

  content(): TemplateResult {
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

  paint(chart: Chart | undefined, palette: Palette, element: HTMLElement): void {
    const size = [element.clientWidth, element.clientHeight];
    const names = chart?.curves.map((curve) => [curve.name, this.#isShown(curve)]);
    const key = JSON.stringify([palette, size, chart?.title, chart?.x, chart?.y, names]);
    if (this.#drawn?.key !== key) this.release();
    if (!this.#drawn || this.#chart?.caption !== chart?.caption) this.view.requestUpdate();
    this.#chart = chart;
    // A plot that was hidden has no size yet, and is painted again when it gets one.
    if (!chart || chart.curves.length === 0 || size[0] === 0) return this.#readOut();
    const shown = { ...chart, curves: chart.curves.filter((curve) => this.#isShown(curve)) };
    const onDrawn = (box: Box): void => {
      this.#cursor.box = box;
      this.#readOut();
    };
    this.#drawn ??= { key, plot: new ChartPlot(element, shown, palette, onDrawn) };
    this.#drawn.plot.draw(shown);
  }

  release(): void {
    this.#drawn?.plot.destroy();
    this.#drawn = undefined;
  }

  #readOut(): void {
    const { point, reach, box } = this.#cursor;
    const found = point && this.#drawn?.plot.read(point.x, reach);
    const output = this.view.renderRoot.querySelector("output")!;
    const line = this.view.renderRoot.querySelector<HTMLElement>(".line")!;
    output.hidden = line.hidden = !found;
    const rows = found?.rows.map(({ curve, value }) => {
      return html`<span class=${
        classOf(curve)
      }><span class="name">${curve.name}</span> = <b>${value}</b></span>`;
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
