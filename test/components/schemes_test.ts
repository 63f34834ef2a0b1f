import assert from "node:assert/strict";
import { schemesOf } from "../../src/cases/catalogue.ts";
import { lastOf, small } from "../support/runs.ts";
import { isDrawn, paints, reaches, testInBrowser, until } from "../support/widgets.ts";

testInBrowser("the papers' kernels compile when minified", async ({ page, scripts, open }) => {
  const time = { end: 0.1, every: 0.1 };
  const basin = { ...small, time, domain: { x: [-20, 20], y: [0, 4], cells: [40, 4] } };
  const cases = [
    ...schemesOf("serre").map((scheme) => ({ ...small, time, scheme })),
    {
      ...small,
      time,
      scheme: { id: "fdvm2", solver: "cyclic-reduction", reconstruction: "weno5" },
    },
    { ...small, time, model: "viscous-serre" },
    { ...small, time, model: "boussinesq" },
    { ...basin, scheme: "le-metayer" },
    { ...basin, scheme: { id: "tkachenko-splitting", splitting: "additive", flux: "hllc" } },
    { model: "bubbly-liquid", domain: { x: [0, 1], cells: 16 }, time: { end: 1e-3 } },
  ];
  await open("");
  const energies = await page.evaluate(async ([library, cases]) => {
    const { simulate } = await import(library);
    const energies = [];
    for (const input of cases) {
      const frames = await Array.fromAsync(simulate(input, { backend: "simd", warn() {} }));
      energies.push(frames.at(-1).diagnostics.energy);
    }
    return energies;
  }, [`${scripts.origin}/library.js`, cases]);
  for (const [n, input] of cases.entries()) {
    const { energy } = (await lastOf(input)).diagnostics;
    assert.ok(Math.abs(energies[n] - energy) < 1e-12, JSON.stringify(input));
  }
});

testInBrowser("the gallery's schemes run side by side, in step", async ({ page, scripts }) => {
  await page.goto(`${scripts.origin}/index.html#page=schemes`);
  await page.getByLabel("Scheme 3").selectOption("fdvm3");
  await page.waitForURL(/fdvm3/);
  const [widget, last] = [
    page.locator("undular-simulation"),
    page.locator("undular-surface").last(),
  ];
  await until(last, ({ frame }) => frame?.t > 0.5 && frame.setup.case.scheme.id === "fdvm3");
  const t = await widget.evaluate((widget) => (widget.pause(), widget.frame.t));
  assert.equal(await last.evaluate(({ frame }) => frame.t), t);
  await isDrawn(last);
  assert.match(await page.locator("header output").last().textContent(), /steps.*error [\d.]+%/);
});

testInBrowser("a dam break has its theory, and the dispersion view its scheme", async (tools) => {
  const { page, open } = tools;
  await page.addInitScript(() => {
    const { fillText } = CanvasRenderingContext2D.prototype;
    globalThis.written = {};
    CanvasRenderingContext2D.prototype.fillText = function (text, x, y) {
      globalThis.written[text] = x;
      fillText.call(this, text, x, y);
    };
  });
  const views = "<undular-surface></undular-surface><undular-dispersion></undular-dispersion>";
  const placeOfCrest = async (eta) => {
    const input = { ...small, scheme: "fdvm2", initial: { eta }, time: { end: 3 } };
    const widget = await open(
      `<undular-simulation speed="8" case='${JSON.stringify(input)}'>${views}</undular-simulation>`,
    );
    await reaches(widget, 3);
    await page.getByRole("button", { name: "fdvm2, on this grid" }).waitFor();
    await paints(page);
    return await page.evaluate(() => globalThis.written["lead crest"]);
  };
  const [right, left] = [
    await placeOfCrest("if(x < 0, 0.4, 0)"),
    await placeOfCrest("if(x > 0, 0.4, 0)"),
  ];
  assert.ok(right > left, `${right} and ${left}`);
  assert.equal(await placeOfCrest("0.01 * x"), undefined);
});
