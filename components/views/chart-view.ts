import { css, html, type TemplateResult, unsafeCSS } from "lit";
import type uPlot from "uplot";
import type { Frame } from "../../src/core/frame.ts";
import { clamp } from "../../src/core/numbers.ts";
import type { Palette } from "../theme.ts";
import { MARGIN } from "./axes.ts";
import { ARROWS } from "./canvas-view.ts";
import { figure, label, type Quantity, reading } from "./quantities.ts";
import { View } from "./view.ts";

const INKS = ["accent", "mark", "series-3", "series-4", "series-5", "series-6"] as const;
/** A chart is redrawn at most this often, in milliseconds. */
const REDRAW = 60;

export interface Curve {
  readonly name: string;
  readonly x: number[] | Float64Array;
  readonly y: number[] | Float64Array;
  /** The number of its colour. */
  readonly ink: number;
  readonly dashed?: boolean;
  /** Whether the curve is hidden until the reader picks it in the legend. */
  readonly hidden?: boolean;
}

export interface Chart {
  readonly title: string;
  readonly x: Quantity;
  readonly y: Quantity;
  readonly range: readonly [number, number];
  readonly curves: readonly Curve[];
  /** Where to draw a vertical line. */
  readonly now?: number;
}

/**
 * A view that is a line chart, drawn by uPlot, whose legend reads out the values at the pointer.
 */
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
      button {
        min-height: 26px;
        max-width: 100%;
        padding: 0 6px;
        border-color: transparent;
        overflow-wrap: anywhere;
      }
      button::before {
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
      ${unsafeCSS(INKS.map((ink, n) => `.ink-${n} { --ink: var(--_${ink}); }`).join(""))} output {
        position: absolute;
        z-index: 1;
        top: 8px;
        right: ${MARGIN.right}px;
        max-width: 70%;
        padding: 0 6px;
        background: var(--_background);
        pointer-events: none;
      }
      /* What uPlot needs of a style sheet. */
      .u-wrap {
        position: relative;
      }
      .u-over,
      .u-under,
      .u-axis,
      .u-cursor-x {
        position: absolute;
      }
      .u-cursor-x {
        height: 100%;
        border-right: 1px solid var(--_muted);
        pointer-events: none;
      }
      .u-off {
        display: none;
      }
      canvas {
        position: relative;
        display: block;
        width: 100%;
        height: 100%;
      }
      [hidden] {
        display: none;
      }
    `,
  ];

  #library?: typeof uPlot;
  #chart?: Chart;
  #drawn?: { key: string; plot: uPlot };
  readonly #toggled = new Set<string>();
  #timer?: ReturnType<typeof setTimeout>;
  #isBehind = false;

  /** What to draw now; nothing if the frames hold none of it. */
  protected abstract chart(frame: Frame): Chart | undefined;

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#drawn?.plot.destroy();
    this.#drawn = undefined;
  }

  protected content(): TemplateResult {
    const { title = "", curves = [], x, y } = this.#chart ?? {};
    const isEmpty = !!this.#chart && curves.length === 0;
    const description = x && y
      ? `${title}: ${label(y)} against ${label(x)}. Arrow keys read it out.`
      : "";
    return html`
      <div class="legend" part="legend" ?hidden=${isEmpty}>
        <span class="title">${title}</span>
        ${curves.map((curve) =>
          html`
            <button
              class="ink-${curve.ink % INKS.length} ${curve.dashed ? "dashed" : ""}"
              aria-pressed=${this.#isShown(curve)}
              @click=${() => this.#toggle(curve)}
            >${curve.name}</button>
          `
        )}
      </div>
      <div class="plot" part="plot" role="img" tabindex="0" aria-label=${description} ?hidden=${isEmpty}
        @keydown=${this.#press}>
        <output part="readout" aria-live="off"></output>
      </div>
    `;
  }

  protected paint(frame: Frame, palette: Palette, plot: HTMLElement): void {
    this.#isBehind = this.#timer !== undefined;
    if (this.#isBehind) return;
    this.#timer = setTimeout(() => {
      this.#timer = undefined;
      if (this.#isBehind) this.repaint();
    }, REDRAW);

    const chart = this.#chart = this.chart(frame);
    const shown = chart?.curves.filter((curve) => this.#isShown(curve)) ?? [];
    const size = { width: plot.clientWidth, height: plot.clientHeight };
    const names = chart?.curves.map((curve) => [curve.name, this.#isShown(curve)]);
    const key = JSON.stringify([palette, size, chart?.title, chart?.x, chart?.y, names]);
    if (this.#drawn?.key !== key) this.requestUpdate();
    // A plot that was hidden has no size yet, and is painted again when it gets one.
    if (!chart || chart.curves.length === 0 || size.width === 0) return;
    if (!this.#library) return void this.#load();
    if (this.#drawn?.key !== key) {
      this.#drawn?.plot.destroy();
      const options = { ...size, ...this.#options(chart, shown, palette) };
      this.#drawn = { key, plot: new this.#library(options, [[]], plot) };
    }
    const tables = shown.map(({ x, y }) => [x, y] as uPlot.AlignedData);
    const isAligned = shown.every(({ x }) => x === shown[0].x);
    const aligned = [shown[0]?.x ?? [], ...shown.map(({ y }) => y)] as uPlot.AlignedData;
    this.#drawn.plot.setData(isAligned ? aligned : this.#library.join(tables));
  }

  async #load(): Promise<void> {
    this.#library = (await import("uplot")).default;
    this.repaint();
  }

  #options(
    { x, y }: Chart,
    shown: readonly Curve[],
    palette: Palette,
  ): Omit<uPlot.Options, "width" | "height"> {
    const font = `12px ${getComputedStyle(this).fontFamily}`;
    const rule = { stroke: palette.grid, width: 1 };
    const axis = (quantity: Quantity, size: number, space: number): uPlot.Axis => ({
      label: label(quantity),
      font,
      labelFont: font,
      size,
      space,
      labelSize: 17,
      gap: 3,
      stroke: palette.muted,
      grid: rule,
      ticks: { ...rule, size: 4 },
      values: (_, ticks) => ticks.map((tick) => figure(tick, 6)),
    });
    const series = shown.map(({ ink, dashed }): uPlot.Series => ({
      stroke: palette[INKS[ink % INKS.length]],
      width: 1.5,
      dash: dashed ? [2 * devicePixelRatio, 3 * devicePixelRatio] : [],
      spanGaps: true,
      points: { show: false },
    }));
    return {
      padding: [10, MARGIN.right, 0, 0],
      pxAlign: false,
      legend: { show: false },
      select: { show: false, left: 0, top: 0, width: 0, height: 0 },
      cursor: { y: false, drag: { x: false, setScale: false }, points: { show: false } },
      scales: {
        x: { time: false, range: () => [...this.#chart!.range] },
        y: {
          range: (_, low, high) =>
            high > low ? this.#library!.rangeNum(low, high, 0.1, true) : [low - 1, low + 1],
        },
      },
      axes: [axis(x, MARGIN.bottom - 17, 70), axis(y, MARGIN.left - 17, 32)],
      series: [{}, ...series],
      hooks: {
        setCursor: [(plot) => this.#readOut(plot, shown)],
        draw: [(plot) => this.#drawNow(plot, palette)],
      },
    };
  }

  #drawNow(plot: uPlot, { muted }: Palette): void {
    const { now } = this.#chart!;
    if (now === undefined) return;
    plot.ctx.fillStyle = muted;
    plot.ctx.fillRect(
      plot.valToPos(now, "x", true),
      plot.bbox.top,
      devicePixelRatio,
      plot.bbox.height,
    );
  }

  #readOut(
    { cursor: { idx: index }, data: [across, ...values] }: uPlot,
    shown: readonly Curve[],
  ): void {
    const { x, y } = this.#chart!;
    const parts = typeof index !== "number" || index >= across.length ? [] : [
      reading(x, across[index]),
      ...shown.flatMap(({ name }, n) => {
        const value = values[n]?.[index];
        return typeof value === "number" ? reading({ name, unit: y.unit }, value) : [];
      }),
    ];
    this.renderRoot.querySelector("output")!.textContent = parts.join(", ");
  }

  #press(event: KeyboardEvent): void {
    const [plot, step] = [this.#drawn?.plot, ARROWS[event.key]?.x];
    if (!plot || !step) return;
    event.preventDefault();
    const left = Math.max(plot.cursor.left ?? 0, 0) + step * (event.shiftKey ? 40 : 4);
    plot.setCursor({ left: clamp(left, 0, plot.over.clientWidth), top: 0 });
    this.renderRoot.querySelector("output")!.ariaLive = "polite";
  }

  #isShown({ name, hidden = false }: Curve): boolean {
    return hidden === this.#toggled.has(name);
  }

  #toggle({ name }: Curve): void {
    if (!this.#toggled.delete(name)) this.#toggled.add(name);
    this.repaint();
  }
}
