/** The less common formats and encodings are read, or named. Only damage is called damage. */
import assert from "node:assert/strict";
import {
  assertPlane,
  cdlOf,
  DEGREES,
  geographic,
  onBed,
  plane,
  testWithGdal,
  UTM,
} from "../support/gis.ts";
import { described } from "../support/readers.ts";
import { near } from "../support/runs.ts";
import { netcdf } from "../support/writers.ts";

const SEA = plane(DEGREES, 0.01);
const assertSea = (found) => assertPlane(found, [6510, 5546], [-28.5, -12.5]);

testWithGdal(
  "a GeoTIFF reads the same in every byte order, type and predictor",
  async ({ translate, on }) => {
    const deep = plane(UTM, 10, (z) => 100 * z);
    for (const order of ["LITTLE", "BIG"]) {
      for (const type of ["Int16", "Int32", "Float32", "Float64"]) {
        for (const layout of ["", "-co TILED=YES -b 1 -b 1"]) {
          await translate(
            deep,
            "z.tif",
            `-ot ${type} -co ENDIANNESS=${order} -co COMPRESS=LZW -co PREDICTOR=2 ${layout}`,
          );
          assertPlane(await on({ file: "z.tif" }), [80, 60], [-3000, -1100], 0);
        }
      }
    }
  },
);

testWithGdal(
  "a sound file that is not read is named, with the way to convert it",
  async ({ translate, on }) => {
    for (
      const [file, options, name] of [
        ["z.tif", "-co COMPRESS=LZMA", "LZMA"],
        ["z.tif", "-co COMPRESS=LZW -co PREDICTOR=3 -co ENDIANNESS=BIG", "big-endian byte order"],
        ["z.tif", "-ot CFloat32", "complex values"],
        ["six.grd", "-of GSBG", "Surfer's binary"],
        ["seven.grd", "-of GS7BG", "Surfer's binary"],
        ["z.bag", "-of BAG", "a BAG"],
        ["z.flt", "-of EHdr", ".flt"],
        ["z.img", "-of HFA", "ERDAS"],
        ["z.vrt", "-of VRT", "VRT"],
      ]
    ) {
      await translate(plane(UTM, 10), file, `-a_srs EPSG:32611 ${options}`);
      await assert.rejects(on({ file }), ({ message }) => {
        assert.match(message, new RegExp(`${name}.* Convert it: gdal_translate`));
        return !/damaged/.test(message);
      });
    }
  },
);

testWithGdal("Surfer's and GMT's old grids are read", async ({ translate, generate, on }) => {
  await translate(plane(UTM, 10), "surfer.grd", "-of GSAG");
  assertPlane(await on({ file: "surfer.grd" }), [70, 50], [-28.5, -12.5]);
  for (
    const [offset, x, y, size, range] of [
      [0, [5e5, 500070], [4e6, 4000050], [70, 50], [-28.5, -12.5]],
      [1, [5e5, 500080], [4e6, 4000060], [80, 60], [-30, -11]],
    ]
  ) {
    await generate(
      "old.grd",
      `dimensions: side = 2; xysize = 48;
      variables: double x_range(side); x_range:units = "user_x_unit"; double y_range(side);
        double spacing(side); int dimension(side); float z(xysize); z:node_offset = ${offset};
      data: x_range = ${x}; y_range = ${y}; spacing = 10, 10; dimension = 8, 6; z = ${SEA.z.toReversed()};`,
    );
    assertPlane(await on({ file: "old.grd" }), size, range);
  }
});

Deno.test("GeoClaw's dtopo is a surface, at the time that the case chooses", async () => {
  const header = (mt) =>
    `2 mx\n2 my\n${mt} mt\n-118.6 xlower\n33.3 ylower\n1 t0\n0.3 dx\n0.3 dy\n5 dt\n`;
  const others = {
    one: `${header(1)}0.1 0.1\n0.1 0.1`,
    two: `${header(2)}0 0\n0 0\n0.1 0.1\n0.1 0.1`,
  };
  const depthOf = async (initial) =>
    (await onBed(geographic(SEA), {}, { initial }, others)).initial.h[0];
  near(await depthOf({ file: "one" }), 28.6, 1e-9);
  await assert.rejects(
    depthOf({ file: "two" }),
    /initial.time: two has 2 time\(s\). Choose by this key from: first, last, 1, 6/,
  );
  near(await depthOf({ file: "two", time: 6 }), 28.6, 1e-9);
  near(await depthOf({ file: "two", time: "first" }), 28.5, 1e-9);
});

Deno.test("longitudes and latitudes of two dimensions are read if they are regular", async () => {
  const on = (lon) =>
    netcdf({ j: 6, i: 8 }, {
      lon: [
        ["j", "i"],
        { units: "degrees_east" },
        SEA.y.flatMap((_, j) => SEA.x.map((x) => lon(x, j))),
      ],
      lat: [["j", "i"], { units: "degrees_north" }, SEA.y.flatMap((y) => SEA.x.map(() => y))],
      i: [["i"], {}, SEA.x.map((_, i) => i)],
      z: [["j", "i"], { coordinates: "lon lat" }, SEA.z.flat()],
    });
  assertSea(await onBed(on((x) => x)));
  await assert.rejects(
    onBed(on((x, j) => x + j / 200)),
    /the grid of z is curved or turned.* gdalwarp/,
  );
});

testWithGdal(
  "a grid may have several times, lie in a group, or be unsigned",
  async ({ generate, on, inspect }) => {
    const timed = `dimensions: time = UNLIMITED; lat = 6; lon = 8;
    variables: double time(time); time:units = "hours since 2024-01-01"; double lat(lat); double lon(lon);
      short z(time, lat, lon);
    data: time = 0, 12; lat = ${SEA.y}; lon = ${SEA.x}; z = ${
      SEA.z.flat().map(() => -1)
    }, ${SEA.z};`;
    const unsigned =
      'short z(lat, lon); z:_Unsigned = "true"; z:scale_factor = 0.0005; z:add_offset = -40.;';
    for (const kind of ["classic", "nc4"]) {
      await generate("timed.nc", timed, kind);
      await assert.rejects(
        on({ file: "timed.nc" }),
        /bed.time: z of timed.nc has 2 time\(s\).* first, last, 0, 12/,
      );
      assertSea(await on({ file: "timed.nc", time: 12 }));
      assert.equal((await inspect("timed.nc")).summary.data, "z at time = 12");
      await generate(
        "unsigned.nc",
        cdlOf(plane(DEGREES, 0.01, (z) => 2000 * (z + 40) << 16 >> 16), unsigned),
        kind,
      );
      assertSea(await on({ file: "unsigned.nc" }));
    }
    await generate("group.nc", `group: survey { ${cdlOf(SEA, "float z(lat, lon);")} }`, "nc4");
    assertSea(await on({ file: "group.nc" }));
    assertSea(await on({ file: "group.nc", variable: "/survey/z" }));
  },
);

Deno.test("a NetCDF file with no grid says what it holds", async () => {
  const mesh = netcdf({ node: 3 }, {
    x: [["node"], {}, [1, 2, 3]],
    depth: [["node"], {}, [1, 2, 3]],
  });
  await assert.rejects(described(mesh), /it holds x\(node\), depth\(node\), and none is a grid/);
  await assert.rejects(
    described(geographic({ ...SEA, y: SEA.y.with(2, 40) })),
    /its y does not run one way, at 33.43. Sort it.$/,
  );
});
