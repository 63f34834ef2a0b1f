/** A unit that a file states is converted, or refused by name. */
import assert from "node:assert/strict";
import {
  assertPlane,
  assertWave,
  DEGREES,
  esri,
  geographic,
  onBed,
  plane,
  stampAt,
  testWithGdal,
  wave,
} from "../support/gis.ts";
import { recordIn } from "../support/readers.ts";
import { near } from "../support/runs.ts";

const US_FOOT = 1200 / 3937;
const FEET = plane([6400015, 1800015], 30);

testWithGdal(
  "a GeoTIFF's horizontal and vertical units are each their own",
  async ({ translate, on }) => {
    for (const flavour of ["1.0", "1.1"]) {
      await translate(FEET, "feet.tif", `-a_srs EPSG:2229+6360 -co GEOTIFF_VERSION=${flavour}`);
      assertPlane(await on({ file: "feet.tif" }), [73.152, 54.864], [-9.144, -3.3528], 1e-5);
    }
    await translate(FEET, "mixed.tif", "-a_srs EPSG:2229+5703");
    assertPlane(await on({ file: "mixed.tif" }), [73.152, 54.864], [-30, -11], 1e-5);
    await translate(plane([500005, 4000005], 10), "utm.tif", "-a_srs EPSG:26911+6358");
    assertPlane(await on({ file: "utm.tif", datum: 20 }), [80, 60], [
      30 * US_FOOT - 20,
      11 * US_FOOT - 20,
    ]);
  },
);

testWithGdal(
  "NetCDF by GDAL in feet is converted, with a warning for its values",
  async ({ translate, on }) => {
    await translate(FEET, "feet.nc", "-a_srs EPSG:2229");
    const { warnings, grid } = await on({ file: "feet.nc" });
    near(grid.extent[1] - grid.extent[0], 210 * US_FOOT, 1e-6);
    assert.match(
      warnings.join(),
      /bed.units: x and y of feet.nc are in feet, and it does not state/,
    );
    const told = await on({ file: "feet.nc", units: "us-ft" });
    assert.deepEqual(told.warnings, []);
    near(told.bed[0], -28.5 * US_FOOT, 1e-6);
  },
);

for (
  const [units, size] of Object.entries({
    "US survey foot": US_FOOT,
    "US_survey_feet": US_FOOT,
    "feet NAVD88": 0.3048,
    "dm": 0.1,
    "Meters": 1,
    "m above MSL": 1,
    "mNAP": 1,
    "fathoms": 1.8288,
    "1": 1,
  })
) {
  Deno.test(`NetCDF values in ${units} are converted`, async () => {
    const grid = plane(DEGREES, 0.01);
    near((await onBed(geographic(grid, { z: [{ units }, grid.z] }))).bed[0], -28.5 * size, 1e-9);
  });
}

Deno.test("a unit that is not known is refused by name, unless the case gives one", async () => {
  const grid = plane(DEGREES, 0.01);
  for (const units of ["cubits", "0.01 m", "Pa", "s"]) {
    const bytes = geographic(grid, { z: [{ units }, grid.z] });
    await assert.rejects(onBed(bytes), {
      message: new RegExp(`z is in "${units}", which is not known .* key units`),
    });
    near((await onBed(bytes, { units: "cm" })).bed[0], -0.285, 1e-9);
  }
  await assert.rejects(onBed("x (furlongs),z\n0,-1\n9,-2"), /"x \(furlongs\)" is in "furlongs"/);
  await assert.rejects(onBed("x,z (10^-3 m)\n0,-1\n9,-2"), /is in "10\^-3 m"/);
  assert.throws(() => recordIn("t (m),eta\n0,1\n1,2"), /"m", which is not known as a unit of time/);
  assert.throws(() => recordIn("time,eta\ns,volts\n0,1\n1,2"), /is in "volts"/);
});

for (
  const [header, length, height] of [
    ["Station (US ft),Elevation (NAVD88 ft)", US_FOOT, 0.3048],
    ["x_ft,z_feet", 0.3048, 0.3048],
    ["Distance (nmi),z (fm)", 1852, 1.8288],
    ["x in km,elev_ft_navd88", 1000, 0.3048],
    ["x [yd],Elevation (MLLW) (ftUS)", 0.9144, US_FOOT],
    ["x/cm,z (in)", 0.01, 0.0254],
    ["x (measured),z (m above MSL)", 1, 1],
    ["x/d,z_min", 1, 1],
  ]
) {
  Deno.test(`a profile headed ${header} is converted`, async () => {
    const { grid, bed } = await onBed(`${header}\n0,-15\n150,-15\n300,3`);
    near(grid.extent[1], 300 * length, 1e-9);
    near(bed[0], -15 * height, 1e-9);
  });
}

Deno.test("the key units replaces a heading's unit, in a map as in a profile", async () => {
  const points = [0, 1000].flatMap((x) => [0, 1000].map((y) => `${x},${y},-100`));
  for (const text of [`x,y,z (cm)\n${points.join("\n")}`, "x,z (cm)\n0,-100\n9,-100"]) {
    near((await onBed(text, { units: "ft" })).bed[0], -30.48, 1e-9);
  }
});

for (
  const [name, text] of Object.entries({
    "ERDDAP's row of units": wave(
      "time,sea_level\nUTC,millimeters",
      (n, eta) => `${stampAt(n)},${1000 * eta}`,
    ),
    "a row with other units too": wave(
      "time,sea_level,pressure\nUTC,cm,hPa",
      (n, eta) => `${stampAt(n)},${100 * eta},1013`,
    ),
    "names with spaces, between spaces": wave(
      "Time (min) Water level (cm)",
      (n, eta) => `${n} ${100 * eta}`,
    ),
    "one unit, between spaces": wave("time water level (cm)", (n, eta) => `${60 * n} ${100 * eta}`),
    "bracketed units under the names": wave(
      "Time Level\n[min] [mm]",
      (n, eta) => `${n} ${1000 * eta}`,
    ),
    "Time (mins)": wave("Time (mins),eta (m)", (n, eta) => `${n},${eta}`),
    "time_min": wave("time_min,eta_in", (n, eta) => `${n},${eta}`),
    "hour": wave("hour,WG (3.04 m)", (n, eta) => `${n / 60},${eta}`),
    "days": wave("Time (days since 2024-03-11),eta(t)", (n, eta) => `${n / 1440},${eta}`),
    "msec": wave("t [msec],eta (x = 10 cm)", (n, eta) => `${6e4 * n},${eta}`),
  })
) Deno.test(`a record with ${name} is converted`, () => void assertWave(text));

Deno.test("a unit that belongs to no column is asked about", () => {
  const text = wave("# Units: centimetres\n# t eta", (n, eta) => `${60 * n} ${100 * eta}`);
  assert.throws(
    () => recordIn(text),
    /series.units: tide.csv says "centimetres", and not of which/,
  );
  assertWave(text, { units: "cm" });
});

Deno.test("a record in millimetres that does not say so is refused by its size", async () => {
  const left = { type: "waves", series: { file: "tide" } };
  const tide = wave([], (n, eta) => `${60 * n},${1000 * eta}`);
  const changes = { boundaries: { left }, time: { end: 100 } };
  await assert.rejects(
    onBed("0,-20\n5e4,-20", {}, changes, { tide }),
    /series.units: tide falls 190 m below/,
  );
});

Deno.test("an initial state's speeds are converted", async () => {
  const state = "x (ft),eta (mm),u (km/h)\n0,100,3.6\n100,100,3.6";
  const { initial } = await onBed("0,-1\n30,-1", {}, { initial: { file: "state" } }, { state });
  near(initial.h[5], 1.1, 1e-12);
  near(initial.u[5], 1, 1e-12);
});

Deno.test("a .prj gives the units of a grid in text, in WKT or in ArcInfo's old form", async () => {
  const local = 'LOCAL_CS["Site",UNIT["Foot",0.3048]]';
  const old = "Projection UTM\nZone 11\nDatum NAD83\nUnits FEET\nZunits FEET\nParameters\n";
  const text = esri(plane([1640015, 12000015], 30));
  assertPlane(await onBed(text, {}, {}, { "bed.prj": local }), [73.152, 54.864], [-30, -11]);
  assertPlane(await onBed(text, {}, {}, { "bed.prj": old }), [73.152, 54.864], [-9.144, -3.353]);
});
