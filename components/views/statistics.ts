import { html, type TemplateResult } from "lit";
import { property } from "lit/decorators.js";
import type { Frame } from "../../src/core/frame.ts";
import { namesIn } from "./gauges.ts";
import { Log, LONG_LOG } from "./log.ts";
import { gaugeMistakes, NO_GAUGES } from "./mistakes.ts";
import { View } from "./view.ts";

/** The heights, periods and harmonics at the gauges so far, as `undular run --summary` has them. */
export class UndularStatistics extends View {
  /** The gauges to list, with commas between. By default, all. */
  @property()
  accessor gauges = "";

  protected override readonly rest = 400;
  readonly #log = new Log(LONG_LOG);
  readonly #tables = this.onDemand(() => import("./statistics-tables.ts"));
  #content?: TemplateResult;

  protected receive(frame: Frame, isNewRun: boolean): void {
    this.#log.add(frame, isNewRun);
  }

  protected override mistakes(frame: Frame): string[] {
    const names = namesIn(this.gauges);
    const isEmpty = names.length + Object.keys(frame.gauges).length === 0;
    return isEmpty ? [NO_GAUGES] : gaugeMistakes(names, frame);
  }

  protected paint(frame: Frame): void {
    this.#content = this.#tables()?.tablesFor(this.#log, frame, this.gauges);
    this.requestUpdate();
  }

  protected content(): TemplateResult {
    return html`<div class="plot">${this.#content}</div>`;
  }
}
