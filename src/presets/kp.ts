import type { Preset } from "./preset.ts";

export const lump: Preset = {
  title: "A lump of KP-I",
  about:
    "Where surface tension rules, a wave can be solitary in both directions. This one travels " +
    "at a speed of 3.65 and keeps its shape. On a periodic box it is one of a row.",
  source: "B.-F. Feng and T. Mitsui (1998), J. Comput. Appl. Math. 90, 95-116, eq. 1.3.",
  case: {
    model: { id: "kp", gamma: -3 },
    domain: { x: [-20, 20], y: [-5, 5], cells: [256, 32] },
    initial: { type: "lump-chain", p: 0.6, at: -11 },
    time: { end: 6, every: 0.1, step: 0.004 },
  },
  notes: { initial: "The exact periodic row of lumps. The type lump is the single one." },
};

export const crossingSolitons: Preset = {
  title: "Line solitons cross",
  about:
    "Two line solitons of KP-II meet at an angle. Where they cross a stem forms, higher than " +
    "their sum, as on a flat beach.",
  source: "After B.-F. Feng and T. Mitsui (1998), J. Comput. Appl. Math. 90, 95-116, eq. 5.6.",
  case: {
    model: { id: "kp", gamma: 3 },
    domain: { x: [-20, 20], y: [-25, 25], cells: [64, 64] },
    initial: [
      { type: "solitary", amplitude: 0.25, slope: 0.8 },
      { type: "solitary", amplitude: 0.25, slope: -0.8 },
    ],
    time: { end: 30, every: 0.25 },
  },
  notes: { initial: "A slope times the width must be a multiple of the length." },
};
