import type { Frame } from "../../src/core/frame.ts";
import type { Model, WaterModel } from "../../src/core/model.ts";
import { ChartView } from "./chart-view.ts";
import type { Chart, Curve } from "./chart.ts";
import type { SchemeCurves } from "./theory.ts";

const DEEPEST = 6;
const KD = Array.from({ length: 240 }, (_, n) => DEEPEST * (n + 1) / 240);

/**
 * The phase speed of the model's small waves, beside that of Airy's exact linear theory, and that
 * which the scheme gives them on the run's grid.
 */
export class UndularDispersion extends ChartView {
  #model?: Model;
  #scheme?: SchemeCurves;

  protected receive(frame: Frame, isNewRun: boolean): void {
    if (isNewRun) this.#load(frame).catch((error) => this.fail(error));
  }

  protected chart({ setup }: Frame): Chart | undefined {
    const model = this.#model;
    if (!model) return undefined;
    const speeds = KD.map((k) => model.frequency(k, 1) / k);
    const common = { title: "Phase speed", range: [0, DEEPEST] as const };
    if (!setup.bed) {
      // A model in scaled form has no depth, so there is no Airy wave to compare with.
      const curves = [{ name: model.id, ink: 0, x: KD, y: speeds }];
      return { ...common, x: { name: "k", unit: "" }, y: { name: "c", unit: "" }, curves };
    }
    return {
      ...common,
      x: { name: "kd", unit: "" },
      y: { name: "c / √(gd)", unit: "" },
      curves: [
        {
          name: model.id,
          ink: 0,
          x: KD,
          y: speeds.map((c) => c / Math.sqrt((model as WaterModel).parameters.g)),
        },
        {
          name: "Airy",
          ink: 1,
          dashed: true,
          x: KD,
          y: KD.map((kd) => Math.sqrt(Math.tanh(kd) / kd)),
        },
        ...this.#schemeCurves(setup.case.scheme.id),
      ],
    };
  }

  #schemeCurves(id: string): Curve[] {
    if (!this.#scheme) return [];
    const { kd: x, speed, kept } = this.#scheme;
    return [
      { name: `${id}, on this grid`, ink: 2, dashed: true, x, y: speed },
      { name: "height left after a period", ink: 3, hidden: true, x, y: kept },
    ];
  }

  async #load({ setup }: Frame): Promise<void> {
    const { modelOf, schemeCurvesOf } = await import("./theory.ts");
    const model = await modelOf(setup);
    if (setup !== this.frame?.setup) return;
    this.fail(
      model ? undefined : `The dispersion relation of ${setup.case.model.id} is not known here.`,
    );
    this.#model = model;
    this.#scheme = schemeCurvesOf(setup, KD);
    this.repaint();
  }
}
