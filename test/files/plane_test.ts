/** One plane, written by GDAL in any format, unit, system, order, sign and hole, reads back. */
import assert from "node:assert/strict";
import * as fc from "fast-check";
import { InputError } from "undular";
import { plane, testWithGdal } from "../support/gis.ts";
import { near } from "../support/runs.ts";

const US_FOOT = 1200 / 3937;

/** The south-west node, the step, and the size of a cell on the ground in metres. */
const SYSTEMS = {
  "EPSG:4326": [[-118.5, 33.975], 0.01, [923.85, 1109.22]],
  "EPSG:4269": [[241.5, 33.975], 0.01, [923.85, 1109.22]],
  "EPSG:26911": [[500005, 3760005], 100, [100, 100]],
  "EPSG:2229": [[6400015, 1800015], 300, [91.44, 91.44]],
  "EPSG:3857": [[1113200, 8399238], 200, [100.25, 100.08]],
};

/** The EPSG code of the vertical system, by unit and sign. */
const VERTICAL = { "1 1": 5703, "1 -1": 6357, [`${US_FOOT} 1`]: 6360, [`${US_FOOT} -1`]: 6358 };

/**
 * The file, GDAL's options, and whether it keeps a coordinate system, a vertical one and a mark.
 */
const FORMATS = [
  ["z.tif", "", [true, true, true]],
  ["z.tif", "-co TILED=YES -co COMPRESS=DEFLATE -co PREDICTOR=2 -co ENDIANNESS=BIG", [
    true,
    true,
    true,
  ]],
  ["z.tif", "-of COG -co COMPRESS=LERC", [true, true, true]],
  ["z.tif", "-ot Float64 -mo AREA_OR_POINT=Point -co BIGTIFF=YES", [true, true, true]],
  ["z.nc", "-co FORMAT=NC", [true, true, true]],
  ["z.nc", "-co FORMAT=NC4 -co COMPRESS=DEFLATE -co WRITE_BOTTOMUP=NO", [true, true, true]],
  ["z.asc", "-of AAIGrid", [true, true, true]],
  ["z.grd", "-of GSAG", [false, false, true]],
  ["z.xyz", "-of XYZ", [false, false, false]],
  ["z.csv", "-of XYZ -co ADD_HEADER_LINE=YES -co COLUMN_SEPARATOR=,", [false, false, false]],
];

const writings = fc.record({
  format: fc.constantFrom(...FORMATS),
  system: fc.constantFrom(...Object.keys(SYSTEMS)),
  unit: fc.constantFrom(1, US_FOOT),
  sign: fc.constantFrom(1, -1),
  hole: fc.constantFrom(undefined, -9999, -32767, "nan"),
  isSouthUp: fc.boolean(),
  isTurned: fc.boolean(),
  tellsMark: fc.boolean(),
});

const TURN = "import sys, xarray; xarray.load_dataset(sys.argv[1], decode_cf=False)" +
  ".pipe(lambda data: data.transpose(*reversed(data.Band1.dims), ...)).to_netcdf(sys.argv[1])";

/** Writes the plane, and gives the keys for what its format cannot state. */
async function written({ translate, run, folder }, writing) {
  const { format: [file, options, [hasSystem, hasVertical, hasMark]], system, unit, sign, hole } =
    writing;
  const [corner, step] = SYSTEMS[system];
  for (const { name } of [...Deno.readDirSync(folder)]) Deno.removeSync(`${folder}/${name}`);
  const grid = plane(
    corner,
    step,
    (z, i, j) => hole && i === 3 && j === 2 ? -9999 : (sign * z / unit).toFixed(5),
  );
  const crs = `${system}+${VERTICAL[`${unit} ${sign}`]}`;
  await translate(grid, "given.tif", `-a_srs ${crs}`);
  const [west, south, east, north] = [grid.x[0], grid.y[0], grid.x[7], grid.y[5]].map((line, n) =>
    line + (n < 2 ? -step : step) / 2
  );
  const isFlipped = writing.isSouthUp && file === "z.tif";
  const window = isFlipped ? [west, north, east, south] : [west, south, east, north];
  await run(
    "gdalwarp",
    "-q",
    "-novshift",
    "-te",
    ...window,
    "-ts",
    8,
    6,
    "-dstnodata",
    hole ?? -9999,
    "given.tif",
    "marked.tif",
  );
  await run("gdal_translate", "-q", ...options.split(" ").filter(Boolean), "marked.tif", file);
  if (writing.isTurned && file === "z.nc") await run("/usr/bin/python3", "-c", TURN, file);
  return {
    file,
    fill: 7,
    ...(!hasSystem && { crs: system }),
    ...(!hasVertical && { units: unit === 1 ? "m" : "us-ft", positive: sign > 0 ? "up" : "down" }),
    ...(!hasMark && writing.tellsMark && typeof hole === "number" && { nodata: hole }),
  };
}

testWithGdal(
  "a plane reads back however it is written, or is refused with the cause",
  async (tools) => {
    const property = fc.asyncProperty(writings, async (writing) => {
      const { format: [, , [, , hasMark]], system, hole } = writing;
      const bed = await written(tools, writing);
      if (!hasMark && typeof hole === "number" && bed.nodata === undefined) {
        return await assert.rejects(
          tools.on(bed),
          (error) => error instanceof InputError && error.message.includes(`nodata: ${hole}`),
        );
      }
      const { grid, bed: levels, files: [{ holes }] } = await tools.on(bed);
      [grid.dx, grid.dy].forEach((side, axis) => near(side / SYSTEMS[system][2][axis], 1, 1e-3));
      assert.equal(holes, hole ? 1 : 0);
      // Cells lie on the nodes, or between them.
      const offset = (8 - grid.x.length) / 2;
      levels.forEach((z, n) => {
        const [i, j] = [n % grid.x.length + offset, Math.floor(n / grid.x.length) + offset];
        const share = hole
          ? Math.max(1 - Math.abs(i - 3), 0) * Math.max(1 - Math.abs(j - 2), 0)
          : 0;
        near(z, -30 + 2 * i + j + share * (7 + 22), 0.01, `the bed at ${i}, ${j}`);
      });
    });
    await fc.assert(property, {
      seed: 17,
      numRuns: Number(Deno.env.get("UNDULAR_PLANES") ?? 40),
      endOnFailure: true,
    });
  },
);
