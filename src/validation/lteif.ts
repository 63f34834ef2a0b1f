/**
 * The paper's cases are scaled, and are run here in metres: d = √ε, g = 1/√ε, and η = ε^(3/2)·ζ.
 */
import { type Case, presets, problem, RunError } from "../../mod.ts";
import { least } from "../core/numbers.ts";
import { slopeOf } from "../numerics/fit.ts";
import { dot, norm } from "../numerics/vectors.ts";
import { correctedWave } from "../water/models/extended-boussinesq/correctors.ts";
import {
  dispersionError,
  type Form,
  optimalAlpha,
} from "../water/models/extended-boussinesq/forms.ts";
import { type Steady, steadyWave } from "../water/models/extended-boussinesq/solitary.ts";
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
import { eulerWave } from "./euler-wave.ts";
import { crestIn, meanIn, stretch, top } from "./hierarchy-runs.ts";
import { all, final, frames, last, QUIET, upTo } from "./runs.ts";

const id = "extended-boussinesq";

function scaled(
  epsilon: number,
  form: Form = "factorized",
  alpha = 1,
): Omit<Case, "domain" | "time"> {
  const d = Math.sqrt(epsilon);
  return { model: { id, g: 1 / d, form, alpha }, bed: -d, boundaries: "periodic" };
}

function relativeError(found: Float64Array, exact: Float64Array): number {
  return norm(found.map((value, j) => value - exact[j])) / norm(exact);
}

/** The relative errors of ζ and v in the wave with correctors. */
async function correctorErrors(cells: number, reconstruction: string): Promise<number[]> {
  const wave = { amplitude: 0.2e-3, epsilon: 0.01, at: 20, direction: "right" } as const;
  const { fields, setup: { grid } } = await last({
    ...scaled(0.01),
    scheme: { id: "splitting", reconstruction },
    domain: { x: [0, 100], cells },
    initial: { type: "corrected-solitary", ...wave },
    // The paper's steps: a Courant number of 1 under the crest, and then what is left.
    time: upTo(1, 100 / cells / (0.002 + Math.sqrt(1.002))),
  });
  const exact = correctedWave(wave, { g: 10, depth: 0.1, grid, path: [] }, 1);
  return ["eta", "u"].map((name) => relativeError(fields[name], exact[name]));
}

/** The wave of a speed, by correcting its amplitude: c² − 1 is nearly that. */
function waveOfSpeed(c: number): Steady {
  let amplitude = c * c - 1;
  for (let sweep = 0; sweep < 4; sweep++) {
    amplitude += c * c - steadyWave("factorized", 1, amplitude)!.speed ** 2;
  }
  return steadyWave("factorized", 1, amplitude)!;
}

/** The distances of Boussinesq's, Serre's and the extended solitary waves from Euler's. */
function distancesFromEuler(c: number): number[] {
  const { x, eta, width } = eulerWave(c);
  const kappa = Math.sqrt(3 * (c * c - 1)) / (2 * c);
  const serre = (x: number): number => (c * c - 1) / Math.cosh(kappa * x) ** 2;
  return [(x: number) => serre(x) / (c * c), serre, waveOfSpeed(c).zeta].map((shape) => {
    const gaps = x.map((x, j) => shape(x) - eta[j]);
    return Math.sqrt(dot(gaps, gaps, width) / dot(eta, eta, width));
  });
}

/** A run that has blown up counts as infinitely high. */
function brokenDown(error: unknown): number {
  if (error instanceof RunError) return Infinity;
  throw error;
}

const NO_EQUATION = "The paper integrates a third-order equation that it does not print.";

export const lteif: Paper = {
  name: "Lteif and Gerbi (2022)",
  checks: [
    {
      id: "boussinesq-alpha",
      where: "section 2.3",
      quick: true,
      run: () =>
        each([["factorized", 1.061, 0.0107], ["standard", 1.08, 0.099]] as const, (row) => {
          const [form, value, error] = row;
          const alpha = optimalAlpha(form, 10);
          const ours = dispersionError(form, alpha, 10);
          return Promise.resolve([
            published(`${form}, optimal alpha`, alpha, value, within(1e-3)),
            reference(`${form}, its squared error`, ours, error, percent(2)),
          ]);
        }),
    },
    {
      id: "boussinesq-euler",
      where: "Table 1",
      run() {
        const rows = [
          [1.025, 0.0459, 0.0058, 1.92e-3, 7.18e-4],
          [1.01, 0.0188, 0.0023, 3.07e-4, 1.12e-4],
          [1.002, 0.0038, 4.45e-4, 1.23e-5, 4.42e-6],
        ].map(([c, ...values]) => ({ c, values, ours: distancesFromEuler(c) }));
        const slope = slopeOf(rows.map(({ c, ours }) => [Math.log(c - 1), Math.log(ours[2])]));
        return Promise.resolve([
          ...rows.flatMap(({ c, ours, values: [boussinesq, serre, printed, extended] }) => [
            published(`c = ${c}, Boussinesq`, ours[0], boussinesq, percent(3)),
            published(`c = ${c}, Serre`, ours[1], serre, percent(3)),
            unreproduced(
              reference(`c = ${c}, extended`, ours[2], extended, percent(3)),
              printed,
              NO_EQUATION,
            ),
          ]),
          claim("order of the extended wave in c − 1", slope, 2, within(0.05)),
        ]);
      },
    },
    {
      id: "boussinesq-correctors",
      where: "Table 2",
      quick: true,
      run: () =>
        each([
          [400, 3.50e-3, 3.33e-3],
          [800, 9.32e-4, 8.29e-4],
          [1600, 2.05e-4, 1.70e-4],
          [3200, 3.23e-5, 2.48e-5],
          [6400, 4.79e-6, 3.50e-6],
        ], async ([cells, ...printed]) => {
          const [zeta, v] = await correctorErrors(cells, "limited5");
          const [weno] = await correctorErrors(cells, "weno5");
          const tolerance = percent(cells < 1600 ? 20 : 5);
          return [
            published(`${cells} cells, ζ`, zeta, printed[0], tolerance),
            published(`${cells} cells, v`, v, printed[1], tolerance),
            claim(`${cells} cells, ζ by weno5`, weno, printed[0], atMost),
          ];
        }),
    },
    {
      id: "boussinesq-solitary",
      where: "the order of the splitting",
      run: () =>
        each(
          [
            ["weno5", [1.40e-3, 3.20e-4, 7.76e-5, 1.92e-5]],
            ["limited5", [1.40e-2, 2.25e-3, 3.55e-4, 5.90e-5]],
            ["constant", [0.240, 0.148, 0.085, 0.046]],
          ] as const,
          ([reconstruction, errors]) =>
            each(errors, async (error, n) => {
              const input: Case = {
                ...scaled(1, "factorized", 1.061),
                scheme: { id: "splitting", reconstruction },
                domain: { x: [-40, 40], cells: 256 << n },
                initial: { type: "solitary", amplitude: 0.214640001, at: 0 },
                time: upTo(10),
              };
              const { exact } = await problem(input, QUIET);
              const ours = relativeError((await last(input)).fields.eta, exact!(10).eta);
              const what = `${reconstruction}, ${256 << n} cells`;
              // The other program starts from the cells' means and converts them, which costs it
              // more.
              return reference(
                what,
                ours,
                error,
                reconstruction === "weno5" ? atMost : factor(1.5),
              );
            }),
        ),
    },
    {
      id: "boussinesq-stability",
      where: "Fig. 4",
      quick: true,
      run: () =>
        each(
          [
            ["unfactorized", 0.82],
            ["factorized", 0.75],
            ["fifth-factorized", undefined],
          ] as const,
          async ([form, height]) => {
            const crest = (a: number): Promise<number> => {
              const zeta = `${a} * sech(${Math.sqrt(0.75 * a)} * (x - 15))^2`;
              const input: Case = {
                ...scaled(1, form),
                domain: { x: [0, 30], cells: 480 },
                initial: { eta: zeta, u: `${zeta} / (1 + ${zeta}) / ${Math.sqrt(1 - a)}` },
                time: upTo(2),
              };
              return final(input).then(({ etaMax }) => etaMax, brokenDown);
            };
            const [low, high] = [await crest(0.1), await crest(0.6)];
            return [
              reference(`${form}, crest of 0.1`, low, 0.1003, within(1e-3)),
              height
                ? reference(`${form}, crest of 0.6`, high, height, within(0.02))
                : claim(`${form}, 0.6 over the crest that blows up`, 0.6 / high, 0.1, atMost),
            ];
          },
        ),
    },
    {
      id: "boussinesq-head-on",
      where: "section 4.3",
      async run() {
        const [type, unit] = ["corrected-solitary" as const, 0.1 ** 1.5];
        const run = await all(frames({
          ...scaled(0.1),
          domain: { x: [-100, 100], cells: 1200 },
          initial: [
            { type, amplitude: 0.4 * unit, at: -50 },
            { type, amplitude: 0.2 * unit, at: 50, direction: "left" },
          ],
          time: { end: 52, every: 0.1 },
        }));
        const [t, eta] = top(run.map(({ t }) => t), run.map((one) => crestIn(one, -99, 99)[1]));
        return [
          reference("highest crest", eta / unit, 0.619, within(0.005)),
          reference("its time", t, 49.3, within(0.3)),
        ];
      },
    },
    {
      id: "boussinesq-heaps",
      where: "sections 4.4 and 4.5",
      run: () =>
        each(
          [
            [80, 0.1, "factorized", 1.061, [0.0110, 0.1911], 0.002],
            [80, 0.1, "factorized", 1, [0.0241, 0.1749], 0.01],
            [80, 0.1, "unfactorized", 1, [0.1324, -0.0052], 0.001],
            [0.4, 0.5, "factorized", 1, [0.2899, 0.4916], 0.001],
            [0.4, 0.5, "unfactorized", 1, [0.2710, 0.4875], 0.001],
          ] as const,
          async ([w, epsilon, form, alpha, values, slack]) => {
            const unit = epsilon ** 1.5;
            const { gauges } = await last({
              ...scaled(epsilon, form, alpha),
              domain: { x: [-2, 2], cells: 512 },
              initial: { eta: `${0.7 * unit} * exp(-${w} * x^2)` },
              time: upTo(3),
              gauges: { 0: 0, 1: 1 },
            });
            return values.map((value, x) => {
              const what = `${w > 1 ? "short" : "long"}, ${form}, alpha ${alpha}, ζ(${x})`;
              return reference(what, gauges[x] / unit, value, within(slack));
            });
          },
        ),
    },
    {
      id: "boussinesq-dam-break",
      where: "section 4.6",
      run: () =>
        each([["factorized", 0.380], ["standard", 0.436]] as const, async ([form, crest]) => {
          const frame = await last({
            model: { id, form, alpha: 1 },
            domain: { x: [0, 700], cells: 2800 },
            bed: -1,
            initial: { eta: "0.2091 * (1 + tanh(250 - x))" },
            time: upTo(30),
          });
          return [
            reference(`${form}, plateau`, meanIn(frame, 200, 240), 0.19999, within(5e-4)),
            reference(`${form}, leading crest`, crestIn(frame, 300, 400)[1], crest, within(0.01)),
          ];
        }),
    },
    {
      id: "boussinesq-favre",
      where: "section 4.7",
      async run() {
        const frame = await last({ ...presets.favre, initial: { u: -0.649 }, time: upTo(54) });
        const [at, crest] = crestIn(frame, 100, 180);
        return [
          published("jump", meanIn(frame, 10, 50), 0.215, within(0.002)),
          reference("first crest", crest, 0.437, within(0.01)),
          reference("its distance from the wall", at, 162.1, within(0.5)),
          reference("first trough", least(stretch(frame, at - 15, at)[1]), 0.032, within(0.01)),
        ];
      },
    },
  ],
};
