/** Ranocha and Schütz (2024): relaxation for multiderivative methods. */
import { presets } from "../../mod.ts";
import {
  atMost,
  type Check,
  claim,
  each,
  type Paper,
  percent,
  reference,
  within,
} from "./check.ts";
import { exponentialEntropy, kepler, type Ode, oscillator, solve } from "./odes.ts";
import { final, growth, history, upTo, worst } from "./runs.ts";

const RELAXED = { conserve: ["eta"] };
const DISSIPATIVE = { ...RELAXED, dissipative: true };

/** The errors without relaxation and with it; and the orders, where the paper shows them. */
type Line = readonly [
  integrator: string,
  plain: number,
  relaxed: number,
  orders?: readonly number[],
];

function convergence(
  id: string,
  where: string,
  [ode, end, step, relaxed]: [Ode, number, number, object],
  rows: readonly Line[],
): Check {
  const run: Check["run"] = () =>
    each(
      rows,
      ([integrator, plain, kept, orders = []]) =>
        each([{}, relaxed], async (scheme, n) => {
          const error = async (step: number): Promise<number> => {
            return (await solve(ode, { integrator, ...scheme }, upTo(end, step))).at(-1)!.errorL2;
          };
          const name = n === 0 ? integrator : `${integrator}, relaxed`;
          const fine = await error(step);
          return [
            reference(`${name}: error`, fine, [plain, kept][n], percent(5)),
            ...orders[n]
              ? [
                claim(
                  `${name}: order`,
                  Math.log2(await error(2 * step) / fine),
                  orders[n],
                  within(0.15),
                ),
              ]
              : [],
          ];
        }),
    );
  return { id, where, quick: true, run };
}

function kdv(integrator: string, end: number, step: number, conserve: string[]): Promise<number> {
  return final({
    model: { id: "kdv", alpha: 1, beta: 1 },
    scheme: { id: "central", integrator, conserve },
    domain: { x: [0, 80], cells: 1000 },
    initial: { type: "solitary", amplitude: 2, at: 40 },
    time: upTo(end, step),
  }).then(({ errorL2 }) => errorL2);
}

export const ranochaSchuetz: Paper = {
  name: "Ranocha and Schütz (2024)",
  checks: [
    // An order of 0 is not checked: at these steps it has not yet settled.
    convergence("oscillator", "Figs. 3, 4", [oscillator(), 10, 0.1, RELAXED], [
      ["ct-32", 4.09e-3, 6.37e-5, [3, 4]],
      ["ct-42", 1.18e-5, 8.34e-6, [0, 4]],
      ["ct-53", 8.53e-6, 5.04e-8, [5, 6]],
      ["ssp-i2drk3-2s", 1.27e-2, 1.85e-4, [3, 4]],
      ["hb-i2drk4-2s", 1.39e-6, 1.39e-6, [4, 4]],
      ["hb-i2drk6-3s", 1.66e-11, 1.66e-11, [6, 6]],
    ]),
    convergence("oscillator-damped", "Figs. 3, 4", [oscillator(0.01), 10, 0.1, DISSIPATIVE], [
      ["ct-32", 5.60e-3, 1.45e-4],
      ["ct-42", 2.43e-5, 1.29e-5],
      ["ct-53", 1.38e-5, 1.31e-7],
      ["ssp-i2drk3-2s", 1.76e-2, 3.13e-4],
      ["hb-i2drk4-2s", 7.89e-7, 2.13e-6],
      ["hb-i2drk6-3s", 6.26e-11, 3.6e-12],
    ]),
    convergence("kepler", "Fig. 7", [kepler, 5, 0.025, RELAXED], [
      ["ct-32", 1.69e-3, 6.24e-4, [3, 3]],
      ["ct-42", 2.41e-5, 4.34e-6, [4, 4]],
      ["ct-53", 9.28e-7, 2.41e-7, [5, 5]],
      ["to-52", 2.69e-7, 1.33e-7, [0, 5]],
      ["to-73", 4.81e-11, 6.27e-11, [0, 7]],
    ]),
    convergence("kepler-implicit", "Fig. 8", [kepler, 5, 0.125, RELAXED], [
      ["hb-i2drk8-4s", 9.57e-8, 1.04e-8],
      ["hb-i4drk8-2s", 2.52e-6, 2.83e-7],
    ]),
    convergence("exponential-entropy", "Fig. 10", [exponentialEntropy, 2.5, 0.05, DISSIPATIVE], [
      ["ct-32", 1.49e-6, 3.00e-6],
      ["ct-42", 1.98e-7, 4.00e-7],
      ["ct-53", 7.17e-9, 1.46e-8],
      ["to-52", 6.79e-9, 1.37e-8],
      ["to-73", 3.02e-12, 6.3e-11],
      ["hb-i2drk4-2s", 9.94e-8, 2.01e-7],
    ]),
    {
      id: "kepler-order-12",
      where: "Fig. 8",
      quick: true,
      run: () =>
        each(["hb-i3drk12-4s", "hb-i4drk12-3s"], async (integrator) => {
          const rows = await solve(kepler, { integrator }, upTo(5, 0.125));
          return reference(`${integrator}: error`, rows.at(-1)!.errorL2, 3e-11, atMost);
        }),
    },
    {
      id: "oscillator-growth",
      where: "Figs. 5, 6",
      quick: true,
      async run() {
        const time = { end: 125, every: 0.5, step: 0.5 };
        const baseline = await solve(oscillator(), { integrator: "ct-53" }, time);
        return [
          claim(
            "ct-53: slope",
            growth(baseline, 10, baseline.find(({ errorL2 }) => errorL2 > 0.7)?.t),
            2,
            within(0.15),
          ),
          ...await each(
            [["ct-32", 0.485], ["ct-42", 6.71e-2], ["ct-53", 8.82e-3]] as const,
            async ([integrator, error]) => {
              const rows = await solve(oscillator(), { integrator, ...RELAXED }, time);
              return [
                claim(`${integrator}, relaxed: slope`, growth(rows, 10), 1, within(0.15)),
                reference(
                  `${integrator}, relaxed: final error`,
                  rows.at(-1)!.errorL2,
                  error,
                  percent(5),
                ),
              ];
            },
          ),
          ...await each(["hb-i2drk4-2s", "hb-i2drk6-3s"], async (integrator) => {
            const rows = await solve(oscillator(), { integrator }, time);
            return claim(
              `${integrator}: drift of |u|²`,
              worst(rows.map(({ eta }) => ({ eta: eta - 1 })), "eta"),
              1e-12,
              atMost,
            );
          }),
        ];
      },
    },
    {
      id: "growth-bbm",
      where: "Fig. 12",
      quick: true,
      run: () =>
        each(
          [["error-growth", 2, 0.208], ["error-growth-relaxed", 1, 1.04e-2]] as const,
          async ([id, slope, error]) => {
            const rows = await history({
              ...presets[id],
              time: { end: 3000, every: 25, step: 0.5 },
            });
            const name = slope === 2 ? "baseline" : "relaxed";
            return [
              claim(`${name}: slope`, growth(rows, 500), slope, within(0.15)),
              reference(`${name}: error at t = 3000`, rows.at(-1)!.errorL2, error, percent(5)),
            ];
          },
        ),
    },
    {
      id: "bbm-dissipation",
      where: "Fig. 12",
      run: () =>
        each(
          [["error-growth", -0.0117, percent(5)], ["error-growth-relaxed", 1e-13, atMost]] as const,
          async ([id, change, tolerance]) => {
            const { momentum, momentumDrift } = await final({
              ...presets[id],
              time: upTo(9050, 0.5),
            });
            const name = change < 0 ? "baseline" : "relaxed";
            return reference(
              `${name}: relative change of eq. 5.10`,
              momentumDrift / (momentum - momentumDrift),
              change,
              tolerance,
            );
          },
        ),
    },
    {
      id: "kdv-hermite-birkhoff",
      where: "Figs. 13, 14",
      run: () =>
        each(
          [
            ["hb-i2drk3-2s", 10, [], 1.84e-4, 3],
            ["hb-i2drk3-2s", 10, ["momentum"], 3.90e-5, 3],
            ["hb-i2drk3-2s", 360, [], 0.199, 3],
            ["hb-i2drk3-2s", 360, ["momentum"], 4.39e-4, 4],
            ["hb-i2drk4-2s", 10, [], 2.28e-6, 4],
          ] as [string, number, string[], number, number][],
          async ([integrator, end, conserve, error, order]) => {
            const [coarse, fine] = [
              await kdv(integrator, end, 0.5, conserve),
              await kdv(integrator, end, 0.25, conserve),
            ];
            const name = `${integrator}${conserve.length > 0 ? ", relaxed" : ""}, t = ${end}`;
            return [
              claim(`${name}: order`, Math.log2(coarse / fine), order, within(0.15)),
              reference(`${name}: error`, fine, error, percent(5)),
            ];
          },
        ),
    },
  ],
};
