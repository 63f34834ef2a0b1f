/** What a widget costs a page: bytes and time before its first frame, and long tasks as it plays. */
import { gzipSync } from "node:zlib";
import { siteFiles } from "../../src/cli/assets.ts";
import { host, launch, pageWith, withPage } from "../support/browser.ts";
import { median, report } from "./report.ts";

const ROUNDS = 5;
const zipped = [...await siteFiles()].map(([name, text]) => [name, gzipSync(text)]);
const served = [];
const headers = { "content-encoding": "gzip", "cache-control": "max-age=600" };
const scripts = host(new Map(zipped.map(([name, bytes]) => [name, [bytes, headers]])), (name) => {
  served.push({ at: Date.now(), bytes: zipped.find(([other]) => other === name)[1].length });
});
const site = host(new Map());
const browser = await launch();

function watch() {
  globalThis.longTasks = [];
  new PerformanceObserver((list) => longTasks.push(...list.getEntries())).observe({
    type: "longtask",
  });
  const { fill } = CanvasRenderingContext2D.prototype;
  CanvasRenderingContext2D.prototype.fill = function () {
    globalThis.drawn ??= { at: Date.now(), after: performance.now() };
    fill.call(this);
  };
}

for (const preset of ["solitary", "dingemans"]) {
  const widget = `<undular-simulation preset="${preset}"></undular-simulation>`;
  site.files.set("page.html", pageWith(widget, scripts.origin));
  const rounds = [];
  for (let round = 0; round < ROUNDS; round++) {
    await withPage(browser, {}, async (page) => {
      served.length = 0;
      await page.addInitScript(watch);
      await page.goto(`${site.origin}/page.html`);
      await page.waitForTimeout(round === 0 ? 20_000 : 2000);
      const { drawn, tasks } = await page.evaluate(() => ({
        drawn,
        tasks: longTasks.filter(({ startTime }) => startTime > drawn.after).map(({ duration }) =>
          duration
        ),
      }));
      const early = served.filter(({ at }) => at <= drawn.at);
      rounds.push({
        time: drawn.after,
        bytes: early.reduce((sum, { bytes }) => sum + bytes, 0),
        tasks,
      });
    });
  }
  const tasks = rounds.flatMap(({ tasks }) => tasks);
  const most = Math.max(...rounds.map(({ bytes }) => bytes));
  report(
    `${preset}: gzipped before the first frame`,
    `${(most / 1000).toFixed(1)} KB`,
    "target: at most 150",
  );
  report(
    `${preset}: from navigation to the first frame`,
    `${median(rounds.map(({ time }) => time)).toFixed(0)} ms`,
    "target: within 300",
  );
  report(
    `${preset}: tasks over 50 ms while it plays`,
    tasks.map(Math.round).join() || "none",
    "target: none",
  );
}

await browser.close();
await Promise.all([scripts.stop(), site.stop()]);
