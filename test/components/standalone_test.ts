/** Pages that are opened from the disk, with no network. */
import assert from "node:assert/strict";
import { assertPresetsRun, fromDisk, savedPage, surveyed } from "../support/embedded.ts";
import { esri, plane } from "../support/gis.ts";
import { isDrawn, reaches, testInBrowser, until } from "../support/widgets.ts";

testInBrowser("the standalone script runs presets in a worker", async ({ page, scripts }) => {
  // Two snippets in one page each have the script.
  const script = '<script src="undular.standalone.js"></script>';
  const files = {
    "page.html": `<!DOCTYPE html>${script}${script}
      <undular-simulation preset="dingemans"><undular-series></undular-series></undular-simulation>`,
    "undular.standalone.js": scripts.files.get("undular.standalone.js"),
  };
  await fromDisk(page, files, async () => {
    await reaches(page.locator("undular-simulation"), 0.1);
    assert.equal(await page.locator("undular-surface").count(), 0);
    await assertPresetsRun(page);

    // Chunks that imported each other would wait for ever, whichever scheme needed them.
    const chunks = [...scripts.files.keys()].filter((name) => /^(undular|worker)-/.test(name));
    await page.evaluate((chunks) => {
      // The chunks of the worker start its script, which posts a message.
      globalThis.postMessage = () => {};
      Promise.all(chunks.map(importUndularFile)).then(({ length }) => document.title = length);
    }, chunks);
    await until(page.locator("body"), (_, count) => document.title === `${count}`, chunks.length);
  });
});

/** Edits the case, runs it, and waits until a run with that end has moved. */
async function runUntil(page, end) {
  const editor = page.locator("undular-editor").getByRole("textbox");
  const text = await editor.inputValue();
  await editor.fill(text.replace(/(\bend"?: ?)[\d.]+/, `$1${end}`));
  await page.getByRole("button", { name: "Run", exact: true }).click();
  return await until(page.locator("undular-simulation"), ({ frame }, end) => {
    return frame?.t > 0 && frame.setup.case.time.end === end && frame.setup.case;
  }, end);
}

testInBrowser("the gallery saves a page that has its edits, and takes more", async (tools) => {
  const { page, scripts } = tools;
  const widget = page.locator("undular-simulation");
  const amplitude = page.getByRole("slider", { name: /amplitude/ });
  const hasAmplitude = (value) =>
    until(widget, ({ frame }, value) => {
      return frame?.t > 0 && frame.setup.case.initial.amplitude === value;
    }, value);
  await page.goto(`${scripts.origin}/index.html#preset=solitary`);
  await amplitude.fill("0.3");
  await hasAmplitude(0.3);

  await fromDisk(page, { "page.html": await savedPage(page) }, async () => {
    await hasAmplitude(0.3);
    await isDrawn(page.locator("undular-surface"));
    assert.equal(page.workers().length, 1);
    await amplitude.fill("0.2");
    await hasAmplitude(0.2);
    assert.equal((await runUntil(page, 7)).initial.amplitude, 0.2);
  });
});

for (
  const [file, contents] of Object.entries({
    "../maps/bed.tif": { "maps/bed.tif": surveyed.bytes },
    "bed.asc": {
      "cases/bed.asc": esri(plane([369720, 4661950], 10)),
      "cases/bed.prj": "EPSG:32654",
    },
  })
) {
  testInBrowser(`a saved page carries ${file}, and so does a page saved from it`, async (tools) => {
    const { page, site, open } = tools;
    const markup = "</script><!-- <script> <b>";
    for (const [name, content] of Object.entries(contents)) site.files.set(name, [content]);
    site.files.set("cases/case.yaml", `# ${markup}\n${JSON.stringify(surveyed.caseOn(file))}`);
    const title = `<title>${markup}</title>`;
    await reaches(await open(`${title}<undular-simulation src="cases/case.yaml">`), 0);

    let text = await savedPage(page);
    for (const end of [2, 3]) {
      await fromDisk(page, { "page.html": text }, async () => {
        const { gauges } = await runUntil(page, end);
        assert.deepEqual(gauges.a.map(Math.round), [369752, 4661973]);
        assert.equal(await page.getByRole("heading", { level: 1 }).textContent(), markup);
        if (end === 2) text = await savedPage(page);
      });
    }
    // The reader looks for a .prj beside the GeoTIFF.
  }, { allowed: /404/ });
}

testInBrowser("a page whose file has gone is not saved, and the widget says why", async (tools) => {
  const { page, site, open } = tools;
  site.files.set("bed.tif", [surveyed.bytes]);
  const input = JSON.stringify(surveyed.caseOn("bed.tif"));
  await reaches(await open(`<undular-simulation case='${input}'></undular-simulation>`), 0);
  site.files.delete("bed.tif");
  await page.getByRole("button", { name: "Save" }).click();
  await page.getByRole("menuitem", { name: "Page (HTML)" }).click();
  await page.getByText(/cannot read "bed.tif": the server answered 404/).waitFor();
}, { allowed: /404/ });
