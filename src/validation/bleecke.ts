/** Bleecke et al. (2025): the hyperbolic approximation of BBM. */
import { lastValueFrom, of } from "rxjs";
import { type Case, errors, problem } from "../../mod.ts";
import type { Fields } from "../core/backend.ts";
import { greatest } from "../core/numbers.ts";
import { upwind } from "../numerics/differences.ts";
import { banded } from "../numerics/linear/pivoted-band.ts";
import tableaux from "../numerics/time/tableaux.json" with { type: "json" };
import { add, type Vector } from "../numerics/vectors.ts";
import {
  type Check,
  claim,
  each,
  type Paper,
  percent,
  published,
  reference,
  unreproduced,
  within,
} from "./check.ts";
import { counted, final, growth, history, last, QUIET, rmsDistance, upTo } from "./runs.ts";

type Pair = keyof typeof tableaux.imex;

const wave = { type: "solitary", speed: 1.2 };
const ring = (cells: number): Case["domain"] => ({ x: [-90, 90], cells });
const hyperbolic = (epsilon: number): Case["model"] => ({ id: "hyperbolic-bbm", epsilon });

/** The authors' code has the order 12, which the paper does not state. */
const [ORDER, CELLS, STEP, STEPS] = [12, 512, 0.01, 1950];
const asymptotic = (integrator: Pair): Omit<Case, "model"> => {
  return {
    scheme: { id: "upwind", order: ORDER, integrator },
    domain: ring(CELLS),
    time: upTo(STEPS * STEP, STEP),
  };
};

/** D₊u for the side 1, and D₋u for −1. */
function difference(u: Vector, side: 1 | -1): Vector {
  const { first, weights } = upwind(ORDER);
  return u.map((_, j) => {
    return side * weights.reduce((sum, w, n) =>
      sum + w * u[(j + side * (first + n) + CELLS) % CELLS], 0) *
      CELLS / 180;
  });
}

/**
 * What the scheme tends to as ε → 0. It is not the exact wave, but η from BBM by the explicit half
 * of the same pair, with w = D₋η and v = −D₁Σα_j(η_j − η)/Δt over the stages of the last step,
 * where α is the last row of the inverse of the implicit matrix.
 */
async function limitOf(integrator: Pair): Promise<Record<string, Vector>> {
  const stages: Vector[] = [];
  const { frames } = await counted(
    { ...asymptotic(integrator), model: "bbm", initial: wave },
    (stage) => {
      if (stage.step === STEPS - 1) stages.push(stage.values("u").slice());
    },
  );
  const { u } = frames.at(-1)!.fields;
  const { A } = tableaux.imex[integrator].implicit;
  const skipped = A[0][0] === 0 ? 1 : 0;
  const alpha = new Float64Array(A.length - skipped).fill(1, -1);
  const transposed = banded(alpha.length, alpha.length);
  A.slice(skipped).forEach((row, i) =>
    row.slice(skipped).forEach((a, j) => transposed.add(j, i, a))
  );
  transposed.factor();
  transposed.solve(alpha);
  const rate = new Float64Array(CELLS);
  alpha.forEach((a, j) =>
    add(rate, a / STEP, stages[j + skipped].map((value, n) => value - stages[0][n]))
  );
  const behind = difference(rate, -1);
  return {
    u,
    v: difference(rate, 1).map((ahead, j) => -(ahead + behind[j]) / 2),
    w: difference(u, -1),
  };
}

/** The errors of u, v and w, for ε² from 1e-2 to 1e-10. */
function table(number: number, integrator: Pair, prepared: boolean, rows: number[][]): Check {
  const run: Check["run"] = async () => {
    const limit = await limitOf(integrator);
    const initial = { ...wave, type: "bbm-solitary", order: ORDER, prepared };
    return each(rows, async (values, n) => {
      const model = hyperbolic(10 ** -(n + 1));
      const frame = await last({ ...asymptotic(integrator), model, initial });
      return each(["u", "v", "w"], async (field, m) => {
        const { diagnostics } = await lastValueFrom(
          of(frame).pipe(errors(() => limit, [field])),
        );
        return published(
          `${integrator}, ε² = 1e-${2 * n + 2}, error of ${field}`,
          diagnostics.errorL2,
          values[m],
          percent(1),
        );
      });
    });
  };
  return { id: `bleecke-table-${number}`, where: `Table ${number}`, quick: number === 3, run };
}

export const bleecke: Paper = {
  name: "Bleecke et al. (2025)",
  checks: [
    table(1, "agsa-342", true, [
      [3.82e-3, 1.82e-3, 1.84e-3],
      [4.19e-5, 3.04e-5, 1.93e-5],
      [3.55e-6, 1.18e-6, 1.78e-6],
      [1.02e-7, 3.24e-8, 5.01e-8],
      [1.04e-9, 3.35e-10, 5.10e-10],
    ]),
    table(2, "agsa-342", false, [
      [3.98e-3, 2.60e-2, 3.20e-3],
      [4.22e-5, 3.05e-5, 1.94e-5],
      [3.51e-6, 1.18e-6, 1.77e-6],
      [1.01e-7, 3.23e-8, 4.97e-8],
      [1.03e-9, 3.34e-10, 5.06e-10],
    ]),
    table(3, "ars-443", true, [
      [3.71e-3, 3.94e-3, 1.83e-3],
      [3.79e-5, 2.69e-4, 1.84e-5],
      [2.64e-7, 1.03e-4, 1.95e-7],
      [2.64e-9, 1.52e-6, 2.11e-9],
      [2.89e-11, 1.53e-8, 2.93e-11],
    ]),
    table(4, "ars-443", false, [
      [4.96e-3, 8.46e-2, 7.29e-3],
      [3.82e-5, 2.69e-4, 1.85e-5],
      [2.64e-7, 1.03e-4, 1.95e-7],
      [2.67e-9, 1.52e-6, 2.14e-9],
      [2.92e-11, 1.53e-8, 2.95e-11],
    ]),
    table(5, "ssp2-imex-332", true, [
      [3.71e-3, 3.91e-3, 1.83e-3],
      [3.77e-5, 1.68e-4, 1.87e-5],
      [8.35e-7, 3.18e-4, 1.40e-6],
      [1.03e-6, 8.29e-4, 1.67e-6],
      [1.03e-6, 8.40e-4, 1.68e-6],
    ]),
    table(6, "bpr-343", true, [
      [3.71e-3, 3.92e-2, 1.82e-3],
      [3.67e-5, 3.86e-2, 1.78e-5],
      [7.08e-7, 3.86e-2, 3.96e-7],
      [7.91e-9, 3.86e-2, 4.45e-9],
      [8.00e-11, 3.86e-2, 4.89e-11],
    ]),
    {
      id: "bleecke-petviashvili",
      where: "Fig. 2",
      quick: true,
      async run() {
        const start = async (model: Case["model"]): Promise<Fields> => {
          return (await problem({
            model,
            domain: ring(1024),
            initial: wave,
            time: upTo(1),
          })).initial;
        };
        return await each(
          [[0.1, 9.39e-4, 0.599641290197], [1e-3, 9.30e-8, 0.599999964000]],
          async ([epsilon, gap, amplitude]) => {
            const { u } = await start(hyperbolic(epsilon));
            return [
              reference(
                `ε = ${epsilon}, distance from BBM's wave`,
                rmsDistance(u, (await start("bbm")).u),
                gap,
                percent(5),
              ),
              reference(`ε = ${epsilon}, amplitude`, greatest(u) - 1, amplitude, within(1e-10)),
            ];
          },
        );
      },
    },
    {
      id: "bleecke-growth",
      where: "Figs. 3, 4",
      async run() {
        const run = (
          model: Case["model"],
          order: number,
          end: number,
          conserve: string[],
          type = "solitary",
        ): Case => {
          const scheme = { id: "upwind", order, integrator: "ars-443", conserve };
          return {
            model,
            scheme,
            domain: ring(256),
            initial: { ...wave, type },
            time: { end, every: 5, step: 0.5 },
          };
        };
        const baseline = await history(run(hyperbolic(1e-3), 4, 1071, []));
        const relaxed = await history(run(hyperbolic(1e-3), 4, 1071, ["momentum"]));
        const { exact } = await problem(run("bbm", 6, 1, []), QUIET);
        return [
          claim("baseline: slope", growth(baseline, 100), 2, within(0.15)),
          reference(
            "BBM, baseline: final error",
            (await final(run("bbm", 6, 1500, []))).errorL2,
            2.04,
            percent(5),
          ),
          reference("baseline: final error", baseline.at(-1)!.errorL2, 1.84, percent(5)),
          unreproduced(
            reference("relaxed: slope", growth(relaxed, 100), 0.54, within(0.15)),
            1,
            "A bounded initial error probably still matters.",
          ),
          reference("relaxed: final error", relaxed.at(-1)!.errorL2, 5.39e-2, percent(5)),
          reference(
            "BBM, relaxed: final error",
            (await final(run("bbm", 6, 1500, ["momentum"]))).errorL2,
            2.86e-2,
            percent(5),
          ),
          ...await each([[1e-10, 2.86e-2], [0.1, 0.177]], async ([epsilon, error]) => {
            const { errorL2 } = await final(
              run(hyperbolic(epsilon), 6, 1500, ["momentum"], "bbm-solitary"),
              { exact },
            );
            return reference(
              `ε = ${epsilon}, relaxed: error from BBM's wave`,
              errorL2,
              error,
              percent(5),
            );
          }),
        ];
      },
    },
  ],
};
