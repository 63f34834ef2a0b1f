import type { WaterPreset } from "./preset.ts";

export const solitary: WaterPreset = {
  title: "A solitary wave",
  about: "Steepening and dispersion balance exactly, so the wave keeps its shape, and travels at " +
    "√(g(d + a)) = 4.08 m/s.",
  source: "The exact solution of the Serre equations; C. Zoppou, J. Pitt and S. G. Roberts " +
    "(2017), Appl. Math. Model. 48, section 5.1.",
  case: {
    model: "serre",
    domain: { x: [-30, 70], cells: 2048 },
    bed: -1,
    initial: { type: "solitary", amplitude: 0.7, at: 0 },
    time: { end: 10, every: 0.1 },
    gauges: { near: 10, far: 30 },
  },
  notes: {},
};
