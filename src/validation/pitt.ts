/** The schemes of Pitt's thesis, which prints no results. Another program computed these. */
import { type Case, linearAnalysis, problem } from "../../mod.ts";
import {
  atMost,
  claim,
  each,
  type Figure,
  type Paper,
  percent,
  reference,
  within,
} from "./check.ts";
import { manufacturedError } from "./manufactured.ts";
import { QUIET } from "./runs.ts";
import { depthError, orderOf, solitary, stepping } from "./serre-runs.ts";

/** L1(h) on three grids, each twice as fine as the last. */
type Table = readonly (readonly [scheme: string, ...errors: number[]])[];

const SOLITON: Table = [
  ["fdvm1", 1.15e-2, 6.83e-3, 3.75e-3],
  ["fdvm2", 2.10e-4, 4.10e-5, 9.24e-6],
  ["fdvm3", 8.99e-5, 1.13e-5, 1.47e-6],
  ["fevm2", 3.90e-4, 9.17e-5, 2.21e-5],
  ["finite-volume", 1.95e-4, 5.11e-5, 1.31e-5],
  ["pitt-leapfrog", 4.03e-4, 1.01e-4, 2.52e-5],
  ["pitt-lax-wendroff", 4.65e-4, 1.16e-4, 2.90e-5],
];

const MANUFACTURED: Table = [
  ["fdvm2", 4.77e-4, 1.50e-4, 4.17e-5],
  ["fevm2", 4.73e-4, 1.49e-4, 3.94e-5],
  ["finite-volume", 1.09e-4, 2.68e-5, 6.67e-6],
];

function solitonError(scheme: string, cells: number): Promise<number> {
  const time = stepping(10, 0.5 * 100 / cells / Math.sqrt(9.81 * 1.7));
  return depthError(solitary(scheme, { x: [-30, 70], cells, amplitude: 0.7 }, time));
}

function ladder(table: Table, coarsest: number, errorOf: typeof solitonError): Promise<Figure[]> {
  return each(table, ([scheme, ...errors]) =>
    each(errors, async (error, level) => {
      const cells = coarsest << level;
      const ours = await errorOf(scheme, cells);
      return reference(`${scheme}, ${cells} cells, L1(h)`, ours, error, percent(10));
    }));
}

/** Errors that are only bounds on ours, with the order that ours must show. */
async function bounded([scheme, ...bounds]: Table[number], order: number): Promise<Figure[]> {
  const errors = await each(bounds, async (bound, level) => {
    const ours = await manufacturedError(scheme, 600 << level);
    return reference(`${scheme}, ${600 << level} cells, L1(h)`, ours, bound, atMost);
  });
  const seen = orderOf(errors[1].ours, errors[2].ours);
  return [...errors, claim(`${scheme}, order`, seen, order, within(0.1))];
}

/**
 * The other program has other sources for two schemes, and larger errors: for fdvm1 by 40%, and for
 * fdvm3, which it does not balance, by 25%.
 */
async function forced(): Promise<Figure[]> {
  return [
    ...await bounded(["fdvm1", 5.16e-3, 2.66e-3, 1.38e-3], 1),
    ...await bounded(["fdvm3", 2.56e-5, 3.16e-6, 3.89e-7], 3),
    ...await ladder(MANUFACTURED, 600, manufacturedError),
  ];
}

/** With a depth of 1 m, and (U + c)Δt/Δx = 0.5. */
async function analysed(
  scheme: string,
  dx: number,
  current = 0,
): Promise<ReturnType<typeof linearAnalysis>> {
  const time = { end: 1, cfl: 0.5 };
  const flume: Case = {
    model: "serre",
    scheme,
    domain: { x: [0, 100 * dx], cells: 100 },
    bed: -1,
    time,
  };
  return linearAnalysis(await problem(flume, QUIET), { current });
}

const FREQUENCIES = [
  ["fdvm1", 0.5, 1.002354, 0.141119],
  ["fdvm1", 2.5, 1.021313, 0.369119],
  ["fdvm2", 0.5, 0.997772, 0.014374],
  ["fdvm2", 2.5, 0.998063, 0.026224],
  ["fdvm3", 0.5, 0.998239, 0.010966],
  ["fdvm3", 2.5, 0.998362, 0.017663],
  ["fevm2", 0.5, 1.018480, 0.014252],
  ["fevm2", 2.5, 1.011760, 0.026212],
] as const;

async function linearTheory(): Promise<Figure[]> {
  const waves = await each(FREQUENCIES, async ([scheme, k, speed, loss]) => {
    const { omega, damping } = (await analysed(scheme, 0.5 / k)).wave(k);
    const exact = k * Math.sqrt(9.81 / (1 + k * k / 3));
    return [
      reference(`${scheme}, kd = ${k}, ω/ω_exact`, omega / exact, speed, within(1e-6)),
      reference(`${scheme}, kd = ${k}, damping/ω_exact`, damping / exact, loss, within(1e-6)),
    ];
  });
  const stable = { "fdvm1": 1, "fdvm2": 1, "fdvm3": 1.6, "fevm2": 1, "pitt-leapfrog": 1 };
  const limits = await each(Object.entries(stable), async ([scheme, limit]) => {
    const grids = await Promise.all([0.1, 1, 100].map((dx) => analysed(scheme, dx)));
    const ours = Math.min(...grids.map((grid) => grid.limit()));
    return reference(`${scheme}, stable Courant number`, ours, limit, within(0.05));
  });
  const { growth } = (await analysed("pitt-lax-wendroff", 1, 0.3 * Math.sqrt(9.81))).wave(1);
  const unstable = reference(
    "pitt-lax-wendroff, growth on a current",
    growth,
    1.001381,
    within(1e-6),
  );
  return [...waves, ...limits, unstable];
}

export const pitt: Paper = {
  name: "Pitt (thesis)",
  checks: [
    { id: "pitt-soliton", where: "§6.1.1", run: () => ladder(SOLITON, 1024, solitonError) },
    { id: "pitt-forced", where: "§6.1.2", run: forced },
    { id: "pitt-linear-analysis", where: "chapter 5", quick: true, run: linearTheory },
  ],
};
