import type { PropertyValues } from "lit";
import { property } from "lit/decorators.js";
import { type Frame, isClosed } from "../../src/core/frame.ts";
import { ChartView } from "./chart-view.ts";
import type { Chart, Curve } from "./chart.ts";
import { Log } from "./log.ts";
import type { Measurement } from "./measured.ts";
import { choiceMistakes, chosenGauges, gaugeMistakes, namesIn, NO_GAUGES } from "./mistakes.ts";
import { quantities } from "./quantities.ts";

/**
 * With more gauges than these, only the first and the last are drawn until others are asked for.
 */
const UNCLUTTERED = 3;
const MOST_CURVES = 24;
/** Below this size, an invariant is zero but for round-off. */
const NOTHING = 1e-12;
const INVARIANTS = ["mass", "momentum", "energy"];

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

  protected chart(frame: Frame): Chart {
    const { t, wave } = quantities(frame.setup);
    const common = { x: t, range: [0, frame.setup.case.time.end] as const, now: frame.t };
    const times = this.#log.entries.map((entry) => entry.t);
    const hasGauges = Object.keys(frame.gauges).length + namesIn(this.gauges).length > 0;
    if ((this.show || (hasGauges ? "gauges" : "drift")) !== "drift") {
      return { ...common, title: "Gauges", y: wave, curves: this.#gauges(frame, times) };
    }
    if (frame.setup.bed && !isClosed(frame.setup)) {
      // Nothing is conserved, so a change is no error.
      const y = { name: "energy", unit: frame.setup.grid.y ? "m⁵/s²" : "m⁴/s²" };
      const values = this.#log.entries.map(({ diagnostics }) => diagnostics.energy);
      const curves = [{ name: "energy", ink: 0, x: times, y: values }];
      return { ...common, title: "Energy", y, curves };
    }
    const y = { name: "relative change", unit: "" };
    return { ...common, title: "Drift", y, curves: this.#drifts(frame, times) };
  }

  #gauges(frame: Frame, x: number[]): Curve[] {
    const all = Object.keys(frame.gauges);
    const names = chosenGauges(this.gauges, frame).slice(0, MOST_CURVES);
    const isNamed = this.#measurements.some(({ name }) => all.includes(name));
    const isCluttered = namesIn(this.gauges).length === 0 && names.length > UNCLUTTERED;
    return names.flatMap((name, n) => {
      // The first and the last get the two colours that differ most.
      const ink = n === 0 ? 0 : n === names.length - 1 ? 1 : n + 1;
      const hidden = isCluttered && ink > 1;
      const computed = {
        name,
        ink,
        hidden,
        x,
        y: this.#log.entries.map((entry) => entry.gauges[name]),
      };
      const { points } = this.#measurements.find((one, k) =>
        isNamed ? one.name === name : all[k] === name
      ) ?? {};
      if (!points || Number.isNaN(this.shift + this.level)) return computed;
      return [computed, {
        name: `${name} measured`,
        ink: names.length === 1 ? 1 : ink,
        hidden,
        dashed: true,
        x: points.map(([t]) => t + this.shift),
        y: points.map(([, value]) => value - this.level),
      }];
    });
  }

  /**
   * The drift of each invariant. One that starts at zero shows its absolute change, and the others
   * their relative change.
   */
  #drifts({ diagnostics, setup }: Frame, x: number[]): Curve[] {
    // A bed or a wall changes the momentum.
    const names = INVARIANTS.filter((name) =>
      name in diagnostics && !(setup.bed && name === "momentum")
    );
    return names.map((name, ink) => {
      const values = this.#log.entries.map(({ diagnostics }) => diagnostics[name]);
      const size = Math.abs(values[0]) > NOTHING ? Math.abs(values[0]) : 1;
      return { name, ink, x, y: values.map((value) => (value - values[0]) / size) };
    });
  }

  async #readMeasured(): Promise<void> {
    const { measured } = this;
    let found: Measurement[] = [];
    let fault: unknown;
    try {
      if (measured) found = await (await import("./measured.ts")).readMeasured(measured);
    } catch (error) {
      fault = error;
    }
    if (measured !== this.measured) return;
    this.#measurements = found;
    this.fail(fault);
    this.repaint();
  }
}
