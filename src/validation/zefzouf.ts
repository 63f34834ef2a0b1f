/** The thesis has figures and no tables, so most values are exact, or from another program. */
import { problem } from "../../mod.ts";
import { largest } from "../numerics/vectors.ts";
import {
  atMost,
  claim,
  each,
  factor,
  type Paper,
  percent,
  published,
  reference,
  within,
} from "./check.ts";
import { errorOf, flume, gaugesAt, id, IMPROVED, peakOf, shoaling, wave } from "./galerkin-runs.ts";
import { crestIn, meanIn } from "./hierarchy-runs.ts";
import { all, final, frames, last, upTo } from "./runs.ts";

const SHEARED = { id: "serre-vorticity", shear: 1.6, enstrophy: 0.2 } as const;

const SOLITARY = [
  [9.39e-4, 2.36e-4, 6.20e-5, 1.58e-5],
  [1.11e-4, 3.17e-5, 8.91e-6, 2.21e-6],
  [3.48e-6, 2.19e-7, 1.65e-8, 1.56e-9],
  [4.40e-7, 3.47e-8, 2.19e-9, 1.17e-10],
  [1.41e-8, 2.19e-10],
];

export const zefzouf: Paper = {
  name: "Zefzouf (2022)",
  checks: [
    {
      id: "galerkin-solitary",
      where: "section 4.4.1",
      quick: true,
      run: () =>
        each(SOLITARY, (errors, k) =>
          each(errors, async (error, n) => {
            const input = { ...flume([0, 200], 200 << n, k + 1), initial: wave(0.1, 80) };
            const ours = await errorOf({ ...input, time: upTo(0.1) });
            return reference(`degree ${k + 1}, ${200 << n} cells`, ours, error, factor(1.5));
          })),
    },
    {
      id: "galerkin-head-on",
      where: "sections 4.4.2 and 5.4.3",
      run: () =>
        each(
          [
            ["no shear", "serre", 200, 800, 0.423],
            ["enstrophy 1", { id: "serre-vorticity", enstrophy: 1 }, 100, 600, 0.4185],
            ["shear 1.6", SHEARED, 100, 600, 0.4185],
          ] as const,
          async ([name, model, half, cells, peak]) => {
            const rows = await all(frames({
              ...flume([-half, half], cells),
              model,
              initial: [wave(0.2, -50), wave(0.2, 50, "left")],
              time: { end: 15.5, every: 0.02 },
            }));
            const ours = Math.max(...rows.map((frame) => crestIn(frame, -10, 10)[1]));
            return reference(`${name}, highest crest`, ours, peak, within(0.003));
          },
        ),
    },
    {
      id: "galerkin-dam-break",
      where: "section 4.4.3",
      async run() {
        const frame = await last({
          ...flume([-300, 300], 1500),
          initial: { eta: "0.4 * (1 - tanh(x / 0.4))" },
          time: { ...upTo(47.5), cfl: 0.2 },
        });
        return [
          published("depth of the plateau", meanIn(frame, -80, 0, "h"), 1.37082, within(0.003)),
          published("its velocity", meanIn(frame, -80, 0, "u"), 1.0701, within(0.005)),
          published("leading crest", 1 + crestIn(frame, 150, 300)[1], 1.7467, within(0.025)),
        ];
      },
    },
    {
      id: "galerkin-bump",
      where: "Proposition 4.11",
      quick: true,
      async run() {
        const { fields: { h, u } } = await last({
          ...flume([0, 20], 50),
          model: IMPROVED,
          bed: "0.5 * exp(-(x - 10.1)^2)",
          initial: { eta: 1 },
          time: upTo(1),
        });
        const [first, later] = await all(frames({
          ...flume([0, 100], 200, 3),
          bed: "0.4 * exp(-((x - 50) / 3)^2) - 1",
          initial: wave(0.2, 25),
          time: upTo(12),
        }));
        const [energy, drift] = [first.diagnostics.energy, later.diagnostics.energy];
        return [
          claim("discharge at rest", largest(h.map((depth, j) => depth * u[j])), 1e-12, atMost),
          reference("energy of a wave", energy, 1.53305, within(1e-5)),
          reference("its drift over the bump", drift / energy - 1, -1.6e-6, factor(1.5)),
          reference("its last crest", crestIn(later, 0, 100)[1], 0.20623, within(1e-3)),
        ];
      },
    },
    {
      id: "galerkin-walls",
      where: "section 4.4.4",
      run: async () => [
        ...await each([[0.1, 19, 0.1212, 0.1513], [0.171, 18.3, 0.2205, 0.2786]], async (row) => {
          const [share, between, ...peaks] = row;
          const run = await all(frames({
            ...flume([0, 60], 240),
            model: IMPROVED,
            bed: { points: [[40, -0.7], [60, -0.3]] },
            initial: wave(0.7 * share, 10),
            time: { end: 21, every: 0.025 },
            gauges: { wall: 57.75 },
          }));
          const found = [peakOf(run, "wall", 0, between), peakOf(run, "wall", between)];
          return found.map(([, eta], n) => {
            const what = `slope, amplitude ${share}, ${["incident", "reflected"][n]}`;
            return reference(what, eta / 0.7, peaks[n], percent(2));
          });
        }),
        ...await shoaling("composite beach", 0.218, [0.2886, 0.338, 0.425], {
          ...flume([-10, 23.23], 400),
          bed: {
            points: [[15.04, -0.218], [19.4, -0.13574], [22.33, -0.1162], [23.23, -0.04697]],
          },
          initial: wave(0.28 * 0.218, 0),
          time: { end: 14, every: 0.01 },
          gauges: gaugesAt([15.04, 19.4, 22.33]),
        }),
      ],
    },
    {
      id: "galerkin-shoaling",
      where: "section 4.4.5",
      run: async () => [
        ...await each(
          [
            [0.096, 7, [2.43, 2.215, 1.96], [0.1208, 0.1232, 0.1268]],
            [0.298, 5.2, [3.98, 3.765, 3.51], [0.358, 0.367, 0.379]],
            [0.456, 4.3, [4.91, 4.695, 4.44], [0.519, 0.528, 0.542]],
            [0.534, 4.05, [5.18, 4.965, 4.71], [0.601, 0.611, 0.625]],
          ] as const,
          ([share, end, places, peaks]) =>
            shoaling(`1:30, amplitude ${share}`, 0.25, peaks, {
              ...flume([-18, -0.5], 300, 3),
              bed: "max(x / 30, -0.25)",
              initial: wave(0.25 * share, -12),
              time: { end, every: 0.01 },
              gauges: gaugesAt(places.map((x) => -x)),
            }),
        ),
        ...await shoaling("1:35", 1, [0.2696, 0.2885, 0.306, 0.325, 0.353], {
          ...flume([-50, 34], 400),
          bed: "max(x / 35, 0) - 1",
          initial: wave(0.2, -20),
          time: { end: 14.4, every: 0.02 },
          gauges: gaugesAt([20.96, 22.55, 23.68, 24.68, 25.91]),
        }),
      ],
    },
    {
      id: "galerkin-run-up",
      where: "Synolakis's law, for a wave that does not break",
      async run() {
        const { runup } = await final({
          ...flume([-75, 25], 500),
          bed: "max(x / 19.85, 0) - 1",
          initial: wave(0.0185, -30),
          time: upTo(25),
        });
        return [published("run-up", runup, 0.0861, percent(10))];
      },
    },
    {
      id: "galerkin-vorticity",
      where: "sections 5.4.1 and 5.4.2",
      async run() {
        const constant = await errorOf({
          ...flume([0, 200], 200),
          model: { id: "serre-vorticity", vorticity: 0.3 },
          initial: wave(0.1, 25),
          time: upTo(40),
        });
        const sheared = await each(
          [
            ["right", 50, 200, 1.06e-3],
            ["right", 50, 400, 1.33e-4],
            ["left", 150, 200, 1.80e-4],
            ["left", 150, 400, 4.4e-5],
          ] as const,
          async ([way, at, cells, error]) => {
            const input = {
              ...flume([0, 200], cells),
              model: SHEARED,
              initial: wave(0.1, at, way),
            };
            const ours = await errorOf({ ...input, time: upTo(30) });
            return reference(`shear, to the ${way}, ${cells} cells`, ours, error, factor(3));
          },
        );
        const { model } = await problem({
          ...flume([0, 200], 300),
          model: { id: "serre-vorticity" },
          time: upTo(1),
        });
        const { speed } = model.solutions!.solitary(1, 0.2);
        return [
          reference("constant vorticity", constant, 2e-3, atMost),
          ...sheared,
          published("speed with no shear", speed, 3.43, within(0.005)),
        ];
      },
    },
    {
      id: "galerkin-vorticity-orders",
      where: "section 5.4.2",
      quick: true,
      run: () =>
        each([
          [2, 3.33e-4, 9.39e-5, 2.24e-5],
          [3, 2.65e-5, 3.78e-6, 4.39e-7],
          [4, 3.53e-6, 3.57e-7, 3.33e-8],
        ], ([degree, ...errors]) =>
          each(errors, async (error, n) => {
            const ours = await errorOf({
              ...flume([0, 200], 200 << n),
              model: SHEARED,
              scheme: { id, degree, penalty: 2 * (degree + 1) ** 2 },
              initial: wave(0.1, 50),
              time: { ...upTo(0.1), cfl: 1 / (2 * degree + 1) },
            });
            return reference(`degree ${degree}, ${200 << n} cells`, ours, error, factor(1.5));
          })),
    },
  ],
};
