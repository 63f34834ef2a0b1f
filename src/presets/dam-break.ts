import type { WaterPreset } from "./preset.ts";

export const damBreak: WaterPreset = {
  title: "A dam break makes an undular bore",
  about: "Water 1.8 m deep is released into water 1 m deep. Where shallow-water theory has a " +
    "shock, a train of waves grows: in theory, which is drawn over it, its plateau is 0.371 m " +
    "high, and its lead crest nears 0.740 m.",
  source: "S. Gavrilyuk, B. Nkonga, K.-M. Shyue and L. Truskinovsky (2020), eq. 57; " +
    "the theory is by G. A. El, R. H. J. Grimshaw and N. F. Smyth (2006), Phys. Fluids 18.",
  case: {
    model: { id: "serre", breaking: false },
    domain: { x: [-300, 300], cells: 8000 },
    bed: -1,
    initial: { eta: "0.4 * (1 - tanh(x / 2))" },
    time: { end: 47.5, every: 0.1 },
    gauges: { upstream: -100, dam: 0, downstream: 100 },
  },
  notes: { model: "Breaking is off, as it is in the theory." },
};
