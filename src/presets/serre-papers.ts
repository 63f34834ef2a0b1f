/** The preset of Gavrilyuk et al. (2020). */
import type { WaterPreset } from "./preset.ts";

const waveTrain: WaterPreset = {
  title: "A shock that holds a wave train",
  about: "Periodic waves stand still in a current. On their left they meet level water in the " +
    "star state, and the jump between the two stays sharp, although the equations disperse.",
  source: "S. Gavrilyuk, B. Nkonga, K.-M. Shyue and L. Truskinovsky (2020), Fig. 6.",
  case: {
    model: { id: "serre", g: 10 },
    scheme: "gavrilyuk-weno",
    domain: { x: [-200, 400], cells: 2400 },
    bed: -1.1,
    initial: { type: "wave-train", roots: [1.0962, 1.1, 1.2], waves: 12, left: "star" },
    boundaries: "inflow",
    time: { end: 100, every: 0.25 },
  },
  notes: { boundaries: "The water beyond each end stays as it starts." },
};

export const serrePapers = { "wave-train": waveTrain };
