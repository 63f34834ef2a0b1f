/** Files that a test makes, by GDAL and ncgen or in memory, and what a case makes of them. */
import assert from "node:assert/strict";
import { problem } from "undular";
import { filesIn } from "../../src/io/files.ts";
import { finished, testInFolder } from "./command.ts";
import { onPath, tooLong } from "./needs.ts";
import { recordIn } from "./readers.ts";
import { files, near } from "./runs.ts";
import { netcdf, TEXTS } from "./writers.ts";

export const linesOf = (first, step, length) => Array.from({ length }, (_, n) => first + n * step);

/** The plane z = −30 + 2i + j on 8 × 6 nodes. `change` may replace a value, by its i and j. */
export function plane([west, south], step, change = (z) => z) {
  const [x, y] = [linesOf(west, step, 8), linesOf(south, step, 6)];
  return { x, y, z: y.map((_, j) => x.map((_, i) => change(-30 + 2 * i + j, i, j))) };
}

export const UTM = [500005, 4000005];
export const DEGREES = [-118.5, 33.4];
/** Four holes in the south-west, which leave −28 to −11. */
export const holed = (mark) => (z, i, j) => i < 2 && j < 2 ? mark : z;

export const esri = (grid) => TEXTS["ESRI by its corner"](grid, String).join("\n") + "\n";
export const xyz = (grid) => TEXTS["GeoClaw 1"](grid, (value) => +value.toFixed(8)).join("\n");

/** A classic NetCDF file on longitude and latitude, with each variable's attributes and values. */
export function geographic({ x, y, z }, variables = { z: [{}, z] }) {
  return netcdf({ lat: y.length, lon: x.length }, {
    lat: [["lat"], { units: "degrees_north" }, y],
    lon: [["lon"], { units: "degrees_east" }, x],
    ...Object.fromEntries(
      Object.entries(variables).map(([name, [attributes, values]]) => {
        return [name, [["lat", "lon"], attributes, values.flat()]];
      }),
    ),
  });
}

/** A wave of 0.2 m and 600 s, a row a minute: each row from its minute and its level. */
export function wave(header, row) {
  const rows = linesOf(0, 1, 40).map((n) => row(n, +(0.2 * Math.sin(n * Math.PI / 5)).toFixed(3)));
  return [header, ...rows].flat().join("\n");
}

export const stampAt = (minute) => new Date(Date.UTC(2024, 2, 11, 5, 50 + minute)).toISOString();

/** Asserts that a record is that wave, about a level, and gives how many of its rows were kept. */
export function assertWave(text, keys = {}, level = 0) {
  const points = recordIn(text, keys);
  assert.deepEqual([points[0][0], Math.round(1e6 * points.at(-1)[0]) / 1e6], [0, 2340]);
  for (const [t, eta] of points) {
    near(eta - level, 0.2 * Math.sin(t * Math.PI / 300), 6e-4, `at ${t}`);
  }
  return points.length;
}

async function build(bed, changes, read) {
  const warnings = [];
  const input = { model: "shallow-water", bed, time: { end: 1 }, ...changes };
  const built = await problem(input, { read, warn: (message) => warnings.push(message) });
  // Whatever was inferred, the full case must give the same again.
  const again = await problem(JSON.parse(JSON.stringify(built.case)), { read, warn() {} });
  assert.deepEqual([again.bed, again.initial, again.case], [built.bed, built.initial, built.case]);
  assert.deepEqual(again.files, built.files.filter(({ key }) => key !== "gauges"));
  return { ...built, warnings };
}

/** The problem on a bed that is held in memory, with other files beside it. */
export function onBed(content, keys = {}, changes = {}, others = {}) {
  return build({ file: "bed.dat", ...keys }, changes, files({ "bed.dat": content, ...others }));
}

/**
 * Asserts the size of a problem's domain, and that its bed is a plane from one height to another.
 */
export function assertPlane({ grid, bed }, size, [low, high], slack = 1e-3) {
  const extents = [grid.extent, grid.yExtent].filter(Boolean);
  assert.equal(extents.length, size.length);
  extents.forEach(([from, to], axis) => near((to - from) / size[axis], 1, slack, `side ${axis}`));
  near(bed[0], low, slack * Math.abs(low), "the south-west");
  near(bed.at(-1), high, slack * Math.abs(high), "the north-east");
}

const lacking = tooLong ??
  (["gdal_translate", "gdalinfo", "ncgen"].every(onPath) ? undefined : "GDAL or ncgen is missing");

/** A test in a folder, with GDAL's programs and ncgen. */
export function testWithGdal(name, body) {
  testInFolder(name, (tools) => {
    const { folder, write } = tools;
    const run = async (program, ...args) => {
      const options = { args: args.map(String), cwd: folder, stdout: "piped", stderr: "piped" };
      const { code, stdout, stderr } = await finished(new Deno.Command(program, options).spawn());
      assert.equal(code, 0, stderr);
      return stdout;
    };
    return body({
      ...tools,
      run,
      /** Writes a grid by gdal_translate, with its options in one text. */
      async translate(grid, file, options = "") {
        await write("given.asc", esri(grid));
        await run(
          "gdal_translate",
          "-q",
          "-ot",
          "Float32",
          ...options.split(" ").filter(Boolean),
          "given.asc",
          file,
        );
      },
      async generate(file, cdl, kind = "classic") {
        await write("given.cdl", `netcdf given {\n${cdl}\n}`);
        await run("ncgen", "-k", kind, "-o", file, "given.cdl");
      },
      on: (bed, changes) => build(bed, changes, filesIn(folder)),
      inspect: async (file, ...args) => {
        const { stdout, stderr } = await tools.undular("inspect", file, "--json", ...args);
        return stdout ? JSON.parse(stdout) : stderr;
      },
    });
  }, lacking);
}

/** CDL for the variable z on longitude and latitude. */
export function cdlOf({ x, y, z }, declaration) {
  return `dimensions: lat = ${y.length}; lon = ${x.length};
    variables: double lat(lat); double lon(lon); ${declaration}
    data: lat = ${y}; lon = ${x}; z = ${z.flat()};`;
}
