import type { Preset } from "./preset.ts";

export const recurrence: Preset = {
  title: "Zabusky and Kruskal's recurrence",
  about:
    "A cosine steepens, and by t = 1.15 has broken up into eight solitons. They pass through " +
    "each other, and near t = 9.7 come together into nearly the cosine again.",
  source: "The experiment of Zabusky and Kruskal, as given by A. Salupere (1995), Proc. " +
    "Estonian Acad. Sci. Phys. Math. 44, 73-87, eq. 1.",
  case: {
    model: { id: "kdv", alpha: 1, beta: 0.000484 },
    domain: { x: [0, 2], cells: 256 },
    initial: { u: "cos(pi * x)" },
    time: { end: 10, every: 0.02 },
  },
  notes: { model: "u_t + alpha u u_x + beta u_xxx = 0, with the paper's beta of 0.022²." },
};

export const collision: Preset = {
  title: "One soliton overtakes another",
  about:
    "The taller is the faster. Both come out of the collision with their shapes, the tall one " +
    "shifted forward and the short one back.",
  source: "T. R. Taha and M. J. Ablowitz (1984), J. Comput. Phys. 55, 231-253, Table V.",
  case: {
    model: "kdv",
    domain: { x: [-30, 30], cells: 512 },
    initial: { type: "solitons", waves: [{ amplitude: 0.5, at: -4 }, { amplitude: 2.5, at: -22 }] },
    time: { end: 9, every: 0.03 },
  },
  notes: { initial: "The exact solution with the paper's amplitudes, started further apart." },
};

export const threeSolitons: Preset = {
  title: "Three solitons meet",
  about: "Three solitons change places. Mass, momentum and energy hold to round-off throughout.",
  source: "H. Ranocha and D. I. Ketcheson (2025), Conserving mass, momentum, and energy for the " +
    "BBM, KdV and NLS equations, eq. 4.2.",
  case: {
    model: { id: "kdv", alpha: 1, beta: 1 },
    scheme: { id: "fourier-galerkin", conserve: ["mass", "momentum", "energy"] },
    domain: { x: [-200, 400], cells: 680 },
    initial: {
      type: "solitons",
      waves: [{ amplitude: 1.6875, at: -100 }, { amplitude: 0.75, at: 0 }, {
        amplitude: 0.1875,
        at: 100,
      }],
    },
    time: { end: 800, every: 2, step: 0.2 },
  },
  notes: { domain: "Galerkin's products for up to 682 nodes fit a transform of 1024 points." },
};
