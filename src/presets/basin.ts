/** The presets in 2D. */
import type { WaterPreset } from "./preset.ts";

const conicalIsland: WaterPreset = {
  title: "A solitary wave meets an island",
  about: "The wave climbs the front of a cone and wraps round both its sides. The two halves " +
    "collide in the lee, and run as far up there as the shore that faced the sea.",
  source: "M. J. Briggs, C. E. Synolakis, G. S. Harkins and D. Green (1995), Pure Appl. " +
    "Geophys. 144, case B.",
  case: {
    model: { id: "serre", manning: 0.01 },
    domain: { x: [-5, 25], y: [0, 28.2], cells: [300, 282] },
    bed: "min(max((3.6 - hypot(x - 12.96, y - 13.8)) / 4, 0), 0.625) - 0.32",
    initial: { type: "solitary", amplitude: 0.028, at: 2.5 },
    boundaries: { left: { type: "absorb", width: 0 }, right: { type: "absorb", width: 0 } },
    time: { end: 14, every: 0.04, fieldsEvery: 0.2 },
    gauges: { g6: [9.36, 13.8], g9: [10.36, 13.8], g16: [12.96, 11.22], g22: [15.56, 13.8] },
  },
  notes: { initial: "The height is that measured offshore: 0.0144 in case A, and 0.0579 in C." },
};

const hump: WaterPreset = {
  title: "A hump spreads in rings",
  about: "A mound of water is let go. Long waves outrun short ones, so one ring becomes many.",
  source: "Our own case.",
  case: {
    model: "serre",
    scheme: { id: "hyperbolic", lambda: 1180 },
    domain: { x: [-20, 20], y: [-20, 20], cells: [192, 192] },
    bed: -1,
    initial: { eta: "0.2 * exp(-(x^2 + y^2) / 4)" },
    time: { end: 4, every: 0.1 },
    gauges: { centre: [0, 0], near: [5, 0], far: [10, 0] },
  },
  notes: {
    scheme: "Four times the usual lambda, to be close to the Serre equations.",
    gauges: "At t = 4 s the Serre equations give −0.54, 5.35 and −2.70 mm here.",
  },
};

/** A circular or a square dam break. `distance` is a formula that is 40 at the dam. */
function damBreak(title: string, about: string, distance: string): WaterPreset {
  return {
    title,
    about,
    source: "After S. Tkachenko, S. Gavrilyuk and J. Massoni, section 5.2, in a smaller basin.",
    case: {
      model: { id: "serre", breaking: false },
      domain: { x: [-100, 100], y: [-100, 100], cells: [300, 300] },
      bed: -1,
      initial: { eta: `0.4 * (1 - tanh((${distance} - 40) / 2))` },
      time: { end: 14, every: 0.2 },
      gauges: { axis: [70, 0], diagonal: [50, 50] },
    },
    notes: {},
  };
}

const harbour: WaterPreset = {
  title: "A harbour behind a breakwater",
  about: "Swell comes in at an angle. It stands in front of the breakwater, spreads in arcs from " +
    "the entrance, and dies on the beach. Compare the gauge outside with that at the quay.",
  source: "An invented harbour.",
  case: {
    model: { id: "serre", alpha: 1.159, manning: 0.02 },
    domain: { x: [0, 480], y: [0, 320], cells: [240, 160] },
    bed: "max(-6, min((x - 430) / 15, 2.5), " +
      "min(9 - 1.5 * hypot(x - 220, min(max(y - 125, 0), max(210 - y, 0))), 2.5))",
    boundaries: {
      left: { type: "waves", amplitude: 0.3, period: 9, angle: 11.4, width: 70 },
      south: "periodic",
      north: "periodic",
    },
    time: { end: 150, every: 0.5 },
    gauges: { outside: [150, 168], entrance: [220, 168], quay: [250, 60] },
  },
  notes: { bed: "The highest of the floor, a beach of 1 in 15, and a mound with a gap in it." },
};

export const basin = {
  "conical-island": conicalIsland,
  "harbour": harbour,
  "hump": hump,
  "circular-dam-break": damBreak(
    "A round dam breaks",
    "An undular bore runs outward in rings, and a trough runs in to focus at the centre.",
    "hypot(x, y)",
  ),
  "square-dam-break": damBreak(
    "A square dam breaks",
    "Each side sends out a straight undular bore, and the corners join them with arcs.",
    "max(abs(x), abs(y))",
  ),
};
