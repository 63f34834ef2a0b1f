/** Ranocha and Ketcheson (2025): relaxation that keeps mass, momentum and energy. */
import { type Case, problem } from "../../mod.ts";
import {
  atMost,
  type Check,
  claim,
  each,
  type Figure,
  type Paper,
  percent,
  published,
  reference,
  unreproduced,
  within,
} from "./check.ts";
import { final, growth, history, QUIET, type Row, upTo, worst } from "./runs.ts";

type Waves = Pick<Case, "model" | "initial"> & { half: number };

const [ME, MPE] = [["mass", "energy"], ["mass", "momentum", "energy"]];
const KDV = { id: "kdv", alpha: 1, beta: 1 } as const;

function solitons(half: number, ...waves: [k: number, at: number][]): Waves {
  return {
    model: KDV,
    half,
    initial: { type: "solitons", waves: waves.map(([k, at]) => ({ amplitude: 3 * k * k, at })) },
  };
}

function breather(n: number): Waves {
  return {
    model: { id: "nls", beta: 2 * n * n },
    half: 35,
    initial: { type: "breather", solitons: n },
  };
}

const B2: Waves = {
  model: "bbm",
  half: 100,
  initial: [{ type: "solitary", speed: 1.3, at: -20 }, { type: "solitary", speed: 1.2, at: 20 }, {
    u: -1,
  }],
};
const K2 = solitons(200, [0.75, -50], [0.5, 50]);
const K3 = solitons(400, [0.75, -100], [0.5, 0], [0.25, 100]);
const grey = { model: { id: "nls", beta: -1 } } as const;
const G1: Waves = {
  ...grey,
  half: 31.970600318475647,
  initial: { type: "grey", background: 1.5, dip: 1, speed: 2 * Math.SQRT2 },
};
const G2: Waves = {
  ...grey,
  half: 409.97784129346803,
  initial: { type: "grey-pair", background: 1.5, dip: 1, k: 2, collision: 70 },
};

function setUp(
  { half, ...waves }: Waves,
  cells: number,
  time: Case["time"],
  conserve: string[] = [],
  scheme = {},
): Case {
  return {
    ...waves,
    scheme: { id: "fourier-galerkin", integrator: "ark-548", conserve, ...scheme },
    domain: { x: [-half, half], cells },
    time,
  };
}

function drifts(name: string, rows: Row[], invariants: string[], bound = 1e-12): Figure[] {
  return invariants.map((invariant) =>
    claim(`${name}, drift of the ${invariant}`, worst(rows, `${invariant}Drift`), bound, atMost)
  );
}

function steps(count: number, step: number): Case["time"] {
  return { end: count * step, every: count * step / 100, step };
}

/** For no conservation, then mass and energy, then all three: the paper's slope, and our error. */
type Growth =
  readonly (readonly [slope: number, error?: number, recomputedSlope?: number] | undefined)[];

function errorGrowth(
  id: string,
  [waves, cells, step, end]: [Waves, number, number, number],
  [from, to, slack]: number[],
  expected: Growth,
  scheme = {},
): Check {
  const run = (): Promise<Figure[]> =>
    each([[], ME, MPE], async (conserve, n) => {
      if (!expected[n]) return [];
      const [slope, error, recomputed] = expected[n];
      const rows = await history(
        setUp(waves, cells, { end, every: (to - from) / 400, step }, conserve, scheme),
      );
      const name = conserve.join(", ") || "baseline";
      const found = growth(rows, from, to);
      return [
        recomputed
          ? unreproduced(
            reference(`${name}: slope`, found, recomputed, within(slack)),
            slope,
            "The window of the fit probably still holds an interaction.",
          )
          : claim(`${name}: slope`, found, slope, within(slack)),
        ...error
          ? [reference(`${name}: final error`, rows.at(-1)!.errorL2, error, percent(5))]
          : [],
      ];
    });
  return { id: `growth-${id}`, where: "Figs. 4-8", run };
}

/** The moving soliton of Bai et al., section 5. */
export function bai(id: string, conserve: string[]): Case {
  const waves = { model: "nls", half: 40, initial: { type: "solitary", amplitude: 1, speed: -4 } };
  return setUp(waves, 1024, upTo(1, 1 / 512), conserve, { id });
}

export const ranochaKetcheson: Paper = {
  name: "Ranocha and Ketcheson (2025)",
  checks: [
    {
      id: "semidiscrete-conservation",
      where: "Fig. 1",
      quick: true,
      run: () =>
        each(
          [["BBM", B2, 5e-3], ["KdV", K2, 1e-2], ["NLS", breather(2), 1e-4]] as const,
          ([name, waves, step]) =>
            each([31, 32], async (cells) =>
              drifts(
                `${name}, ${cells} nodes`,
                await history(setUp(waves, cells, steps(2000, step))),
                MPE,
              )),
        ),
    },
    {
      id: "two-wave-conservation",
      where: "Fig. 2",
      run: () =>
        each(
          [["BBM", B2, 0.5, 8.2e-5], ["KdV", K2, 0.1, 4.9e-5], [
            "NLS",
            breather(2),
            0.01,
            0,
          ]] as const,
          async ([name, waves, step, lost]) => {
            const two = await history(setUp(waves, 256, steps(1e4, step), ME));
            return [
              ...drifts(
                `${name}, all three`,
                await history(setUp(waves, 256, steps(1e4, step), MPE)),
                MPE,
              ),
              ...drifts(`${name}, two`, two, ME),
              ...lost
                ? [
                  reference(
                    `${name}, two, drift of the momentum`,
                    worst(two, "momentumDrift"),
                    lost,
                    percent(5),
                  ),
                ]
                : [],
            ];
          },
        ),
    },
    {
      id: "one-wave-conservation",
      where: "Fig. 3",
      run: () =>
        each(
          [
            [
              "BBM",
              { model: "bbm", half: 90, initial: { type: "solitary", speed: 1.2, at: 20 } },
              0.25,
              6.02e-5,
              5,
            ],
            ["KdV", solitons(50, [0.75, 0]), 0.05, 3.36e-7, 5],
            ["NLS", breather(1), 0.01, 1.2e-7, 30],
          ] as [string, Waves, number, number, number][],
          async ([name, waves, step, error, slack]) => {
            const rows = await history(
              setUp(waves, 256, steps(1e4, step), ME, { integrator: "ark-437" }),
            );
            return [
              ...drifts(name, rows, MPE, 1e-11),
              reference(`${name}, final error`, rows.at(-1)!.errorL2, error, percent(slack)),
            ];
          },
        ),
    },
    errorGrowth("kdv-2", [K2, 1024, 0.1, 1200], [600, 1200, 0.25], [
      [2, 1.11e-3],
      [2, 1.68e-5],
      [1, 3.93e-6],
    ]),
    errorGrowth("kdv-3", [K3, 2048, 0.1, 1500], [900, 1500, 0.3], [
      [2, 1.71e-3],
      [2, 2.52e-5],
      [1, 4.67e-6, 1.45],
    ]),
    errorGrowth("nls-2", [breather(2), 1024, 0.01, 100], [3, 20, 0.15], [
      [2],
      [1, 6.03e-3],
      [1, 6.03e-3],
    ]),
    errorGrowth("nls-3", [breather(3), 1024, 0.001, 5], [1, 5, 0.15], [undefined, [1], [1]]),
    errorGrowth("nls-3-collocation", [breather(3), 1024, 0.002, 100], [20, 100, 0.15], [undefined, [
      1,
      8.5e-2,
    ]], { id: "fourier" }),
    errorGrowth("grey-1", [G1, 256, 0.04, 500], [100, 500, 0.15], [
      [2, 2.09e-2],
      [1, 1.42e-5],
      [1, 1.54e-5],
    ]),
    errorGrowth("grey-2", [G2, 2048, 0.04, 140], [90, 140, 0.25], [
      [2, 0.337],
      [2, 4.67e-3],
      [1, 1.70e-3],
    ]),
    {
      id: "nls-bai",
      where: "section 5, and the authors' code",
      quick: true,
      run: () =>
        each(
          [
            ["fourier", ME, 9.601e-12],
            ["fourier-galerkin", ME, 9.600e-12],
            ["fourier-galerkin", MPE, 1.0509e-11],
          ] as const,
          async ([id, conserve, error]) => {
            return published(
              `${id}; ${conserve.join(", ")}: error`,
              (await final(bai(id, conserve))).errorL2,
              error,
              percent(2),
            );
          },
        ),
    },
    {
      id: "bbm-andrews-farrell",
      where: "section 5",
      async run() {
        // Eq. 5.1 lacks the background 1.
        const waves = {
          model: "bbm",
          half: 50,
          initial: { type: "solitary", speed: (1 + Math.sqrt(5)) / 2 },
        };
        const rows = await history(setUp(waves, 100, steps(2e4, 1), ME));
        return [
          ...drifts("BBM", rows, ME),
          reference("energy", rows[0].energy, 33.74994825, within(1e-8)),
          reference("drift of the momentum", worst(rows, "momentumDrift"), 7.3e-6, percent(5)),
        ];
      },
    },
    {
      id: "hyperbolic-nls",
      where: "Fig. 9",
      async run() {
        const limit = setUp(breather(3), 1024, steps(5000, 0.001), ME);
        const { exact } = await problem(limit, QUIET);
        const rows = await history({
          ...limit,
          model: { id: "hyperbolic-nls", beta: 18, tau: 1e-9 },
        }, { exact });
        return [
          ...drifts("τ = 1e-9", rows, ME),
          reference("error from NLS at t = 5", rows.at(-1)!.errorL2, 3.00e-4, percent(5)),
        ];
      },
    },
  ],
};
