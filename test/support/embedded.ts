/** What a page that has the elements must be able to run, however it came by them. */
import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";
import { hump } from "./basins.ts";
import { saved } from "./controls.ts";
import { cdlOf, DEGREES, onBed, plane } from "./gis.ts";
import { near } from "./runs.ts";
import { until } from "./widgets.ts";
import { geoTiff } from "./writers.ts";

/** A flume, a Fourier method and a basin. */
export const KINDS = ["solitary", "soliton-collision", "hump"];

const addressOf = (bytes) => `data:application/octet-stream;base64,${bytes.toBase64()}`;

/** A GeoTIFF in UTM, with a gauge in degrees, which lies at 369752, 4661973. */
export const surveyed = {
  bytes: geoTiff(plane([369720, 4661950], 10), { ProjectedCSTypeGeoKey: 32654 }),
  caseOn: (file) => ({
    model: "serre",
    bed: { file },
    gauges: { a: { lon: 139.42487, lat: 42.09904 } },
    time: { end: 1 },
  }),
};

/** Puts a new widget alone on the page, and gives its frame once that is past the start. */
async function advanced(page, properties) {
  await page.evaluate(async (properties) => {
    await customElements.whenDefined("undular-simulation");
    const widget = Object.assign(document.createElement("undular-simulation"), properties);
    widget.addEventListener("error", ({ detail }) => widget.fault = detail);
    document.body.replaceChildren(widget);
  }, properties);
  return await until(page.locator("undular-simulation"), ({ frame, fault }) => {
    if (fault) throw fault;
    const { backend, bed, files, case: { gauges } } = frame?.setup ?? { case: {} };
    return frame?.t > 0 && { backend, gauges, corner: bed?.[0], format: files?.[0].format };
  });
}

export async function assertPresetsRun(page) {
  for (const preset of KINDS) {
    let workers = 0;
    page.once("worker", () => workers++);
    const { backend } = await advanced(page, { preset });
    assert.deepEqual([preset, backend, workers], [preset, "simd", 1]);
  }
}

async function netcdf4() {
  const folder = await Deno.makeTempDir();
  try {
    const declaration = 'float z(lat, lon); lat:units = "degrees_north"; ' +
      'lon:units = "degrees_east";';
    const cdl = `netcdf bed {\n${cdlOf(plane(DEGREES, 0.001), declaration)}\n}`;
    await Deno.writeTextFile(`${folder}/bed.cdl`, cdl);
    const args = ["-k", "nc4", "-o", "bed.nc", "bed.cdl"];
    await new Deno.Command("ncgen", { args, cwd: folder }).output();
    return await Deno.readFile(`${folder}/bed.nc`);
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}

/** Each large library loads and does its work. It needs ncgen, and a browser with `GRAPHICS`. */
export async function assertLibrariesLoad(page) {
  const tiff = await advanced(page, { case: surveyed.caseOn(addressOf(surveyed.bytes)) });
  assert.deepEqual([tiff.format, tiff.gauges.a.map(Math.round)], ["GeoTIFF", [369752, 4661973]]);

  const bytes = await netcdf4();
  const input = { model: "shallow-water", bed: { file: addressOf(bytes) }, time: { end: 1 } };
  const hdf5 = await advanced(page, { case: input });
  assert.equal(hdf5.format, "NetCDF-4");
  near(hdf5.corner, (await onBed(bytes)).bed[0], 1e-6);

  const small = { ...hump, domain: { ...hump.domain, cells: [16, 12] } };
  assert.equal((await advanced(page, { case: small, backend: "gpu" })).backend, "gpu");
}

/** Opens `page.html` among some files on the disk, and asserts that it asks for no others. */
export async function fromDisk(page, files, body) {
  const folder = await Deno.makeTempDir();
  const asked = [];
  const note = (request) => /^(blob|data):/.test(request.url()) || asked.push(request.url());
  try {
    for (const [name, text] of Object.entries(files)) {
      await Deno.writeTextFile(`${folder}/${name}`, text);
    }
    await page.goto("about:blank");
    await page.context().setOffline(true);
    page.context().on("request", note);
    const addressOf = (name) => pathToFileURL(`${folder}/${name}`).href;
    await page.goto(addressOf("page.html"));
    await body();
    assert.deepEqual(new Set(asked), new Set(Object.keys(files).map(addressOf)));
  } finally {
    page.context().off("request", note);
    await Deno.remove(folder, { recursive: true });
  }
}

/** The text of the page that a widget's menu saves. */
export async function savedPage(page) {
  const { name, text } = await saved(page, "Page (HTML)");
  assert.match(name, /\.html$/);
  return text;
}
