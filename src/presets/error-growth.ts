import type { Preset } from "./preset.ts";

const source =
  "H. Ranocha and J. Schütz (2024), Commun. Appl. Math. Comput. Sci. 19, 27-56, Fig. 12.";
const scheme = { id: "fourier-split", integrator: "ct-42" };

export const errorGrowth: Preset = {
  title: "Error growth without relaxation",
  about:
    "With long steps a solitary wave of BBM loses a little height in each. So it slows down, " +
    "and its error grows as the square of time.",
  source,
  case: {
    model: { id: "bbm", c0: 1 },
    scheme,
    domain: { x: [-90, 90], cells: 256 },
    initial: { type: "solitary", speed: 1.2 },
    time: { end: 9000, every: 15, step: 0.5 },
  },
  notes: { time: "The exact wave is back at x = 0 after each 150." },
};

export const errorGrowthRelaxed: Preset = {
  ...errorGrowth,
  title: "Error growth with relaxation",
  about:
    "The same wave and the same steps, each relaxed to keep the momentum. The wave keeps its " +
    "height, and its error grows only in proportion to time.",
  case: { ...errorGrowth.case, scheme: { ...scheme, conserve: ["mass", "momentum"] } },
};
