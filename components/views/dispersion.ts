import type { Frame } from "../../src/core/frame.ts";
import { ChartView } from "./chart-view.ts";
import type { Chart } from "./charts/chart.ts";

/**
 * The phase speed of the model's small waves, beside that of Airy's exact linear theory, and that
 * which the scheme gives them on the run's grid.
 */
export class UndularDispersion extends ChartView {
  #chart?: Chart;

  protected receive(frame: Frame, isNewRun: boolean): void {
    if (isNewRun) this.#load(frame).catch((error) => this.fail(error));
  }

  protected chart(): Chart | undefined {
    return this.#chart;
  }

  async #load({ setup }: Frame): Promise<void> {
    const chart = await (await import("./charts/dispersion.ts")).dispersionChart(setup);
    if (setup !== this.frame?.setup) return;
    this.#chart = chart;
    this.fail(
      chart ? undefined : `The dispersion relation of ${setup.case.model.id} is not known here.`,
    );
    this.repaint();
  }
}
