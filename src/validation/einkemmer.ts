/** Einkemmer and Ostermann (2015): splitting methods for KP. */
import type { Case } from "../../mod.ts";
import {
  atMost,
  claim,
  each,
  factor,
  type Paper,
  percent,
  published,
  reference,
  unreproduced,
  within,
} from "./check.ts";
import { history, last, rmsDistance, upTo, worst } from "./runs.ts";

const SCHWARTZIAN =
  "if(hypot(x, y) > 0, x * tanh(hypot(x, y)) * sech(hypot(x, y))^2 / hypot(x, y), 0)";
const STRANG = { id: "splitting", iterations: 3 };
const EXPONENTIAL = { integrator: "etdrk2" };

type Box = Omit<Case, "time">;

function box(gamma: number, cells: [number, number], u: string, half = 5 * Math.PI): Box {
  return {
    model: { id: "kp", beta: 0.01, gamma },
    domain: { x: [-half, half], y: [-half, half], cells },
    initial: { u },
  };
}

async function solution(
  given: Box,
  scheme: Case["scheme"],
  step: number,
  end = 0.4,
): Promise<Float64Array> {
  return (await last({ ...given, scheme, time: upTo(end, step) })).fields.u;
}

export const einkemmer: Paper = {
  name: "Einkemmer and Ostermann (2015)",
  checks: [
    {
      id: "einkemmer-schwartzian",
      where: "section 3",
      run: () =>
        each(
          [
            ["KP-I", -1, 0.079132, 1.17e-4, 1.06e-3, 10],
            ["KP-II", 1, -0.075627, 1.75e-4, 5.73e-4, 3],
          ] as const,
          async ([name, gamma, centre, ofStrang, ofExponential, gain]) => {
            const given = box(gamma, [2048, 256], SCHWARTZIAN);
            const converged = await solution(given, "fourier", 0.005);
            const strang = rmsDistance(await solution(given, STRANG, 0.01), converged);
            const exponential = rmsDistance(await solution(given, EXPONENTIAL, 0.01), converged);
            return [
              reference(`${name}, u(0, 0)`, converged[128 * 2048 + 1024], centre, within(3e-6)),
              reference(`${name}, error of strang`, strang, ofStrang, percent(20)),
              reference(`${name}, error of etdrk2`, exponential, ofExponential, percent(10)),
              published(`${name}, their ratio`, exponential / strang, gain, percent(30)),
            ];
          },
        ),
    },
    {
      id: "einkemmer-conservation",
      where: "section 4",
      // The paper's drifts fit means over the box.
      run: () =>
        each([[0.01, 6e-9], [0.03, 3e-7]], async ([step, value]) => {
          const rows = await history({
            ...box(-1, [1024, 128], SCHWARTZIAN),
            time: { end: 2, every: 10 * step, step },
          });
          return [
            published(
              `etdrk4, τ = ${step}, drift of the mean u²`,
              2 * worst(rows, "momentumDrift") / (10 * Math.PI) ** 2,
              value,
              factor(2),
            ),
            claim("drift of ∬u", worst(rows, "massDrift"), 1e-12, atMost),
          ];
        }),
    },
    {
      id: "einkemmer-constraint",
      where: "section 7",
      async run() {
        const given = box(-1, [1024, 64], "0.35 * exp(-(x^2 + y^2) / 2)");
        const converged = await solution(given, "fourier", 0.004);
        const errorsOf = async (scheme: object): Promise<number[]> => {
          const at = async (step: number): Promise<number> => {
            return rmsDistance(
              await solution(given, { constraint: "keep", ...scheme }, step),
              converged,
            );
          };
          return [await at(0.04), await at(0.01)];
        };
        const order = ([coarse, fine]: number[]): number => Math.log2(coarse / fine) / 2;
        const [strang, exponential] = [await errorsOf(STRANG), await errorsOf(EXPONENTIAL)];
        return [
          claim("order of etdrk2 on data that break it", order(exponential), 1, within(0.15)),
          claim("order of strang", order(strang), 2, within(0.15)),
          reference(
            "order of etdrk2 after projection",
            order(await errorsOf({ ...EXPONENTIAL, constraint: "project" })),
            2,
            within(0.15),
          ),
          unreproduced(
            reference("gain of strang at τ = 0.01", exponential[1] / strang[1], 55, percent(20)),
            100,
            "The gain grows as the step shrinks, and the paper's steps are not in its text.",
          ),
        ];
      },
    },
    {
      id: "einkemmer-compositions",
      where: "section 5",
      async run() {
        const given = box(-1, [4096, 8], "0.3 * sin(x) * (1 + 0.5 * cos(y))", Math.PI);
        const converged = await solution(given, "fourier", 0.004, 0.2);
        const rows = [
          ["strang", 2.22e-4, 5.78e-5],
          ["triple-jump", 3.12e-5, 2.11e-6],
          ["suzuki", 3.32e-6, 2.34e-7],
          ["mclachlan", 1.09e-6, 8.0e-8],
          ["richardson-global", 3.87e-6, 2.81e-7],
          ["etdrk4", 4.06e-5, 3.06e-6],
        ] as const;
        return each(rows, ([integrator, ...errors]) =>
          each([0.05, 0.025], async (step, n) => {
            const u = await solution(
              given,
              { id: "splitting", iterations: 25, integrator },
              step,
              0.2,
            );
            return reference(
              `${integrator}, error at τ = ${step}`,
              rmsDistance(u, converged),
              errors[n],
              percent(20),
            );
          }));
      },
    },
  ],
};
