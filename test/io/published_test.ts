/** Real files, as they are published, against the figures of their publishers. */
import assert from "node:assert/strict";
import { dataFolder, testWithData } from "../support/needs.ts";
import { described, gridIn } from "../support/readers.ts";
import { near } from "../support/runs.ts";

const GEBCO = "gebco_2022_n33.7802_s32.3273_w-119.5189_e-116.992.asc";

/** The corners are south-west, south-east, north-west and north-east, where they are known. */
for (
  const [name, format, size, range, corners = []] of [
    [GEBCO, "ESRI ASCII", [607, 348], [-3221, 1640], [-1485, undefined, -1869, 468]],
    ["etopo1_10min.asc", "GeoClaw type 3", [7, 4], [-294, 636]],
    ["kahului_sample_1s.tt2", "GeoClaw type 2", [65, 46], [-16.68, 13.34]],
    ["MO01.xyz", "XYZ", [90, 276], [-34.47, 50]],
    ["MO01.tif", "GeoTIFF", [90, 276], [-27.28, 50]],
    ["gebco_2020_n56.3_s55.2_w12.2_e13.1.nc", "NetCDF classic", [216, 264], [-43, 185], [
      -8,
      -38,
      -31,
      86,
    ]],
    ["Iceland.nc", "NetCDF-4", [421, 121], [-1857, 1982], [-1263, -480, -747, -1540]],
  ]
) {
  testWithData(`${name} loads as ${format}, in degrees`, async () => {
    const bytes = await Deno.readFile(`${dataFolder}/formats/${name}`);
    const { facts } = await described(bytes);
    assert.deepEqual(
      [facts.format, facts.size, facts.coordinates, facts.positive, facts.holes],
      [format, size, "degrees", "up", 0],
    );
    range.forEach((end, n) => near(facts.range[n], end, 0.005));
    const { values } = await gridIn(bytes);
    const found = [0, size[0] - 1, -size[0], -1].map((j) => values.at(j));
    corners.forEach((corner, n) => corner === undefined || assert.equal(found[n], corner));
    if (name === "MO01.tif") {
      near(facts.extent.x[0] - facts.extent.y[1], 139.41111115 - 42.14592595, 1e-8);
    }
    if (name === GEBCO) near(facts.extent.x[0], -119.520833333333, 1e-10);
  });
}

const each = (names, size) => names.map((name) => [name, size]);
const RECORDS = [
  ["dingemans/Dingemans.csv", [7, 1201]],
  ["synolakis/Lab_runup.txt", [3, 77]],
  ...Object.entries({ 30: 66, 40: 50, 50: 61, 60: 77, 70: 59 }).map((
    [t, rows],
  ) => [`synolakis/Case0_0185.t=${t}`, [2, rows]]),
  ...Object.entries({ 15: 82, 20: 77, 25: 73, 30: 67 }).map((
    [t, rows],
  ) => [`synolakis/Case0_3.t=${t}`, [2, rows]]),
  ...[101, 246, 369, 364, 296].map((
    rows,
    n,
  ) => [`hammack-segur/Fig2${"abcde"[n]}Fixed.out`, [2, rows]]),
  ...each(["ts2a", "ts2b", "ts2cnew1"].map((name) => `conical-island/${name}.txt`), [9, 1501]),
  ...each(["run2a", "run2b", "run2c"].map((name) => `conical-island/${name}.txt`), [4, 24]),
  ["conical-island/fdbk2abc.txt", [4, 251]],
  ["monai/Benchmark_2_Bathymetry.txt", [393, 244]],
  ["monai/Benchmark_2_input.txt", [2, 451]],
  ["monai/output_ch5-7-9.csv", [4, 3992]],
  ["monai/OBS_RUNUP.txt", [8, 3]],
];

testWithData("every laboratory record loads, with all its rows and columns", async () => {
  for (const [name, size] of RECORDS) {
    const { facts } = await described(await Deno.readFile(`${dataFolder}/${name}`));
    assert.deepEqual([name, facts.size], [name, size]);
    if (name.includes("Bathymetry")) {
      assert.deepEqual([facts.coordinates, facts.range], ["metres", [-0.125, 0.13535]]);
    }
  }
});
