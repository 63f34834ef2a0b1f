/** What we write is on the map and reads back, and a run says how it read each file. */
import assert from "node:assert/strict";
import { readStream } from "../../src/io/read-stream.ts";
import { largest } from "../support/analysis.ts";
import { longTestInFolder, records } from "../support/command.ts";
import { DEGREES, esri, holed, plane, testWithGdal, UTM, wave } from "../support/gis.ts";
import { below, near } from "../support/runs.ts";

const HUMP = {
  model: "serre",
  initial: { eta: "0.1 * sin(x / 2000)" },
  time: { end: 20, every: 10 },
};

async function saved({ write, undular }, bed, changes = {}) {
  await write("case.json", JSON.stringify({ ...HUMP, bed, ...changes }));
  const { code, stderr } = await undular(
    "run",
    "case.json",
    "--force",
    "--out",
    "run.nc",
    "--out",
    "run.ndjson",
  );
  assert.equal(code, 0, stderr);
}

async function cornersOf(run, file) {
  return JSON.parse(await run("gdalinfo", "-json", file)).wgs84Extent.coordinates[0].flat();
}

testWithGdal("GDAL puts our NetCDF where the bed was, whatever its system", async (tools) => {
  const { translate, run } = tools;
  for (
    const [system, corner, step, file = "bed.tif"] of [
      ["EPSG:4326", DEGREES, 0.01],
      ["EPSG:4326", [100, 0], 0.01],
      ["EPSG:4326", [150.5, -4], 0.01],
      ["EPSG:4301", [139.4, 42], 0.01],
      ["EPSG:32611", UTM, 100],
      ["EPSG:32611", UTM, 100, "bed.asc"],
      ["EPSG:2229", [6400015, 1800015], 300],
      ["EPSG:2229", [6400015, 1800015], 300, "bed.asc"],
      ["EPSG:27700", [530000, 180000], 100],
      ["EPSG:3857", [1113200, 8399738], 200],
      ["EPSG:3413", [0, -3323160], 100],
    ]
  ) {
    await translate(plane(corner, step), file, `-a_srs ${system}`);
    await saved(tools, { file });
    const [ours, expected] = [
      await cornersOf(run, "NETCDF:run.nc:bed"),
      await cornersOf(run, file),
    ];
    // This is a metre or less.
    expected.forEach((angle, n) => near(ours[n], angle, 1e-5, `${system} in ${file}`));
    if (system === "EPSG:32611") {
      assert.match(await run("gdalinfo", "NETCDF:run.nc:eta"), /UTM zone 11N/);
    }
  }
});

testWithGdal("our NetCDF reads back as a bed and a surface, on the same map", async (tools) => {
  const { translate, on, read } = tools;
  for (
    const [system, corner, step, place] of [
      ["EPSG:4326", DEGREES, 0.01, { lon: -118.48, lat: 33.41 }],
      ["EPSG:2229", [6400015, 1800015], 300, { lon: -118.53, lat: 33.94 }],
      ["EPSG:3413", [0, -3323160], 100, { lon: -44.995, lat: 60.002 }],
    ]
  ) {
    await translate(plane(corner, step), "bed.tif", `-a_srs ${system}`);
    await saved(tools, { file: "bed.tif" }, { gauges: { a: place } });
    const [start, , middle] = records(await read("run.ndjson"));
    const again = await on({ file: "run.nc" }, {
      initial: { file: "run.nc", time: 10 },
      gauges: { a: place },
    });
    below(largest(again.bed.map((z, j) => z - start.bed[j])), 1e-7);
    below(largest(again.initial.h.map((h, j) => h - middle.fields.h[j])), 1e-7);
    again.case.gauges.a.forEach((metres, axis) => near(metres, start.case.gauges.a[axis], 1e-3));
    assert.deepEqual(again.case.bed.origin, start.case.bed.origin);
  }
  await assert.rejects(
    on({ file: "run.nc" }, { initial: { file: "run.nc" } }),
    /initial.time: eta of run.nc has 3 time/,
  );
  await assert.rejects(on({ file: "run.nc", variable: "gauges" }), /has no grid "gauges"/);
});

testWithGdal("a flume's NetCDF reads back too", async (tools) => {
  const domain = { x: [0, 1000], cells: 50 };
  await saved(tools, "-10 + x / 200", { domain });
  const [start, , , last] = records(await tools.read("run.ndjson"));
  const again = await tools.on({ file: "run.nc" }, {
    domain,
    initial: { file: "run.nc", time: "last" },
  });
  assert.deepEqual([...again.bed], start.bed);
  below(largest(again.initial.h.map((h, j) => h - last.fields.h[j])), 1e-12);
});

longTestInFolder(
  "the summary, the stream and inspect say the same of each file",
  async ({ write, undular, read }) => {
    await write("bed.asc", esri(plane([500500, 4000500], 1000, holed(-9999))));
    await write("bed.prj", "EPSG:32611");
    await write(
      "tide.csv",
      wave("Time (min),Level (cm)", (n, eta) => `${n},${n === 5 ? "" : 100 * eta}`),
    );
    await write("gauges.csv", "name,lon,lat\npier,-116.95,36.17");
    const left = { type: "waves", series: { file: "tide.csv" }, width: 0 };
    const given = {
      model: "serre",
      bed: { file: "bed.asc", fill: "nearest" },
      boundaries: { left },
      gauges: { file: "gauges.csv" },
      time: { end: 10 },
    };
    await write("case.json", JSON.stringify(given));
    const { stdout } = await undular("run", "case.json", "--summary", "--out", "run.ndjson");
    const lines = {
      "bed: bed.asc":
        "ESRI ASCII; in m (not stated); positive up (not stated); x and y in m of EPSG:32611; 4 " +
        "holes",
      "boundaries.left.series: tide.csv":
        'table; t from "Time (min)", the surface from "Level (cm)"; in min and cm; positive up; 1 hole',
      "gauges: gauges.csv": 'table; x from "lon", y from "lat"; longitude and latitude; no holes',
    };
    for (const [name, line] of Object.entries(lines)) {
      assert.ok(
        stdout.includes(`${name}: ${line}\n`),
        stdout,
      );
    }

    const text = await read("run.ndjson");
    const [{ files, gridMapping }] = records(text);
    for (const { key, file, ...facts } of files.filter(({ key }) => key !== "gauges")) {
      assert.deepEqual(
        JSON.parse((await undular("inspect", file, "--json")).stdout).summary,
        facts,
      );
      assert.ok((await undular("inspect", file)).stdout.includes(lines[`${key}: ${file}`]));
    }
    const { value: { setup } } = await readStream(new Blob([text]).stream(), "run").next();
    assert.deepEqual([setup.files, setup.gridMapping], [files, gridMapping]);
    assert.match(
      (await undular("inspect", "bed.asc", "--set", "units=ft")).stdout,
      /elevations of -8.5344 to -3.3528 m/,
    );
    assert.match(
      (await undular("inspect", "bed.asc", "--set", "unit=ft")).stderr,
      /Did you mean "units"/,
    );
  },
);
