/** What a click, a tap and the labels of a view tell a reader. */
import assert from "node:assert/strict";
import { presets } from "undular";
import { firstHit } from "../../components/views/field/sight.ts";
import { clockOf } from "../../components/views/quantities.ts";
import { hump } from "../support/basins.ts";
import { GRAPHICS } from "../support/browser.ts";
import { near, small } from "../support/runs.ts";
import {
  assertApart,
  numbersIn,
  PHONE,
  positionIn,
  readingAt,
  runTo,
  shows,
  textsOf,
  watchTexts,
  widgetWith,
} from "../support/views.ts";
import { isDrawn, paints, testInBrowser, until } from "../support/widgets.ts";

const flume = { ...small, time: { end: 1, every: 0.05 }, gauges: { pier: 4 } };
const basin = { ...hump, gauges: { quay: [4, 1] } };

const isDisturbed = ({ frame }) => frame?.setup.case.initial.type === "disturbed";

const middleOf = ({ left, right, top, bottom }) => {
  return { position: { x: (left + right) / 2, y: (top + bottom) / 2 } };
};

testInBrowser("a tap reads every view, and the read-out stays", async ({ page, open }) => {
  const names = ["surface", "series", "spectrum", "dispersion", "spacetime"];
  const widget = await open(widgetWith(flume, ...names));
  await runTo(widget, 1);
  const views = names.map((name) => page.locator(`undular-${name}`));
  for (const view of views) {
    await isDrawn(view);
    await view.locator(".plot").tap(await positionIn(view, 0.3));
  }
  await paints(page);
  for (const view of views) await shows(view, /=[^]*= -?\d/);
  assert.equal(await widget.evaluate(isDisturbed), false);

  const [surface] = views;
  await surface.locator(".plot").tap(await positionIn(surface, 0.64));
  const level = await widget.evaluate(({ frame }) => frame.gauges.pier);
  near(numbersIn(await shows(surface, /^gauge pier, x = 4 m/))["η"], level, 1e-4);
  await surface.locator(".plot").tap({ position: { x: 20, y: 100 } });
  await shows(surface, /^$/);
}, PHONE);

testInBrowser("a click on a gauge of the map reads it, and keeps the maps", async (browser) => {
  await watchTexts(browser.page);
  const widget = await browser.open(widgetWith(basin, 'field show="highest"'));
  const field = browser.page.locator("undular-field");
  await textsOf(field, /comes at the end/);
  await runTo(widget, 1.5);
  const name = (await textsOf(field, /^highest/)).find(({ text }) => text === "quay");
  await field.locator("canvas").click(middleOf(name));
  await browser.page.mouse.move(0, 0);
  await paints(browser.page);
  const found = numbersIn(await shows(field, /^gauge quay, x = 4 m, y = 1 m, highest/));
  near(found.highest, 0.2 * Math.exp(-0.5), 0.02);
  near(found["η"], await widget.evaluate(({ frame }) => frame.gauges.quay), 1e-4);
  await browser.page.keyboard.press("Enter");
  await browser.page.keyboard.press("Escape");
  await shows(field, /^$/);
  assert.ok(await widget.evaluate(({ frame }) => frame.maps && frame.t === 1.5));
});

testInBrowser("the splash tool shows in the cursor, and a tap then splashes", async (browser) => {
  const widget = await browser.open(widgetWith(flume, "surface"));
  const surface = browser.page.locator("undular-surface");
  await isDrawn(surface);
  const hasCursor = (name) => {
    return until(surface, ({ canvas }, name) => getComputedStyle(canvas).cursor === name, name);
  };
  await hasCursor("crosshair");
  await widget.evaluate((widget) => widget.tool = "splash");
  await hasCursor("cell");
  assert.match(await surface.getByRole("img").getAttribute("aria-label"), /Enter drops a hump/);
  await surface.locator(".plot").tap(await positionIn(surface, 0.2));
  await until(widget, isDisturbed);
}, PHONE);

testInBrowser("water that no wave reached is not land, and its map stays", async (browser) => {
  await watchTexts(browser.page);
  const input = { ...hump, bed: "if(x > 8, 1, -1)", time: { end: 0.5, every: 0.25 } };
  const widget = await browser.open(widgetWith(input, 'field show="arrival"'));
  const field = browser.page.locator("undular-field");
  await runTo(widget, 0.5);
  await textsOf(field, /not reached/);
  const pointAt = async (x, pattern) => {
    await field.locator("canvas").hover({ position: { x, y: 220 } });
    await shows(field, pattern);
    return await field.evaluate(({ canvas }, x) => {
      return [...canvas.getContext("2d").getImageData(x, 240, 1, 1).data];
    }, x);
  };
  const [red, green, blue] = await pointAt(260, /not reached, bed = -1 m/);
  assert.ok(red > 150 && red < green && green < blue, "it is not grey");
  await pointAt(690, /dry, bed = 1 m/);

  await widget.evaluate((widget) => widget.restart());
  await until(widget, ({ frame }) => frame?.t === 0);
  await paints(browser.page);
  await pointAt(540, /arrival = 0 s/);
  await textsOf(field, /up to t = 0.5/);
  // The map of another case would mislead.
  await widget.evaluate((widget) => widget.set("bed", -2));
  await textsOf(field, /comes at the end/);
});

testInBrowser("in 3D the top of an island reads as the land that is drawn", async (browser) => {
  const domain = { x: [-10, 10], y: [-10, 10], cells: [60, 60] };
  const island = { ...hump, domain, bed: "max(-1, 2 - hypot(x, y))", initial: { eta: "0.01" } };
  await browser.open(widgetWith(island, "field relief"));
  const field = browser.page.locator("undular-field");
  await field.locator("canvas").hover({ position: { x: 20, y: 100 } });
  // The highest row of land in the picture, once that is the relief: the map has an axis there.
  const top = await until(field, ({ canvas }) => {
    const { width, height } = canvas;
    const { data } = canvas.getContext("2d").getImageData(0, 30, width, height - 60);
    const first = data.findIndex((red, n) => n % 4 === 0 && red > data[n + 2] + 15) / 4;
    const point = { x: first % width, y: 30 + Math.floor(first / width) };
    return first > 0 && point.y < 150 && point;
  });
  await field.locator("canvas").hover({ position: { x: top.x, y: top.y + 6 } });
  const { x, y, bed } = numbersIn(await shows(field, /=/));
  assert.ok(Math.hypot(x, y) < 1 && bed > 1, `${x}, ${y} has a bed of ${bed}`);
  await shows(field, /dry/);
}, { flags: GRAPHICS });

Deno.test("a line of sight stops at the first slope that it meets, or misses", () => {
  const ridge = { columns: 5, rows: 2, heights: Float32Array.of(0, 0, 2, 0, 0, 0, 0, 2, 0, 0) };
  const [column, row] = firstHit(ridge, [-1, 0.5, 2.25], [1, 0, -0.5]);
  near(column, 1.5, 1e-9);
  near(row, 0.5, 1e-9);
  near(firstHit(ridge, [-1, 0.5, 10], [1, 0, -2.2])[0], 10 / 2.2 - 1, 1e-9);
  assert.equal(firstHit(ridge, [-1, 0.5, 3], [1, 0, -0.1]), undefined);
  assert.equal(firstHit(ridge, [-1, 3, 1], [1, 0, -0.5]), undefined);
});

testInBrowser("labels and read-outs tell apart the places of a map in UTM", async (browser) => {
  const { page } = browser;
  await watchTexts(page);
  const input = {
    ...hump,
    domain: { x: [500000, 500400], y: [4000000, 4000300], cells: [40, 30] },
    bed: 1490,
    initial: { eta: "1500 + 0.01 * cos(pi * (x - 500000) / 400)" },
  };
  await runTo(await browser.open(widgetWith(input, "field", "surface", "spacetime")), 1.5);
  const { width } = await page.locator("undular-field").boundingBox();
  for (const name of ["field", "surface", "spacetime"]) {
    const view = page.locator(`undular-${name}`);
    assertApart(await textsOf(view, /^500[1-3]00$/), width);
    const [west, east] = [
      await readingAt(view, 0.4, { y: 150 }),
      await readingAt(view, 0.5, { y: 150 }),
    ];
    near(east.x - west.x, 40, 11);
    near(west["η"], 1500 + 0.01 * Math.cos(Math.PI * (west.x - 500000) / 400), 5e-4);
  }
  const field = page.locator("undular-field");
  await textsOf(field, /^4000100$/);
  const [north, south] = [
    await readingAt(field, 0.5, { y: 150 }),
    await readingAt(field, 0.5, { y: 155 }),
  ];
  near(north.y - south.y, 7, 2);
}, PHONE);

Deno.test("the clock tells apart the frames of a long run", () => {
  const setup = { bed: [], case: { time: { end: 36000, every: 0.25 } } };
  assert.deepEqual([35000, 35000.25].map((t) => clockOf({ t, setup })), [
    "t = 35000.0 s",
    "t = 35000.3 s",
  ]);
});

testInBrowser("long labels of a chart keep clear of the title of its axis", async (browser) => {
  await watchTexts(browser.page);
  const initial = { eta: "-1.25e-11 * cos(pi * x / 20)" };
  const input = { ...flume, initial, time: { end: 20, every: 0.5 } };
  await runTo(await browser.open(widgetWith(input, "series")), 1);
  const texts = await textsOf(browser.page.locator("undular-series"), /^−\d\.\d+e−1\d$/);
  assertApart(texts, 390);
}, PHONE);

testInBrowser("a chart reads out a row for each curve, below it on a phone", async (browser) => {
  await browser.open(widgetWith(flume, "dispersion"));
  const view = browser.page.locator("undular-dispersion");
  await isDrawn(view);
  await view.locator(".plot").tap(await positionIn(view, 0.5));
  const rows = (await shows(view, /Airy/)).split("\n").map((row) => row.split(" = ")[0]);
  assert.deepEqual(rows.slice(0, 3), ["kd", "serre", "Airy"]);
  const [plot, output] = [view.locator(".plot"), view.locator("output")];
  const { y, height } = await plot.boundingBox();
  assert.ok((await output.boundingBox()).y >= y + height);
}, PHONE);

testInBrowser("the read-out of a wide chart keeps off the place that it reads", async (browser) => {
  const name = "a gauge with a very long name, ".repeat(5);
  await runTo(await browser.open(widgetWith({ ...flume, gauges: { [name]: 4 } }, "series")), 1);
  const view = browser.page.locator("undular-series");
  await isDrawn(view);
  for (const fraction of [0.45, 0.55]) {
    await readingAt(view, fraction, { pattern: new RegExp(`t = ${fraction} s`) });
    const { x, width } = await view.locator("output").boundingBox();
    const line = await view.locator(".line").boundingBox();
    assert.ok(line.x < x || line.x > x + width);
  }
});

testInBrowser("a beach that is too high leaves the plot, and gives its height", async (browser) => {
  await watchTexts(browser.page);
  await browser.open(widgetWith(presets.synolakis, "surface"));
  const surface = browser.page.locator("undular-surface");
  await textsOf(surface, /land to 1.51 m/);
  // Down a column of the beach, the ground grows out of the background with no edge.
  const blues = await surface.evaluate(({ canvas }) => {
    const { data } = canvas.getContext("2d").getImageData(canvas.width - 150, 24, 1, 60);
    return [...data.filter((_, n) => n % 4 === 2)];
  });
  assert.deepEqual([blues[0], blues.at(-1)], [255, 0xa3]);
  assert.ok(blues.every((blue, n) => n === 0 || blues[n - 1] - blue < 30), `${blues}`);
});

testInBrowser(
  "each view names a mistake in its attributes, until it is mended",
  async (browser) => {
    const { page } = browser;
    const cases = [
      [flume, 'series gauges="pier, peer"', /no gauge "peer". Did you mean "pier"\?/],
      [flume, 'series show="drifts"', /show="drifts" is not known. Did you mean "drift"\?/],
      [flume, 'series level="0,8"', /level="0,8" is not a number/],
      [flume, 'series gauge="pier"', /no attribute "gauge". Did you mean "gauges"\?/],
      [flume, 'series show="drift" gauges="pier"', /draws no gauges/],
      [flume, 'spectrum gauge="constructor"', /no gauge "constructor". Choose from: pier/],
      [flume, 'statistics gauges="<b>"', /no gauge "<b>"/],
      [flume, 'surface linear="false"', /linear="false" turns it on/],
      [flume, 'spacetime show="h"', /no attribute "show". Leave it out/],
      [flume, "field", /not 2D/],
      [hump, 'field show="higest"', /Did you mean "highest"\? Choose from: eta, h/],
      [hump, 'series show="gauges"', /has no gauges/],
      [hump, "statistics", /has no gauges/],
    ];
    await browser.open(
      [flume, hump].map((input) => {
        return widgetWith(input, ...cases.filter(([own]) => own === input).map(([, view]) => view));
      }).join(""),
    );
    const views = page.locator("body > undular-simulation > [data-view]");
    await page.evaluate(() => {
      for (const view of document.querySelectorAll("undular-simulation > *")) {
        view.dataset.view = "";
      }
    });
    for (const [n, [, markup, message]] of cases.entries()) {
      await views.nth(n).scrollIntoViewIfNeeded();
      const text = await shows(views.nth(n), /./, "[role=alert]");
      assert.match(text, message);
      assert.ok(text.startsWith(`<undular-${markup.split(" ")[0]}>: `), text);
    }
    await views.first().evaluate((view) => view.setAttribute("gauges", "pier"));
    await shows(views.first(), /^$/, "[role=alert]");
  },
);
