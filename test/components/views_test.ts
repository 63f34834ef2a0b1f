import assert from "node:assert/strict";
import { amplitudes } from "../../components/views/charts/amplitudes.ts";
import { g, near, small } from "../support/runs.ts";
import { readingAt } from "../support/views.ts";
import { isDrawn, paints, reaches, testInBrowser, until } from "../support/widgets.ts";

const VIEWS = ["surface", "spacetime", "series", "spectrum", "dispersion"];

testInBrowser(
  "each view works alone on an Observable, and reads out true values",
  async ({ page, scripts, open }) => {
    await open(VIEWS.map((name) => `<undular-${name}></undular-${name}>`).join(""));
    await page.evaluate(async ([library, input]) => {
      const run = (await import(library)).simulate(input);
      for (const view of document.body.children) view.frames = run;
      await run.forEach(() => {});
    }, [`${scripts.origin}/library.js`, {
      ...small,
      time: { end: 2, every: 0.02 },
      gauges: { a: 3 },
    }]);
    const [surface, spacetime, series, spectrum, dispersion] = VIEWS.map((name) =>
      page.locator(`undular-${name}`)
    );
    for (const view of [surface, spacetime, series, spectrum, dispersion]) await isDrawn(view);
    await paints(page);
    const exact = (x, t) => 0.2 / Math.cosh(Math.sqrt(0.125) * (x - Math.sqrt(1.2 * g) * t)) ** 2;

    const side = await readingAt(surface, 0.7);
    near(side.x, 8, 0.15);
    near(side["η"], exact(side.x, 2), 0.002);
    const above = await readingAt(spacetime, 0.6, { y: 143 });
    near(above.t, 1, 0.03);
    near(above["η"], exact(above.x, above.t), 0.005);
    const gauge = await readingAt(series, 0.4, { pattern: /t = 0\.(79|8)/ });
    near(gauge.t, 0.8, 0.03);
    near(gauge.a, exact(3, gauge.t), 0.002);
    const speeds = await readingAt(dispersion, 0.5);
    near(speeds.serre, 0.5, 0.005);
    near(speeds.Airy, 0.576, 0.005);
    assert.ok((await readingAt(spectrum, 0.2))["η"] > 0);
  },
);

testInBrowser("a forced run has no drift, and shows its energy with the unit", async (browser) => {
  const widget = await browser.open(`<undular-simulation preset="dingemans" speed="50">
    <undular-series show="drift"></undular-series></undular-simulation>`);
  await reaches(widget, 1);
  const chart = await until(browser.page.locator("undular-series"), (view) => {
    const { title, y } = view.chart(view.frame) ?? {};
    return title && { title, y };
  });
  assert.deepEqual(chart, { title: "Energy", y: { name: "energy", unit: "m⁴/s²" } });
});

testInBrowser(
  "a series shows measurements over its gauge, or the drift of the invariants",
  async ({ page, site, open }) => {
    site.files.set("tank.csv", "time;other;a\n0;0;0,9\n0,5;0;0,85\n1;0;0,8\n");
    const input = JSON.stringify({ ...small, gauges: { a: 3 } });
    await reaches(
      await open(`<undular-simulation speed="50" case='${input}'>
    <undular-series measured="tank.csv" level="0.8"></undular-series>
    <undular-series show="drift"></undular-series>
  </undular-simulation>`),
      1,
    );
    await page.getByRole("button", { name: "a measured" }).waitFor();
    await page.getByRole("button", { name: "energy" }).waitFor();
    await paints(page);
    const [gauges, drifts] = await page.locator("undular-series").all();
    const measured = await readingAt(gauges, 0.5, { pattern: /t = 0.5 s[^]*measured/ });
    near(measured["a measured"], 0.05, 1e-9);
    const drift = await readingAt(drifts, 0.99, { pattern: /t = 1 s/ });
    near(drift.mass, 0, 1e-14);
    assert.ok(drift.energy < 0 && drift.energy > -1e-2);
  },
);

testInBrowser("the exact solution is drawn where there is one", async ({ page, open }) => {
  await page.addInitScript(() => {
    const { fillText } = CanvasRenderingContext2D.prototype;
    CanvasRenderingContext2D.prototype.fillText = function (text, ...place) {
      if (text.includes("exact")) this.canvas.dataset.exact = "drawn";
      fillText.call(this, text, ...place);
    };
  });
  await open(
    ["synolakis", "solitary"].map((id) =>
      `<undular-simulation preset="${id}"></undular-simulation>`
    ).join(""),
  );
  const [beach, flat] = await page.locator("undular-surface").all();
  await until(flat, ({ canvas }) => canvas.dataset.exact);
  await isDrawn(beach);
  await paints(page);
  assert.equal(await beach.evaluate(({ canvas }) => canvas.dataset.exact), undefined);
});

testInBrowser(
  "a widget fits a phone, is sharp, and follows the theme while paused",
  async ({ page, open }) => {
    const widget = await open('<undular-simulation preset="solitary" paused></undular-simulation>');
    const surface = page.locator("undular-surface");
    await isDrawn(surface);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 320);
    assert.equal(await surface.evaluate(({ canvas }) => canvas.width / canvas.clientWidth), 3);
    const cornerIs = (color) =>
      until(surface, ({ canvas }, color) => {
        return canvas.getContext("2d").getImageData(1, 1, 1, 1).data.join() === color;
      }, color);
    await cornerIs("255,255,255,255");
    await page.emulateMedia({ colorScheme: "dark" });
    await cornerIs("18,24,31,255");
    await widget.evaluate(({ style }) => style.setProperty("--undular-background", "rgb(1, 2, 3)"));
    await cornerIs("1,2,3,255");
  },
  { viewport: { width: 320, height: 640 }, deviceScaleFactor: 3 },
);

Deno.test("the spectrum of two sines has their amplitudes at their frequencies", () => {
  const wave = (_, n) =>
    5 + 0.3 * Math.sin(2 * Math.PI * 0.77 * n / 20) + 0.1 * Math.cos(2 * Math.PI * 2.1 * n / 20);
  const spectrum = amplitudes(new Float64Array(1000).map(wave), 1 / 20);
  for (const [frequency, amplitude] of [[0.77, 0.3], [2.1, 0.1], [1.4, 0]]) {
    const around = spectrum.amplitudes.filter((_, n) =>
      Math.abs(spectrum.frequencies[n] - frequency) < 0.005
    );
    near(Math.max(...around), amplitude, 0.003);
  }
});

testInBrowser(
  "the views show a model from outside the package",
  async ({ page, scripts, open }) => {
    const widget = await open(`<undular-simulation speed="50">
    <undular-surface></undular-surface>
    <undular-spacetime></undular-spacetime>
    <undular-series></undular-series>
  </undular-simulation>`);
    await widget.evaluate(async (widget, library) => {
      const { scalarModel, simulate } = await import(library);
      const modified = scalarModel({
        id: "modified-kdv",
        frequency: (k) => -(k ** 3),
        flux: [0, 0, 0, 2],
      });
      const domain = { x: [-20, 20], cells: 256 };
      const input = { model: modified.id, domain, initial: { u: "sech(x)" }, time: { end: 5 } };
      widget.source = simulate(input, { models: [modified] });
    }, `${scripts.origin}/library.js`);
    await reaches(widget, 5);
    await isDrawn(page.locator("undular-spacetime"));
    await page.getByRole("button", { name: "momentum" }).waitFor();
    // Its soliton is sech(x − t).
    const { x, u } = await readingAt(page.locator("undular-surface"), 0.625);
    near(u, 1 / Math.cosh(x - 5), 1e-3);
    near(x, 5, 0.3);
  },
);
