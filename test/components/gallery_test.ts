import assert from "node:assert/strict";
import { caseText } from "../../src/cases/document.ts";
import { FAILURES } from "../../src/presets/failures.ts";
import { PRESETS } from "../../src/presets/presets.ts";
import { alerted, frameAt, heightOf, saved } from "../support/controls.ts";
import { longTest } from "../support/needs.ts";
import { PHONE } from "../support/views.ts";
import { reaches, testInBrowser, until } from "../support/widgets.ts";

/** A test on a page of the gallery, which stands still until it is played. */
function testInGallery(name, fragment, body, options) {
  testInBrowser(name, async ({ page, scripts }) => {
    const visit = (fragment) => page.goto(`${scripts.origin}/index.html#${fragment}`);
    await visit(fragment);
    const widget = page.locator("undular-simulation");
    await body({ page, visit, widget, editor: page.getByRole("textbox", { name: "The case" }) });
  }, { reducedMotion: "reduce", ...options });
}

const startsWith = (widget, amplitude) => {
  return until(widget, ({ frame }, a) => frame?.setup.case.initial.amplitude === a, amplitude);
};

testInGallery("each card credits its source, in the reader's dark", "", async ({ page }) => {
  const card = page.locator("article").first();
  const background = await card.evaluate((card) => getComputedStyle(card).backgroundColor);
  assert.equal(background, "rgb(18, 24, 31)");
  const cards = await page.locator("article > div").allTextContents();
  Object.values(PRESETS).forEach(({ source }, n) => assert.ok(cards[n].includes(source), source));
}, { colorScheme: "dark" });

testInGallery("a link that leads nowhere says what is missing", "preset=harbor", async (tools) => {
  const { page, visit } = tools;
  await alerted(page, 'preset: "harbor" is not known. Did you mean "harbour"?');
  await visit("page=speed");
  await alerted(page, 'page: "speed" is not known. Did you mean "speeds"?');
  const text = caseText({ ...PRESETS.solitary.case, bed: { file: "blob:null/1" } });
  await visit(new URLSearchParams({ preset: "yours", case: text }));
  await alerted(page, 'cannot read "blob:null/1": it is not in this page');
});

testInGallery(
  "typing, comments, the focus and the undo history outlast a slider and Run",
  "preset=solitary",
  async ({ page, widget, editor }) => {
    await reaches(widget, 0);
    const original = await editor.inputValue();
    await editor.press("Control+End");
    await page.keyboard.insertText("# Mine.");
    await editor.press("Control+Enter");
    await page.waitForURL(/Mine/);
    assert.ok(await editor.evaluate((area) => area.matches(":focus")));
    await page.keyboard.press("Control+z");
    assert.equal(await editor.inputValue(), original);

    await page.keyboard.insertText("# Kept.\n");
    const run = page.getByRole("button", { name: "Run", exact: true });
    await run.click();
    await page.waitForURL(/Kept/);
    assert.ok(await run.evaluate((button) => button.matches(":focus")));
    await editor.press("Control+End");
    await page.keyboard.insertText("scheme: {id: ");
    await page.getByLabel("wave amplitude").fill("0.25");
    await startsWith(widget, 0.25);
    const expected = `${original.replace("0.7", "0.25")}# Kept.\nscheme: {id: `;
    assert.equal(await editor.inputValue(), expected);
  },
);

testInGallery("a mistake in the case is told by its line", "preset=solitary", async (tools) => {
  const { page, widget, editor } = tools;
  await reaches(widget, 0);
  const original = await editor.inputValue();
  for (
    const [from, to, line, message] of [
      ["2048}", "2048", 2, "a { is never closed"],
      ["0.7", "0,0208", 4, '"0,0208" has a decimal comma'],
      ["end:", "ned:", 5, 'time.ned: the key "ned" is not known'],
    ]
  ) {
    await editor.fill(original.replace(from, to));
    await page.getByRole("button", { name: "Run", exact: true }).click();
    const alert = page.locator("undular-editor").getByRole("alert").filter({ hasText: message });
    const told = await alert.boundingBox();
    const number = await page.locator("undular-editor li").nth(line - 1).boundingBox();
    assert.ok(Math.abs(told.y - number.y - number.height) < 6, `${told.y} and ${number.y}`);
    assert.ok(told.y > 0 && told.y < PHONE.viewport.height, "it is on the screen");
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 390);
  }
}, PHONE);

testInGallery("a link opens the page that its sender had", "preset=solitary", async (tools) => {
  const { page, visit, widget, editor } = tools;
  const seen = async (amplitude) => {
    await startsWith(widget, amplitude);
    return {
      case: await widget.evaluate(({ frame }) => frame.setup.case),
      range: await page.getByLabel("wave amplitude").evaluate(({ min, max }) => [min, max]),
      caption: await page.locator(".captions").innerText(),
      text: await editor.inputValue(),
    };
  };
  const original = await seen(0.7);
  assert.match(original.caption, /4\.08 m\/s/);
  await editor.fill(original.text.replace("far: 30", "far: 35"));
  await editor.press("Control+Enter");
  await until(widget, ({ frame }) => frame?.setup.case.gauges.far === 35);
  await page.getByLabel("wave amplitude").fill("0.25");
  await page.waitForURL(/0\.25/);
  const sent = await seen(0.25);
  assert.deepEqual([sent.case.time, sent.range], [original.case.time, original.range]);
  assert.equal(
    sent.caption,
    "Changed from the original: initial.amplitude = 0.25, gauges.far = 35.",
  );
  await page.reload();
  assert.deepEqual(await seen(0.25), sent);

  await visit("preset=synolakis&set=scheme%3Dfdvm1");
  await alerted(page, "the scheme fdvm1 does not take");
  await page.getByRole("combobox", { name: "scheme" }).selectOption("finite-volume");
  await reaches(widget, 0);
});

testInGallery(
  "side by side, the panels share a clock, the address and the picture",
  "page=schemes",
  async ({ page, widget }) => {
    await reaches(widget, 0);
    assert.equal(await page.getByText("domain.cells").count(), 0);
    await page.getByLabel("Scheme 2").selectOption("discontinuous-galerkin");
    await page.getByLabel("Grid").selectOption("240 cells");
    await page.reload();
    await reaches(widget, 0);
    await widget.evaluate((widget) => {
      const outputs = widget.querySelectorAll("header output");
      globalThis.clocks = [];
      widget.addEventListener("frame", () => {
        clocks.push(Array.from(outputs, ({ value }) => value.split(",")[0]));
      });
    });
    await page.locator("undular-surface canvas").nth(1).click();
    await page.getByRole("slider", { name: "Time" }).fill("0.5");
    await reaches(widget, 0.5);
    const clocks = await page.evaluate(() => globalThis.clocks);
    assert.ok(clocks.every((times) => new Set(times).size === 1));
    assert.deepEqual(clocks.at(-1), Array(3).fill("t = 0.50 s"));
    const cases = await page.locator("undular-surface").evaluateAll((views) => {
      return views.map(({ frame: { setup: { case: { scheme, domain, initial } } } }) => {
        return [scheme.id, domain.cells, initial.type];
      });
    });
    const schemes = ["finite-volume", "discontinuous-galerkin", "le-metayer"];
    assert.deepEqual(cases, schemes.map((id) => [id, 240, "solitary"]));
    assert.equal(heightOf((await saved(page, "PNG")).bytes), 3 * (190 + 28) + 1);
  },
);

longTest("each choice that is withheld from a preset does make it fail", async () => {
  for (const { preset, path, values } of FAILURES) {
    for (const value of values) {
      const run = frameAt({ given: { preset }, changes: [[path, value]] }, Infinity);
      await assert.rejects(run, { name: "RunError" }, `${preset} with ${value}`);
    }
  }
});

testInGallery(
  "a preset's controls withhold what would fail",
  "preset=wave-train",
  async (tools) => {
    const { page } = tools;
    await page.getByText("friction would choke the current").waitFor();
    await page.getByText("the scheme gavrilyuk-weno does not take an alpha above 1").waitFor();
    for (const label of ["friction n", "dispersion α"]) {
      assert.ok(await page.getByLabel(label).isDisabled(), label);
    }
  },
);
