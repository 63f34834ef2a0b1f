/** Pages that are opened from the disk, with no network. */
import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";
import { assertPresetsRun } from "../support/embedded.ts";
import { reaches, testInBrowser, until } from "../support/widgets.ts";

/** Opens `page.html` among some files on the disk, and asserts that it asks for no others. */
async function fromDisk(page, files, body) {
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
