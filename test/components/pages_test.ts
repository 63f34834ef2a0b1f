import assert from "node:assert/strict";
import { presets } from "undular";
import { LIMITS } from "../../src/cli/server/limits.ts";
import { startServer } from "../../src/cli/server/server.ts";
import { deno, finished } from "../support/command.ts";
import { g, near, small } from "../support/runs.ts";
import { drawnCrest, isDrawn, reaches, testInBrowser, until } from "../support/widgets.ts";
import { geoTiff } from "../support/writers.ts";

testInBrowser("a saved page plays offline, with its views and its scrubber", async ({ page }) => {
  const folder = await Deno.makeTempDir();
  const name = "</script><b>";
  await Deno.writeTextFile(
    `${folder}/<i>.json`,
    JSON.stringify({ ...small, time: { end: 4 }, gauges: { [name]: 1 } }),
  );
  assert.equal(
    (await finished(deno(["task", "undular", "run", "<i>.json", "--out", "run.html"], folder)))
      .code,
    0,
  );
  const fetched = [];
  page.on("request", (request) => fetched.push(request.url()));
  await page.goto(`file://${folder}/run.html`);
  await Deno.remove(folder, { recursive: true });

  const widget = page.locator("undular-simulation");
  await reaches(widget, 0);
  await page.getByRole("slider", { name: "Time" }).fill("3");
  await until(widget, ({ frame }) => frame.t === 3);
  near(-20 + 40 * await drawnCrest(page.locator("undular-surface")), 3 * Math.sqrt(1.2 * g), 0.2);
  const views = page.locator(
    "undular-spacetime, undular-series, undular-spectrum, undular-dispersion",
  );
  assert.equal(await views.count(), 5);
  for (const view of await views.all()) await isDrawn(view);
  await page.getByRole("button", { name }).waitFor();
  assert.equal(await page.locator("h1").textContent(), "<i>.json");
  assert.deepEqual(fetched.filter((address) => !/^(blob|data):/.test(address)), [
    `file://${folder}/run.html`,
  ]);
});

for (const format of ["ndjson", "sse"]) {
  testInBrowser(
    `a live stream in ${format} draws, and its run stops when the widget goes`,
    async ({ page, site, open }) => {
      const access = { hosts: [], origins: [site.origin] };
      const server = await startServer({
        hostname: "127.0.0.1",
        port: 0,
        limits: LIMITS,
        files: new Map(),
        ...access,
      });
      const address = `http://127.0.0.1:${server.port}`;
      const running = async () => (await (await fetch(`${address}/limits`)).json()).running;
      try {
        const widget = await open(
          `<undular-simulation src="${address}/run?preset=dingemans&format=${format}"></undular-simulation>`,
        );
        await reaches(widget, 0.3);
        await isDrawn(page.locator("undular-surface"));
        assert.deepEqual([page.workers().length, await running()], [0, 1]);
        await widget.evaluate((widget) => widget.remove());
        for (let tries = 0; await running() > 0; tries++) {
          assert.ok(tries < 5000, "the run goes on");
        }
      } finally {
        await server.stop();
      }
    },
  );
}

testInBrowser("the gallery shows every preset live", async ({ page, scripts }) => {
  await page.goto(`${scripts.origin}/index.html`);
  const cards = page.locator("article");
  await cards.first().waitFor();
  assert.equal(await cards.count(), Object.keys(presets).length);
  for (const card of await cards.all()) {
    await card.scrollIntoViewIfNeeded();
    await isDrawn(card.locator("undular-surface, undular-field"));
  }
  assert.equal(await page.getByRole("alert").count(), 0);
});

testInBrowser("a file dropped on the gallery becomes the bed", async ({ page, scripts }) => {
  await page.goto(`${scripts.origin}/index.html`);
  const x = [500, 520, 540, 560];
  const drop = (bytes) =>
    page.evaluate((bytes) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([Uint8Array.from(bytes)], "<b>.tif"));
      dispatchEvent(new DragEvent("drop", { dataTransfer }));
    }, [...bytes]);
  await page.getByLabel("Drop a map").waitFor();
  await drop(new TextEncoder().encode("no numbers"));
  assert.match(await page.getByRole("alert").textContent(), /^<b>.tif: no row holds two numbers/);
  await drop(geoTiff({ x, y: x, z: x.map(() => [-4, -3, -2, 1]) }));
  await page.getByRole("heading", { name: "<b>.tif" }).waitFor();
  await isDrawn(page.locator("undular-field"));
  const ends = ({ frame: { setup: { bed, grid } } }) => [bed[0], bed.at(-1), ...grid.extent];
  assert.deepEqual(await page.locator("undular-simulation").evaluate(ends), [-4, 1, 490, 570]);
  await page.getByText("Read as: GeoTIFF; band 1; in m (not stated)").waitFor();
});

testInBrowser(
  "an edited case is held by the gallery's address, and runs from its snippet",
  async ({ page, scripts, open }) => {
    await page.goto(`${scripts.origin}/index.html`);
    await page.getByRole("link", { name: "A solitary wave →" }).click();
    const editor = page.getByRole("textbox", { name: "The case" });
    await editor.fill((await editor.inputValue()).replace("near:", `"it's <near>":`));
    await page.getByRole("button", { name: "Run", exact: true }).click();
    await page.getByLabel("wave amplitude").fill("0.25");
    await page.waitForURL(/0\.25/);
    await page.reload();
    const isEdited = ({ frame }) =>
      frame?.setup.case.initial.amplitude === 0.25 && "it's <near>" in frame.gauges;
    await until(page.locator("undular-simulation"), isEdited);
    await until(
      await open(await page.getByRole("textbox", { name: "Put it in your page" }).inputValue()),
      isEdited,
    );
  },
);
