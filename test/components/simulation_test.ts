import assert from "node:assert/strict";
import { gzipSync } from "node:zlib";
import { ndjson, simulate } from "undular";
import { saved } from "../support/controls.ts";
import { esri, plane } from "../support/gis.ts";
import { framesOf, g, near, small, turns } from "../support/runs.ts";
import {
  drawnCrest,
  isDrawn,
  paints,
  reaches,
  testInBrowser,
  timeOf,
  until,
} from "../support/widgets.ts";

const SOLITARY = '<undular-simulation preset="solitary"></undular-simulation>';
const LONG = '<undular-simulation preset="dingemans"></undular-simulation>';
const withCase = (input, inside = "", more = "") => {
  return `<undular-simulation ${more} case='${
    JSON.stringify(input)
  }'>${inside}</undular-simulation>`;
};

async function workersAre(page, count) {
  for (let tries = 0; page.workers().length !== count && tries < 3000; tries++) await turns(10);
  assert.equal(page.workers().length, count);
}

testInBrowser(
  "a preset runs on simd in a worker, and its drawn crest has the right speed",
  async ({ page, open }) => {
    const widget = await open(SOLITARY);
    await reaches(widget, 0.1);
    assert.equal(await widget.evaluate(({ frame }) => frame.setup.backend), "simd");
    assert.equal(page.workers().length, 1);
    const crests = [];
    for (const t of [2, 8]) {
      await widget.evaluate((widget, t) => (widget.pause(), widget.seek(t)), t);
      await until(widget, ({ frame }, t) => Math.abs(frame.t - t) < 1e-6, t);
      crests.push(-30 + 100 * await drawnCrest(page.locator("undular-surface")));
    }
    near((crests[1] - crests[0]) / 6, Math.sqrt(1.7 * g), 0.04, "the speed on the canvas");
    near(crests[0], 2 * Math.sqrt(1.7 * g), 0.25, "the place on the canvas");
  },
);

testInBrowser("a surface on a preset needs two scripts, of 170 KB gzipped", async (browser) => {
  const { page, open, scripts } = browser;
  const names = new Set();
  page.context().on("request", (request) => {
    if (request.url().startsWith(scripts.origin)) names.add(request.url().split("/").at(-1));
  });
  const widget = await open(
    '<undular-simulation preset="dingemans"><undular-surface></undular-surface></undular-simulation>',
  );
  await reaches(widget, 0.1);
  assert.deepEqual([...names].sort(), ["undular.js", "worker.js"]);
  const bytes = [...names].reduce((sum, name) => sum + gzipSync(scripts.files.get(name)).length, 0);
  assert.ok(bytes <= 170_000, `${bytes} bytes`);
});

testInBrowser(
  "a widget shares one run, whose frames and events are the library's",
  async ({ open }) => {
    const widget = await open("<undular-simulation speed='50'></undular-simulation>");
    const input = { ...small, gauges: { a: 2 } };
    const seen = await widget.evaluate((widget, input) =>
      new Promise((resolve) => {
        const [first, second, events] = [[], [], []];
        widget.frames.subscribe((frame) => first.push(frame));
        widget.frames.subscribe((frame) => second.push(frame));
        widget.addEventListener("frame", ({ detail }) => events.push(detail));
        widget.addEventListener("end", () =>
          resolve({
            isShared: first.every((frame, n) => frame === second[n] && frame === events[n]),
            frames: first.map(({ t, gauges }) => [t, gauges.a]),
          }));
        widget.case = input;
      }), input);
    const expected = await framesOf(input);
    assert.ok(seen.isShared);
    assert.equal(seen.frames.length, expected.length);
    expected.forEach(({ t, gauges }, n) => {
      assert.equal(seen.frames[n][0], t);
      near(seen.frames[n][1], gauges.a, 1e-12);
    });
  },
);

testInBrowser(
  "the buttons pause, play and restart, and the scrubber goes back",
  async ({ page, open }) => {
    const widget = await open(LONG);
    await page.getByLabel("Speed").selectOption("4");
    await reaches(widget, 2);
    await page.getByRole("button", { name: "Pause" }).click();
    const paused = await timeOf(widget);
    await paints(page);
    assert.equal(await timeOf(widget), paused);

    await page.getByRole("slider", { name: "Time" }).fill("1");
    assert.equal(await timeOf(widget), 1);
    await page.getByRole("button", { name: "Play" }).press("Enter");
    await reaches(widget, paused + 1);
    await page.getByRole("button", { name: "Pause" }).click();
    await page.getByRole("button", { name: "Restart" }).click();
    await until(widget, ({ frame }) => frame?.t === 0);
  },
);

testInBrowser("a slider and a choice change the case", async ({ page, open }) => {
  const widget = await open(withCase(
    small,
    `
    <undular-slider path="initial.amplitude" label="Height" min="0.1" max="0.6" step="0.1"></undular-slider>
    <undular-choice></undular-choice>
    <undular-choice path="model.id" options="serre, shallow-water"></undular-choice>`,
    "paused",
  ));
  await reaches(widget, 0);
  assert.equal(await page.getByLabel("Height").inputValue(), "0.2");
  await page.getByLabel("Height").fill("0.5");
  await until(widget, ({ frame }) => Math.abs(frame?.diagnostics.etaMax - 0.5) < 1e-9);
  assert.equal(await page.getByLabel("scheme").inputValue(), "finite-volume");
  await page.getByLabel("model.id").selectOption("shallow-water");
  await until(widget, ({ frame }) => frame?.setup.case.model.id === "shallow-water");
  assert.equal(await widget.evaluate(({ frame }) => frame.setup.case.initial.amplitude), 0.5);
});

testInBrowser(
  "with the splash tool a click drops a hump there, and the run goes on from that moment",
  async ({ page, open }) => {
    const widget = await open(withCase({ ...small, initial: "rest", time: { end: 20 } }));
    await reaches(widget, 0.3);
    await widget.evaluate((widget) => widget.pause());
    const t = await timeOf(widget);
    await page.getByRole("button", { name: "Splash" }).click();
    const canvas = page.locator("undular-surface canvas");
    const { width } = await canvas.boundingBox();
    await canvas.click({ position: { x: 68 + 0.75 * (width - 84), y: 150 } });
    const height = await until(widget, ({ frame }) => frame?.diagnostics.etaMax);
    assert.equal(await timeOf(widget), t);
    near(await drawnCrest(page.locator("undular-surface")), 0.75, 0.01);
    await widget.evaluate((widget) => widget.play());
    await reaches(widget, t + 1);
    assert.ok(await widget.evaluate(({ frame }) => frame.diagnostics.etaMax) < 0.7 * height);
  },
);

testInBrowser("a point of the bed can be dragged, or moved by the keys", async ({ page, open }) => {
  const bed = { points: [[4, -1], [10, -0.8], [16, -1]] };
  const widget = await open(withCase({ ...small, bed }, "", "paused"));
  await isDrawn(page.locator("undular-surface"));
  const handle = page.getByRole("button", { name: "Point 2 of the bed" });
  const { x, y } = await handle.boundingBox();
  await page.mouse.move(x + 14, y + 14);
  await page.mouse.down();
  await page.mouse.move(x + 14 + 40, y - 40, { steps: 4 });
  await page.mouse.up();
  const top = await until(
    widget,
    ({ frame }) => frame && Math.max(...frame.setup.bed) > -0.7 && frame.setup.case.bed.points[1],
  );
  near(top[0], 12, 0.1);
  await handle.press("ArrowLeft");
  await until(widget, ({ frame }, x) => frame?.setup.case.bed.points[1][0] < x, top[0]);
});

testInBrowser(
  "removal frees the worker, and a widget that is put back resumes",
  async ({ page, open }) => {
    const widget = await open(LONG + SOLITARY);
    await reaches(widget, 0.5);
    await workersAre(page, 2);
    const left = await widget.evaluate((widget) => {
      globalThis.removed = widget;
      widget.remove();
      return widget.frame.t;
    });
    await workersAre(page, 1);
    await page.evaluate(() => {
      globalThis.times = [];
      removed.addEventListener("frame", ({ detail }) => times.push(detail.t));
      document.body.prepend(removed);
    });
    await reaches(widget, left + 1);
    (await page.evaluate(() => times)).forEach((t, n) => near(t, left + 0.025 * (n + 1), 1e-9));
  },
);

testInBrowser("a widget stands still off screen and in a hidden tab", async ({ page, open }) => {
  const widget = await open(`${LONG}<div style="height: 4000px"></div>`);
  const isStill = async () => {
    await paints(page);
    const before = await timeOf(widget);
    await paints(page);
    assert.equal(await timeOf(widget), before);
    return before;
  };
  const hide = (state) =>
    page.evaluate((value) => {
      Object.defineProperty(document, "visibilityState", { value, configurable: true });
      document.dispatchEvent(new Event("visibilitychange"));
    }, state);
  await reaches(widget, 0.1);
  await page.evaluate(() => scrollTo(0, 3000));
  const scrolled = await isStill();
  await page.evaluate(() => scrollTo(0, 0));
  await reaches(widget, scrolled + 0.1);
  await hide("hidden");
  const hidden = await isStill();
  await hide("visible");
  await reaches(widget, hidden + 0.1);
});

testInBrowser("under prefers-reduced-motion it waits to be played", async ({ page, open }) => {
  const widget = await open(SOLITARY);
  await isDrawn(page.locator("undular-surface"));
  await paints(page);
  assert.equal(await timeOf(widget), 0);
  await page.locator("undular-surface canvas").press("Space");
  await reaches(widget, 0.1);
}, { reducedMotion: "reduce" });

testInBrowser("markup in a gauge's name or in an error stays text", async ({ page, open }) => {
  const name = "<img src=x onerror=alert(1)>";
  const widget = await open(withCase({ ...small, gauges: { [name]: 1 } }));
  await page.getByRole("button", { name }).waitFor();
  const message = await widget.evaluate((widget, input) =>
    new Promise((resolve) => {
      widget.addEventListener(
        "error",
        ({ detail }) => resolve(`${detail.name}: ${detail.message}`),
      );
      widget.case = input;
    }), { ...small, gauges: { [name]: 99 } });
  assert.match(message, /^InputError: gauges.<img.*99 is outside the domain/);
  assert.match(await page.getByRole("alert").textContent(), /^gauges.<img src=x/);
  assert.equal(await page.locator("img").count(), 0);
});

for (const [policy, workers] of [["blob:", 1], ["'none'", 0]]) {
  testInBrowser(
    `with WebAssembly forbidden and worker-src ${policy}, it runs on plain`,
    async ({ page, open, scripts }) => {
      const sources = policy === "blob:" ? `blob: ${scripts.origin}` : policy;
      const rules =
        `default-src 'none'; img-src data:; script-src ${scripts.origin}; worker-src ${sources}`;
      const widget = await open(withCase(small), { "content-security-policy": rules });
      // The policy forbids the eval by which the other tests wait.
      await page.getByRole("status").filter({ hasText: 'slower backend "plain"' }).waitFor();
      await page.getByRole("button", { name: "Play" }).waitFor();
      assert.deepEqual(await widget.evaluate(({ frame }) => [frame.setup.backend, frame.t]), [
        "plain",
        1,
      ]);
      assert.equal(page.workers().length, workers);
    },
    { allowed: workers ? undefined : /worker-src/ },
  );
}

testInBrowser(
  "src takes a case file, whose own files are found beside it",
  async ({ site, open }) => {
    site.files.set(
      "flume/case.yaml",
      "model: serre\ndomain: {x: [0, 9], cells: 9}\nbed: {file: bed.csv}\ntime: {end: 1}",
    );
    site.files.set("flume/bed.csv", "x,z\n0,-2\n9,-2\n");
    const widget = await open('<undular-simulation src="flume/case.yaml"></undular-simulation>');
    assert.equal(await until(widget, ({ frame }) => frame?.setup.bed[0]), -2);
  },
);

testInBrowser(
  "a widget places its bed by a .prj, and its gauges by degrees",
  async ({ site, open }) => {
    const gauges = { a: { lon: 139.42487, lat: 42.09904 } };
    site.files.set(
      "case.json",
      JSON.stringify({ model: "serre", bed: { file: "bed.asc" }, gauges, time: { end: 1 } }),
    );
    site.files.set("bed.asc", esri(plane([369720, 4661950], 10))).set("bed.prj", "EPSG:32654");
    const widget = await open('<undular-simulation src="case.json"></undular-simulation>');
    const place = await until(widget, ({ frame }) => frame?.setup.case.gauges.a);
    assert.deepEqual(place.map(Math.round), [369752, 4661973]);
  },
);

testInBrowser(
  "src takes a saved stream, and says so if it is cut short or missing",
  async ({ page, site, open }) => {
    const stream = await new Response(ndjson(simulate(small))).text();
    site.files.set("whole", stream).set("cut", stream.slice(0, stream.length / 2));
    const widget = await open('<undular-simulation src="whole" speed="50"></undular-simulation>');
    await reaches(widget, 1);
    await isDrawn(page.locator("undular-surface"));
    assert.equal(page.workers().length, 0);
    await widget.evaluate((widget) => widget.src = "cut");
    await page.getByRole("alert").filter({
      hasText: /cut, line \d: it is not JSON, or is cut short/,
    }).waitFor();
    await widget.evaluate((widget) => widget.src = "lost");
    await page.getByRole("alert").filter({ hasText: "lost: the server answered 404" }).waitFor();
  },
  { allowed: /404/ },
);

testInBrowser(
  "a page's own Observable is subscribed once, and let go on removal",
  async ({ page, scripts, open }) => {
    const widget = await open("<undular-simulation></undular-simulation>");
    await widget.evaluate(async (widget, [library, input]) => {
      const run = (await import(library)).simulate(input);
      globalThis.counts = { opened: 0, closed: 0 };
      widget.source = {
        subscribe(observer) {
          counts.opened++;
          const subscription = run.subscribe(observer);
          subscription.add(() => counts.closed++);
          return subscription;
        },
      };
    }, [`${scripts.origin}/library.js`, { ...small, time: { end: 1e5, every: 10 } }]);
    await reaches(widget, 20);
    await isDrawn(page.locator("undular-surface"));
    await widget.evaluate((widget) => widget.remove());
    assert.deepEqual(await page.evaluate(() => counts), { opened: 1, closed: 1 });
  },
);

testInBrowser("the data and the picture can be downloaded", async ({ page, open }) => {
  await reaches(await open(withCase({ ...small, gauges: { a: 2 } }, "", "speed='50'")), 1);
  const lines = async (kind) => (await saved(page, kind)).lines;
  assert.deepEqual((await lines("csv")).map((line) => line.split(",")[0]), [
    "t",
    "0",
    "0.25",
    "0.5",
    "0.75",
    "1",
  ]);
  assert.deepEqual(
    (await lines("ndjson")).map((line) => JSON.parse(line).type).join(),
    "start,frame,frame,frame,frame,frame,end",
  );
  const { bytes: picture } = await saved(page, "png");
  assert.equal(new TextDecoder().decode(picture.subarray(1, 4)), "PNG");
  assert.ok(picture.length > 10_000);
});
