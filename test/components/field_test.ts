/** 2D runs in a browser: the map, the relief, and the gpu backend on software adapters. */
import assert from "node:assert/strict";
import { largest } from "../support/analysis.ts";
import { hump, runUp } from "../support/basins.ts";
import { GRAPHICS, host, pageWith } from "../support/browser.ts";
import { deno, finished } from "../support/command.ts";
import { below, lastOf, near } from "../support/runs.ts";
import { isDrawn, paints, reaches, testInBrowser, until } from "../support/widgets.ts";

const widgetOf = (input, attributes = "", inside = "") => {
  return `<undular-simulation paused ${attributes} case='${
    JSON.stringify(input)
  }'>${inside}</undular-simulation>`;
};

/** Land in the north-east, and still water. */
const coast = {
  ...hump,
  bed: "if(x > 5 && y > 0, 1, -1)",
  initial: "rest",
  gauges: { "<b>": [0, 0] },
};

async function readoutAt(field, across, down) {
  const canvas = field.locator("canvas");
  const { width, height } = await canvas.boundingBox();
  const position = { x: across * width, y: down * height };
  await canvas.hover({ position });
  await paints(field.page(), 3);
  const text = await field.locator("output").textContent();
  const [x, y] = text.replaceAll("−", "-").match(/-?[\d.]+/g).map(Number);
  const color = await field.evaluate(({ canvas }, { x, y }) => {
    return [...canvas.getContext("2d").getImageData(x + 10, y + 10, 1, 1).data];
  }, position);
  return { text, x, y, color, click: () => canvas.click({ position }) };
}

async function assertSplashes(widget, { x, y, click }) {
  await widget.evaluate((widget) => widget.tool = "splash");
  await click();
  const [atX, atY] = await until(widget, ({ frame }) => {
    if (frame?.setup.case.initial.type !== "disturbed") return;
    const { fields: { eta, u, h }, setup: { grid } } = frame;
    const wave = (eta ?? u).map((value, j) => h?.[j] === 0 ? 0 : value);
    const j = wave.indexOf(wave.reduce((a, b) => Math.max(a, b)));
    return [grid.x[j % grid.x.length], grid.y[Math.floor(j / grid.x.length)]];
  });
  below(Math.hypot(atX - x, atY - y), 0.7, "the distance of the splash from the click");
}

testInBrowser(
  "a 2D run opens as a map, which reads out and takes a splash",
  async ({ page, open }) => {
    const widget = await open(widgetOf(coast));
    const field = page.locator("undular-field");
    await isDrawn(field);
    assert.equal(await page.locator("[part=backend]").textContent(), "simd");
    const land = await readoutAt(field, 0.73, 0.2);
    assert.ok(land.x > 5 && land.y > 0 && land.color[0] > land.color[2], land.text);
    assert.match(land.text, /dry, bed = 1 m/);
    const sea = await readoutAt(field, 0.4, 0.6);
    assert.ok(sea.x < 0 && sea.y < 0 && sea.color[2] > sea.color[0], sea.text);
    await assertSplashes(widget, sea);

    await widget.evaluate((widget) => widget.seek(9));
    await page.getByLabel("Field").selectOption("highest");
    assert.match((await readoutAt(field, 0.4, 0.6)).text, /highest = 0.1\d* m/);
  },
);

testInBrowser("a side view of a basin shows its middle row", async ({ page, open }) => {
  await open(widgetOf(coast, "", "<undular-surface></undular-surface>"));
  await isDrawn(page.locator("undular-surface"));
  assert.match((await readoutAt(page.locator("undular-surface"), 0.9, 0.5)).text, /dry, bed = 1 m/);
});

for (const model of ["kp", "benney-luke"]) {
  testInBrowser(`the map serves ${model}, splash and all`, async ({ page, open }) => {
    const domain = { x: [-10, 10], y: [-8, 8], cells: [64, 32] };
    const widget = await open(widgetOf({ model, domain, time: { end: 0.2 } }));
    await isDrawn(page.locator("undular-field"));
    await assertSplashes(widget, await readoutAt(page.locator("undular-field"), 0.4, 0.6));
    await widget.evaluate((widget) => widget.seek(9));
    await reaches(widget, 0.2);
  });
}

testInBrowser("the relief loads on demand, turns, and takes a splash", async ({ page, open }) => {
  const fetched = [];
  page.on("request", (request) => fetched.push(request.url()));
  const widget = await open(widgetOf(coast));
  const field = page.locator("undular-field");
  await isDrawn(field);
  const before = fetched.length;
  await page.getByRole("button", { name: "3D" }).click();
  await until(
    field,
    ({ canvas }) => canvas.getContext("2d").getImageData(200, 40, 1, 1).data[0] === 255,
  );
  assert.ok(fetched.length > before);
  const first = await readoutAt(field, 0.42, 0.55);
  await field.locator("canvas").dragTo(field.locator("canvas"), {
    sourcePosition: { x: 300, y: 250 },
    targetPosition: { x: 600, y: 250 },
  });
  assert.equal(await widget.evaluate(({ frame }) => frame.setup.case.initial.type), "rest");
  const turned = await readoutAt(field, 0.42, 0.55);
  assert.ok(Math.hypot(turned.x - first.x, turned.y - first.y) > 3);
  assert.ok(turned.color[2] > turned.color[0] + 40, "the water is not drawn");
  await assertSplashes(widget, await readoutAt(field, 0.5, 0.5));
}, { flags: GRAPHICS });

testInBrowser("the saved page of a basin shows the map, and its maps", async ({ page }) => {
  const folder = await Deno.makeTempDir();
  await Deno.writeTextFile(`${folder}/case.json`, JSON.stringify(hump));
  await finished(deno(["task", "undular", "run", "case.json", "--out", "run.html"], folder));
  await page.goto(`file://${folder}/run.html`);
  await Deno.remove(folder, { recursive: true });
  await isDrawn(page.locator("undular-field"));
  await page.getByRole("slider", { name: "Time" }).fill("1.5");
  await page.getByLabel("Field").selectOption("arrival");
  assert.match((await readoutAt(page.locator("undular-field"), 0.6, 0.5)).text, /arrival = 0 s/);
});

for (
  const [api, name, flags] of [
    ["webgpu", "WebGPU", GRAPHICS],
    ["webgl2", "WebGL 2", ["--enable-unsafe-swiftshader", "--use-angle=swiftshader"]],
  ]
) {
  testInBrowser(
    `gpu agrees with simd on ${name}, in the minified bundle`,
    async ({ page, open }) => {
      for (const [input, slack] of [[hump, 2e-4], [runUp, 0.01]]) {
        const widget = await open(widgetOf(input, 'backend="gpu"'));
        await until(widget, ({ frame, player }) => frame || player.error);
        await widget.evaluate((widget) => widget.seek(9));
        const found = await until(widget, ({ frame, player: { error } }) => {
          if (error) throw error;
          const { maps, fields, diagnostics, setup } = frame;
          return maps &&
            { eta: [...fields.eta], runup: diagnostics.runup, ran: [setup.backend, setup.api] };
        });
        assert.deepEqual(found.ran, ["gpu", api]);
        assert.equal(await page.locator("[part=backend]").textContent(), `gpu (${name})`);
        const { fields, diagnostics: { runup } } = await lastOf(input);
        below(largest(fields.eta.map((eta, j) => eta - found.eta[j])), slack);
        near(found.runup, runup, 0.01 * runup);
      }
    },
    { flags },
  );
}

testInBrowser(
  "a widget takes the gpu for a large grid only if it is hardware",
  async ({ page, scripts, open }) => {
    const large = { ...hump, domain: { ...hump.domain, cells: [400, 400] } };
    const backendOf = async (input) => {
      return await until(await open(widgetOf(input)), ({ frame }) => frame?.setup.backend);
    };
    assert.equal(await backendOf(large), "simd");
    const disguise =
      'Object.defineProperty(GPUAdapter.prototype, "info", { value: { architecture: "rdna-3", description: "" } });';
    await page.route("**/worker.js", (route) => {
      const headers = { "content-type": "text/javascript", "access-control-allow-origin": "*" };
      return route.fulfill({ headers, body: disguise + scripts.files.get("worker.js") });
    });
    assert.deepEqual([await backendOf(hump), await backendOf(large)], ["simd", "gpu"]);
  },
  { flags: GRAPHICS },
);

testInBrowser(
  "a widget on an isolated page shares its rows among threads",
  async ({ page, scripts }) => {
    const isolation = {
      "cross-origin-opener-policy": "same-origin",
      "cross-origin-embedder-policy": "require-corp",
    };
    const input = { ...hump, domain: { ...hump.domain, cells: [160, 128] } };
    const worker = scripts.files.get("worker.js");
    const spy =
      "Worker = class extends Worker { constructor(...all) { super(...all); console.log('hired') } };";
    const site = host(
      new Map([
        ...scripts.files,
        ["worker.js", [spy + worker, isolation]],
        ["page.html", [pageWith(widgetOf(input), "."), isolation]],
      ]),
    );
    try {
      const hired = navigator.hardwareConcurrency > 1 &&
        page.waitForEvent("console", (line) => line.text() === "hired");
      await page.goto(`${site.origin}/page.html`);
      const widget = page.locator("undular-simulation");
      await reaches(widget, 0);
      await widget.evaluate((widget) => widget.seek(9));
      const eta = await until(widget, ({ frame }) => frame.maps && [...frame.fields.eta]);
      await hired;
      assert.deepEqual(eta, [...(await lastOf(input, { threads: 1 })).fields.eta]);
    } finally {
      await site.stop();
    }
  },
);
