/** Defines the elements. This is the one script that a page needs. */
import type { Frame } from "../src/core/frame.ts";
import { UndularChoice } from "./controls/choice.ts";
import { UndularControls } from "./controls/controls.ts";
import { UndularSlider } from "./controls/slider.ts";
import { UndularSimulation } from "./simulation.ts";
import { UndularDispersion } from "./views/dispersion.ts";
import { UndularField } from "./views/field.ts";
import { UndularSeries } from "./views/series.ts";
import { UndularSpacetime } from "./views/spacetime.ts";
import { UndularSpectrum } from "./views/spectrum.ts";
import { UndularStatistics } from "./views/statistics.ts";
import { UndularSurface } from "./views/surface.ts";

// The simulation comes first, so that the others find it upgraded.
const ELEMENTS = {
  "undular-simulation": UndularSimulation,
  "undular-surface": UndularSurface,
  "undular-field": UndularField,
  "undular-spacetime": UndularSpacetime,
  "undular-series": UndularSeries,
  "undular-spectrum": UndularSpectrum,
  "undular-statistics": UndularStatistics,
  "undular-dispersion": UndularDispersion,
  "undular-controls": UndularControls,
  "undular-slider": UndularSlider,
  "undular-choice": UndularChoice,
};

export type Elements = { [Tag in keyof typeof ELEMENTS]: InstanceType<typeof ELEMENTS[Tag]> };

/** The events that the elements fire, for the package's declarations. */
export interface Events {
  frame: CustomEvent<Frame>;
  end: CustomEvent<Frame>;
  error: CustomEvent<Error>;
  change: CustomEvent<{ path: string; value: unknown }>;
}

declare global {
  interface HTMLElementTagNameMap extends Elements {}
}

// A page may hold the script twice, from two embedded snippets.
for (const [name, element] of Object.entries(ELEMENTS)) {
  if (!customElements.get(name)) customElements.define(name, element);
}
