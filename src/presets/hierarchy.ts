/** The presets of the projection scheme, and of the models beyond Serre's. */
import type { Preset, WaterPreset } from "./preset.ts";

const PARISOT = "M. Parisot (2019), section";

const seawall: WaterPreset = {
  title: "A surge over a seawall",
  about: "A mound slides into a basin and drives the water over a wall, onto dry land.",
  source: `${PARISOT} 4.4.`,
  case: {
    model: "serre",
    scheme: { id: "projection", order: 1 },
    domain: { x: [0, 10], cells: 1000 },
    bed: "max(0, min(0.2 * (x - 2), 1)) + 1.5 * exp(-10 * (x - 7)^2)" +
      " + 10 * exp(-5 * (x - min(2 * t, 2))^2)",
    initial: { eta: "if(x <= 7, 2, 0)" },
    time: { end: 5, every: 0.02 },
  },
  notes: { scheme: "The first order cannot gain energy once the mound has stopped." },
};

const waterDrop: WaterPreset = {
  title: "A water drop",
  about: "A heap of water falls into a train of waves. Dispersion is on only in the shaded water.",
  source: `${PARISOT} 4.3.`,
  case: {
    model: "serre",
    scheme: { id: "projection", adaptive: { from: 1e-5, to: 2e-5 } },
    domain: { x: [0, 1], cells: 2000 },
    bed: -0.01,
    initial: { eta: "0.01 * exp(-100 * x^2)" },
    time: { end: 1.9, every: 0.01 },
  },
  notes: {},
};

const undularJump: WaterPreset = {
  title: "An undular jump",
  about: "A stream turns supercritical over a bump. Its jump is a train of standing waves.",
  source: `${PARISOT} 4.2.`,
  case: {
    model: "serre",
    scheme: { id: "projection", order: 1 },
    domain: { x: [0, 1], cells: 1000 },
    bed: "0.075 * exp(-100 * (x - 0.3)^2) - 0.1",
    initial: { u: "0.01 / (0.1 - 0.075 * exp(-100 * (x - 0.3)^2))" },
    boundaries: { left: { type: "inflow", discharge: 0.01 }, right: { type: "inflow", h: 0.1 } },
    time: { end: 20, every: 0.05 },
  },
  notes: { scheme: "Only the scheme's own damping ends the train, so finer cells lengthen it." },
};

const landslide: WaterPreset = {
  title: "A landslide tsunami",
  about: "A slide gathers speed down a slope. A crest runs out to sea, and a trough to the shore.",
  source: "Our own case.",
  case: {
    model: "serre",
    scheme: "projection",
    domain: { x: [-4, 40], cells: 1100 },
    bed: "max(-x / 10, -1.5) + 0.1 * exp(-(x - 3 - 9 * tanh(t / 5)^2)^2)",
    boundaries: { right: { type: "absorb", width: 8 } },
    time: { end: 14, every: 0.05 },
    gauges: { coast: 1, sea: 25 },
  },
  notes: {},
};

const favre: WaterPreset = {
  title: "Favre's bore",
  about: "A stream meets a wall, and a bore of Froude number 1.16 runs back up it in undulations.",
  source: "R. Lteif and S. Gerbi (2022), section 4.7.",
  case: {
    model: { id: "extended-boussinesq", g: 10, alpha: 1 },
    domain: { x: [0, 390], cells: 2600 },
    bed: -1,
    initial: { u: "-0.649 * tanh((390 - x) / 20)" },
    time: { end: 50, every: 0.25 },
  },
  notes: { domain: "The trough that leaves the far wall does not reach the bore in time." },
};

const shearedSolitary: WaterPreset = {
  title: "A solitary wave on shear",
  about: "Running with the shear, the wave is narrower than it is without, and keeps its shape.",
  source: "M. Zefzouf (2022), section 5.4.2.",
  case: {
    model: { id: "serre-vorticity", shear: 1.6, enstrophy: 0.2 },
    domain: { x: [30, 130], cells: 300 },
    bed: -1,
    initial: { type: "solitary", amplitude: 0.1, at: 50 },
    time: { end: 18, every: 0.1 },
  },
  notes: {},
};

const peakon: Preset = {
  title: "A peakon",
  about: "This solitary wave has a corner at its crest, which any grid rounds off.",
  source: "R. Camassa and D. D. Holm (1993); M. Parisot (2024), Fig. 2.7.",
  case: {
    model: "camassa-holm",
    domain: { x: [-8, 12], cells: 4000 },
    initial: { type: "solitary", amplitude: 1, at: 0 },
    time: { end: 4, every: 0.02 },
  },
  notes: {},
};

export const hierarchy = {
  "seawall": seawall,
  "water-drop": waterDrop,
  "undular-jump": undularJump,
  "landslide": landslide,
  "favre": favre,
  "sheared-solitary": shearedSolitary,
  "peakon": peakon,
};
