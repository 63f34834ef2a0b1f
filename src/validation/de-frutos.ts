/** De Frutos and Sanz-Serna (1997): conservative integrators on KdV solitons. */
import { lastValueFrom, of } from "rxjs";
import { errors, type Frame, problem } from "../../mod.ts";
import { mean } from "../core/numbers.ts";
import {
  type Check,
  each,
  type Paper,
  percent,
  published,
  reference,
  unreproduced,
} from "./check.ts";
import { last, QUIET, upTo } from "./runs.ts";

const END = 10;
const soliton = {
  model: { id: "kdv", alpha: 1, beta: 1 },
  domain: { x: [-20, 60] as [number, number], cells: 256 },
  initial: { type: "solitary", amplitude: 12, at: -10 },
} as const;

async function errorFrom(frame: Frame, amplitude: number, at: number): Promise<number> {
  const initial = { type: "solitary", amplitude, at };
  const wave = (await problem({ ...soliton, initial, time: upTo(1) }, QUIET)).exact!(0);
  return (await lastValueFrom(of(frame).pipe(errors(() => wave)))).diagnostics.errorL2;
}

interface Rule {
  readonly order: number;
  /** The values of the modified soliton, eq. 30. Its amplitude has the factor 3, printed as 1/3. */
  readonly lambda: readonly [number, number];
  /** What the table has divided the L² error by. It is not the same for the two rules. */
  readonly unit: number;
  readonly rows:
    readonly (readonly [steps: number, error: number, fromModified: number, recomputed?: number])[];
}

function table(id: string, { order, lambda: [l1, l2], unit, rows }: Rule): Check {
  const run: Check["run"] = () =>
    each(rows, async ([steps, error, fromModified, recomputed]) => {
      const frame = await last({
        ...soliton,
        scheme: `spectral-${id}`,
        time: upTo(END, 1 / steps),
      });
      const small = steps ** -order;
      const modified = await errorFrom(
        frame,
        12 + 3 * small * l2 * END,
        30 - small * l1 * END + small * l2 * END ** 2 / 2,
      ) / unit;
      const what = `Δt = 1/${steps}, error from the modified soliton`;
      const { x } = frame.setup.grid;
      const tail = mean(frame.fields.u.filter((_, j) => x[j] > 0 && x[j] < 15));
      return [
        published(
          `Δt = 1/${steps}, error`,
          await errorFrom(frame, 12, 30) / unit,
          error,
          percent(1),
        ),
        recomputed
          ? unreproduced(
            reference(what, modified, recomputed, percent(1)),
            fromModified,
            "Probably a misread digit.",
          )
          : published(what, modified, fromModified, percent(1)),
        ...recomputed ? [published("height of the tail", tail, 3e-3, percent(10))] : [],
      ];
    });
  return { id: `de-frutos-${id}`, where: "Table 1", quick: id === "midpoint", run };
}

export const deFrutos: Paper = {
  name: "de Frutos and Sanz-Serna (1997)",
  checks: [
    table("midpoint", {
      order: 2,
      lambda: [15.64444, 0],
      unit: 16 * Math.sqrt(80),
      rows: [[40, 8.44e-3, 6.45e-5], [80, 2.12e-3, 1.59e-5], [160, 5.31e-4, 4.26e-6]],
    }),
    table("sdirk3", {
      order: 3,
      lambda: [-35.0232, -280.179],
      unit: Math.sqrt(80),
      rows: [[40, 2.76e-1, 1.60e-2, 1.69e-2], [80, 3.66e-2, 5.04e-4], [160, 4.62e-3, 3.62e-5]],
    }),
  ],
};
