/** Every grid and list of places is in its own coordinate system, and lengths are on the ground. */
import assert from "node:assert/strict";
import { systemOf } from "../../src/io/crs/system.ts";
import { degreesAt } from "../../src/numerics/geography.ts";
import {
  assertPlane,
  DEGREES,
  esri,
  geographic,
  linesOf,
  onBed,
  plane,
  testWithGdal,
  UTM,
  xyz,
} from "../support/gis.ts";
import { described } from "../support/readers.ts";
import { below, near } from "../support/runs.ts";
import { geoTiff, netcdf } from "../support/writers.ts";

const SEA = geographic(plane(DEGREES, 0.01));
const gridOf = (x, y, level) => ({
  x,
  y,
  z: y.map((north) => x.map((east) => level(east, north))),
});
const surfaceOf = ({ initial, bed }) => initial.h.map((h, j) => h + bed[j]);

function assertNear(found, expected, slack) {
  expected.forEach((value, axis) => near(found[axis], value, slack));
}

/** By PROJ 9.1: a place in WGS 84, and in each system in its own unit. */
for (
  const [code, degrees, expected, slack] of [
    [32654, [139.42487, 42.09904], [369752.265, 4661973.043], 0.002],
    [2229, [-117.77, 34.285], [6631142.59, 1926178.47], 0.05],
    [6339, [-122.995, 39.815], [500427.95, 4407224.37], 0.05],
    [27700, [-3.495, 55.38], [305372.19, 610575.63], 0.05],
    [28992, [5.21, 52.225], [142892.19, 470783.87], 0.05],
    [30162, [130.905, 32.085], [-8745.40, -101827.35], 0.05],
    [2046, [14.475, -22.915], [53858.50, 2535220.47], 0.05],
    [3413, [0.0, 75.0], [1155327.27, -1155327.27], 0.05],
  ]
) {
  Deno.test(`EPSG:${code} places a point as PROJ does`, async () => {
    const system = await systemOf(`EPSG:${code}`);
    assertNear(system.fromDegrees(degrees).map((metres) => metres / system.unit), expected, slack);
    assertNear(system.toDegrees(system.fromDegrees(degrees)), degrees, 1e-6);
  });
}

Deno.test("a surface on the bed's longitudes and latitudes is in degrees", async () => {
  const source = gridOf(linesOf(-118.51, 0.03, 4), linesOf(33.38, 0.03, 4), () => 0.1);
  for (const turn of [0, 360]) {
    const others = { source: esri({ ...source, x: source.x.map((lon) => lon + turn) }) };
    const found = await onBed(SEA, {}, { initial: { file: "source" } }, others);
    assertNear(surfaceOf(found), Array(35).fill(0.1), 1e-12);
    assert.deepEqual([found.warnings, found.case.initial.coordinates], [[], "degrees"]);
  }
});

Deno.test("a surface in the run's own metres stays in them, over a bed in degrees", async () => {
  const source = esri(gridOf(linesOf(-4000, 4000, 3), linesOf(-4000, 4000, 3), (x) => x / 1e5));
  const found = await onBed(SEA, {}, { initial: { file: "source" } }, { source });
  near(surfaceOf(found)[0], found.grid.x[0] / 1e5, 1e-12);
});

Deno.test("gauges in degrees are found whatever their columns are called", async () => {
  const rows = ["-118.48,33.41", "-118.45,33.44"];
  const turned = rows.map((row) => row.split(",").reverse());
  for (const list of [["X,Y", ...rows], ["lat,lng", ...turned], rows]) {
    const { case: { gauges }, files } = await onBed(SEA, {}, { gauges: { file: "g" } }, {
      g: list.join("\n"),
    });
    assertNear([gauges.g1, gauges.g2].flat(), [-1395, -1664, 1395, 1664], 0.5);
    assert.match(files[1].crs, /^longitude and latitude/);
  }
  const metres = { file: "g", coordinates: "metres" };
  const told = await onBed(SEA, {}, { gauges: metres }, { g: rows.join("\n") });
  assert.deepEqual(told.case.gauges.g1, [-118.48, 33.41]);
});

Deno.test("gauges are converted to a projected bed, from degrees and from another projection", async () => {
  const bed = geoTiff(plane([369720, 4661950], 10), { ProjectedCSTypeGeoKey: 32654 });
  const mercator = `X,Y\n${6378137 * 139.42487 * Math.PI / 180},${
    6378137 * Math.asinh(Math.tan(42.09904 * Math.PI / 180))
  }`;
  const others = {
    degrees: "X,Y\n139.42487,42.09904",
    "web.csv": mercator,
    "web.prj": "EPSG:3857",
    bare: mercator,
  };
  for (
    const gauges of [
      { g1: { lon: 139.42487, lat: 42.09904 } },
      { file: "degrees" },
      { file: "web.csv" },
      { file: "bare", crs: "EPSG:3857" },
    ]
  ) {
    assertNear(
      (await onBed(bed, {}, { gauges }, others)).case.gauges.g1,
      [369752.265, 4661973.043],
      0.01,
    );
  }
});

Deno.test("gauges over a bed in feet may be in its feet, or in the run's metres", async () => {
  const bed = geoTiff(plane([6400015, 1800015], 30), { ProjectedCSTypeGeoKey: 2229 });
  const metres = [6400100, 1800100].map((feet) => feet * 1200 / 3937);
  for (const g of ["6400100,1800100", "Easting (ft),Northing (ft)\n6400100,1800100", `${metres}`]) {
    assertNear(
      (await onBed(bed, {}, { gauges: { file: "g" } }, { g })).case.gauges.g1,
      metres,
      1e-6,
    );
  }
});

Deno.test("a crop and a transect are in the file's feet; one that fits only as metres is those", async () => {
  const bed = geoTiff(plane([6400015, 1800015], 30), { ProjectedCSTypeGeoKey: 2229 });
  for (const scale of [1, 1200 / 3937]) {
    const crop = { x: [6400030 * scale, 6400210 * scale] };
    assertPlane(await onBed(bed, { crop }), [54.864, 54.864], [-28, -13]);
    const transect = [[6400015, 1800015], [6400225, 1800015]].map((end) =>
      end.map((one) => one * scale)
    );
    assertPlane(await onBed(bed, { transect }), [64.008], [-30, -16], 1e-3);
  }
});

testWithGdal(
  "a bed in Mercator has its size on the ground, in GeoTIFF and NetCDF",
  async ({ translate, on }) => {
    for (const code of [3857, 3395]) {
      const north = code === 3857 ? 8399738 : 8362699;
      await translate(plane([1113200, north], 20), "mercator.tif", `-a_srs EPSG:${code}`);
      await translate(plane([1113200, north], 20), "mercator.nc", `-a_srs EPSG:${code}`);
      const found = await on({ file: "mercator.tif" }, {
        gauges: { a: { lon: 10.0005, lat: 60.0001 } },
      });
      assertPlane(found, [80.2, 60.1], [-30, -11], 2e-3);
      assertNear(found.case.bed.origin, [10.0007, 60.0002], 1e-4);
      assertPlane(await on({ file: "mercator.nc" }), [70.2, 50.1], [-28.5, -12.5], 2e-3);
    }
  },
);

Deno.test("a case over a bed in Mercator may give its places in the file's metres", async () => {
  const R = 6378137;
  const latitudeAt = (y) => Math.atan(Math.sinh(y / R)) * 180 / Math.PI;
  const bed = [esri(plane([1e6, 8.3e6], 4e4)), { crs: "EPSG:3857" }];
  const initial = { eta: "(x - 1.1e6) / 1e6 + (y > 8.4e6) * (y - 8.4e6) / 1e6" };
  const found = await onBed(...bed, {
    domain: { x: [1e6, 1.2e6], y: [8.3e6, 8.5e6], cells: [20, 20] },
    initial,
    gauges: {
      mapped: [1.1e6, 8.45e6],
      same: { lon: 1.1e6 / R * 180 / Math.PI, lat: latitudeAt(8.45e6) },
    },
  });
  assert.match(found.warnings.join(), /places are in the file's metres, and have been converted/);
  found.case.gauges.mapped.forEach((value, axis) =>
    near(value, found.case.gauges.same[axis], 1e-3)
  );
  const { x, y, extent } = found.grid;
  near(extent[1] - extent[0], 2e5 * Math.cos(Math.PI / 3), 400);
  const [east, north] = degreesAt(found.case.bed.origin[1]);
  found.initial.h.forEach((h, j) => {
    const [lon, lat] = [x[j % 20] / east, y[Math.floor(j / 20)] / north]
      .map((angle, axis) => (found.case.bed.origin[axis] + angle) * Math.PI / 180);
    const level = (R * lon - 1.1e6 + Math.max(R * Math.asinh(Math.tan(lat)) - 8.4e6, 0)) / 1e6;
    near(h + found.bed[j], level, 1e-7);
  });

  const { bed: _, ...full } = found.case;
  const again = await onBed(...bed, full);
  assert.deepEqual([again.initial, again.case.gauges], [found.initial, found.case.gauges]);
  await assert.rejects(
    onBed(...bed, { initial, gauges: { pier: [0, 0] } }),
    /initial.eta: .* 1100000 here is in the file's metres, and 0 in gauges.pier is in the run's/,
  );
});

Deno.test("a polar stereographic bed is rescaled, and one that cannot be gets a warning", async () => {
  // At 60° north, EPSG:3413 has the scale (1 + sin 70°)/(1 + sin 60°) of the sphere, nearly.
  const polar = await onBed(esri(plane([0, -3323160], 100)), { crs: "EPSG:3413" });
  const scale = (1 + Math.sin(70 * Math.PI / 180)) / (1 + Math.sin(Math.PI / 3));
  assertPlane(polar, [800 / scale, 600 / scale], [-30, -11], 5e-4);
  assert.deepEqual(polar.warnings, []);
  const sheared = await onBed(esri(plane([5e6, 5e6], 100)), { crs: "+proj=sinu +datum=WGS84" });
  assert.match(sheared.warnings.join(), /lengths in \+proj=sinu .* are up to \d+% off/);
});

Deno.test("a crop is joined across the seam of a whole world, and says if it is cut short", async () => {
  const level = (lon) => -3000 + 1000 * Math.sin(lon * Math.PI / 180);
  for (
    const [first, count, x] of [[-180, 145, [170, -170]], [0, 144, [-10, 10]], [-180, 144, [
      170,
      190,
    ]]]
  ) {
    const world = geographic(gridOf(linesOf(first, 2.5, count), linesOf(-5, 2.5, 5), level));
    const { grid, bed, warnings, case: { bed: { origin } } } = await onBed(world, { crop: { x } });
    near(grid.extent[1] - grid.extent[0], 2226e3, 1e3);
    grid.x.forEach((east, j) => near(bed[j], level(origin[0] + east / 111319.5), 0.1));
    assert.deepEqual(warnings, []);
  }
  const { warnings } = await onBed(SEA, { crop: { x: [-118.47, -118] } });
  assert.match(
    warnings.join(),
    /bed.crop.x: \[-118.47,-118\] is cut short, since bed.dat runs from/,
  );
});

Deno.test("a world's surface is joined across its seam, where the bed lies on that", async () => {
  const level = (lon) => Math.sin(lon * Math.PI / 180);
  const world = geographic(gridOf(linesOf(-180, 0.5, 720), linesOf(-20, 1, 8), level));
  const found = await onBed(geographic(plane([179.65, -17], 0.1)), {}, {
    initial: { file: "world" },
  }, { world });
  found.grid.x.forEach((_, j) => near(surfaceOf(found)[j], level(179.7 + j / 10), 1e-6));
});

Deno.test("a region across the seam is joined, as points or with its longitudes sorted", async () => {
  const across = plane([179.97, -17], 0.01);
  const x = across.x.map((lon) => lon > 179.995 ? +(lon - 360).toFixed(2) : lon);
  const turn = (row) => [...row.slice(3), ...row.slice(0, 3)];
  for (
    const content of [
      xyz({ ...across, x }),
      geographic({ ...across, x }),
      geographic({ ...across, x: turn(x), z: across.z.map(turn) }),
    ]
  ) {
    assertPlane(await onBed(content), [7455, 5533], [-28.5, -12.5]);
  }
});

Deno.test("a shallow lagoon is in degrees by its .prj, its standard name or the key crs", async () => {
  const lagoon = plane([-94.875, 28.625], 0.25, (z) => z / 10);
  const prj =
    'GEOGCS["GCS_North_American_1983",DATUM["D_North_American_1983",SPHEROID["GRS_1980",' +
    '6378137.0,298.257222101]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]]';
  assertPlane(await onBed(esri(lagoon), {}, {}, { "bed.prj": prj }), [194.4e3, 166.3e3], [
    -3,
    -1.1,
  ]);
  assertPlane(await onBed(esri(lagoon), { crs: 4326 }), [194.4e3, 166.3e3], [-3, -1.1]);
  const named = netcdf({ x: 8, y: 6 }, {
    x: [["x"], { standard_name: "longitude" }, lagoon.x],
    y: [["y"], { standard_name: "latitude" }, lagoon.y],
    z: [["y", "x"], {}, lagoon.z.flat()],
  });
  assertPlane(await onBed(named), [170.1e3, 138.6e3], [-2.85, -1.25]);
});

Deno.test("a profile in degrees is measured along its track", async () => {
  const rows = "\n-118.50,33.40,-50\n-118.49,33.41,-30\n-118.48,33.42,-1";
  for (const header of ["lon,lat,z", "X,Y,Z"]) {
    near((await onBed(header + rows)).grid.extent[1], 2895, 1);
  }
  await assert.rejects(onBed("lon,z\n-118.5,-50\n-118.4,-1"), /"lon" of bed.dat is in degrees/);
  const flume = { domain: { x: [0, 2895], cells: 100 } };
  await assert.rejects(onBed(rows, {}, flume), /bed.column: bed.dat does not say which column/);
  const { bed } = await onBed(rows, { x: 1, y: 2, column: 3 }, flume);
  assertNear([bed[0], bed[99]], [-50 + 20 / 100, -1 - 29 / 100], 0.01);
});

Deno.test("a CF grid mapping with no WKT is read from its parameters", async () => {
  const { x, y, z } = plane([369720, 4661950], 10);
  const mapping = {
    grid_mapping_name: "transverse_mercator",
    longitude_of_central_meridian: 141,
    scale_factor_at_central_meridian: 0.9996,
    false_easting: 500,
    semi_major_axis: 6378137,
    inverse_flattening: 298.257223563,
  };
  const bytes = netcdf({ x: 8, y: 6 }, {
    utm: [[], mapping, [0]],
    x: [["x"], { units: "km" }, x.map((east) => east / 1000)],
    y: [["y"], { units: "km" }, y.map((north) => north / 1000)],
    z: [["y", "x"], { grid_mapping: "utm" }, z.flat()],
  });
  const { case: { gauges } } = await onBed(bytes, {}, {
    gauges: { a: { lon: 139.42487, lat: 42.09904 } },
  });
  assertNear(gauges.a, [369752.265, 4661973.043], 0.01);
});

testWithGdal(
  "a bed and a surface in any two systems lie on each other",
  async ({ write, run, on }) => {
    // Both are one field, which GDAL warps, so the water has the same depth everywhere.
    const field = (lon, lat) => 100 * (lon + 118.45) + 50 * (lat - 33.95);
    const [x, y] = [linesOf(-118.7, 0.005, 100), linesOf(33.7, 0.005, 100)];
    await write("bed.asc", esri(gridOf(x, y, (...place) => (field(...place) - 50).toFixed(6))));
    await write("eta.asc", esri(gridOf(x, y, (...place) => field(...place).toFixed(6))));
    const systems = [
      "EPSG:4326",
      "EPSG:32611",
      "EPSG:2229",
      "EPSG:3857",
      "EPSG:3310",
      "+proj=stere +lat_0=90 +lon_0=-100 +datum=WGS84",
    ];
    for (const [n, system] of systems.entries()) {
      for (const [name, half] of [["bed", 0.03], ["eta", 0.1]]) {
        const window = [-118.45 - half, 33.95 - half, -118.45 + half, 33.95 + half];
        const corners = ["-te_srs", "EPSG:4326", "-te", ...window];
        await run(
          "gdalwarp",
          "-q",
          "-r",
          "bilinear",
          "-et",
          0,
          "-s_srs",
          "EPSG:4326",
          "-t_srs",
          system,
          ...corners,
          "-ts",
          40,
          40,
          "-wo",
          "XSCALE=1",
          "-wo",
          "YSCALE=1",
          `${name}.asc`,
          `${name}${n}.tif`,
        );
      }
    }
    for (const bed of systems.keys()) {
      for (const eta of systems.keys()) {
        const { initial: { h } } = await on({ file: `bed${bed}.tif`, units: "m" }, {
          initial: { file: `eta${eta}.tif`, units: "m" },
        });
        // The field changes by this much in 2 m.
        below(
          Math.max(...h.map((depth) => Math.abs(depth - 50))),
          2e-3,
          `${systems[bed]} under ${systems[eta]}`,
        );
      }
    }
  },
);

Deno.test("a system that is not known, or cannot be meant, is refused with the key to give", async () => {
  const grid = esri(plane(UTM, 10));
  await assert.rejects(
    onBed(grid, { crs: "EPSG:999999" }),
    /bed.crs: "EPSG:999999" is not known.*PROJ string/,
  );
  await assert.rejects(onBed(grid, { crs: "UTM 11" }), /bed.crs: "UTM 11" is not known/);
  await assert.rejects(onBed(grid, { crs: 4326 }), /bed.crs: bed.dat is said to be in degrees/);
  await assert.rejects(onBed(grid, { crs: 32611, coordinates: "degrees" }), /is not in degrees/);
  await assert.rejects(
    onBed(grid, {}, {}, { "bed.prj": "nonsense" }),
    /the .prj of bed.dat: it is not WKT/,
  );
  const odd = geoTiff(plane(UTM, 10), { ProjectedCSTypeGeoKey: 1234 });
  await assert.rejects(onBed(odd), /bed.crs: bed.dat is in the coordinate system "EPSG:1234"/);
  assertPlane(await onBed(odd, { coordinates: "metres" }), [80, 60], [-30, -11]);
  assert.equal((await described(odd, { crs: 32611 })).facts.crs, "EPSG:32611");
});

Deno.test("a datum that is known only roughly gets a warning where places are converted", async () => {
  const bed = [esri(plane(UTM, 100)), { crs: "EPSG:26711" }];
  assert.deepEqual((await onBed(...bed)).warnings, []);
  const { warnings } = await onBed(...bed, { gauges: { a: { lon: -116.997, lat: 36.148 } } });
  assert.match(warnings.join(), /gauges: the datum of EPSG:26711 is known only roughly/);
});

testWithGdal(
  "a system with no EPSG code is read from a GeoTIFF's keys and from WKT",
  async ({ translate, run, on }) => {
    for (
      const [system, [lon, lat] = [-118.4, 34.1]] of [
        ["+proj=stere +lat_0=90 +lat_ts=70 +lon_0=-100 +datum=WGS84"],
        ["+proj=stere +lat_0=-90 +lat_ts=-71 +lon_0=10 +datum=WGS84", [20, -70]],
        ["+proj=stere +lat_0=35 +lon_0=-118 +datum=WGS84"],
        ["+proj=merc +lat_ts=34 +lon_0=-118 +datum=WGS84"],
        ["+proj=eqc +lat_ts=34 +lon_0=-118 +R=6371000"],
        ["+proj=cea +lat_ts=30 +lon_0=-100 +datum=WGS84"],
        ["+proj=tmerc +lat_0=30 +lon_0=-118 +k=0.9999 +x_0=30000 +datum=NAD83 +units=us-ft"],
        ["+proj=lcc +lat_1=33 +lat_2=36 +lat_0=32 +lon_0=-118 +x_0=2000 +datum=WGS84 +units=ft"],
        ["EPSG:30162", [131, 33]],
      ]
    ) {
      const shown = await run(
        "sh",
        "-c",
        `echo ${lon} ${lat} | gdaltransform -s_srs EPSG:4326 -t_srs "${system}"`,
      );
      const [x, y] = shown.split(" ").map(Number);
      await translate(plane([x - 350, y - 250], 100), "plain.tif");
      for (const file of ["z.tif", "z.asc", "z.nc"]) {
        await run("gdal_translate", "-q", "-a_srs", system, "plain.tif", file);
        const { grid, case: { gauges } } = await on({ file }, { gauges: { a: { lon, lat } } });
        [grid.extent, grid.yExtent].forEach(([from, to], axis) => {
          near(gauges.a[axis], (from + to) / 2, 0.5, `${system} in ${file}`);
        });
      }
    }
  },
);
