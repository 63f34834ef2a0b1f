/** With a crop or a domain, only that window of a file is read. */
import assert from "node:assert/strict";
import { problem } from "undular";
import { largest } from "../support/analysis.ts";
import { records } from "../support/command.ts";
import { geographic, linesOf, testWithGdal } from "../support/gis.ts";
import { below, quiet } from "../support/runs.ts";

const [x, y] = [linesOf(10, 0.001, 700), linesOf(50, 0.001, 600)];
const RIPPLES = { x, y, z: y.map((_, j) => x.map((_, i) => -500 + (7 * i + 13 * j) % 101)) };

/** The bed of a case, and the share of its file that was read. */
async function watched(bytes, keys, domain) {
  let count = 0;
  const subarray = (from, to) => {
    count += Math.min(to, bytes.length) - from;
    return bytes.subarray(from, to);
  };
  const read = (path) => {
    const found = { path, parts: { length: bytes.length, subarray } };
    return path === "map" ? Promise.resolve(found) : Promise.reject(new Error("there is none"));
  };
  const input = { model: "shallow-water", bed: { file: "map", ...keys }, domain, time: { end: 1 } };
  return { bed: (await problem(input, { ...quiet, read })).bed, share: count / bytes.length };
}

/** The whole file is laid on 100 m cells, and each way to ask for a part must give that part. */
async function assertWindows(bytes) {
  const keys = { origin: [10.3, 50.3] };
  const whole = await watched(bytes, keys, { x: [-2e4, 2e4], y: [-3e4, 3e4], cells: [400, 600] });
  const expected = linesOf(310, 1, 8).flatMap((
    row,
  ) => [...whole.bed.subarray(400 * row + 220, 400 * row + 230)]);
  const domain = { x: [2000, 3000], y: [1000, 1800], cells: [10, 8] };
  const crop = { x: [10.32, 10.35], y: [50.3, 50.32] };
  for (const [given, own] of [[keys, domain], [{ ...keys, crop }, domain], [{ crop }]]) {
    const { bed, share } = await watched(bytes, given, own);
    below(share, 0.1, "the share that is read");
    if (own) below(largest(bed.map((z, j) => z - expected[j])), 1e-8);
  }
}

Deno.test("a window of classic NetCDF is read alone", () => assertWindows(geographic(RIPPLES)));

testWithGdal(
  "a window of a GeoTIFF or of NetCDF-4 is read alone",
  async ({ translate, run, folder }) => {
    await translate(
      RIPPLES,
      "tiles.tif",
      "-a_srs EPSG:4326 -co TILED=YES -co BLOCKXSIZE=64 -co BLOCKYSIZE=64",
    );
    await translate(RIPPLES, "strips.tif", "-a_srs EPSG:4326");
    await Deno.writeFile(`${folder}/classic.nc`, geographic(RIPPLES));
    await run("nccopy", "-k", "nc4", "-c", "lat/50,lon/50", "classic.nc", "four.nc");
    for (const file of ["tiles.tif", "strips.tif", "four.nc"]) {
      await assertWindows(
        await Deno.readFile(`${folder}/${file}`),
      );
    }
  },
);

testWithGdal("the limit on nodes is that of the window", async ({ run, on, inspect }) => {
  const options =
    "-outsize 21600 10800 -ot Int16 -a_srs EPSG:4326 -a_ullr -180 90 180 -90 -burn -500";
  await run(
    "gdal_create",
    ...options.split(" "),
    "-co",
    "TILED=YES",
    "-co",
    "COMPRESS=ZSTD",
    "world.tif",
  );
  const { bed } = await on({ file: "world.tif", crop: { x: [-119, -118.5], y: [33, 33.5] } });
  assert.deepEqual([bed.length, new Set(bed)], [900, new Set([-500])]);
  await assert.rejects(
    on({ file: "world.tif" }, { domain: { cells: 100 } }),
    /233,280,000 nodes to be read, .* Give a crop/,
  );
  const { size, range } = await inspect("world.tif");
  assert.deepEqual([size, range], [[21600, 10800], [-500, -500]]);
});

testWithGdal(
  "a file that stays on the disk runs, resumes and sweeps",
  async ({ run, write, undular, read }) => {
    const options =
      "-outsize 6000 6000 -ot Int16 -a_srs EPSG:32611 -a_ullr 5e5 406e4 56e4 4e6 -burn -5";
    await run("gdal_create", ...options.split(" "), "-co", "TILED=YES", "large.tif");
    const domain = { x: [501000, 501200], y: [4001000, 4001100] };
    await write(
      "case.json",
      JSON.stringify({ model: "serre", bed: { file: "large.tif" }, domain, time: { end: 2 } }),
    );
    const [start] = records((await undular("run", "case.json", "--checkpoint", "state")).stdout);
    assert.deepEqual([start.case.domain.cells, start.bed[0]], [[20, 10], -5]);
    await write("study.yaml", "{ base: case.json, vary: { time.end: [1, 2] } }");
    assert.equal((await undular("sweep", "study.yaml", "--out", "study")).code, 0);
    assert.equal((await read("study/results.csv")).match(/,done,/g).length, 2);
  },
);
