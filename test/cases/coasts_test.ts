/** Real coasts run soundly at default settings. */
import assert from "node:assert/strict";
import { problem } from "undular";
import { greatest, least } from "../../src/core/numbers.ts";
import { dataFolder, testWithData } from "../support/needs.ts";
import { below, g, quiet, watched } from "../support/runs.ts";

const GRIDS = [
  "formats/Iceland.nc",
  "formats/MO01.tif",
  "formats/MO01.xyz",
  "formats/etopo1_10min.asc",
  "formats/gebco_2020_n56.3_s55.2_w12.2_e13.1.nc",
  "formats/gebco_2022_n33.7802_s32.3273_w-119.5189_e-116.992.asc",
  "formats/kahului_sample_1s.tt2",
  ...["OK24", "OK03", "MO01", "AO15", "MB05"].map((name) => `okushiri/${name}.tif`),
];

/** A hump over the deepest place, for as long as a wave takes to cross the map several times. */
async function humpOver(file) {
  const map = { model: "serre", bed: { file }, domain: { cells: 64 }, time: { end: 1 } };
  const { bed, depth, grid: { x, y, extent } } = await problem(map, quiet);
  const cell = bed.indexOf(least(bed));
  const width = extent[1] - extent[0];
  const distance = `hypot(x - (${x[cell % x.length]}), y - (${y[Math.floor(cell / x.length)]}))`;
  const height = Math.min(2, depth / 10);
  const sea = bed.map((b) => Math.max(-b, 0));
  const mean = sea.reduce((sum, d) => sum + d, 0) / sea.filter((d) => d > 0).length;
  const initial = { eta: `${height} * exp(-(${distance} / ${width / 6})^2)` };
  return { ...map, initial, time: { end: 3 * width / Math.sqrt(g * mean) } };
}

async function assertSound(input) {
  const { last, series, alarms } = await watched(input);
  assert.deepEqual(alarms, []);
  // The map is kept at every step, and so may be the greater.
  const [inFrames, inMap] = [greatest(series("speedMax")), greatest(last.maps.fastest)];
  below(inFrames, 1.02 * inMap, "speedMax");
  below(inMap, 2 * inFrames, "the map fastest");
  assert.equal(
    last.diagnostics.speedMax,
    greatest(last.fields.u.map((u, j) => {
      return Math.sqrt(u * u + last.fields.v[j] ** 2);
    })),
  );
  return series;
}

for (const grid of GRIDS) {
  testWithData(`a wave on ${grid} gains no energy, and climbs no cliff`, async () => {
    const series = await assertSound(await humpOver(`${dataFolder}/${grid}`));
    below(greatest(series("energy")), 1.001 * series("energy")[0], "the energy");
    below(greatest(series("etaMax")), 5 * series("etaMax")[0], "the highest water");
  });
}

testWithData("a wave runs through the streets of Seaside", async () => {
  const series = await assertSound({
    model: { id: "serre", manning: 0.005 },
    bed: { file: `${dataFolder}/seaside/bed.tif`, datum: 0.97 },
    domain: { x: [5, 43.6], y: [-8, 8], cells: [193, 80] },
    boundaries: {
      left: { type: "waves", series: { file: `${dataFolder}/seaside/incident.csv` }, width: 0 },
    },
    time: { end: 32 },
  });
  below(greatest(series("speedMax")), 5);
  assert.ok(series("runup").at(-1) > 0.1);
});
