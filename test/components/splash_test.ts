import assert from "node:assert/strict";
import { presets } from "undular";
import { greatest } from "../../src/core/numbers.ts";
import { computed, frameAt, heightOf, saved } from "../support/controls.ts";
import { longTest } from "../support/needs.ts";
import { below, near, small } from "../support/runs.ts";
import { PHONE, positionIn, runTo, shows } from "../support/views.ts";
import { isDrawn, reaches, testInBrowser, until } from "../support/widgets.ts";

const BASIN = {
  model: "serre",
  domain: { x: [-12, 12], y: [-12, 12], cells: [48, 48] },
  bed: -1,
  initial: { eta: "0.2 * exp(-(x^2 + y^2) / 4)" },
  time: { end: 2, every: 0.5 },
};

function humpIn({ setup: _, ...into }, at, height, end, isSplash = true) {
  return { into, at, height, end, isSplash };
}

function placeOf({ x, y }, j) {
  return y ? [x[j % x.length], y[Math.floor(j / x.length)]] : x[j];
}

for (const [preset, { time: { end }, domain, bed }] of Object.entries(presets)) {
  longTest(`${preset} takes splashes of any height on its crest and at its ends`, async () => {
    const isBasin = bed !== undefined && domain.y;
    // A basin gets a ninth of its cells, to be quick.
    const changes = isBasin ? [["domain.cells", domain.cells.map((n) => Math.round(n / 3))]] : [];
    const request = { given: { preset }, changes };
    const [known, warnings] = [new Set(), new Set()];
    let frame = await frameAt(request, end / 50, (warning) => known.add(warning));
    const { fields: { eta, u, re, h }, setup: { grid } } = frame;
    const wave = eta ?? u ?? re;
    const wet = [...wave.keys()].filter((j) => !h || h[j] > 0);
    const crest = wet.reduce((best, j) => wave[j] > wave[best] ? j : best);
    const humps = [];
    for (const j of [crest, crest, crest, wet[0], wet.at(-1)]) {
      humps.push(humpIn(frame, placeOf(grid, j), 1000, end));
      frame = await frameAt({ ...request, humps }, 0);
    }
    // A splash beside the inflow of the wave train would choke it only after a minute.
    const later = preset === "wave-train" ? end : frame.t + end / 20;
    const last = await frameAt({ ...request, humps }, later, (warning) => warnings.add(warning));
    assert.equal(last.setup.case.initial.splashes.length, 5);
    assert.notDeepEqual(frame.fields.eta ?? frame.fields.u ?? frame.fields.re, wave);
    // A strain is a warning of accuracy, which a steep hump may earn.
    assert.deepEqual([...warnings.difference(known)].filter((one) => !/strain/.test(one)), []);
  });
}

Deno.test("a splashed run's maps cover the time before the splash, and a dropped run's do not", async () => {
  const given = { data: BASIN };
  const whole = await Array.fromAsync(computed({ given }));
  const { maps } = whole.at(-1);
  const lastAfter = (...humps) => frameAt({ given, humps }, humps.at(-1).end);

  const first = humpIn(whole[1], [8, 8], 0, 2);
  const second = humpIn(await frameAt({ given, humps: [first] }, 1.5), [8, 8], 0, 2);
  const { highest, arrival } = (await lastAfter(first, second)).maps;
  below(greatest(highest.map((level, j) => Math.abs(level - maps.highest[j]))), 2e-3, "highest");
  const early = [...arrival.keys()].filter((j) => maps.arrival[j] < 0.5);
  assert.ok(early.length > 100 && early.every((j) => arrival[j] === maps.arrival[j]));

  const atEnd = humpIn(whole.at(-1), [8, 8], 0.3, 3);
  assert.deepEqual((await frameAt({ given, humps: [atEnd] }, 0)).maps, maps);
  const after = (await lastAfter(atEnd)).maps.highest;
  assert.ok(after.every((level, j) => level >= maps.highest[j]) && greatest(after) > 0.25);

  const dropped = await lastAfter(humpIn(whole.at(-1), [8, 8], 0.01, 3, false));
  below(greatest(dropped.maps.highest), 0.1, "the highest level after a drop");
  assert.deepEqual(dropped.setup.case.initial, { type: "disturbed" });
});

Deno.test("a splash over a moving bed starts from the bed of its own time", async () => {
  const given = { preset: "landslide" };
  const frame = await frameAt({ given }, 2);
  const { fields } = await frameAt({ given, humps: [humpIn(frame, 20, 0, 14)] }, 0);
  below(greatest(fields.eta.map((level, j) => Math.abs(level - frame.fields.eta[j]))), 1e-9);
});

const FLUME = `<undular-simulation paused case='${JSON.stringify({ ...small, gauges: { a: 10 } })}'>
  <undular-surface></undular-surface>
  <undular-controls></undular-controls>
  <undular-slider path="initial.amplitude" label="Height" min="0.1" max="0.6"></undular-slider>
</undular-simulation>`;

testInBrowser(
  "a tap reads, and with the tool it splashes, marks the run and its files, and is undone",
  async ({ page, open }) => {
    const widget = await open(FLUME);
    const surface = page.locator("undular-surface");
    await runTo(widget, 1);
    await widget.evaluate((widget) => widget.seek(0.5));
    await isDrawn(surface);
    const before = { table: await saved(page, "CSV"), picture: await saved(page, "PNG") };
    const tap = async () => surface.locator("canvas").tap(await positionIn(surface, 0.75));

    await tap();
    await shows(surface, /η = /);
    assert.equal((await saved(page, "CSV")).text, before.table.text);

    await page.getByRole("button", { name: "Splash" }).tap();
    assert.equal(await widget.getAttribute("tool"), "splash");
    await tap();
    await page.getByRole("status").getByText("Disturbed by a splash at t = 0.5 s").waitFor();
    await runTo(widget, 1);
    assert.equal(await page.getByLabel("Height").inputValue(), "0.2");
    const table = await saved(page, "CSV");
    const rows = table.lines.slice(1).map((line) => line.split(",").map(Number));
    assert.deepEqual([table.name, table.lines[0]], ["undular-disturbed.csv", "t,a,disturbed"]);
    assert.deepEqual(rows.map((row) => row[2]), [0, 0, 1, 1, 1]);
    assert.ok(rows[2][1] > 0.05);
    const [{ t, at }] = JSON.parse((await saved(page, "NDJSON")).lines[0]).case.initial.splashes;
    near(t, 0.5, 0);
    near(at, 10, 0.5);
    assert.ok(heightOf((await saved(page, "PNG")).bytes) > heightOf(before.picture.bytes));

    await page.getByRole("button", { name: "Undo" }).tap();
    await page.getByText("Disturbed by").waitFor({ state: "detached" });
    assert.deepEqual(await saved(page, "CSV"), before.table);
    assert.equal(await widget.evaluate(({ frame }) => frame.t), 0.5);
  },
  PHONE,
);

testInBrowser("a run that is undone in its course goes on as if never splashed", async (tools) => {
  const input = { ...small, time: { end: 6, every: 0.25 } };
  const widget = await tools.open(
    `<undular-simulation paused case='${JSON.stringify(input)}'></undular-simulation>`,
  );
  await reaches(widget, 0);
  await widget.evaluate((widget) => widget.splash(-10, 0.1));
  await runTo(widget, 2);
  await tools.page.getByRole("button", { name: "Undo" }).click();
  await runTo(widget, 6);
  const { diagnostics } = await frameAt({ given: { data: input } }, 6);
  near(await until(widget, ({ frame }) => frame.diagnostics.energy), diagnostics.energy, 1e-12);
});
