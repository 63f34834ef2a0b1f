/** Herho et al.: KdV solitons, with their invariants and measures of information. */
import { from, lastValueFrom } from "rxjs";
import { type Case, crests, type Frame, information, recurrence } from "../../mod.ts";
import { greatest, mean } from "../core/numbers.ts";
import { differentiated } from "../numerics/fourier/basis.ts";
import { total } from "../numerics/vectors.ts";
import {
  atMost,
  type Check,
  type Figure,
  type Paper,
  percent,
  published,
  reference,
  unreproduced,
  within,
} from "./check.ts";
import { all, counted, last, summit, upTo } from "./runs.ts";

const model = { id: "kdv", alpha: 0.2, beta: 0.1 } as const;

interface Experiment {
  readonly id: string;
  readonly size: readonly [half: number, nodes: number, end: number];
  readonly humps: readonly (readonly [amplitude: number, width: number, at: number])[];
  readonly highest: number;
  /** The paper's errors of mass, momentum and energy; its mean entropy, complexity and Fisher. */
  readonly errors: readonly number[];
  readonly information: readonly number[];
  /** The top crest at the end, on a periodic domain of twice `half`. */
  readonly crest: readonly [height: number, x: number];
  more?(frames: Frame[], evaluations: number): Promise<Figure[]>;
}

/** The paper's invariants: its trapezoidal rule halves both end weights of a periodic grid. */
function integrals({ fields: { u }, setup: { grid } }: Frame): number[] {
  const ux = differentiated(u, grid);
  const energy = u.map((value, j) => model.alpha * value ** 3 / 3 - model.beta * ux[j] ** 2);
  return [u, u.map((value) => value * value), energy].map((f) => total(f) - (f[0] + f.at(-1)!) / 2);
}

function relative(frames: Frame[]): (frame: Frame) => number[] {
  const first = integrals(frames[0]);
  return (frame) => integrals(frame).map((value, n) => value / first[n]);
}

function experiment({ id, size: [half, cells, end], humps, ...paper }: Experiment): Check {
  const initial = humps.map(([a, width, at]) => ({ u: `${a} * sech((x - ${at}) / ${width})^2` }));
  const tighter = id === "triple" ? 10 : 1;
  const integrator = {
    id: "dop853",
    tolerance: 1e-10 / tighter,
    absoluteTolerance: 1e-12 / tighter,
  };
  // The paper's grid has both ends, so its period is a cell longer than its domain.
  const input: Case = {
    model,
    scheme: { id: "spectral-dop853", integrator },
    domain: { x: [-half, half + 2 * half / (cells - 1)], cells },
    initial,
    time: { end, every: end / 199 },
  };
  const run = async (): Promise<Figure[]> => {
    const { frames: plain, count: evaluations } = await counted(input);
    const frames = await all(from(plain).pipe(information()));
    const ratios = frames.map(relative(frames));
    const tops = frames.map(({ fields }) => greatest(fields.u));
    const { momentum, momentumDrift } = frames.at(-1)!.diagnostics;
    const crest = summit(
      await last({ model, domain: { x: [-half, half], cells }, initial, time: upTo(end, 0.005) }),
    );
    return [
      published(
        "greatest u",
        id === "equal" ? tops.at(-1)! : greatest(tops),
        paper.highest,
        within(0.02),
      ),
      ...["mass", "momentum", "energy"].map((name, n) => {
        const error = greatest(ratios.map((ratio) => Math.abs(ratio[n] - 1)));
        return published(
          `${name} error, by the paper's quadrature`,
          error,
          paper.errors[n],
          percent([2, 5, 20][n]),
        );
      }),
      ...["entropy", "complexity", "fisher"].map((name, n) => {
        const average = mean(Float64Array.from(frames, ({ diagnostics }) => diagnostics[name]));
        return published(
          `mean ${name}`,
          average,
          paper.information[n],
          within([0.002, 0.0002, 0.005][n]),
        );
      }),
      reference("momentum error, by the plain sum", momentumDrift / momentum, 1e-8, atMost),
      reference("top crest at the end", crest.height, paper.crest[0], within(1e-3)),
      reference("its place", crest.x, paper.crest[1], within(1e-3)),
      ...await paper.more?.(frames, evaluations) ?? [],
    ];
  };
  return { id: `herho-${id}`, where: "section 3", run };
}

async function track(frames: Frame[]): Promise<Figure[]> {
  const { crests: [{ speed, travel }] } = await lastValueFrom(from(frames).pipe(crests()));
  const tops = Float64Array.from(frames, ({ fields }) => greatest(fields.u));
  return [
    published("fitted speed", speed, 0.349, percent(1)),
    published("travel", travel, 17.8, percent(1)),
    published("mean crest", mean(tops), 5.05, percent(1)),
    published(
      "its standard deviation",
      Math.sqrt(mean(tops.map((top) => (top - mean(tops)) ** 2))),
      0.29,
      within(0.005),
    ),
  ];
}

async function recur(frames: Frame[]): Promise<Figure[]> {
  const analysis = recurrence({ of: relative(frames), percentile: 15 });
  const { threshold, rate, determinism } = await lastValueFrom(from(frames).pipe(analysis));
  const { crests: [{ speed }] } = await lastValueFrom(from(frames).pipe(crests()));
  return [
    unreproduced(
      reference("speed of the fast crest", speed, 0.532, percent(2)),
      0.508,
      "The paper does not give the window of its fit.",
    ),
    published("Σu", total(frames[0].fields.u), 178.85, within(0.005)),
    published("recurrence threshold", threshold, 3.52e-5, percent(2)),
    published("recurrence rate", rate, 0.151, percent(2)),
    unreproduced(
      reference("determinism", determinism, 0.985, percent(1)),
      0.999,
      "The paper does not give its number of snapshots.",
    ),
  ];
}

export const herho: Paper = {
  name: "Herho et al., sangkuriang",
  checks: [
    experiment({
      id: "single",
      size: [30, 512, 50],
      humps: [[4, 2, -10]],
      highest: 5.21,
      errors: [0.764e-4, 0.298e-6, 0.173e-6],
      information: [0.528, 0.0255, 0.801],
      crest: [5.2030, 7.856],
      more: track,
    }),
    experiment({
      id: "equal",
      size: [40, 512, 60],
      humps: [[3, 2, -15], [3, 2, 15]],
      highest: 3.66,
      errors: [1.57e-4, 1.90e-6, 1.45e-6],
      information: [0.508, 0.0299, 0.641],
      crest: [3.6602, 30.019],
      more: (_, count) =>
        Promise.resolve([published("evaluations of the right side", count, 98612, percent(5))]),
    }),
    experiment({
      id: "overtake",
      size: [40, 512, 70],
      humps: [[6, 1.5, -18], [2, 2.5, -5]],
      highest: 7.55,
      errors: [3.33e-4, 6.49e-6, 2.60e-6],
      information: [0.567, 0.0247, 0.837],
      crest: [7.5107, 18.899],
      more: recur,
    }),
    experiment({
      id: "triple",
      size: [50, 1024, 80],
      humps: [[7, 1.2, -25], [4, 1.8, -10], [2.5, 2.2, 5]],
      highest: 8.26,
      errors: [2.56e-4, 8.86e-6, 6.20e-6],
      information: [0.514, 0.0249, 0.960],
      crest: [7.2887, 22.535],
    }),
  ],
};
