import type { WaterPreset } from "./preset.ts";

export const dingemans: WaterPreset = {
  title: "Regular waves over a bar",
  about: "Waves steepen as they climb a submerged bar. Behind it their harmonics come free and " +
    "travel at their own speeds, so that each gauge sees another shape.",
  source: "M. W. Dingemans (1994), Delft Hydraulics report H1684.12.",
  case: {
    model: { id: "serre", alpha: 1.159 },
    domain: { x: [-10, 55], cells: 3250 },
    bed: { points: [[11.01, -0.8], [23.04, -0.2], [27.04, -0.2], [33.07, -0.8]] },
    boundaries: {
      left: { type: "waves", amplitude: 0.0208, period: 2.857, width: 10 },
      right: { type: "absorb", width: 10 },
    },
    time: { end: 70, every: 0.05 },
    gauges: { g1: 3.04, g2: 9.44, g3: 20.04, g4: 26.04, g5: 30.44, g6: 37.04 },
  },
  notes: {
    model: "The free harmonics are short waves, which need the improved dispersion of alpha 1.159.",
    boundaries: "The amplitude is that of the first harmonic measured at gauge 1.",
  },
};
