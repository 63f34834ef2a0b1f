import type { PropertyValues } from "lit";
import { property } from "lit/decorators.js";
import type { Frame } from "../../src/core/frame.ts";
import { ChartView } from "./chart-view.ts";
import type { Chart } from "./charts/chart.ts";
import { namesIn } from "./gauges.ts";
import { Log } from "./log.ts";
import type { Measurement } from "./charts/measured.ts";
import { choiceMistakes, gaugeMistakes, NO_GAUGES } from "./mistakes.ts";

/**
 * The gauges against time, with any measurements over them; or the drift of the invariants,
 * which for water with an open or a forced side is its energy.
 */
export class UndularSeries extends ChartView {
  /** By default the gauges, or the drift if there are none. */
  @property()
  accessor show: "gauges" | "drift" | undefined;
  /** The gauges to draw, with commas between. */
  @property()
  accessor gauges = "";
  /** The address of a table: time, then a column for each gauge, by name or else in order. */
  @property()
  accessor measured: string | undefined;
  /** The resting level of the measurements, which is subtracted from them. */
  @property({ type: Number })
  accessor level = 0;
  /** A time that is added to the times of the measurements. */
  @property({ type: Number })
  accessor shift = 0;

  readonly #log = new Log();
  readonly #charts = this.onDemand(() => import("./charts/series.ts"));
  #measurements: Measurement[] = [];

  protected override willUpdate(changed: PropertyValues): void {
    super.willUpdate(changed);
    if (changed.has("measured")) this.#readMeasured();
  }

  protected receive(frame: Frame, isNewRun: boolean): void {
    this.#log.add(frame, isNewRun);
  }

  protected override mistakes(frame: Frame): string[] {
    const { show, measured } = this;
    const names = namesIn(this.gauges);
    const lacksGauges = names.length + Object.keys(frame.gauges).length === 0;
    const isUnused = show === "drift" && (names.length > 0 || measured);
    return [
      ...show ? choiceMistakes("show", show, ["gauges", "drift"]) : [],
      ...gaugeMistakes(names, frame),
      ...lacksGauges && (show === "gauges" || measured) ? [NO_GAUGES] : [],
      ...isUnused ? ['show="drift" draws no gauges and no measurements. Leave it out.'] : [],
    ];
  }

  protected chart(frame: Frame): Chart | undefined {
    return this.#charts()?.seriesChart(frame, this.#log, this, this.#measurements);
  }

  async #readMeasured(): Promise<void> {
    const { measured } = this;
    let found: Measurement[] = [];
    let fault: unknown;
    try {
      if (measured) found = await (await import("./charts/measured.ts")).readMeasured(measured);
    } catch (error) {
      fault = error;
    }
    if (measured !== this.measured) return;
    this.#measurements = found;
    this.fail(fault);
    this.repaint();
  }
}
