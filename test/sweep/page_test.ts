/** The page of a sweep, in a browser. */
import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { sweep } from "undular";
import { writeResults } from "../../src/sweep/results.ts";
import { executablePath, launch, withPage } from "../support/browser.ts";
import { root, testInFolder } from "../support/command.ts";
import { collect } from "../support/runs.ts";
import { TINY } from "../support/sweeps.ts";
import { assertApart, PHONE } from "../support/views.ts";

let launching;
Deno.test.afterAll(async () => await (await launching)?.close());

/** `write` fills a folder with results, and `body` gets their page. */
function testOfPage(name, write, body, options = {}) {
  testInFolder(name, async ({ folder }) => {
    await write(folder);
    await withPage(await (launching ??= launch()), options, async (page) => {
      await page.goto(`file://${folder}/results.html`);
      await body(page);
    });
  }, executablePath ? undefined : "Chromium is not on the PATH");
}

const swept = (study) => (out) => collect(sweep(study, { out, workers: 1, warn() {} }));

/** Results that no run had to compute. Each is the varied values, and a run-up. */
const given = (runs) => (folder) => {
  const rows = runs.map(([values, runup], index) => {
    const outcome = { status: "done", warnings: [], diagnostics: { runup }, gauges: {} };
    return { run: `run-${index}`, index, values, ...outcome };
  });
  const paths = Object.keys(runs[0][0]);
  return writeResults(folder, { title: "A study", paths, count: runs.length, rows: () => rows });
};

async function columnOf(page, name) {
  const n = (await page.locator("th").allTextContents()).indexOf(name);
  return await page.locator(`td:nth-child(${n + 1})`).allTextContents();
}

const GAUGE = "</script><b>x";

testOfPage(
  "the page plots any result against any parameter",
  swept({
    base: { ...TINY, gauges: { [GAUGE]: 11 } },
    vary: { "initial.amplitude": [0.3, 0.1, 0.2], scheme: ["fdvm2", "fdvm3"] },
  }),
  async (page) => {
    const label = () => page.locator("svg").getAttribute("aria-label");
    assert.equal(await label(), `${GAUGE}.highest against initial.amplitude`);
    assert.match(await page.innerText("#legend"), /scheme = fdvm2.*scheme = fdvm3/);

    await page.selectOption("#up", { label: "energy" });
    const heights = await page.locator("g.ink-0 circle")
      .evaluateAll((dots) => dots.map((dot) => Number(dot.getAttribute("cy"))));
    assert.ok(heights[0] > heights[1] && heights[1] > heights[2], `${heights}`);

    await page.selectOption("#across", { label: "scheme" });
    assert.equal(await label(), "energy against scheme");
    assert.equal(await page.locator("circle").count(), 6);
    assert.match(await page.locator("svg").textContent(), /fdvm2\s*fdvm3/);
  },
);

testOfPage(
  "the page marks a run that has a warning, in its plot and in its table",
  swept({ base: TINY, vary: { "domain.cells": [24, 128, 256] } }),
  async (page) => {
    assert.match(await page.innerText("#tally"), /3 of 3 runs are done. 1 has a warning/);
    assert.match(await page.innerText("#warnings"), /^domain.cells = 24: .*too coarse/);
    assert.deepEqual(await columnOf(page, "status"), ["warning", "done", "done"]);
    await page.locator("circle.warned").hover();
    assert.match(
      await page.innerText("#picked"),
      /pier.highest = 0\.\d+\s+domain.cells = 24\s.*coarse/,
    );
    await page.locator("circle").last().hover();
    assert.match(await page.innerText("#picked"), /domain.cells = 256\s*$/);
  },
);

testOfPage(
  "the table sorts by any column, both ways, over all its rows",
  given(Array.from({ length: 250 }, (_, n) => [{ n }, n === 3 ? NaN : (7 * n) % 250])),
  async (page) => {
    const sort = () => page.getByRole("button", { name: "runup" }).click();
    await sort();
    assert.deepEqual((await columnOf(page, "runup")).slice(8, 12), ["8", "9", "10", "11"]);
    await sort();
    assert.equal(await page.locator("[aria-sort=descending]").textContent(), "runup");
    assert.equal((await columnOf(page, "n"))[0], "107");
    assert.equal(await page.locator("#rows tr").count(), 200);
    await page.getByRole("button", { name: "Show 50 more" }).click();
    assert.deepEqual((await columnOf(page, "runup")).slice(-2), ["0", ""]);
    await page.locator("#rows tr").first().click();
    assert.match(await page.innerText("#picked"), /runup = 249\s+n = 107/);
  },
);

testOfPage(
  "on a phone the labels are legible and apart, and a tap names the runs that hide one another",
  given(["finite-volume", "discontinuous-galerkin", "<b>le-metayer"].flatMap((scheme, n) => {
    return [4000000.5, 4000000.75].map((y) => [{ scheme, y }, 1500 + n / 1000]);
  })),
  async (page) => {
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 390);
    const labels = await page.locator("svg text").evaluateAll((texts) => {
      return texts.map((text) => ({
        ...text.getBoundingClientRect().toJSON(),
        text: text.textContent,
      }));
    });
    assert.ok(labels.some(({ text }) => text === "1500.001"));
    assert.ok(
      labels.filter(({ text }) => text.length > 1).every((box) =>
        Math.min(box.width, box.height) >= 13
      ),
    );
    assertApart(labels, 390);
    assert.deepEqual((await columnOf(page, "y")).slice(0, 2), ["4000000.5", "4000000.75"]);

    await page.locator("circle").last().tap();
    const runs = await page.locator("#picked p").allTextContents();
    assert.deepEqual(
      runs.toSorted(),
      ["4000000.5", "4000000.75"].map((y) => {
        return `runup = 1500.002\nscheme = <b>le-metayer, y = ${y}`;
      }),
    );
    assert.equal(await page.locator("tr.picked").count(), 2);
    await page.getByLabel("y = 4000000.5").uncheck();
    assert.equal(await page.locator("circle").count(), 3);
  },
  PHONE,
);

testOfPage(
  "the columns of gauges that are named by numbers keep the order of the case",
  swept({
    base: { ...TINY, gauges: { 10: 11, 2: 12 }, gaugeOrder: ["10", "2"] },
    vary: { bed: [-1] },
  }),
  async (page) => {
    const names = await page.locator("#up option").allTextContents();
    assert.deepEqual(names.filter((name) => name.endsWith("lowest")), ["10.lowest", "2.lowest"]);
  },
);

testOfPage("the folder that a release stored has a page, with its failures", (folder) => {
  cpSync(`${root}test/promises/stored/sweep`, folder, { recursive: true });
  return swept(`${folder}/study.yaml`)(folder);
}, async (page) => {
  assert.equal(await page.locator("circle").count(), 2);
  assert.deepEqual((await columnOf(page, "status")).slice(2), ["failed", "failed"]);
  assert.match(await page.innerText("#failures"), /time.step = 1, initial.amplitude = 0.2: \w/);
});
