/** The curves of `<undular-dispersion>`. */
import type { Setup } from "../../../src/core/frame.ts";
import type { WaterModel } from "../../../src/core/model.ts";
import type { Chart, Curve } from "./chart.ts";
import { modelOf, schemeCurvesOf } from "../theory.ts";

const DEEPEST = 6;
const KD = Array.from({ length: 240 }, (_, n) => DEEPEST * (n + 1) / 240);

/** The chart of a run, if its model is known. */
export async function dispersionChart(setup: Setup): Promise<Chart | undefined> {
  const model = await modelOf(setup);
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
      ...schemeCurves(setup),
    ],
  };
}

function schemeCurves(setup: Setup): Curve[] {
  const found = schemeCurvesOf(setup, KD);
  if (!found) return [];
  const { kd: x, speed, kept } = found;
  return [
    { name: `${setup.case.scheme.id}, on this grid`, ink: 2, dashed: true, x, y: speed },
    { name: "height left after a period", ink: 3, hidden: true, x, y: kept },
  ];
}
