/** The curves of `<undular-spectrum>`. */
import type { Frame, Setup } from "../../../src/core/frame.ts";
import { greatest } from "../../../src/core/numbers.ts";
import { type Amplitudes, amplitudes } from "./amplitudes.ts";
import type { Chart } from "./chart.ts";
import type { Log } from "../log.ts";
import { profileOf, quantities, wetness } from "../quantities.ts";
import { gaugeSpectrum } from "../records.ts";

/** The axis ends a little past the last amplitude that is this fraction of the greatest. */
const VISIBLE = 0.01;

/** The axis keeps its `formerEnd` while the spectrum ends in its outer two thirds. */
function chartOf(
  { frequencies: x, amplitudes: y }: Amplitudes,
  name: string,
  setup: Setup,
  formerEnd: number,
): Omit<Chart, "x"> {
  const faintest = VISIBLE * Math.max(greatest(y), 1e-12);
  const last = x[y.findLastIndex((amplitude) => amplitude > faintest)] ?? 0;
  const end = last > formerEnd || last < formerEnd / 3 ? 1.3 * last : formerEnd;
  return {
    title: "Spectrum",
    hasPeaks: true,
    y: { name: "amplitude", unit: quantities(setup).wave.unit },
    range: [0, Math.min(end || Infinity, x[x.length - 1])],
    curves: [{ name, ink: 0, x, y }],
  };
}

export function gaugeChart(log: Log, setup: Setup, gauge: string, formerEnd: number): Chart {
  const { f, t } = quantities(setup);
  const spectrum = gaugeSpectrum(log, setup, gauge);
  const caption = `${spectrum.span} ${t.unit}`;
  return { ...chartOf(spectrum, gauge, setup, formerEnd), x: f, caption };
}

/** The spectrum of the surface, with still water in place of dry land. */
export function surfaceChart(frame: Frame, formerEnd: number): Chart {
  const { setup } = frame;
  const { k, wave } = quantities(setup);
  const isWet = wetness(frame);
  const water = profileOf(frame)?.map((value, j) => isWet(j) ? value : 0) ?? new Float64Array(0);
  const spectrum = amplitudes(water, setup.grid.dx / (2 * Math.PI));
  return { ...chartOf(spectrum, wave.name, setup, formerEnd), x: k };
}
