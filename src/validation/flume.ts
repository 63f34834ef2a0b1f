/** The flume against the laboratory. The records are the user's own: see docs/validation.md. */
import { from, lastValueFrom } from "rxjs";
import { type Case, type Frame, harmonics, presets } from "../../mod.ts";
import { least } from "../core/numbers.ts";
import { polyline } from "../numerics/interpolation.ts";
import { largest, norm } from "../numerics/vectors.ts";
import {
  atMost,
  each,
  type Figure,
  type Paper,
  published,
  type Records,
  reference,
  within,
} from "./check.ts";
import { DATA_SETS } from "./records.ts";
import { all, final, frames } from "./runs.ts";

const GAUGES = ["g1", "g2", "g3", "g4", "g5", "g6"];

/** The amplitudes of three harmonics at each gauge, once the waves are steady. */
export async function dingemansHarmonics(
  records: Records,
  input: Case,
): Promise<Record<"measured" | "found", Record<string, number[]>>> {
  const steady = harmonics({ period: 2.02 * Math.SQRT2, from: 50 });
  const rows = (await records("dingemans/Dingemans.csv")).map(([t, ...levels]) => {
    return { t, gauges: Object.fromEntries(GAUGES.map((name, n) => [name, levels[n]])) };
  });
  const measured = await lastValueFrom(from(rows).pipe(steady));
  return { measured, found: await lastValueFrom(frames(input).pipe(steady)) };
}

export async function dingemansFigures(records: Records, input: Case): Promise<Figure[]> {
  const { measured, found } = await dingemansHarmonics(records, input);
  // Several harmonics are smaller than the tolerance, so none counts as a match by itself.
  const gaps = Float64Array.from(
    GAUGES.flatMap((name) => measured[name].map((value, n) => 1000 * (found[name][n] - value))),
  );
  return [
    reference("18 harmonics, worst distance in mm", largest(gaps), 3, atMost),
    reference(
      "18 harmonics, rms distance in mm",
      norm(gaps) / Math.sqrt(gaps.length),
      1.5,
      atMost,
    ),
  ];
}

/** The hyperbolic scheme has faces of third order, and needs half the cells of finite-volume. */
export const HYPERBOLIC_DINGEMANS: Case = {
  ...presets.dingemans,
  scheme: "hyperbolic",
  domain: { x: [-10, 55], cells: 1625 },
};

export const dingemans: Paper = {
  name: "Dingemans (1994)",
  checks: [
    {
      id: "flume-dingemans",
      where: "measured record",
      needsRecords: DATA_SETS.dingemans,
      run: (records) => dingemansFigures(records, presets.dingemans),
    },
    {
      id: "basin-dingemans",
      where: "measured record, by the scheme hyperbolic on 1625 cells",
      needsRecords: DATA_SETS.dingemans,
      run: (records) => dingemansFigures(records, HYPERBOLIC_DINGEMANS),
    },
  ],
};

/** Synolakis's beach, with a frame every 5√(d/g). Manning's n is fitted. */
export function beach(amplitude: number, manning: number): Case {
  const at = -19.85 - Math.acosh(Math.sqrt(20)) / Math.sqrt(0.75 * amplitude);
  const unit = 1 / Math.sqrt(9.81);
  return {
    ...presets.synolakis,
    model: { id: "serre", manning },
    ...(amplitude < 0.1 && { domain: { x: [-100, 5], cells: 2100 } }),
    initial: { type: "solitary", amplitude, at },
    time: { end: 80 * unit, every: 5 * unit },
  };
}

export const synolakis: Paper = {
  name: "Synolakis (1987)",
  checks: [
    {
      id: "flume-run-up",
      where: "run-up law, measured run-up",
      run: () =>
        each([
          [0.0185, 0, 0.0861, 0.003],
          [0.0185, 0.012, 0.076, 0.003],
          [0.3, 0.014, 0.545, 0.015],
        ], async ([amplitude, manning, value, slack]) => {
          const { runup } = await final(beach(amplitude, manning));
          return published(
            `amplitude ${amplitude}, ${manning ? `fitted n = ${manning}` : "no friction"}`,
            runup,
            value,
            within(slack),
          );
        }),
    },
    {
      id: "flume-profiles",
      where: "measured record",
      needsRecords: DATA_SETS.synolakis,
      run: (records) =>
        each(
          [["0_0185", 0.0185, 0.012, [30, 40, 50, 60, 70]], ["0_3", 0.3, 0.014, [
            15,
            20,
            25,
            30,
          ]]] as const,
          async ([name, amplitude, manning, times]) => {
            const run = await all(frames(beach(amplitude, manning)));
            const gaps: number[] = [];
            for (const time of times) {
              const { fields: { eta }, setup: { grid } } = run[time / 5];
              const surface = polyline(Array.from(grid.x, (x, j) => [x, eta[j]]));
              // The laboratory's x grows offshore.
              for (const [x, level] of await records(`synolakis/Case${name}.t=${time}`)) {
                gaps.push(surface(-x) - level);
              }
            }
            return reference(
              `amplitude ${amplitude}, rms distance from the profiles`,
              Math.hypot(...gaps) / Math.sqrt(gaps.length),
              amplitude / 4,
              atMost,
            );
          },
        ),
    },
  ],
};

/** The bottom of the first trough that is deeper than 2 mm, in mm. */
function leadingTrough(levels: number[]): number {
  const start = levels.findIndex((level) => level < -0.002);
  const end = levels.findIndex((level, n) => n > start && level > -0.001);
  return 1000 * least(levels.slice(start, end));
}

export const hammackSegur: Paper = {
  name: "Hammack and Segur (1978)",
  checks: [{
    id: "flume-hammack-segur",
    where: "Fig. 2",
    needsRecords: DATA_SETS.hammackSegur,
    async run(records) {
      const run: Frame[] = await all(frames(presets["hammack-segur"]));
      return each(
        [["x5", "b"], ["x10", "c"], ["x15", "d"], ["x20", "e"]],
        async ([gauge, figure]) => {
          // The record holds 3η/(2d), in 0.1 m of water.
          const measured = (await records(`hammack-segur/Fig2${figure}Fixed.out`)).map((
            [, scaled],
          ) => scaled / 15);
          return published(
            `leading trough at ${gauge}, in mm`,
            leadingTrough(run.map(({ gauges }) => gauges[gauge])),
            leadingTrough(measured),
            within(0.5),
          );
        },
      );
    },
  }],
};
