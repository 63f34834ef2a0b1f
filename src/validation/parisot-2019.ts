/** The paper has figures and no tables, so the values are exact, or from another program. */
import { lastValueFrom } from "rxjs";
import { type Case, type Frame, presets, problem } from "../../mod.ts";
import { greatest, least } from "../core/numbers.ts";
import type { State } from "../core/stage.ts";
import { polyline } from "../numerics/interpolation.ts";
import { total } from "../numerics/vectors.ts";
import {
  atMost,
  claim,
  each,
  factor,
  type Paper,
  percent,
  reference,
  type Tolerance,
  within,
} from "./check.ts";
import { crestIn, energyGain, watched } from "./hierarchy-runs.ts";
import { all, final, frames, last, QUIET, upTo } from "./runs.ts";

const g = 9.81;
const [SERRE, NH] = ["serre", "non-hydrostatic"];

type Options = Record<string, unknown>;

/** The L² error of a solitary wave that stands in a current for 5 s. */
async function standingError(model: string, options: Options, cells: number): Promise<number> {
  const [H, A] = [0.05, 0.005];
  const kappa = Math.sqrt((model === SERRE ? 3 / 4 : 1) * A / (H + A)) / H;
  const discharge = H * Math.sqrt(g * (H + A));
  const eta = (x: number): number => A / Math.cosh(kappa * x) ** 2;
  const formula = `${A} * sech(${kappa} * x)^2`;
  const input: Case = {
    model,
    scheme: { id: "projection", ...options },
    domain: { x: [-1, 1], cells },
    bed: -H,
    initial: { eta: formula, u: `${discharge} / (${H} + ${formula})` },
    // The current is supercritical, so both its data belong upstream.
    boundaries: { left: { type: "inflow", discharge, eta: eta(-1) }, right: "open" },
    time: upTo(5),
  };
  const exact = new Float64Array(cells).map((_, j) => eta(-1 + (2 * j + 1) / cells));
  return (await final(input, { exact: () => ({ eta: exact }) })).errorL2;
}

const STANDING = [
  [SERRE, { order: 1 }, [2.56e-4, 1.40e-4, 7.32e-5, 3.75e-5]],
  [SERRE, { order: 2 }, [2.69e-5, 6.37e-6, 1.58e-6, 4.5e-7]],
  [NH, { order: 1 }, [2.90e-4, 1.61e-4, 8.50e-5, 4.37e-5]],
  [NH, { order: 2 }, [3.80e-5, 8.58e-6, 2.11e-6, 5.3e-7]],
  [SERRE, { order: 1, form: "compact" }, [4.10e-4, 2.54e-4, 1.44e-4, 7.74e-5]],
  [SERRE, { order: 2, form: "compact" }, [2.64e-4, 1.52e-4, 8.24e-5, 4.30e-5]],
] as const;

/** The steady jump, and its head K = g(B + h) + (u² + w² + σ²)/2 + q above the flume's floor. */
async function jump(model: string, cells: number, form: string): Promise<[Frame, Float64Array]> {
  const scheme = { id: "projection", order: 1, form };
  const preset = presets["undular-jump"];
  const input = { ...preset, model, scheme, domain: { ...preset.domain, cells }, time: upTo(20) };
  let record: Promise<State> | undefined;
  const frame = await lastValueFrom(watched(await problem(input, QUIET), (stage) => {
    if (stage.t + 2 * stage.dt > 20) record = stage.checkpoint();
  }));
  const { w, sigma, pressure } = (await record!).fields;
  const { eta, u } = frame.fields;
  const head = eta.map((level, j) => {
    const hydrostatic = g * (0.1 + level) + u[j] ** 2 / 2;
    if (!sigma) return hydrostatic;
    // The pressures are q_B and √3(2q − q_B), cell by cell.
    const [first, own] = [j * pressure.length / cells, j + (w.length - cells) / 2];
    const q = (pressure[first] + pressure[first + 1] / Math.sqrt(3)) / 2;
    return hydrostatic + (w[own] ** 2 + sigma[own] ** 2) / 2 + q;
  });
  return [frame, head];
}

/** The level upstream, the first crest, and the greatest rise of the head along the flume. */
const JUMPS: [string, number, string, Partial<Record<"level" | "crest" | "rise", number>>][] = [
  [SERRE, 500, "velocity", { level: 0.10499, crest: 0.1088, rise: 1.1e-3 }],
  [SERRE, 1000, "velocity", { level: 0.10479, crest: 0.1145, rise: 5.3e-4 }],
  [SERRE, 2000, "velocity", { level: 0.10468, crest: 0.1198, rise: 2.7e-4 }],
  [NH, 500, "velocity", { level: 0.10468, crest: 0.1075 }],
  [SERRE, 500, "compact", { crest: 0.1037 }],
  ["shallow-water", 500, "velocity", { level: 0.10727 }],
];

/** The level above the floor of the flume. */
function levelAt({ fields: { eta }, setup: { grid } }: Frame, x: number): number {
  return 0.1 + polyline(Array.from(grid.x, (x, j) => [x, eta[j]]))(x);
}

export function drop(model: string, depth: number, cells: number, options: Options = {}): Case {
  return {
    model,
    scheme: { id: "projection", ...options },
    domain: { x: [0, 1], cells },
    bed: -depth,
    initial: { eta: `${depth} * exp(-100 * x^2)` },
    time: upTo(0.6 / Math.sqrt(g * depth)),
  };
}

export const parisot2019: Paper = {
  name: "Parisot (2019)",
  checks: [
    {
      id: "projection-standing-wave",
      where: "section 4.1",
      run: () =>
        each(STANDING, ([model, options, errors]) =>
          each(errors, async (error, n) => {
            const what = `${model}, ${Object.values(options).join(" ")}, ${100 << n} cells`;
            const ours = await standingError(model, options, 100 << n);
            return reference(what, ours, error, factor(1.5));
          })),
    },
    {
      id: "projection-undular-jump",
      where: "section 4.2",
      run: () =>
        each(JUMPS, async ([model, cells, form, { level, crest, rise }]) => {
          const [frame, K] = await jump(model, cells, form);
          const rises = K.map((head, j) => head - least(K.subarray(0, j + 1)));
          const rows: [string, number, number | undefined, Tolerance][] = [
            ["level upstream", levelAt(frame, 0.05), level, within(3e-4)],
            ["first crest", 0.1 + crestIn(frame, 0.3, 0.6)[1], crest, within(1e-3)],
            ["greatest rise of the head", greatest(rises), rise, factor(1.5)],
            ["head at the outlet", K.at(-1)!, 0.986, within(1e-3)],
          ];
          return rows.flatMap(([what, ours, value, tolerance]) => {
            const name = `${model}, ${form}, ${cells} cells, ${what}`;
            return value ? reference(name, ours, value, tolerance) : [];
          });
        }),
    },
    {
      id: "projection-water-drop",
      where: "section 4.3",
      run: async () => [
        ...await each(
          [
            [SERRE, 0.02, 1.66535, 0.80815],
            [NH, 0.02, 1.69750, 0.81921],
            [SERRE, 0.01, 1.80177, 0.85213],
            [NH, 0.01, 1.82241, 0.85867],
          ] as const,
          async ([model, depth, height, place]) => {
            const [at, eta] = crestIn(await last(drop(model, depth, 2000)), 0, 1);
            return [
              reference(`${model}, ${depth} m, crest`, 1 + eta / depth, height, within(1e-3)),
              reference(`${model}, ${depth} m, its place`, at, place, within(1e-3)),
            ];
          },
        ),
        claim(
          "first order, greatest gain of energy in a step",
          await energyGain(drop(SERRE, 0.01, 2000, { order: 1 })),
          1e-13,
          atMost,
        ),
      ],
    },
    {
      id: "projection-seawall",
      where: "section 4.4",
      run: () =>
        each(
          [
            ["shallow-water", 3, 193.95, 2.08],
            [NH, 4, 191.04, 1.38],
            [SERRE, 4, 190.19, 1.70],
          ] as const,
          async ([model, level, energy, volume]) => {
            const input = { ...presets.seawall, model, time: { end: 5, every: 1 } };
            const [first, second, ...others] = await all(frames(input));
            const { fields: { h }, diagnostics, setup: { grid } } = others.at(-1)!;
            // Films ride up the mound, and are not part of the surge.
            const surge = greatest(second.fields.eta.filter((_, j) => second.fields.h[j] > 0.5));
            const beyond = grid.dx * total(h.filter((_, j) => grid.x[j] > 7));
            const lost = diagnostics.mass / first.diagnostics.mass - 1;
            const risen = await energyGain(input, 1);
            return [
              reference(`${model}, first energy`, first.diagnostics.energy, 111.637, within(1e-3)),
              claim(`${model}, surge at 1 s`, surge, level, within(0.2)),
              reference(`${model}, energy at 1 s`, second.diagnostics.energy, energy, percent(1)),
              reference(`${model}, water over the wall`, beyond, volume, percent(15)),
              claim(`${model}, change of mass`, lost, 1e-13, atMost),
              claim(`${model}, gain of energy in a step after 1 s`, risen, 1e-13, atMost),
            ];
          },
        ),
    },
  ],
};
