/** Sanz-Serna and Manoranjan (1983): the energy-conserving leapfrog. */
import { first, firstValueFrom } from "rxjs";
import type { Case, Frame } from "../../mod.ts";
import { waveOf } from "../core/frame.ts";
import { greatest } from "../core/numbers.ts";
import { each, type Paper, percent, published, reference, within } from "./check.ts";
import { growthOde, solve } from "./odes.ts";
import { counted, final, frames, history, upTo } from "./runs.ts";

function kdv(length: number, initial: Case["initial"], time: Case["time"]): Case {
  const domain = { x: [0, length] as [number, number], cells: 100 * length };
  return {
    model: { id: "kdv", alpha: 1, beta: 0.000484 },
    scheme: "celf",
    domain,
    boundaries: "zero",
    initial,
    time,
  };
}

function nls(scheme: string, h: number, time: Case["time"]): Case {
  const initial = { type: "solitary", amplitude: 1, speed: 1 };
  return {
    model: { id: "nls", beta: 1 },
    scheme,
    domain: { x: [-30, 70], cells: 100 / h },
    boundaries: "mirror",
    initial,
    time,
  };
}

/** The time over the number of levels, each of which is a stage. */
async function meanStep(input: Case): Promise<number> {
  const { frames, count } = await counted(input);
  return frames.at(-1)!.t / count;
}

const soliton = (amplitude: number, at: number): { type: string } & Record<string, unknown> => {
  return { type: "solitary", amplitude, at };
};

export const sanzSerna: Paper = {
  name: "Sanz-Serna and Manoranjan (1983)",
  checks: [
    {
      id: "celf-exponential",
      where: "Table I",
      quick: true,
      run: () =>
        each([[40, -156], [80, -39]], async ([steps, value]) => {
          const rows = await solve(growthOde, { integrator: "celf" }, {
            end: 1,
            every: 1e-3,
            step: 1 / steps,
          });
          const { t, eta } = rows.find(({ step }) => step === steps)!;
          return published(
            `10⁶ × error after ${steps} steps`,
            1e6 * (Math.exp(t) - eta),
            value,
            within(0.5),
          );
        }),
    },
    {
      id: "celf-collision",
      where: "Table II",
      quick: true,
      async run() {
        const rows = await history(
          kdv(4, [soliton(2.1, 0.5), soliton(0.3, 1.5)], { end: 2.4, every: 1e-4, step: 8e-4 }),
        );
        return [[500, 0.398387], [1500, 1.193826], [3000, 2.385329]].map(([steps, t]) => {
          return published(
            `t after ${steps} steps`,
            rows.find(({ step }) => step === steps)!.t,
            t,
            percent(0.1),
          );
        });
      },
    },
    {
      id: "celf-soliton",
      where: "Table III",
      quick: true,
      run: async () => [
        ...await each([4.002, 5.002, 6.003, 7.003, 7.963, 7.915, 7.930], async (value, n) => {
          const step = (n + 4) / 1e4;
          return published(
            `mean step from ${step}`,
            await meanStep(kdv(2, soliton(0.9, 0.5), upTo(1, step))),
            value / 1e4,
            percent(0.3),
          );
        }),
        reference(
          "error at t = 1",
          (await final(kdv(2, soliton(0.9, 0.5), upTo(1, 8e-4)))).errorMax,
          0.0097,
          percent(5),
        ),
      ],
    },
    {
      id: "celf-nls",
      where: "Table IV, section 4",
      quick: true,
      async run() {
        const hasBlownUp = (frame: Frame): boolean => greatest(waveOf(frame)!) > 10;
        const { t } = await firstValueFrom(
          frames(nls("leapfrog", 0.5, { end: 50, every: 0.05, step: 0.05 })).pipe(
            first(hasBlownUp),
          ),
        );
        return [
          published("the leapfrog blows up at", t, 32, within(2)),
          published(
            "mean step from 0.08, h = 0.5",
            await meanStep(nls("celf", 0.5, upTo(30, 0.08))),
            0.0620,
            percent(1),
          ),
          ...await each([118, 128, 137, 147, 156, 156, 156], async (value, n) => {
            const step = (n + 12) / 1e3;
            return published(
              `mean step from ${step}`,
              await meanStep(nls("celf", 0.25, upTo(30, step))),
              value / 1e4,
              within(1e-4),
            );
          }),
        ];
      },
    },
  ],
};
