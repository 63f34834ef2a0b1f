/** Zoppou, Pitt and Roberts (2017), Appl. Math. Model. 48, section 5. */
import { from, lastValueFrom } from "rxjs";
import { type Case, type Frame, harmonics, problem } from "../../mod.ts";
import { greatest } from "../core/numbers.ts";
import {
  claim,
  each,
  type Figure,
  type Paper,
  percent,
  published,
  reference,
  within,
} from "./check.ts";
import { all, final, frames, last, QUIET, upTo } from "./runs.ts";
import {
  crestOf,
  depthError,
  orderOf,
  peakOf,
  type Solitary,
  solitary,
  stepping,
} from "./serre-runs.ts";

const g = 9.81;
const TALL = Math.sqrt(1.7 * g);
const MOST_LIMITED = { id: "minmod", theta: 1 } as const;

/** The paper's H, which counts the potential energy from a level bed `depth` down. */
function hamiltonian(
  { diagnostics: { energy, mass }, setup: { bed, grid } }: Frame,
  depth: number,
): number {
  const below = bed!.reduce((sum, b) => sum + b * b, 0) * grid.dx;
  return energy + g * depth * mass - g * below / 2;
}

/** |ΔH|/H over a run. */
function lossOf(frame: Frame, depth: number): number {
  const { energyDrift } = frame.diagnostics;
  return Math.abs(energyDrift) / (hamiltonian(frame, depth) - energyDrift);
}

function lowWave(scheme: string, cells: number): Case {
  const time = stepping(50, 0.5 * 900 / cells / Math.sqrt(11 * g));
  return solitary(scheme, { x: [-200, 700], cells, amplitude: 1, depth: 10 }, time);
}

function tallWave(scheme: string, cells: number): Case {
  const time = stepping(50, 0.5 * 300 / cells / TALL);
  return solitary(scheme, { x: [-50, 250], cells, amplitude: 0.7 }, time);
}

/**
 * The low wave's tails reach the ends. The paper holds the water there, and periodic ends do no
 * harm.
 */
async function solitonFigures([low, tall]: number[], n: number): Promise<Figure[]> {
  const scheme = `fdvm${n + 1}`;
  const { exact } = await problem(lowWave(scheme, 576), QUIET);
  const held = await final({ ...lowWave(scheme, 576), boundaries: "inflow" }, {
    exact,
    fields: ["h"],
  });
  const onRing = (cells: number): Promise<number> => {
    return depthError({ ...lowWave(scheme, cells), boundaries: "periodic" });
  };
  const order = orderOf(await onRing(2304), await onRing(4608));
  const error = await depthError(tallWave(scheme, 6144));
  return [
    claim(`${scheme}, order`, order, n + 1, within(0.2)),
    reference(`${scheme}, low wave, L1(h)`, held.errorL1, low, percent(10)),
    reference(`${scheme}, tall wave, L1(h)`, error, tall, percent(10)),
  ];
}

async function soliton(): Promise<Figure[]> {
  const rows = [[1.44e-3, 1.76e-2], [2.48e-5, 8.80e-5], [1.59e-5, 4.97e-5]];
  const losses = await each([[3072, 1.65e-4], [6144, 1.61e-5]], async ([cells, loss]) => {
    const ours = lossOf(await last(tallWave("fdvm2", cells)), 1);
    return reference(`fdvm2, ${cells} cells, change of H`, ours, loss, percent(10));
  });
  return [...await each(rows, solitonFigures), ...losses];
}

/** The paper gives no domain. This one, with a cell more, has its initial energy. */
async function collision(): Promise<Figure[]> {
  const run = (scheme: string): Promise<Frame> =>
    last({
      model: { id: "serre", breaking: false },
      scheme,
      domain: { x: [-100, 500.1], cells: 6001 },
      bed: -1,
      initial: [
        { type: "solitary", amplitude: 0.7, at: 150 },
        { type: "solitary", amplitude: 0.7, at: 250, direction: "left" },
      ],
      time: stepping(50, 0.05 / Math.sqrt(1.5) / TALL),
    });
  const rows = [
    ["fdvm1", 18.870, published],
    ["fdvm2", 0.686, published],
    ["fdvm3", 0.306, published],
    ["fevm2", 0.691, reference],
    ["finite-volume", 0.286, reference],
  ] as const;
  return await each(rows, async ([scheme, loss, figure]) => {
    const frame = await run(scheme);
    const { energyDrift } = frame.diagnostics;
    const first = published(
      "H at the start",
      hamiltonian(frame, 1) - energyDrift,
      3018.325,
      within(0.002),
    );
    return [
      ...(scheme === "fdvm3" ? [first] : []),
      figure(`${scheme}, loss of H`, -energyDrift, loss, percent(3)),
    ];
  });
}

function bump(): Promise<Figure[]> {
  const r = "min(abs(x - 50) / 25, 1)";
  const bed = `-1 + 0.5 * (1 - ${r})^5 * (8 * ${r}^2 + 5 * ${r} + 1)`;
  const papersStep = 0.5 * 100 / 2048 / (2.5 + TALL);
  const rows = [
    ["finite-volume", {}, undefined, 1.6336, 200.25, 2.7e-5],
    ["fdvm2", { reconstruction: MOST_LIMITED }, papersStep, 1.6080, 199.37, 5.3e-4],
  ] as const;
  const wave: Solitary = { x: [-150, 250], cells: 8192, amplitude: 0.7 };
  return each(rows, async ([id, pieces, step, level, place, loss]) => {
    const frame = await last({ ...solitary({ id, ...pieces }, wave, upTo(50, step)), bed });
    const { x, height } = crestOf(frame, 100);
    return [
      reference(`${id}, crest`, height, level, within(0.002)),
      reference(`${id}, its place`, x, place, within(0.05)),
      reference(`${id}, change of H`, lossOf(frame, 1), loss, percent(10)),
    ];
  });
}

/** Half of the paper's tank, which is symmetric. */
function depression(scheme: Case["scheme"], drop: number, dx: number, step?: number): Case {
  return {
    model: { id: "serre", breaking: false },
    scheme,
    domain: { x: [0, 60], cells: Math.round(60 / dx) },
    bed: -0.1,
    initial: { eta: `if(x < 0.61, -${drop}, 0)` },
    time: { end: 50, every: 0.05, fieldsEvery: 50, step },
    gauges: { x5: 5.61 },
  };
}

async function hammack(): Promise<Figure[]> {
  const limited = { id: "fdvm2", reconstruction: MOST_LIMITED } as const;
  const rows = [
    [0.03, 5.856, 0.08547, 6.86, [4.28e-4, 8.9e-5]],
    [0.01, 5.875, 0.09410, 6.12, [1.68e-5, 4.6e-6]],
  ] as const;
  const coarse = await each(rows, ([drop, energy, trough, when, losses]) => {
    const runs = [depression(limited, drop, 0.01, 0.005), depression("finite-volume", drop, 0.01)];
    return each(runs, async (input, n) => {
      const run = await all(frames(input));
      const what = `${100 * drop} cm, ${run[0].setup.case.scheme.id}`;
      const lowest = peakOf(
        run.map(({ t }) => t),
        Float64Array.from(run, ({ gauges }) => -gauges.x5),
      );
      const first = published(
        `${100 * drop} cm, H`,
        2 * hamiltonian(run[0], 0.1),
        energy,
        within(1e-3),
      );
      return [
        ...(n === 0 ? [first] : []),
        reference(`${what}, trough at 5 m`, 0.1 - lowest.height, trough, within(1e-4)),
        reference(`${what}, its time`, lowest.x, when, within(0.02)),
        reference(`${what}, change of H`, lossOf(run.at(-1)!, 0.1), losses[n], percent(10)),
      ];
    });
  });
  // The paper prints the second with one digit, as 0.001%. Its step is shorter, to no effect.
  const printed = [[0.03, 1.9e-4, percent(10)], [0.01, 1e-5, within(0.5e-5)]] as const;
  const fine = await each(printed, async ([drop, loss, tolerance]) => {
    const ours = lossOf(await last(depression(limited, drop, 0.005, 0.0025)), 0.1);
    return published(`${100 * drop} cm, the paper's grid, change of H`, ours, loss, tolerance);
  });
  return [...coarse, ...fine];
}

async function chanson(): Promise<Figure[]> {
  const run = await all(frames({
    model: "serre",
    scheme: "fdvm2",
    domain: { x: [0, 11.15], cells: 1000 },
    bed: -0.192,
    initial: { u: 0.199 },
    boundaries: { left: "inflow", right: { type: "inflow", h: 0.22, u: 0 } },
    time: { end: 7, every: 0.005, fieldsEvery: 7, cfl: 0.2 },
    gauges: { 8: 8, 5: 5, 3: 3 },
  }));
  return [[8, 2.50, 0.2331], [5, 4.79, 0.2360], [3, 6.30, 0.2376]].flatMap(([x, arrival, peak]) => {
    const depths = run.map(({ gauges }) => 0.192 + gauges[x]);
    return [
      reference(
        `arrival at ${x} m`,
        run[depths.findIndex((h) => h > 0.206)].t,
        arrival,
        within(0.02),
      ),
      reference(`peak at ${x} m`, greatest(depths), peak, within(0.001)),
    ];
  });
}

/** The first three harmonics at three gauges, in mm. */
function beji(): Promise<Figure[]> {
  const rows = [
    [1, [[11.7, 1.9, 0.4], [9.4, 6.8, 5.5], [7.0, 11.2, 0.1]]],
    [1.159, [[11.8, 2.2, 0.5], [9.7, 6.3, 5.3], [6.8, 8.5, 3.4]]],
  ] as const;
  const gauges = { "10.5": 10.5, "13.5": 13.5, "17.3": 17.3 };
  return each(rows, async ([alpha, expected]) => {
    const run = await all(frames({
      model: { id: "serre", alpha, breaking: false },
      domain: { x: [-4, 26], cells: 3000 },
      bed: { points: [[6, -0.4], [12, -0.1], [14, -0.1], [17, -0.4]] },
      boundaries: {
        left: { type: "waves", amplitude: 0.01, period: 2, width: 4, ramp: 4 },
        right: { type: "absorb", width: 4 },
      },
      time: { end: 40, every: 0.02, fieldsEvery: 40 },
      gauges,
    }));
    const found = await lastValueFrom(from(run).pipe(harmonics({ period: 2, from: 36 })));
    return Object.keys(gauges).flatMap((x, n) =>
      expected[n].map((value, m) => {
        return reference(
          `α = ${alpha}, ${x} m, harmonic ${m + 1}`,
          1000 * found[x][m],
          value,
          within(0.15),
        );
      })
    );
  });
}

export const zoppou: Paper = {
  name: "Zoppou, Pitt and Roberts (2017)",
  checks: [
    { id: "zoppou-soliton", where: "§5.1", run: soliton },
    { id: "zoppou-collision", where: "§5.2", run: collision },
    { id: "zoppou-bump", where: "§5.4", run: bump },
    { id: "zoppou-chanson", where: "§5.5", run: chanson },
    { id: "zoppou-hammack", where: "§5.6", run: hammack },
    { id: "zoppou-beji", where: "§5.7", run: beji },
  ],
};
