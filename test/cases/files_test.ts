/** What a case makes of the grids and the tables that it names. */
import assert from "node:assert/strict";
import { InputError, problem } from "undular";
import { parseCaseText } from "../../src/cases/document.ts";
import { largest } from "../support/analysis.ts";
import { dataFolder, testWithData } from "../support/needs.ts";
import { below, files, g, lastOf, near, quiet, small } from "../support/runs.ts";
import { geoTiff, netcdf, TEXTS } from "../support/writers.ts";

const linesOf = (first, step, length) => Array.from({ length }, (_, n) => first + n * step);
const gridOf = (x, y, level) => ({
  x,
  y,
  z: y.map((north) => x.map((east) => level(east, north))),
});
const esri = (grid) => TEXTS["ESRI by its corner"](grid, String).join("\n");
const plane = (x, y) => -50 + (x - 1000) / 10 + (y - 2000) / 20;
const PLANE = gridOf(linesOf(1005, 10, 12), linesOf(2005, 10, 8), plane);
const scaled = (factor) => ({ ...PLANE, z: PLANE.z.map((row) => row.map((z) => factor * z)) });

function on(content, keys = {}, changes = {}, others = {}) {
  const input = {
    model: "shallow-water",
    bed: { file: "map", ...keys },
    time: { end: 1 },
    ...changes,
  };
  return problem(input, { ...quiet, read: files({ map: content, ...others }) });
}

function assertBed({ bed, grid: { x, y } }, level, slack = 1e-9) {
  below(
    largest(bed.map((b, j) => b - level(x[j % x.length], y?.[Math.floor(j / x.length)]))),
    slack,
  );
}

const described = (attributes, factor) =>
  netcdf({ x: 12, y: 8 }, {
    x: [["x"], {}, PLANE.x],
    y: [["y"], {}, PLANE.y],
    error: [["y", "x"], {}, PLANE.z.flat()],
    depth: [["y", "x"], attributes, scaled(factor).z.flat()],
  });

for (
  const [name, content, keys, level = plane] of [
    ["an ESRI grid", esri(PLANE)],
    ["depths in feet", esri(scaled(-1 / 0.3048)), { positive: "down", units: "ft" }],
    ["a datum", esri(PLANE), { datum: 1.5 }, (x, y) => plane(x, y) - 1.5],
    ["a GeoTIFF in feet", geoTiff(scaled(1 / 0.3048), { VerticalUnitsGeoKey: 9002 })],
    ["NetCDF that says its sign and its units", described({ positive: "down", units: "cm" }, -100)],
    ["a variable by name", described({}, 2), { variable: "error" }],
  ]
) {
  Deno.test(`${name} gives the bed, and a full case that reruns`, async () => {
    const first = await on(content, keys);
    assertBed(first, level);
    const again = await on(content, {}, JSON.parse(JSON.stringify(first.case)));
    assert.deepEqual([again.bed, again.case], [first.bed, first.case]);
  });
}

Deno.test("the domain defaults to the file's extent and spacing, whole or cropped", async () => {
  const domainOf = async (...given) => (await on(esri(PLANE), ...given)).case.domain;
  assert.deepEqual(await domainOf(), { x: [1000, 1120], y: [2000, 2080], cells: [12, 8] });
  assert.deepEqual((await domainOf({}, { domain: { cells: 48 } })).cells, [48, 32]);
  assert.deepEqual(await domainOf({ crop: { x: [1020, 1080] } }), {
    x: [1020, 1080],
    y: [2000, 2080],
    cells: [6, 8],
  });
  assert.deepEqual((await on("x,z\n2,-1\n90,-0.5")).case.domain, { x: [2, 90], cells: 880 });
});

Deno.test("a coarser grid takes the mean of the file, and not every third value", async () => {
  const ridged = gridOf(
    PLANE.x,
    linesOf(2005, 10, 12),
    (x, y) => plane(x, y) + (x % 30 === 25 ? 6 : -3),
  );
  assertBed(await on(esri(ridged), {}, { domain: { cells: [4, 4] } }), plane);
});

Deno.test("a bare matrix starts in the south, and needs its sign and its spacing", async () => {
  const text = scaled(-1).z.map((row) => row.join(" ")).join("\n");
  await assert.rejects(on(text), /bed.positive: the matrix of map may hold depths/);
  await assert.rejects(on(text, { positive: "down" }), /bed.spacing: map is a bare matrix/);
  assertBed(await on(text, { positive: "down", spacing: 10 }), (x, y) => plane(x + 1000, y + 2000));
  const domain = { x: [1000, 1120], y: [2000, 2080], cells: [6, 8] };
  assertBed(await on(text, { positive: "down" }, { domain }), plane);
});

Deno.test("scattered points are joined by triangles", async () => {
  const inside = linesOf(1, 1, 200).map((
    n,
  ) => [1000 + 120 * (n * 0.618034 % 1), 2000 + 80 * (n * 0.414214 % 1)]);
  const points = [...inside, [1000, 2000], [1120, 2000], [1000, 2080], [1120, 2080]];
  const text = points.map(([x, y]) => `${x} ${y} ${plane(x, y)}`).join("\n");
  assertBed(await on(text, {}, { domain: { cells: [12, 8] } }), plane, 1e-3);
});

Deno.test("holes are counted and placed, unless they are filled or lie outside the domain", async () => {
  const text = esri({ ...PLANE, z: PLANE.z.with(2, PLANE.z[2].with(10, -9999).with(11, -9999)) });
  await assert.rejects(
    on(text),
    /bed.fill: map has no value at 2 of its nodes .* x = 1105, y = 2025. Add fill/,
  );
  assert.equal((await on(text, { fill: 3 })).bed[2 * 12 + 10], 3);
  assertBed(await on(text, { fill: "nearest" }), plane, 1.01);
  assertBed(await on(text, {}, { domain: { x: [1000, 1100] } }), plane);
  await assert.rejects(on(esri(PLANE), { nodata: PLANE.z[0][0] }), /no value at 1 of its nodes/);
});

Deno.test("a transect is the bed of a flume", async () => {
  const flume = await on(esri(PLANE), { transect: [[1010, 2010], [1090, 2070]] });
  assert.deepEqual(flume.case.domain.x, [0, 100]);
  assertBed(flume, (s) => plane(1010 + 0.8 * s, 2010 + 0.6 * s));
  await assert.rejects(
    on(esri(PLANE), {}, { domain: { x: [0, 9], cells: 9 }, scheme: "finite-volume" }),
    InputError,
  );
});

/** At 60° north a degree is 55,800 m east and 111,412 m north, by the tables for WGS 84. */
const SEA = gridOf(linesOf(203, 0.1, 11), linesOf(59.5, 0.1, 11), (lon) => -1000 * (lon - 202));

Deno.test("degrees become metres, and gauges and crops may use either convention", async () => {
  const gauges = { a: { lon: -156.25, lat: 60.25 }, b: { lon: 203.5, lat: 60 }, c: [5, 6] };
  const found = await on(esri(SEA), {}, { gauges });
  assert.deepEqual(found.case.bed.origin, [203.5, 60]);
  near(found.case.gauges.a[0], 55_800 / 4, 1);
  near(found.case.gauges.a[1], 111_412 / 4, 1);
  assert.deepEqual([found.case.gauges.b, found.case.gauges.c], [[0, 0], [5, 6]]);
  assertBed(found, (x) => -1500 - 1000 * x / 55_800, 0.01);
  assert.deepEqual((await on(esri(SEA), { crop: { x: [-157, -156.6] } })).case.bed.origin, [
    203.2,
    60,
  ]);
});

Deno.test("coordinates that could be degrees or metres are asked about", async () => {
  const text = esri(gridOf(linesOf(3, 0.1, 11), linesOf(52, 0.1, 11), () => -8));
  await assert.rejects(on(text), /bed.coordinates: .* Add coordinates: degrees, or/);
  near((await on(text, { coordinates: "metres" })).grid.dx, 0.1, 1e-9);
});

Deno.test("a thousand gauges come from a file, with names or without", async () => {
  const places = linesOf(0, 1, 1000).map((n) => [1000 + n / 10, 2000 + n % 80]);
  const gaugesOf = async (text, map = PLANE) =>
    (await on(esri(map), {}, { gauges: { file: "g" } }, { g: text })).case.gauges;
  const named = await gaugesOf(
    `Y;Station;X\n${places.map(([x, y], n) => `${y};Pier ${n};${x}`).join("\n")}`,
  );
  assert.deepEqual([Object.values(named), Object.keys(named)[7]], [places, "Pier 7"]);
  assert.deepEqual((await gaugesOf(places.join("\n"))).g1000, places[999]);
  assert.deepEqual(await gaugesOf("name,lat,lon\nbuoy,60,-156.5\n", SEA), { buoy: [0, 0] });
  await assert.rejects(
    gaugesOf("a,1001,2001\nb,1002,2002\na,1003,2003"),
    /g, line 3: "a" is there twice/,
  );
  const flume = await problem({ ...small, gauges: { file: "g", own: 3 } }, {
    ...quiet,
    read: files({ g: "near 1.5\nfar 7" }),
  });
  assert.deepEqual(flume.case.gauges, { near: 1.5, far: 7, own: 3 });
});

Deno.test("a flume's gauges keep their names however listed, and none is dropped", async () => {
  const gaugesOf = async (g) => {
    const options = { ...quiet, read: files({ g }) };
    return (await problem({ ...small, gauges: { file: "g" } }, options)).case.gauges;
  };
  for (const text of ["name, x\na, 1.5\nb, 7", "x,name\n1.5,a\n7,b", "name;x\n;cm\na;150\nb;700"]) {
    assert.deepEqual(await gaugesOf(text), { a: 1.5, b: 7 });
  }
  await assert.rejects(gaugesOf("name,x\na,n/a\nb,7\nc,8"), /g, line 2: "n\/a" .* is not a number/);
});

Deno.test("a map whose heights cannot be read is refused, and not taken for a profile", async () => {
  const rows = [0, 1, 2].flatMap((x) => [-9, -8, -7].map((y) => `${x},${y},(3.5)`));
  await assert.rejects(on(["x,y,z", ...rows].join("\n")), /line 2: "\(3.5\)" in column 3/);
});

Deno.test("an initial state comes from a table, or in 2D from a grid", async () => {
  const read = files({ state: "x;U (m/s);Eta (cm)\n-20;0;0\n20;2;40", bare: "-20 0\n20 0.4" });
  for (const [file, speed] of [["state", 1], ["bare", 0]]) {
    const { initial: { h, u } } = await problem({ ...small, initial: { file } }, {
      ...quiet,
      read,
    });
    near(h[100], 1.2, 1e-12);
    near(u[100], speed, 1e-12);
  }
  const kdv = {
    model: "kdv",
    domain: { x: [-20, 20], cells: 64 },
    initial: { file: "bare" },
    time: { end: 1 },
  };
  near((await problem(kdv, { ...quiet, read })).initial.u[32], 0.2, 1e-12);
  const { initial, bed } = await on(esri(PLANE), {}, { initial: { file: "uplift" } }, {
    uplift: esri(scaled(-0.01)),
  });
  below(largest(initial.h.map((h, j) => h + 1.01 * bed[j])), 1e-9);
});

Deno.test("what is past a limit is refused at once", async () => {
  const aliases = linesOf(0, 1, 9).map((n) => `a${n + 1}: &a${n + 1} [${Array(9).fill(`*a${n}`)}]`);
  for (
    const [text, message] of [
      ["[".repeat(1e5), /100,000 levels of nesting, and the limit is 64/],
      [`${"- ".repeat(1e4)}1`, /levels of nesting/],
      [["a0: &a0 1", ...aliases].join("\n"), /Write the values out in place of aliases/],
      [" ".repeat(2e7), /20,000,000 characters, and the limit/],
    ]
  ) assert.throws(() => parseCaseText(text, "case"), { name: "InputError", message });
  const header = (side) =>
    `ncols ${side}\nnrows ${side}\nxllcorner 0\nyllcorner 0\ncellsize 1\n1 2 3`;
  await assert.rejects(on(header(1e5)), /10,000,000,000 nodes, and the limit is 150,000,000/);
  await assert.rejects(
    on(header(1e4)),
    /its header says 10000 × 10000 values, and it holds far fewer/,
  );
});

testWithData("a hump crosses the GEBCO grid at the speed of long waves", async () => {
  const text = await Deno.readTextFile(new URL("../../docs/cases/tsunami.yaml", import.meta.url));
  const file = `${dataFolder}/formats/gebco_2022_n33.7802_s32.3273_w-119.5189_e-116.992.asc`;
  const given = parseCaseText(text, "tsunami.yaml").data;
  const { maps, setup: { bed, grid } } = await lastOf({
    ...given,
    bed: { file },
    domain: { cells: 150 },
    time: { end: 500 },
  });
  // Along the row through the hump, eastward, between two places that it has passed.
  const row = grid.y.findIndex((y) => y > -30e3) * grid.x.length;
  const [from, to] = [20e3, 40e3].map((x) => row + grid.x.findIndex((centre) => centre > x));
  const travel = bed.subarray(from, to).reduce((sum, b) => sum + grid.dx / Math.sqrt(-g * b), 0);
  near((maps.arrival[to] - maps.arrival[from]) / travel, 1, 0.15);
});
