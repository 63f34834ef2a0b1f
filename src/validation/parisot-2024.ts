/**
 * The thesis's figures come without parameters. These cases stand in for them, with another
 * program's values.
 */
import type { Case } from "../../mod.ts";
import { mean } from "../core/numbers.ts";
import { asTree } from "../core/tree.ts";
import { largest } from "../numerics/vectors.ts";
import { atMost, claim, each, factor, type Paper, percent, reference, within } from "./check.ts";
import { crestIn, energyGain, frequencyOf } from "./hierarchy-runs.ts";
import { drop } from "./parisot-2019.ts";
import { all, final, frames, last, rmsDistance, upTo } from "./runs.ts";

const g = 9.81;
const FIRST = { id: "projection", order: 1 } as const;
const GAIN = "greatest gain of energy in a step";

function solitary(amplitude: number, at: number, x: [number, number], cells: number): Case {
  return {
    model: "serre",
    scheme: FIRST,
    domain: { x, cells },
    bed: -1,
    initial: { type: "solitary", amplitude, at },
    time: upTo(5),
  };
}

const layers = (count: number): Case["model"] => ({ id: "multilayer", layers: count });

const SPEEDS: [string, Case["model"], number, number][] = [
  ["one layer", layers(1), 3, 0.5],
  ["two layers", layers(2), 3, 0.552428],
  ["three layers", layers(3), 3, 0.564855],
  ["linear-profile", "linear-profile", 3, 0.566880],
  ["non-hydrostatic", "non-hydrostatic", 2, 0.707107],
  ["peregrine", "peregrine", 2, 0.654654],
  ["projected-boussinesq", "projected-boussinesq", 2, 0.654654],
  ["yamazaki", "yamazaki", 2, 0.654654],
  ["fully-dispersive", { id: "fully-dispersive", wavenumber: 2 }, 2, 0.694272],
];

const SCALAR: [string, Case["model"], number, number, number, number[]][] = [
  ["KdV-BBM", "kdv-bbm", 1.5, 30, 5, [0.195, 0.105, 0.0547, 0.0280]],
  ["Camassa-Holm", { id: "camassa-holm", kappa: 0.5 }, 1, 20, 2, [0.126, 0.0696, 0.0368, 0.0190]],
  ["peakon", "camassa-holm", 1, 15, 2, [0.271, 0.216, 0.167, 0.127]],
];

/** The greatest error of a solitary wave that has come in through the left end. */
async function entryError(cells: number): Promise<number> {
  const [c, kappa] = [Math.sqrt(1.2 * g), Math.sqrt(0.15 / 1.2)];
  const eta = `0.2 * sech(${kappa} * (15 - ${c} * t))^2`;
  const { fields, t, setup: { grid } } = await last({
    ...solitary(0.2, 0, [-30, 30], cells),
    initial: "rest",
    boundaries: { left: { type: "inflow", eta, u: `${c} * (1 - 1 / (1 + ${eta}))` } },
    time: upTo(30 / c),
  });
  return rmsDistance(fields.eta, grid.x.map((x) => 0.2 / Math.cosh(kappa * (x + 45 - c * t)) ** 2));
}

/** The mean distance of a drop from that of Serre's equations, in depths. */
async function dropDistance(model: string, options: Record<string, unknown>): Promise<number> {
  const full = (await last(drop("serre", 0.01, 1000, FIRST))).fields.h;
  const { h } = (await last(drop(model, 0.01, 1000, { ...FIRST, ...options }))).fields;
  return mean(h.map((depth, j) => Math.abs(depth - full[j]))) / 0.01;
}

export const parisot2024: Paper = {
  name: "Parisot (2024)",
  checks: [
    {
      id: "projection-solitary",
      where: "section 2.3",
      quick: true,
      run: () =>
        each(
          [
            ["serre", 1, [0.182, 0.111, 0.0628, 0.0336]],
            ["serre", 2, [2.88e-2, 6.89e-3, 1.69e-3, 4.20e-4]],
            ["non-hydrostatic", 2, [3.87e-2, 9.34e-3, 2.29e-3, 5.69e-4]],
          ] as const,
          ([model, order, errors]) =>
            each(errors, async (error, n) => {
              const input = solitary(0.4, 0, [-40, 60], 400 << n);
              const { errorL2 } = await final({ ...input, model, scheme: { ...FIRST, order } });
              const what = `${model}, order ${order}, ${400 << n} cells`;
              return reference(what, errorL2, error, factor(1.5));
            }),
        ),
    },
    {
      id: "projection-lake",
      where: "section 2.3.1.1",
      quick: true,
      run: () =>
        each([1, 2], async (order) => {
          const { fields: { h, u } } = await last({
            model: "serre",
            scheme: { ...FIRST, order },
            domain: { x: [0, 1], cells: 200 },
            bed: "0.075 * exp(-100 * (x - 0.3)^2)",
            initial: { eta: 0.05 },
            time: upTo(2),
          });
          const flow = largest(h.map((depth, j) => depth * u[j]));
          return claim(`order ${order}, discharge round an island`, flow, 1e-15, atMost);
        }),
    },
    {
      id: "projection-phase-speeds",
      where: "Table 2.1, Figs. 2.5 and 2.19",
      run: () =>
        each(SPEEDS, async ([name, model, k, speed]) => {
          const unit = k * Math.sqrt(g);
          const input: Omit<Case, "time"> = {
            model,
            scheme: FIRST,
            domain: { x: [0, 2 * Math.PI / k], cells: 128 },
            bed: -1,
            boundaries: "periodic",
            initial: { eta: `1e-4 * cos(${k} * x)` },
          };
          const omega = await frequencyOf(input, k, 0.6 * unit);
          return reference(`${name}, kd = ${k}`, omega / unit, speed, within(1e-3));
        }),
    },
    {
      id: "projection-hump",
      where: "Fig. 2.3, Corollary 2",
      quick: true,
      run: async () => [
        ...await each([layers(3), "linear-profile"], async (model) => {
          const gain = await energyGain({
            model,
            scheme: FIRST,
            domain: { x: [-5, 5], cells: 100 },
            bed: -1,
            boundaries: "periodic",
            initial: { eta: "0.8 * exp(-x^2)" },
            time: upTo(2),
          });
          return claim(`${asTree(model).id ?? model}, ${GAIN}`, gain, 1e-13, atMost);
        }),
        claim(
          `abcd, ${GAIN}`,
          await energyGain({
            model: { id: "abcd", alpha: 0.5, a: -0.1, c: -0.1 },
            scheme: FIRST,
            domain: { x: [-20, 20], cells: 800 },
            initial: { eta: "0.3 * exp(-x^2)" },
            time: upTo(5),
          }),
          1e-13,
          atMost,
        ),
      ],
    },
    {
      id: "projection-scalar-waves",
      where: "Figs. 2.6 and 2.7",
      quick: true,
      run: () =>
        each(SCALAR, async ([name, model, amplitude, half, end, errors]) => {
          const on = (cells: number): Case => ({
            model,
            scheme: FIRST,
            domain: { x: [-half, half], cells },
            initial: { type: "solitary", amplitude },
            time: upTo(end),
          });
          const figures = await each(errors, async (error, n) => {
            const { errorL2 } = await final(on(500 << n));
            return reference(`${name}, ${500 << n} cells`, errorL2, error, factor(1.5));
          });
          return [...figures, claim(`${name}, ${GAIN}`, await energyGain(on(500)), 1e-13, atMost)];
        }),
    },
    {
      id: "projection-ends",
      where: "Figs. 2.10 and 2.16",
      quick: true,
      async run() {
        const exit = await last({
          ...solitary(0.2, 0, [-30, 30], 2000),
          scheme: { ...FIRST, coupling: "(25 - x) / 5" },
          boundaries: { right: "open" },
          time: upTo(16),
        });
        return [
          ...await each([0.0211, 0.0115, 0.0060], async (error, n) => {
            const what = `a wave comes in, ${500 << n} cells`;
            return reference(what, await entryError(500 << n), error, factor(1.5));
          }),
          reference("a wave leaves by shallow water", largest(exit.fields.eta), 1e-3, factor(1.5)),
        ];
      },
    },
    {
      id: "projection-step",
      where: "Fig. 2.15",
      run: () =>
        each([1000, 2000, 4000], async (cells) => {
          const wave = { ...solitary(0.1, -20, [-40, 40], cells), scheme: FIRST };
          // The first order has damped the wave by the time that it reaches the step.
          const [, arriving] = crestIn(await last({ ...wave, time: upTo(6) }), -40, 40);
          const frame = await last({
            ...wave,
            scheme: { ...FIRST, coupling: "abs(x) - 0.5" },
            bed: "if(x > 0, -0.5, -1)",
            time: upTo(11),
          });
          const [passed, returned] = [crestIn(frame, 0, 40)[1], crestIn(frame, -40, 0)[1]];
          // Long-wave theory, for a step that halves the depth.
          const share = 2 / (1 + Math.SQRT1_2);
          return [
            reference(`${cells} cells, share passed on`, passed / arriving, share, percent(10)),
            reference(
              `${cells} cells, share sent back`,
              returned / arriving,
              share - 1,
              percent(10),
            ),
          ];
        }),
    },
    {
      id: "projection-adaptive",
      where: "Fig. 2.17",
      run: () =>
        each(
          [
            ["shallow water", "shallow-water", {}, 1.4e-2],
            ["adaptive from 1e-3", "serre", { adaptive: { from: 1e-3, to: 2e-3 } }, 5.6e-3],
            ["adaptive from 1e-4", "serre", { adaptive: { from: 1e-4, to: 2e-4 } }, 4.2e-4],
            ["adaptive from 1e-5", "serre", { adaptive: { from: 1e-5, to: 2e-5 } }, 7.9e-5],
            ["skipped under 1e-4", "serre", { tolerance: 1e-4 }, 9.6e-5],
            ["skipped under 1e-3", "serre", { tolerance: 1e-3 }, 3.1e-3],
          ] as const,
          async ([name, model, options, gap]) => {
            const what = `${name}, distance from Serre's drop`;
            return reference(what, await dropDistance(model, options), gap, factor(1.5));
          },
        ),
    },
    {
      id: "projection-steady-wave",
      where: "Proposition 2.14",
      quick: true,
      async run() {
        const [first, later] = await all(frames({
          model: "kdv-bbm",
          scheme: "well-balanced",
          domain: { x: [0, 20.2], cells: 101 },
          boundaries: "held",
          initial: { type: "steady", u: 1.2, q: 0.22 },
          time: upTo(20, 0.064),
        }));
        return [claim("change of u", rmsDistance(first.fields.u, later.fields.u), 1e-9, atMost)];
      },
    },
  ],
};
