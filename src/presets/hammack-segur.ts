import type { WaterPreset } from "./preset.ts";

export const hammackSegur: WaterPreset = {
  title: "A depression disperses",
  about: "A piston in the floor drops by 1 cm. The trough that it leaves cannot form a solitary " +
    "wave, so it spreads into a train whose longest waves lead.",
  source: "J. L. Hammack and H. Segur (1978), J. Fluid Mech. 84, 337-358, figure 2.",
  case: {
    model: { id: "serre", alpha: 1.159 },
    domain: { x: [-0.61, 31], cells: 3161 },
    bed: -0.1,
    initial: { eta: "-0.005 * (1 - tanh(x / 0.1))" },
    boundaries: { left: "wall", right: { type: "absorb", width: 5 } },
    time: { end: 40, every: 0.05 },
    gauges: { x0: 0, x5: 5, x10: 10, x15: 15, x20: 20 },
  },
  notes: {
    domain: "The piston lies between the wall and x = 0.",
    initial: "The piston's edge is smoothed over one depth.",
  },
};
