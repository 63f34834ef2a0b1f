/** Columns and variables are chosen by their meaning. Where two could serve, the case is asked. */
import assert from "node:assert/strict";
import {
  assertPlane,
  assertWave,
  DEGREES,
  geographic,
  linesOf,
  onBed,
  plane,
  stampAt,
  testWithGdal,
  UTM,
  wave,
  xyz,
} from "../support/gis.ts";
import { described, recordIn } from "../support/readers.ts";
import { near } from "../support/runs.ts";

const FLUME = "0,-1\n50,-1";
const TANK = xyz(plane([0, 0], 10, () => -1));
const gaugesOf = async (bed, g, keys) => {
  return (await onBed(bed, {}, { gauges: { file: "g", ...keys } }, { g })).case.gauges;
};

Deno.test("a flume's gauges are at their distances, and not at their depths or numbers", async () => {
  for (const header of ["Gauge,Distance (m),Depth (m)", "name,along,z", "id,x,foo"]) {
    assert.deepEqual(await gaugesOf(FLUME, `${header}\nWG1,10,0.8\nWG2,20,0.4`), {
      WG1: 10,
      WG2: 20,
    });
  }
  assert.deepEqual(await gaugesOf(FLUME, "1 10\n2 20"), { 1: 10, 2: 20 });
  assert.deepEqual(await gaugesOf(FLUME, "a 10.5 0.8\nb 20 0.4"), { a: 10.5, b: 20 });
  const unclear = "name,first,second\na,10,0.8\nb,20,0.4";
  await assert.rejects(gaugesOf(FLUME, unclear), /gauges.x: g does not say which column is x/);
  assert.deepEqual(await gaugesOf(FLUME, unclear, { x: "first" }), { a: 10, b: 20 });
});

Deno.test("three bare numbers are a place and a depth, or a number and a place, or a question", async () => {
  await assert.rejects(
    gaugesOf(TANK, "10 20 1\n30 40 2"),
    /gauges.x: g does not say which column is x, and which y/,
  );
  const places = { g1: [10, 20], g2: [30, 40] };
  assert.deepEqual(await gaugesOf(TANK, "10 20 1\n30 40 2", { x: "1", y: "2" }), places);
  assert.deepEqual(await gaugesOf(TANK, "10 20 -1\n30 40 -2"), places);
  assert.deepEqual(await gaugesOf(TANK, "32412 10 20\n46404 30 40"), {
    32412: [10, 20],
    46404: [30, 40],
  });
});

Deno.test("a surveyor's points are a map, and their numbers are not x", async () => {
  const { x, y, z } = plane([500000, 4000000], 10);
  const rows = y.flatMap((north, j) =>
    x.map((east, i) => `${8 * j + i + 1},${north},${east},${z[j][i]},BED`)
  );
  assertPlane(await onBed(["Point,N,E,Z,Desc", ...rows].join("\n")), [70, 50], [-28.5, -12.5]);
  await assert.rejects(
    onBed(rows.join("\n")),
    /bed.x: bed.dat does not say which column is x, and which y/,
  );
  assertPlane(await onBed(rows.join("\n"), { x: 3, y: 2 }), [70, 50], [-28.5, -12.5]);
});

for (
  const [name, header, row, keys, level] of [
    ["a sample's number", "Sample,Elapsed time (s),WG1", (n, eta) => `${n},${60 * n},${eta}`, {
      column: "WG1",
    }],
    ["its number last", "WG1,Elapsed time (s),Sample", (n, eta) => `${eta},${60 * n},${n}`],
    [
      "its stations last",
      "level,time,sensor,station",
      (n, eta) => `${eta},${stampAt(n)},1,1000001`,
    ],
    ["pandas's index", ",secs,WG1", (n, eta) => `${n},${60 * n},${eta}`],
    ["R's index", "t WG1", (n, eta) => `${n + 1} ${60 * n} ${eta}`],
    ["a bare counter", [], (n, eta) => `${n + 1} ${60 * n} ${eta}`],
    ["its time third", "station,sensor,time,level", (n, eta) => `1000001,1,${stampAt(n)},${eta}`],
    ["its time last", "level,when", (n, eta) => `${eta},${stampAt(n).replace("T", " ")}`],
    ["its time last of four", "id,flag,level,when", (n, eta) => `7,0,${eta},${stampAt(n)}`],
    [
      "a date and a clock third",
      "id flag when level",
      (n, eta) => `7 0 ${stampAt(n).replace("T", " ")} ${eta}`,
    ],
    [
      "dates with no separators",
      "stamp,level",
      (n, eta) => `${stampAt(n).replace(/\D/g, "").slice(0, 12)},${eta}`,
    ],
    ["a time that the case names", "a,b,c", (n, eta) => `${eta},${n % 2},${60 * n}`, {
      time: "c",
      column: "a",
    }],
    [
      "GeoClaw's old heading",
      "# level, time, h, hu, hv, eta",
      (n, eta) => `  01  ${60 * n}.0E+00 ${20 + eta} 0.0 0.0 ${eta}`,
    ],
    [
      "GeoClaw's heading",
      "# gauge_id= 32412 location=( -0.86E+02 -0.17E+02 ) num_var=  4\n# Stationary gauge\n" +
      "# level, time, q[  1  2  3], eta, aux[]\n# file format ascii, time series follow in this file",
      (n, eta) => `  0${1 + (n >> 4)}  ${60 * n}.0E+00 ${20 + eta} 0.0 0.0 ${eta}`,
    ],
    ["GeoClaw's with no heading", [], (n, eta) => `01 ${60 * n} ${20 + eta} 0.0 0.0 ${eta}`, {
      column: 6,
    }],
    [
      "CO-OPS's flags",
      "Date Time, Water Level, Sigma, O, F",
      (n, eta) => `${stampAt(n)},${eta},0.01,0,0`,
    ],
    [
      "NDBC's weather",
      "#YY  MM DD hh mm WDIR WSPD WVHT  DPD  PRES ATMP TIDE\n#yr  mo dy hr mn degT m/s     m  sec   hPa degC   ft",
      (n, eta) =>
        `${stampAt(n).split(/\D/).slice(0, 5).join(" ")} 270 5.0 MM MM 1013.1 9.5 ${eta / 0.3048}`,
      { column: "TIDE" },
    ],
    [
      "its day first",
      "day;month;year;hour;minute;level",
      (n, eta) => `11;3;2024;${stampAt(n).split(/\D/).slice(3, 5).join(";")};${eta + 2}`,
      {},
      2,
    ],
  ]
) Deno.test(`a record with ${name} is read`, () => void assertWave(wave(header, row), keys, level));

Deno.test("DART's record loads as it comes: newest first, with a gap", async () => {
  const [names, units, ...rows] = wave([
    "#YY  MM DD hh mm ss T   HEIGHT",
    "#yr  mo dy hr mn  s -        m",
  ], (n, eta) => {
    return `${stampAt(n).split(/\D/).slice(0, 6).join(" ")} 2 ` +
      `${(n === 17 ? 9999 : 4718 + eta).toFixed(3)}`;
  }).split("\n");
  const text = [names, units, ...rows.reverse()].join("\n");
  for (const column of [undefined, "HEIGHT", 8]) {
    assert.equal(assertWave(text, { column }, 4718), 39);
  }
  assert.equal(recordIn(text, { start: "2024-03-11 06:00" })[0][0], -600);
  const { facts } = await described(text);
  assert.deepEqual([facts.t, facts.summary.holes], [[0, 2340], 1]);
});

Deno.test("UHSLC's year, month, day and hour are a time", () => {
  const rows = linesOf(20, 1, 8).map((hour) =>
    `2023,12,${hour < 24 ? 30 : 31},${hour % 24},${hour === 22 ? -32767 : 1500 + hour}`
  );
  const points = recordIn(rows.join("\n"), { units: "mm" });
  assert.deepEqual(points.map(([t]) => t / 3600), [0, 1, 3, 4, 5, 6, 7]);
  near(points.at(-1)[1], 1.527, 1e-12);
});

Deno.test("a record whose time is in doubt is refused with the key that chooses", () => {
  for (
    const [header, row] of [
      ["Sample,WG1", (n, eta) => `${n},${eta}`],
      ["local time,ship time,eta", (n, eta) => `${n},${n + 5},${eta}`],
      ["time,station,eta", (n, eta) => `${n >> 1},${n % 2},${eta}`],
    ]
  ) assert.throws(() => recordIn(wave(header, row)), /^InputError: series.time: /);
});

Deno.test("a profile on a map is as long as its track", async () => {
  const rows = [[901000, 274000, 0, -5], [901030, 274040, 50, -3], [901060, 274080, 100, 1]];
  assertPlane(await onBed(["Easting,Northing,Offshore,Elevation", ...rows].join("\n")), [100], [
    -5,
    1,
  ], 0.01);
  const without = rows.map((row) => row.toSpliced(2, 1));
  assertPlane(
    await onBed(["Easting,Northing,Elevation", ...without].join("\n")),
    [100],
    [-5, 1],
    0.01,
  );
  assertPlane(await onBed("x,y\n0,-5\n100,1"), [100], [-5, 1], 0.01);
  assert.deepEqual((await onBed("x,y,z\n80,516,-5\n130,517,-3\n180,515,1")).grid.extent, [80, 180]);
});

Deno.test("a bed whose columns are in doubt is refused with the key that chooses", async () => {
  await assert.rejects(
    onBed("x,spring,autumn\n0,-5,-6\n9,1,2"),
    /bed.column: .* Choose from: spring, autumn/,
  );
  await assert.rejects(onBed("1 0 -5\n2 50 -3\n3 100 1"), /bed.x: bed.dat does not say/);
  const flume = { domain: { x: [0, 70], cells: 70 } };
  await assert.rejects(
    onBed(`x y z\n${TANK}`, {}, flume),
    /bed.transect: the points of bed.dat cover an area/,
  );
});

Deno.test("a matrix may stand under a comment, a title or a blank line", async () => {
  const rows = plane(UTM, 10).z.map((row) => row.join(" ")).join("\n");
  for (const above of ["# bed elevation", "", "Bed of the basin"]) {
    assertPlane(await onBed(`${above}\n${rows}`, { spacing: 10 }), [80, 60], [-30, -11]);
    await assert.rejects(onBed(`${above}\n${rows}`), /bed.spacing: bed.dat is a bare matrix/);
  }
  await assert.rejects(
    onBed(rows, {}, { domain: { x: [-30, -25], cells: 9 } }),
    /bed.transect: bed.dat is a matrix/,
  );
});

Deno.test("GeoClaw's header needs no names", async () => {
  const rows = plane(DEGREES, 0.01).z.toReversed();
  for (const between of [" ", "\n"]) {
    const text = [8, 6, -118.5, 33.4, 0.01, -9999, ...rows.map((row) => row.join(between))].join(
      "\n",
    );
    assertPlane(await onBed(text), [6510, 5546], [-28.5, -12.5]);
  }
});

Deno.test("of a model's variables the bed is the bed, and the surface the surface", async () => {
  const grid = plane(DEGREES, 0.01);
  const depths = grid.z.map((row) => row.map((z) => -z));
  const level = (value) => [{}, grid.z.map((row) => row.map(() => value))];
  const model = geographic(grid, {
    h: [{ positive: "down" }, depths],
    zeta: level(-0.25),
    z0: level(0.01),
  });
  const found = await onBed(model, {}, { initial: { file: "bed.dat" } });
  assertPlane(found, [6510, 5546], [-28.5, -12.5]);
  near(found.initial.h[0], 28.25, 1e-9);
  await assert.rejects(
    onBed(geographic(grid, { zeta: level(0), z0: level(0) })),
    /bed.variable: .* Choose from: zeta, z0/,
  );
  const sure = geographic(grid, { elevation: [{}, grid.z], elevation_error: level(1) });
  assertPlane(await onBed(sure), [6510, 5546], [-28.5, -12.5]);
});

Deno.test("what may be depths is asked about, in any language", async () => {
  for (const name of ["Tiefe (m)", "h", "profondeur", "water depth"]) {
    const text = `x;${name}\n0;5\n50;3\n100;-1`;
    await assert.rejects(onBed(text), /bed.positive: the column .* may hold depths/);
    assertPlane(await onBed(text, { positive: "down" }), [100], [-5, 1], 0.01);
  }
  assertPlane(await onBed("x;h\n0;-5\n50;-3\n100;1"), [100], [-5, 1], 0.01);
  const grid = plane(DEGREES, 0.01, (z) => -z - 13);
  await assert.rejects(
    onBed(geographic(grid, { z: [{ long_name: "water depth" }, grid.z] })),
    /bed.positive: "z"/,
  );
});

testWithGdal("a vertical system of depth is positive down", async ({ translate, on }) => {
  for (const file of ["depth.tif", "depth.nc"]) {
    await translate(plane(UTM, 10, (z) => -z - 13), file, "-a_srs EPSG:26911+5866");
    const { bed } = await on({ file }, {
      domain: { x: [500000, 500080], y: [4000000, 4000060], cells: [8, 6] },
    });
    assert.deepEqual([bed[0], bed.at(-1)], [-17, 2]);
  }
});

Deno.test("a place that cannot be read is refused by its line, and no other column stands in", async () => {
  for (const mark of [" ", "."]) {
    const rows = [0, 1].flatMap((j) =>
      [0, 1].map((i) => `${2 * j + i + 1};4${mark}000${mark}0${j}0;500${mark}0${i}0;-5`)
    );
    await assert.rejects(
      onBed(["Point;N;E;Z", ...rows].join("\n")),
      /bed.dat, line 2: .* is not a number/,
    );
  }
  await assert.rejects(gaugesOf(TANK, "x,y\n#DIV/0!,2\n3,4\n5,6"), /g, line 2: "#DIV\/0!"/);
  await assert.rejects(
    gaugesOf(FLUME, "name,x\na,1\nb,2\nTotal,3"),
    /g, line 4: "Total" is no gauge/,
  );
});

Deno.test("a quoted cell may run over several lines", async () => {
  const gauges = await gaugesOf(FLUME, 'name,x,note\na,1,"on the\nold pier"\nb,2,5" pipe\nc,3,');
  assert.deepEqual(gauges, { a: 1, b: 2, c: 3 });
});
