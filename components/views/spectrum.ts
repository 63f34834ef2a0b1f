import { property } from "lit/decorators.js";
import type { Frame } from "../../src/core/frame.ts";
import { ChartView } from "./chart-view.ts";
import type { Chart } from "./charts/chart.ts";
import { Log, LONG_LOG } from "./log.ts";
import { gaugeMistakes } from "./mistakes.ts";
import { profileOf } from "./quantities.ts";

/**
 * The amplitudes in the surface by wavenumber, or in one gauge's record by frequency, over the window
 * of its statistics.
 */
export class UndularSpectrum extends ChartView {
  /** The name of a gauge. */
  @property()
  accessor gauge: string | undefined;

  readonly #log = new Log(LONG_LOG);
  /** The last frame that had a surface. */
  #drawn?: Frame;
  readonly #charts = this.onDemand(() => import("./charts/spectrum.ts"));
  /** Where the axis last ended. */
  #end = 0;

  protected receive(frame: Frame, isNewRun: boolean): void {
    this.#log.add(frame, isNewRun);
    if (isNewRun || profileOf(frame)) this.#drawn = frame;
    if (isNewRun) this.#end = 0;
  }

  protected override mistakes(frame: Frame): string[] {
    return this.gauge ? gaugeMistakes([this.gauge], frame) : [];
  }

  protected chart(frame: Frame): Chart | undefined {
    const { gauge } = this;
    if (gauge && !Object.hasOwn(frame.gauges, gauge)) return undefined;
    const charts = this.#charts();
    const chart = gauge
      ? charts?.gaugeChart(this.#log, frame.setup, gauge, this.#end)
      : charts?.surfaceChart(this.#drawn!, this.#end);
    this.#end = chart?.range[1] ?? 0;
    return chart;
  }
}
