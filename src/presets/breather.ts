import type { Preset } from "./preset.ts";

export const breather: Preset = {
  title: "A breather",
  about: "Two solitons of the nonlinear Schrödinger equation are bound together. The envelope " +
    "focuses to twice its height and spreads again, with the period π/4.",
  source: "H. Ranocha and D. I. Ketcheson (2025), Conserving mass, momentum, and energy for the " +
    "BBM, KdV and NLS equations, Fig. 2.",
  case: {
    model: { id: "nls", beta: 8 },
    domain: { x: [-16, 16], cells: 512 },
    initial: { type: "breather", solitons: 2 },
    time: { end: 4, every: 0.01 },
    gauges: { centre: 0 },
  },
  notes: { model: "i u_t + u_xx + beta |u|² u = 0. With beta 2n², sech x holds n solitons." },
};
