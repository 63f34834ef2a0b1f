import { property } from "lit/decorators.js";
import type { Frame } from "../../src/core/frame.ts";
import { type Chart, ChartView } from "./chart-view.ts";
import { Log } from "./log.ts";
import { profileOf, quantities, wetness } from "./quantities.ts";

type Transform = typeof import("./amplitudes.ts").amplitudes;

/** The axis ends a little past the last amplitude that is this fraction of the greatest. */
const VISIBLE = 0.01;

/** The amplitudes in the surface by wavenumber, or in one gauge's record so far by frequency. */
export class UndularSpectrum extends ChartView {
  /** The name of a gauge. */
  @property()
  accessor gauge: string | undefined;

  readonly #log = new Log();
  /** The last frame that had a surface. */
  #drawn?: Frame;
  #transform?: Transform;
  #reach = 0;

  protected receive(frame: Frame, isNewRun: boolean): void {
    this.#log.add(frame, isNewRun);
    if (isNewRun || profileOf(frame)) this.#drawn = frame;
    if (isNewRun) this.#reach = 0;
  }

  protected chart({ t, setup, gauges }: Frame): Chart | undefined {
    if (!this.#transform) return void this.#load();
    const { gauge } = this;
    if (gauge && !(gauge in gauges)) {
      return void this.fail(
        `There is no gauge "${gauge}". Choose from: ${Object.keys(gauges).join(", ")}.`,
      );
    }
    const { k, f, wave } = quantities(setup);
    const record = this.#log.entries.filter((entry) => entry.t <= t);
    const values = gauge
      ? Float64Array.from(record, (entry) => entry.gauges[gauge])
      : this.#water();
    const spacing = gauge
      ? (record.at(-1)!.t - record[0].t) / (record.length - 1) || 1
      : setup.grid.dx / (2 * Math.PI);
    const { frequencies: x, amplitudes: y } = this.#transform(values, spacing);

    const greatest = y.reduce((a, b) => Math.max(a, b), 1e-12);
    const last = x[y.findLastIndex((amplitude) => amplitude > VISIBLE * greatest)] ?? 0;
    // The axis holds still while the spectrum stays in its outer two thirds.
    if (last > this.#reach || last < this.#reach / 3) this.#reach = 1.3 * last;
    return {
      title: "Spectrum",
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

  async #load(): Promise<void> {
    this.#transform = (await import("./amplitudes.ts")).amplitudes;
    this.repaint();
  }
}
