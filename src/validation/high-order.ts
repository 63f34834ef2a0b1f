/** Our own scheme. Another program computed these values. */
import { from, lastValueFrom } from "rxjs";
import { harmonics, presets } from "../../mod.ts";
import { largest } from "../numerics/vectors.ts";
import {
  atMost,
  each,
  type Figure,
  type Paper,
  percent,
  type Records,
  reference,
} from "./check.ts";
import { DATA_SETS } from "./records.ts";
import { frames } from "./runs.ts";
import { atCourant, depthError, solitary } from "./serre-runs.ts";

function soliton(): Promise<Figure[]> {
  const rows = [
    [4, 1536, 0.8, 2.08e-5],
    [4, 2048, 0.9, 7.01e-6],
    [6, 1024, 0.6, 1.05e-5],
    [6, 1200, 0.6, 4.55e-6],
  ];
  return each(rows, async ([order, cells, cfl, error]) => {
    const scheme = { id: "high-order", order };
    const input = solitary(scheme, { x: [-50, 250], cells, amplitude: 0.7 }, atCourant(50, cfl));
    return reference(
      `order ${order}, ${cells} cells, L1(h)`,
      await depthError(input),
      error,
      percent(10),
    );
  });
}

async function dingemans(records: Records): Promise<Figure[]> {
  const names = Object.keys(presets.dingemans.gauges!);
  const steady = harmonics({ period: 2.02 * Math.SQRT2, from: 50 });
  const record = (await records("dingemans/Dingemans.csv")).map(([t, ...levels]) => {
    return { t, gauges: Object.fromEntries(names.map((name, n) => [name, levels[n]])) };
  });
  const run = frames({
    ...presets.dingemans,
    scheme: { id: "high-order", order: 6 },
    domain: { x: [-10, 55], cells: 433 },
  });
  const [measured, found] = [
    await lastValueFrom(from(record).pipe(steady)),
    await lastValueFrom(run.pipe(steady)),
  ];
  const gaps = names.flatMap((name) => measured[name].map((value, n) => found[name][n] - value));
  return [
    reference(
      "433 cells, worst harmonic, in mm",
      1000 * largest(Float64Array.from(gaps)),
      3,
      atMost,
    ),
  ];
}

export const highOrder: Paper = {
  name: "The scheme high-order",
  checks: [
    { id: "high-order-soliton", where: "a solitary wave", quick: true, run: soliton },
    {
      id: "high-order-dingemans",
      where: "measured record",
      needsRecords: DATA_SETS.dingemans,
      run: dingemans,
    },
  ],
};
