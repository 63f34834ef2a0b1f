/** The presets against what was measured. Each test prints the figures that the docs quote. */
import assert from "node:assert/strict";
import { tap } from "rxjs";
import { presets, problem } from "undular";
import { filesIn } from "../../src/io/files.ts";
import {
  beach,
  dingemans,
  dingemansFigures,
  hammackSegur,
  synolakis,
} from "../../src/validation/flume.ts";
import { recordsIn } from "../../src/validation/records.ts";
import { harmonics, interpolate, rms, series } from "../support/analysis.ts";
import { testFigures } from "../support/figures.ts";
import { dataFolder, longTest, record, testWithData } from "../support/needs.ts";
import { below, collect, framesOf, near, pipe } from "../support/runs.ts";

const checkOf = ({ checks }, id) => checks.find((check) => check.id === id).run;

testFigures(
  "Dingemans: three harmonics at six gauges are within 3 mm, rms 1.5",
  2,
  checkOf(dingemans, "flume-dingemans"),
);

testWithData(
  "Dingemans: the rms is within 1.5 mm too when the record of gauge 1 drives the flume",
  async () => {
    const file = `${dataFolder}/dingemans/Dingemans.csv`;
    const left = { type: "waves", series: { file, column: "x1" }, width: 13.04 };
    const input = { ...presets.dingemans, boundaries: { ...presets.dingemans.boundaries, left } };
    const [worst, typical] = await dingemansFigures(recordsIn(dataFolder, filesIn(".")), input);
    console.log(`harmonics: worst ${worst.ours} mm, rms ${typical.ours} mm`);
    below(typical.ours, 1.5, "the rms error in mm");

    const [frames, measured] = [await framesOf(input), record("dingemans/Dingemans.csv")];
    // This run is on the record's clock, so the series themselves can be compared.
    const differences = [1, 2, 3, 4, 5, 6].map((gauge) => {
      const found = series(frames, `g${gauge}`);
      const rows = measured.filter(([t]) => t >= 50);
      return rows.map((row) => [row[0], 1000 * (interpolate(found, row[0]) - (row[gauge] - 0.8))]);
    });
    const distances = differences.map((points) => rms(points.map(([, gap]) => gap)).toFixed(1));
    console.log(`series: rms ${distances.join(", ")} mm`);
    // A linear maker answers for the first harmonic, in phase as in height.
    below(harmonics(differences[0], 2.857)[0], 1.5, "its error in mm at the maker's edge");
  },
);

for (const [manning, expected] of [[0, 0.0852], [0.012, 0.0767]]) {
  Deno.test(`Synolakis: with n = ${manning} a wave of 0.0185 runs up to ${expected}, unbroken`, async () => {
    // The run-up of the stream is read at a depth of 1e-3. This wave's is quoted at 1e-4.
    let [runup, hasBroken] = [0, false];
    const flume = await problem(beach(0.0185, manning));
    const afterUpdate = tap((stage) => {
      if (!stage.accepted) return;
      const h = stage.values("h");
      const shore = h.findLastIndex((depth) => depth > 1e-4);
      runup = Math.max(runup, h[shore] + flume.bed[shore]);
      hasBroken ||= stage.values("broken").includes(1);
    });
    const { diagnostics } = (await collect(pipe(flume, { afterUpdate }))).at(-1);
    console.log(`run-up: ${runup.toFixed(4)} at 1e-4, ${diagnostics.runup.toFixed(4)} at 1e-3`);
    near(runup, expected, 0.003);
    near(diagnostics.runup, expected, 0.003);
    assert.equal(hasBroken, false);
  });
}

longTest("Synolakis: a wave of 0.3 breaks, and runs up to 0.552", async () => {
  const frames = await framesOf(presets.synolakis);
  const { runup } = frames.at(-1).diagnostics;
  console.log(`run-up: ${runup.toFixed(4)}`);
  near(runup, 0.552, 0.015);
  assert.ok(frames.some(({ diagnostics }) => diagnostics.breaking > 0));
});

testFigures(
  "Synolakis: the profiles of both waves follow the measured ones",
  2,
  checkOf(synolakis, "flume-profiles"),
);

testFigures(
  "Hammack and Segur: the leading troughs are within 0.5 mm",
  4,
  checkOf(hammackSegur, "flume-hammack-segur"),
);
