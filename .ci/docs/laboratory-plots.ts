/**
 * Draws the plots of docs/validation.md, from the laboratory records in a folder:
 *
 *     deno run -RW .ci/docs/laboratory-plots.ts path/to/records
 */
import { presets } from "undular";
import type { Chart } from "../../src/io/chart.ts";
import { filesIn } from "../../src/io/files.ts";
import { ISLAND_BASIN, ISLAND_CASES, islandRun, islandRunUp } from "../../src/validation/basin.ts";
import { beach, dingemansHarmonics } from "../../src/validation/flume.ts";
import { recordsIn } from "../../src/validation/records.ts";
import { all, frames } from "../../src/validation/runs.ts";
import { type Curve, figure } from "./figure.ts";

const records = recordsIn(Deno.args[0], filesIn("."));

function draw(name: string, labels: Chart["labels"], curves: Curve[], keyAt?: number): void {
  const path = new URL(`../../docs/${name}.svg`, import.meta.url);
  Deno.writeTextFileSync(path, figure({ labels }, curves, keyAt));
}

async function dingemans(): Promise<void> {
  const places = Array.from({ length: 171 }, (_, n) => [n, 2 + n / 4] as const);
  const gauges = { ...presets.dingemans.gauges, ...Object.fromEntries(places) };
  const { measured, found } = await dingemansHarmonics(records, { ...presets.dingemans, gauges });
  const curves = ["first", "second", "third"].flatMap((name, ink): Curve[] => [
    { name: `${name} harmonic`, ink, points: places.map(([n, x]) => [x, 1000 * found[n][ink]]) },
    {
      kind: "measured",
      ink,
      points: Object.entries(measured).map(([gauge, amplitudes]) => {
        return [Number(presets.dingemans.gauges![gauge]), 1000 * amplitudes[ink]];
      }),
    },
  ]);
  draw("dingemans", ["x (m)", "amplitude (mm)"], curves, 830);
}

async function synolakis(): Promise<void> {
  const run = await all(frames(beach(0.3, 0.014)));
  const isShown = ([x]: readonly number[]): boolean => x > -15 && x < 10;
  const curves: Curve[] = [];
  for (const [ink, time] of [15, 20, 25, 30].entries()) {
    const { fields: { eta, h }, setup: { grid } } = run[time / 5];
    const surface = Array.from(grid.x, (x, j) => [x, eta[j]] as const).filter((_, j) => h[j] > 0);
    // The laboratory's x grows offshore.
    const marks = (await records(`synolakis/Case0_3.t=${time}`)).map(([x, z]) => [-x, z] as const);
    curves.push({ name: `t√(g/d) = ${time}`, ink, points: surface.filter(isShown) });
    curves.push({ kind: "measured", ink, points: marks.filter(isShown) });
  }
  draw("synolakis", ["x / depth", "surface / depth"], curves);
}

async function island(): Promise<void> {
  const curves: Curve[] = [];
  for (const [ink, name] of (["A", "B", "C"] as const).entries()) {
    const last = (await islandRun(name, ISLAND_BASIN)).at(-1)!;
    const angles = Array.from({ length: 145 }, (_, n) => 2.5 * n);
    const marks = await records(`conical-island/${ISLAND_CASES[name].runUps}`);
    curves.push(
      { name: `case ${name}`, ink, points: angles.map((at) => [at, 100 * islandRunUp(last, at)]) },
      { kind: "measured", ink, points: marks.map(([, degrees, runUp]) => [degrees, runUp]) },
    );
  }
  draw("conical-island", ["degrees: 90 is the lee, and 270 faces the wave", "run-up (cm)"], curves);
}

await dingemans();
await synolakis();
await island();
