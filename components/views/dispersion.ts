import type { Frame } from "../../src/core/frame.ts";
import type { Model, WaterModel } from "../../src/core/model.ts";
import { type Chart, ChartView } from "./chart-view.ts";

const DEEPEST = 6;
const KD = Array.from({ length: 240 }, (_, n) => DEEPEST * (n + 1) / 240);

/** The phase speed of the model's small waves, beside that of Airy's exact linear theory. */
export class UndularDispersion extends ChartView {
  #model?: Model;

  protected receive(frame: Frame, isNewRun: boolean): void {
    if (isNewRun) this.#load(frame).catch((error) => this.fail(error));
  }

  protected chart({ setup }: Frame): Chart | undefined {
    const model = this.#model;
    if (!model) return undefined;
    const speeds = KD.map((k) => model.frequency(k, 1) / k);
    const common = { title: "Phase speed", range: [0, DEEPEST] as const };
    if (!setup.bed) {
      // A model in scaled form has no depth, and so no Airy wave to stand beside.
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
      ],
    };
  }

  async #load({ setup }: Frame): Promise<void> {
    const model = await (await import("./theory.ts")).modelOf(setup);
    if (setup !== this.frame?.setup) return;
    if (!model) this.fail(`The dispersion relation of ${setup.case.model.id} is not known here.`);
    this.#model = model;
    this.repaint();
  }
}
