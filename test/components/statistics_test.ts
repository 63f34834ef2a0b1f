/** The table of statistics and the spectrum of a gauge, against the command's summary. */
import assert from "node:assert/strict";
import { presets } from "undular";
import { Log } from "../../components/views/log.ts";
import { gaugeSpectrum, gaugeTables } from "../../components/views/records.ts";
import { summaryFormat } from "../../src/cli/summary.ts";
import { longTest } from "../support/needs.ts";
import { framesOf, near, small } from "../support/runs.ts";
import { numbersIn, positionIn, runTo, shows, widgetWith } from "../support/views.ts";
import { isDrawn, testInBrowser } from "../support/widgets.ts";

/** The lines of a text, each with single spaces. */
const linesOf = (text) => text.split("\n").map((line) => line.trim().replace(/\s+/g, " "));

function summaryOf(frames) {
  const format = summaryFormat("case", 80);
  frames.forEach(format.frame);
  return linesOf([...format.end()].join(""));
}

function logOf(frames) {
  const log = new Log();
  frames.forEach((frame, n) => log.add(frame, n === 0));
  return log;
}

/** Waits for the title of the summary's table, and holds the rows of the gauges to its own. */
async function assertAsSummary(view, input, title) {
  const summary = summaryOf(await framesOf(input));
  const shown = linesOf(await shows(view, title, ".plot"));
  const table = summary.slice(summary.findIndex((line) => title.test(line)), -1);
  assert.equal(table.length, 2 + Object.keys(input.gauges).length);
  assert.deepEqual(
    shown.filter(Boolean).slice(0, table.length),
    table.with(1, `gauge ${table[1]}`),
  );
  return table;
}

testInBrowser("the table and the spectrum of dingemans are the summary's", async (browser) => {
  const widget = await browser.open(`<undular-simulation preset="dingemans" paused>
    <undular-spectrum gauge="g5"></undular-spectrum>
    <undular-statistics></undular-statistics>
  </undular-simulation>`);
  const [table, spectrum] = ["statistics", "spectrum"].map((name) => {
    return browser.page.locator(`undular-${name}`);
  });
  await runTo(widget, 10);
  await shows(table, /from t = 5 to 10[^]*g6 the waves have only just arrived/, ".plot");
  await runTo(widget, 70);
  const input = { ...presets.dingemans, time: { end: 70, every: 0.05, fieldsEvery: 70 } };
  const rows = await assertAsSummary(table, input, /Waves from t = 35 to 70/);

  await shows(spectrum, /from t = 35 to 70 s/, ".legend");
  const end = await spectrum.evaluate((view) => view.chart(view.frame).range[1]);
  const harmonics = rows.find((row) => row.startsWith("g5")).split(" ").slice(-3).map(Number);
  for (const [n, amplitude] of harmonics.entries()) {
    const frequency = (n + 1) / 2.857;
    // The pointer is a little off the peak.
    await spectrum.locator(".plot").hover(await positionIn(spectrum, frequency / end + 0.006));
    const { f, g5 } = numbersIn(await shows(spectrum, /g5 =/));
    near(f, frequency, 0.005);
    near(g5, amplitude, 0.015 * amplitude);
  }
});

testInBrowser(
  "a single wave has its extremes, and its whole record's spectrum",
  async (browser) => {
    const input = { ...small, time: { end: 4, every: 0.05 }, gauges: { near: 3, far: 9 } };
    await runTo(await browser.open(widgetWith(input, "statistics", 'spectrum gauge="near"')), 4);
    await assertAsSummary(
      browser.page.locator("undular-statistics"),
      input,
      /Levels from t = 0 to 4/,
    );
    await isDrawn(browser.page.locator("undular-spectrum"));
    await shows(browser.page.locator("undular-spectrum"), /from t = 0 to 4 s/, ".legend");
  },
);

longTest("the spectrum in the harbour leaves out the calm before the waves", async () => {
  const { domain, time } = presets.harbour;
  const frames = await framesOf({
    ...presets.harbour,
    domain: { ...domain, cells: [120, 80] },
    time: { ...time, fieldsEvery: time.end },
  });
  const shown = [logOf(frames), frames[0].setup];
  const { tables: [{ heading, rows }] } = gaugeTables(...shown, ["outside", "entrance", "quay"]);
  for (const [name, ...cells] of rows) {
    const { amplitudes, span } = gaugeSpectrum(...shown, name);
    const first = Number(cells[heading.indexOf("a1")]);
    assert.equal(span, "from t = 75 to 150");
    near(Math.max(...amplitudes), first, 0.03 * first, name);
  }
});

Deno.test("the tables tell apart the levels of a high lake, and the times of a long run", () => {
  const setup = { bed: [], case: { time: { end: 40000, every: 12.5 }, gauges: { a: 0 } } };
  const frames = Array.from({ length: 3201 }, (_, n) => {
    return { t: 12.5 * n, gauges: { a: n === 1003 ? 1500.25 : 1500 } };
  });
  const { tables: [{ rows }] } = gaugeTables(logOf(frames), setup, ["a"]);
  assert.deepEqual(rows, [["a", "1500.25", "12540", "1500", "0"]]);
});
