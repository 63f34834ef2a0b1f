import { property } from "lit/decorators.js";
import type { Frame } from "../../src/core/frame.ts";
import { ChartView } from "./chart-view.ts";
import type { Chart } from "./chart.ts";
import { Log, LONG_LOG } from "./log.ts";
import { gaugeMistakes } from "./mistakes.ts";
import { profileOf, quantities, wetness } from "./quantities.ts";

/** The axis ends a little past the last amplitude that is this fraction of the greatest. */
const VISIBLE = 0.01;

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
  #records?: typeof import("./records.ts");
  #reach = 0;

  protected receive(frame: Frame, isNewRun: boolean): void {
    this.#log.add(frame, isNewRun);
    if (isNewRun || profileOf(frame)) this.#drawn = frame;
    if (isNewRun) this.#reach = 0;
  }

  protected override mistakes(frame: Frame): string[] {
    return this.gauge ? gaugeMistakes([this.gauge], frame) : [];
  }

  protected chart({ setup, gauges }: Frame): Chart | undefined {
    const [records, { gauge }] = [this.#records, this];
    if (!records) return void this.load(import("./records.ts"), (one) => this.#records = one);
    if (gauge && !Object.hasOwn(gauges, gauge)) return undefined;
    const { k, f, t, wave } = quantities(setup);
    const { frequencies: x, amplitudes: y, span } = gauge
      ? records.gaugeSpectrum(this.#log, setup, gauge)
      : { ...records.amplitudes(this.#water(), setup.grid.dx / (2 * Math.PI)), span: "" };

    const greatest = y.reduce((a, b) => Math.max(a, b), 1e-12);
    const last = x[y.findLastIndex((amplitude) => amplitude > VISIBLE * greatest)] ?? 0;
    // The axis holds still while the spectrum stays in its outer two thirds.
    if (last > this.#reach || last < this.#reach / 3) this.#reach = 1.3 * last;
    return {
      title: "Spectrum",
      caption: span && `${span} ${t.unit}`,
      hasPeaks: true,
      x: gauge ? f : k,
      y: { name: "amplitude", unit: wave.unit },
      range: [0, Math.min(this.#reach || Infinity, x[x.length - 1])],
      curves: [{ name: gauge || wave.name, ink: 0, x, y }],
    };
  }

  /** The surface, with still water in place of dry land. */
  #water(): Float64Array {
    const isWet = wetness(this.#drawn!);
    return profileOf(this.#drawn!)?.map((value, j) => isWet(j) ? value : 0) ?? new Float64Array(0);
  }
}
