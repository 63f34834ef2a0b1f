import type { WaterPreset } from "./preset.ts";

export const synolakis: WaterPreset = {
  title: "A solitary wave breaks on a beach",
  about:
    "The wave steepens on a slope of 1 in 19.85, breaks into a bore, and runs far up the dry " +
    "beach. The laboratory measured a run-up of 0.54 to 0.55 depths.",
  source: "C. E. Synolakis (1987), J. Fluid Mech. 185, 523-545.",
  case: {
    model: { id: "serre", manning: 0.014 },
    domain: { x: [-50, 30], cells: 1600 },
    bed: "max(-1, x / 19.85)",
    initial: { type: "solitary", amplitude: 0.3, at: -24.44 },
    time: { end: 25.5, every: 0.1 },
    gauges: { toe: -19.85, slope: -5, shore: 0 },
  },
  notes: {
    model: "The tank is scaled to a depth of 1 m, and its Manning's n of 0.010 with it.",
    bed: "The still shoreline is at x = 0.",
    initial: "At the toe of the beach the wave has a twentieth of its height.",
  },
};
