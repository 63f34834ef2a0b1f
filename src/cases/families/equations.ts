/** The model equations, which have no bed. */
import * as z from "zod";
import { equation } from "../../schema/family.ts";
import { keys, positive } from "../../schema/values.ts";

const number = z.number();
const atLeastZero = number.min(0);
const notZero = number.refine(
  (value) => value !== 0,
  "0 leaves no dispersion. Give another number.",
);

const FOURIER = { "fourier": 4, "fourier-galerkin": 5 };

export const equations = [
  equation({
    schema: keys({
      id: z.literal("kdv"),
      alpha: number.optional(),
      beta: notZero.optional(),
      c0: number.optional(),
      depth: positive.optional(),
      g: positive.optional(),
    }),
    dimensions: [1],
    schemes: {
      ...FOURIER,
      "fourier-split": 4,
      "central": 4,
      "splitting": 2,
      "zabusky-kruskal": 2,
      "celf": 2,
      "hopscotch": 2,
      "goda": 1,
      "ist-local": 2,
      "ist-global": 2,
      "kruskal": 2,
      "tappert": 1,
      "spectral-leapfrog": 2,
      "fornberg-whitham": 2,
      "spectral-crank-nicolson": 2,
      "spectral-dop853": 8,
      "spectral-midpoint": 2,
      "spectral-sdirk3": 3,
      "feng-mitsui": 2,
    },
    load: async (choice) => (await import("../../equations/kdv/equation.ts")).kdv(choice),
  }),
  equation({
    schema: keys({ id: z.literal("bbm"), c0: number.default(0) }),
    dimensions: [1],
    schemes: { ...FOURIER, "fourier-split": 4, "upwind": 4 },
    load: async (choice) => (await import("../../equations/bbm/equation.ts")).bbm(choice),
  }),
  equation({
    schema: keys({ id: z.literal("nls"), beta: number.default(2) }),
    dimensions: [1],
    schemes: { ...FOURIER, leapfrog: 2, celf: 2 },
    load: async (choice) => (await import("../../equations/nls/equation.ts")).nls(choice),
  }),
  equation({
    schema: keys({ id: z.literal("hyperbolic-bbm"), epsilon: positive.default(1e-3) }),
    dimensions: [1],
    schemes: { "upwind": 3, "fourier-split": 3 },
    load: async (choice) =>
      (await import("../../equations/bbm/hyperbolic-bbm.ts")).hyperbolicBbm(choice),
  }),
  equation({
    schema: keys({
      id: z.literal("hyperbolic-nls"),
      beta: number.default(2),
      tau: positive.default(1e-6),
    }),
    dimensions: [1],
    schemes: { ...FOURIER, fourier: 5 },
    load: async (choice) =>
      (await import("../../equations/nls/hyperbolic-nls.ts")).hyperbolicNls(choice),
  }),
  equation({
    schema: keys({
      id: z.literal("kp"),
      alpha: number.default(6),
      beta: number.default(1),
      gamma: number.default(3),
      delta: number.default(0),
    }),
    dimensions: [1, 2],
    schemes: { "fourier": 4, "splitting": 2, "feng-mitsui": 2 },
    load: async (choice) => (await import("../../equations/kp/equation.ts")).kp(choice),
  }),
  equation({
    schema: keys({
      id: z.literal("benney-luke"),
      a: atLeastZero.default(0),
      b: atLeastZero.default(1 / 3),
      mu: positive.default(0.1),
      epsilon: atLeastZero.default(0.1),
      A: atLeastZero.default(0),
      B: atLeastZero.default(0),
    }),
    dimensions: [1, 2],
    schemes: { "fourier": 4, "midpoint": 2, "exact-quadrature": 2 },
    load: async (choice) => {
      return (await import("../../equations/benney-luke/equation.ts")).benneyLuke(choice);
    },
  }),
];
