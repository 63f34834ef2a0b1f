/** A mark for no data never becomes a number. */
import assert from "node:assert/strict";
import {
  assertWave,
  cdlOf,
  DEGREES,
  esri,
  holed,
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

function assertHoles({ holes, range }, what) {
  assert.deepEqual([what, holes, range.map((end) => +end.toFixed(4))], [what, 4, [-28, -11]]);
}

for (const mark of [-999, 999, -9999, 9999, "99.00", -32767, -99.99, 999.9, 1e20]) {
  Deno.test(`a lone ${mark} in a record is a gap, with a warning`, () => {
    const text = wave("Time (UTC)\trad(m)", (n, eta) => `${stampAt(n)}\t${n === 17 ? mark : eta}`);
    assert.equal(assertWave(text), 39);
    const warnings = [];
    recordIn(text, {}, (message) => warnings.push(message));
    assert.match(
      warnings[0],
      /on line 19 is far from the rest of "rad\(m\)", so it is taken as a gap/,
    );
    assert.equal(recordIn(text, { nodata: "none" }).length, 40);
  });
}

Deno.test("a record's mark may be declared, by its heading or by nodata", () => {
  const rows = (mark) => (n, eta) =>
    `${stampAt(n).replace("T", " ").slice(0, 19)} ${n === 17 ? mark : eta} 1 1`;
  assert.equal(
    assertWave(wave("# SITE NAME Harbour\n# NULL VALUE -88.8888\n#", rows(-88.8888)), {
      column: 2,
    }),
    39,
  );
  assert.equal(assertWave(wave([], rows(-5)), { column: 2, nodata: -5 }), 39);
  assert.equal(assertWave(wave([], rows("MM")), { column: 2 }), 39);
});

Deno.test("scattered points are joined after their marks are left out", async () => {
  const points = linesOf(1, 1, 150).map((n) => {
    const [x, y] = [400 * (n * 0.618034 % 1), 400 * (n * 0.414214 % 1)];
    return `${5e5 + x} ${4e6 + y} ${n === 50 ? -9999 : -12 + x / 200}`;
  }).join("\n");
  await assert.rejects(onBed(points), /bed.nodata: bed.dat has the value -9999 at 1 of its points/);
  const { bed, files } = await onBed(points, { nodata: -9999, fill: "nearest" });
  assert.ok(bed.every((z) => z >= -12 && z <= -10));
  assert.equal(files[0].holes, 1);
  const few = points.split("\n").slice(0, 20).join("\n");
  assert.ok((await onBed(few)).grid.y);
  const flume = { domain: { x: [5e5, 500400], cells: 9 } };
  await assert.rejects(onBed(few, {}, flume), /bed.transect: the points of bed.dat cover an area/);
});

Deno.test("a mark that is not declared is asked about, in a grid and in a profile", async () => {
  const grid = xyz(plane(UTM, 10, holed(-9999)));
  await assert.rejects(
    onBed(grid),
    /bed.nodata: .* -9999 at 4 of its points, .* add nodata: -9999/,
  );
  assert.match(
    (await described(grid)).text,
    /holes +4, if -9999 marks them: a case says so, by nodata/,
  );
  assert.equal((await onBed(grid, { nodata: -9999, fill: -1 })).bed[0], -1);
  assert.equal((await onBed(grid, { nodata: "none" })).bed[0], -9999);
  const profile = linesOf(0, 1, 30).map((x) => `${2 * x},${x === 9 ? -999 : -3 + x / 10}`).join(
    "\n",
  );
  await assert.rejects(onBed(profile), /bed.nodata: .* -999 at 1/);
  assert.ok((await onBed(profile, { nodata: -999 })).bed.every((z) => z >= -3));
});

Deno.test("a true depth of 9999, 999 or 99 m is kept", async () => {
  const trench = plane([142.2, 11.3], 0.01, (z) => -9999 + 50 * (z + 30));
  near((await onBed(esri(trench).replace("NODATA_value -9999\n", ""))).bed[0], -9999, 1e-9);
  assert.equal((await onBed("0,-999\n1e5,-999")).bed[0], -999);
  near((await onBed("0,-99\n1000,-99\n2000,-10\n3000,2")).bed[0], -99, 1e-9);
});

Deno.test("a mark that was printed from single precision is a hole", async () => {
  const text = esri(plane(UTM, 10, holed("-8888.900391"))).replace("-9999", "-8888.9");
  assertHoles((await described(text)).facts);
});

testWithGdal(
  "a GeoTIFF's holes are found, however it keeps them",
  async ({ translate, run, inspect }) => {
    await translate(plane(UTM, 10, holed(-9999)), "marked.tif");
    await run("gdalwarp", "-q", "-dstnodata", "nan", "marked.tif", "nan.tif");
    const inner = "--config GDAL_TIFF_INTERNAL_MASK YES";
    for (
      const [n, [program, from, options]] of [
        ["gdal_translate", "nan.tif", "-co COMPRESS=LERC"],
        ["gdal_translate", "nan.tif", "-co COMPRESS=LERC_ZSTD -co TILED=YES"],
        ["gdal_translate", "nan.tif", "-co COMPRESS=LERC_DEFLATE -a_nodata none"],
        ["gdalwarp", "marked.tif", "-dstalpha -dstnodata None"],
        ["gdal_translate", "3.tif", `-b 1 -mask 2 ${inner}`],
        ["gdal_translate", "3.tif", "-b 1 -mask 2 --config GDAL_TIFF_INTERNAL_MASK NO"],
        ["gdal_translate", "4.tif", "-of COG"],
      ].entries()
    ) {
      await run(program, "-q", ...options.split(" "), from, `${n}.tif`);
      assertHoles(await inspect(`${n}.tif`), options);
    }
    const sparse =
      "-srcwin 0 0 40 40 -co SPARSE_OK=YES -co TILED=YES -co BLOCKXSIZE=16 -co BLOCKYSIZE=16";
    await run("gdal_translate", "-q", ...sparse.split(" "), "nan.tif", "sparse.tif");
    const { holes, range } = await inspect("sparse.tif");
    assert.deepEqual([holes, range], [1600 - 44, [-28, -11]]);
  },
);

testWithGdal("NetCDF's marks and valid ranges are holes", async ({ generate, inspect }) => {
  const shifted = (mark) => (z, i, j) => holed(mark)(z + 40, i, j);
  for (
    const [declaration, change, kinds = ["classic", "nc4"]] of [
      ["float z(lat, lon); z:valid_range = -11000.f, 9000.f;", holed(-54321)],
      ["float z(lat, lon); z:valid_min = -28.;", holed(-29)],
      ["byte z(lat, lon); z:_FillValue = -128b;", holed(-128)],
      ["short z(lat, lon); z:add_offset = -40.; z:valid_max = 29s;", shifted(30)],
      ["short z(lat, lon); z:add_offset = -40.; z:valid_range = -28.f, 0.f;", shifted(11)],
      ['float z(lat, lon); z:missing_value = "-555";', holed(-555)],
      ["ushort z(lat, lon); z:add_offset = -40.;", shifted("_"), ["nc4"]],
      [
        'byte z(lat, lon); z:_Unsigned = "true"; z:_FillValue = -1b; z:add_offset = -200.;',
        (z, i, j) => holed(-1)(z - 56, i, j),
      ],
    ]
  ) {
    for (const kind of kinds) {
      await generate("z.nc", cdlOf(plane(DEGREES, 0.01, change), declaration), kind);
      assertHoles(await inspect("z.nc"), declaration);
    }
  }
});
