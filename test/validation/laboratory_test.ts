/** The presets against what was measured. Each test prints the figures that the docs quote. */
import assert from "node:assert/strict";
import { tap } from "rxjs";
import { presets, problem } from "undular";
import { harmonics, interpolate, largest, rms, series } from "../support/analysis.ts";
import { dataFolder, record, testWithData } from "../support/needs.ts";
import { below, collect, framesOf, g, near, pipe } from "../support/runs.ts";

async function compareWithDingemans(input) {
  const frames = await framesOf({ ...input, time: { ...input.time, fieldsEvery: 70 } });
  const measured = record("dingemans/Dingemans.csv");
  const steady = (points) => harmonics(points.filter(([t]) => t >= 50), 2.02 * Math.SQRT2);
  const errors = [1, 2, 3, 4, 5, 6].flatMap((gauge) => {
    const expected = steady(measured.map((row) => [row[0], row[gauge]]));
    return steady(series(frames, `g${gauge}`)).map((found, n) => 1000 * (found - expected[n]));
  });
  console.log(
    `harmonics: worst ${largest(errors).toFixed(2)} mm, rms ${rms(errors).toFixed(2)} mm`,
  );
  below(rms(errors), 1.5, "the rms error in mm");
  return { frames, measured, errors };
}

testWithData("Dingemans: three harmonics at six gauges are within 3 mm, rms 1.5", async () => {
  const { errors } = await compareWithDingemans(presets.dingemans);
  below(largest(errors), 3, "the worst error in mm");
});

testWithData(
  "Dingemans: the rms is within 1.5 mm too when the record of gauge 1 drives the flume",
  async () => {
    const file = `${dataFolder}/dingemans/Dingemans.csv`;
    const left = { type: "waves", series: { file, column: "x1" }, width: 13.04 };
    const { frames, measured } = await compareWithDingemans({
      ...presets.dingemans,
      boundaries: { ...presets.dingemans.boundaries, left },
    });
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

/** Synolakis's beach, with a frame every 5√(d/g). */
function beach(amplitude, manning) {
  const at = -19.85 - Math.acosh(Math.sqrt(20)) / Math.sqrt(0.75 * amplitude);
  return {
    ...presets.synolakis,
    model: { id: "serre", manning },
    ...(amplitude < 0.1 && { domain: { x: [-100, 5], cells: 2100 } }),
    initial: { type: "solitary", amplitude, at },
    time: { end: 80 / Math.sqrt(g), every: 5 / Math.sqrt(g) },
  };
}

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

Deno.test("Synolakis: a wave of 0.3 breaks, and runs up to 0.552", async () => {
  const frames = await framesOf(presets.synolakis);
  const { runup } = frames.at(-1).diagnostics;
  console.log(`run-up: ${runup.toFixed(4)}`);
  near(runup, 0.552, 0.015);
  assert.ok(frames.some(({ diagnostics }) => diagnostics.breaking > 0));
});

const PROFILES = [
  { name: "0_0185", amplitude: 0.0185, manning: 0.012, times: [30, 40, 50, 60, 70] },
  { name: "0_3", amplitude: 0.3, manning: 0.014, times: [15, 20, 25, 30] },
];

for (const { name, amplitude, manning, times } of PROFILES) {
  testWithData(
    `Synolakis: the profiles of a wave of ${amplitude} follow the measured ones`,
    async () => {
      const frames = await framesOf(beach(amplitude, manning));
      const profiles = times.map((time) => {
        const { fields: { eta }, setup: { grid } } = frames[time / 5];
        const profile = Array.from(grid.x, (x, j) => [x, eta[j]]);
        // The laboratory's x grows offshore.
        const rows = record(`synolakis/Case${name}.t=${time}`);
        return rows.map(([x, measured]) => interpolate(profile, -x) - measured);
      });
      const each = profiles.map((errors) => rms(errors).toFixed(4)).join(", ");
      console.log(`profiles: rms ${rms(profiles.flat()).toFixed(4)} d (${each})`);
      below(rms(profiles.flat()), amplitude / 4, "the rms distance in depths");
    },
  );
}

/** The bottom of the first trough that is deeper than 2 mm. */
function leadingTrough(values) {
  const from = values.findIndex((value) => value < -0.002);
  const to = values.findIndex((value, n) => n > from && value > -0.001);
  return Math.min(...values.slice(from, to));
}

testWithData("Hammack and Segur: the leading troughs are within 0.5 mm", async () => {
  const frames = await framesOf(presets["hammack-segur"]);
  for (const [gauge, figure] of [["x5", "b"], ["x10", "c"], ["x15", "d"], ["x20", "e"]]) {
    const rows = record(`hammack-segur/Fig2${figure}Fixed.out`);
    const measured = 1000 * leadingTrough(rows.map(([, scaled]) => 2 * 0.1 * scaled / 3));
    const found = 1000 * leadingTrough(frames.map(({ gauges }) => gauges[gauge]));
    console.log(`trough at ${gauge}: ${found.toFixed(2)} mm, measured ${measured.toFixed(2)}`);
    near(found, measured, 0.5, gauge);
  }
});
