import { html, type TemplateResult } from "lit";
import type { Frame } from "../../src/core/frame.ts";
import type { Palette } from "../theme.ts";
import type { ChartPanel } from "./charts/panel.ts";
import type { Chart } from "./charts/chart.ts";
import { View } from "./view.ts";

/** A view that is a line chart. */
export abstract class ChartView extends View {
  protected override readonly rest = 60;
  #panel?: ChartPanel;
  readonly #loadPanel = this.onDemand(async () => {
    const module = await import("./charts/panel.ts");
    this.#panel = new module.ChartPanel(this, () => this.repaint());
    return module;
  });

  /** What to draw now; nothing if the frames hold none of it. */
  protected abstract chart(frame: Frame): Chart | undefined;

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#panel?.release();
  }

  protected content(): TemplateResult {
    return this.#panel?.content() ?? html`<div class="plot" part="plot"></div>`;
  }

  protected paint(frame: Frame, palette: Palette, element: HTMLElement): void {
    const chart = this.chart(frame);
    if (this.#loadPanel()) this.#panel!.paint(chart, palette, element);
  }
}
