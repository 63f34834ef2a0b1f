import { testInBrowser, until } from "../support/widgets.ts";

const [LIGHT, DARK] = ["255,255,255", "18,24,31"];

/** What a page says of its colours, and those of a widget on a light system and on a dark one. */
const PAGES = [
  ["", LIGHT, LIGHT],
  ['<meta name="color-scheme" content="light dark">', LIGHT, DARK],
  ['<meta name="color-scheme" content="dark">', DARK, DARK],
  ["<style>:root { color-scheme: light dark }</style>", LIGHT, DARK],
  ['<section style="color-scheme: dark">', DARK, DARK],
  ['<section style="color-scheme: dark; --undular-color-scheme: light">', LIGHT, LIGHT],
  ['<section style="--undular-color-scheme: light dark">', LIGHT, DARK],
];

testInBrowser(
  "a widget follows the page's colour scheme, unless it is given one",
  async (tools) => {
    const { page, site, scripts } = tools;
    for (const [start, ...colors] of PAGES) {
      site.files.set(
        "page.html",
        `<!DOCTYPE html><link rel="icon" href="data:,">${start}
      <script type="module" src="${scripts.origin}/undular.js"></script>
      <undular-simulation preset="solitary" paused></undular-simulation>`,
      );
      await page.goto(`${site.origin}/page.html`);
      for (const [n, colorScheme] of ["light", "dark"].entries()) {
        await page.emulateMedia({ colorScheme });
        await until(page.locator("undular-surface"), (surface, color) => {
          const drawn = surface.canvas?.getContext("2d").getImageData(1, 1, 1, 1).data;
          const styled = getComputedStyle(surface).backgroundColor.match(/\d+/g);
          return drawn?.join() === `${color},255` && styled.join() === color;
        }, colors[n]);
      }
    }
  },
);
