/** Tests of the minified bundle, on a page whose origin is not the script's. */
import { siteFiles } from "../../src/host/assets.ts";
import { host, launch, pageWith, testWithChromium, withPage } from "./browser.ts";

let bundling;
/** One browser for each set of flags. */
const browsers = new Map();

Deno.test.afterAll(async () => {
  for (const browser of browsers.values()) await (await browser).close();
});

/**
 * `body` gets the page, the author's site, and `open`, which loads some HTML and gives its widget.
 */
export function testInBrowser(name, body, { flags, ...options } = {}) {
  testWithChromium(name, async () => {
    const [scripts, site] = [host(await (bundling ??= siteFiles())), host(new Map())];
    if (!browsers.has(flags)) browsers.set(flags, launch(flags));
    const browser = await browsers.get(flags);
    try {
      await withPage(browser, options, (page) => {
        const open = async (html, headers) => {
          site.files.set("page.html", [pageWith(html, scripts.origin), headers]);
          await page.goto(`${site.origin}/page.html`);
          return page.locator("undular-simulation").first();
        };
        return body({ page, site, scripts, open });
      });
    } finally {
      await Promise.all([scripts.stop(), site.stop()]);
    }
  });
}

/**
 * Waits until a function of an element, run in the page, gives something true, and returns that.
 */
export async function until(locator, condition, argument) {
  const handle = await locator.page().waitForFunction(
    `(${condition})(...globalThis.watched)`,
    await locator.evaluate(
      (element, argument) => void (globalThis.watched = [element, argument]),
      argument,
    ),
    { polling: 20, timeout: 60_000 },
  );
  return await handle.jsonValue();
}

export const reaches = (widget, t) => until(widget, (widget, t) => widget.frame?.t >= t, t);
export const timeOf = (widget) => widget.evaluate(({ frame }) => frame.t);

/** Lets the page paint several times, in which a widget that is playing would move on. */
export function paints(page, count = 12) {
  return page.evaluate(async (count) => {
    for (let n = 0; n < count; n++) await new Promise(requestAnimationFrame);
  }, count);
}

/** The column of the highest water on a surface's canvas, as a fraction of the plot's width. */
export async function drawnCrest(surface) {
  await paints(surface.page(), 3);
  return await surface.evaluate(({ canvas }) => {
    const [left, right, top] = [68, canvas.width - 16, 26];
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    const isWater = (x, y) =>
      data[4 * (y * canvas.width + x) + 2] - data[4 * (y * canvas.width + x)] > 100;
    // The middle of its top twenty rows, since the dashes of the exact wave may hide the very tip.
    const rows = [];
    for (let y = top; rows.length < 20 && y < canvas.height; y++) {
      const columns = Array.from({ length: right - left }, (_, x) => x).filter((x) =>
        isWater(left + x, y)
      );
      if (columns.length > 0) rows.push(columns);
    }
    const columns = rows.flat();
    return (columns.reduce((a, b) => a + b) / columns.length + 0.5) / (right - left);
  });
}

/** Waits until a view's canvas holds some pixels of colour, which neither axes nor text have. */
export function isDrawn(view) {
  return until(view, ({ canvas }) => {
    if (!canvas?.width) return false;
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    return data.filter((red, n) =>
      n % 4 === 0 && data[n + 3] > 128 && Math.abs(red - data[n + 2]) > 80
    ).length > 60;
  });
}
