import assert from "node:assert/strict";
import { problem } from "undular";
import { caseText } from "../../src/cases/document.ts";
import { alerted } from "../support/controls.ts";
import { small } from "../support/runs.ts";
import { paints, reaches, testInBrowser, timeOf, until } from "../support/widgets.ts";

const SMALL = `case='${JSON.stringify(small)}'`;
const startsWith = (widget, amplitude) => {
  return until(widget, ({ frame }, a) => frame?.setup.case.initial.amplitude === a, amplitude);
};

testInBrowser("an equal case does not restart the run, and another does", async (tools) => {
  const widget = await tools.open("<undular-simulation speed='8'></undular-simulation>");
  let workers = 0;
  tools.page.on("worker", () => workers++);
  await widget.evaluate((widget, input) => {
    const render = () => {
      Object.assign(widget, { case: structuredClone(input), changes: { "time.end": 2 } });
    };
    widget.addEventListener("frame", render);
    widget.addEventListener("end", () => widget.removeEventListener("frame", render));
    render();
  }, small);
  await reaches(widget, 2);
  assert.equal(workers, 1);
  await widget.evaluate((widget) => {
    widget.case.initial.amplitude = 0.3;
    widget.case = { ...widget.case };
  });
  await startsWith(widget, 0.3);
});

testInBrowser("a caption joins the usual views, and a view replaces them", async (tools) => {
  const { page, open } = tools;
  const widget = await open(`<undular-simulation ${SMALL}><p>Figure 1</p></undular-simulation>`);
  const count = () => page.locator("undular-surface, undular-controls, undular-series").count();
  await reaches(widget, 0);
  assert.equal(await count(), 3);
  assert.ok(await page.getByText("Figure 1").isVisible());
  const fill = async (markup, isHidden) => {
    await widget.evaluate((widget, [markup, isHidden]) => {
      const box = document.createElement("div");
      (isHidden ? box.attachShadow({ mode: "open" }) : box).innerHTML = markup;
      widget.replaceChildren(box);
    }, [markup, isHidden]);
    await paints(page, 2);
    return await count();
  };
  assert.equal(await fill("<undular-surface></undular-surface>"), 1);
  assert.equal(await fill("<math-formula>x</math-formula>"), 3);
  assert.equal(await fill("<undular-controls></undular-controls>", true), 1);
});

testInBrowser("the attribute changes alters a preset, and names its mistakes", async (tools) => {
  const widget = await tools.open(`<undular-simulation preset="solitary" paused
    changes="initial.amplitude=0.2; bed=max(-1, x - 80)
      gauges={pier: 3};"></undular-simulation>`);
  await startsWith(widget, 0.2);
  const { bed, gauges } = await widget.evaluate(({ frame }) => frame.setup.case);
  assert.deepEqual([bed, gauges], ["max(-1, x - 80)", { pier: 3 }]);
  const change = (text) => widget.evaluate((one, text) => one.setAttribute("changes", text), text);
  await change("initial.amplitude 0.3");
  await alerted(tools.page, 'changes: "initial.amplitude 0.3" is not path=value');
  await change("initial.amplitud=0.3");
  await alerted(tools.page, 'Did you mean "amplitude"');
  await widget.evaluate((widget) => widget.removeAttribute("changes"));
  await startsWith(widget, 0.7);
});

testInBrowser("a child script is the case, also as it changes", async ({ page, open }) => {
  const text = `\n${caseText(small, "\t\t")}\t\tgauges: {"it's <a>": 1}\n\t`;
  const widget = await open(
    `<undular-simulation><script type="text/yaml">${text}</script></undular-simulation>`,
  );
  await page.getByRole("button", { name: "it's <a>" }).waitFor();
  const write = (text) => widget.evaluate((one, text) => one.firstChild.text = text, text);
  await write(text.replace("amplitude: 0.2", "amplitude: 0.3"));
  await startsWith(widget, 0.3);
  await write(text.replace("amplitude", "amplitud"));
  await alerted(page, "case, line 4: initial.amplitud: the key");
});

testInBrowser("a slider and a choice name the mistakes in their attributes", async (tools) => {
  const { page, open } = tools;
  await open(`<undular-simulation paused ${SMALL}>
    <undular-slider path="amplitude"></undular-slider>
    <undular-slider path="model.alpah" min="1" max="2"></undular-slider>
    <undular-slider path="model.alpha" min="2" max="1"></undular-slider>
    <undular-slider path="time.step" min="0.01" max="0.02"></undular-slider>
    <undular-choice path="model.id"></undular-choice>
    <undular-choice path="modle" options="serre"></undular-choice>
    <undular-choice options="fdvm2, nope"></undular-choice>
    <undular-choice path="domain.cells" options="201, 400"></undular-choice>
  </undular-simulation>`);
  const messages = [
    /path="amplitude">: the case has no number at this path. Did you mean initial.amplitude\?/,
    /path="model.alpah">: .* Did you mean "alpha"\?/,
    /min is 2 and max is 1/,
    /path="model.id">: it has nothing to offer/,
    /path="modle">: .* Did you mean "model"\?/,
    /path="scheme">: scheme.id: "nope" is not known/,
  ];
  for (const message of messages) await alerted(page, message);
  await page.locator("[aria-busy]").first().waitFor({ state: "detached" });
  assert.equal(await page.getByRole("alert").count(), messages.length);
  await page.getByLabel("time.step").fill("0.0125");
  await page.getByLabel("domain.cells").selectOption("400");
  await until(page.locator("undular-simulation"), ({ frame }) => {
    return frame?.setup.case.time.step === 0.0125 && frame.setup.grid.x.length === 400;
  });
});

testInBrowser("controls disable what the case cannot run with, and say why", async (tools) => {
  const { page, open } = tools;
  const input = { ...small, scheme: "fdvm2" };
  await open(`<undular-simulation paused case='${JSON.stringify(input)}'>
    <undular-slider path="model.alpha" min="1" max="1.3"></undular-slider>
    <undular-choice></undular-choice>
  </undular-simulation>`);
  const [slider, menu] = [page.getByLabel("model.alpha"), page.getByRole("combobox")];
  await page.getByText("the scheme fdvm2 does not take an alpha above 1").waitFor();
  assert.ok(await slider.isDisabled());

  await menu.selectOption("finite-volume");
  await slider.fill("1.2");
  await menu.locator('optgroup[label="does not take an alpha above 1"]').waitFor({
    state: "attached",
  });
  const options = await menu.evaluate(({ options }) => {
    return Array.from(options, ({ value, disabled }) => [value, disabled]);
  });
  assert.ok(options.length > 10);
  for (const [scheme, isDisabled] of options) {
    const changed = { ...small, scheme, model: { id: "serre", alpha: 1.2 } };
    assert.equal(isDisabled, await problem(changed, { warn() {} }).then(() => false, () => true));
  }
});

testInBrowser("computing ahead is shown, and Pause or Stop ends it", async ({ page, open }) => {
  const input = { ...small, time: { end: 1e6, every: 0.5 } };
  const widget = await open(
    `<undular-simulation paused case='${JSON.stringify(input)}'></undular-simulation>`,
  );
  const status = page.getByRole("status").filter({ hasText: "Computing ahead to t = 900000 s" });
  for (const buttons of [["Play", "Pause"], ["Stop"]]) {
    await reaches(widget, 0);
    const from = await timeOf(widget);
    await page.getByRole("slider", { name: "Time" }).fill("900000");
    await status.waitFor();
    await reaches(widget, from + 2);
    for (const name of buttons) await page.getByRole("button", { name }).click();
    await status.waitFor({ state: "detached" });
    const stopped = await timeOf(widget);
    await paints(page);
    assert.equal(await timeOf(widget), stopped);
  }
  const goal = await timeOf(widget) + 20;
  await widget.evaluate((widget, goal) => (widget.seek(goal), widget.pause()), goal);
  await reaches(widget, goal);
});

testInBrowser("the arrow keys move in the Save menu, and only Enter saves", async (tools) => {
  const { page, open } = tools;
  await reaches(await open(`<undular-simulation paused ${SMALL}></undular-simulation>`), 0);
  const names = [];
  page.on("download", (download) => names.push(download.suggestedFilename()));
  await page.getByRole("button", { name: "Save" }).press("ArrowDown");
  // The run has no gauges, so their item is passed over.
  for (const key of ["ArrowDown", "ArrowDown", "ArrowUp"]) await page.keyboard.press(key);
  await Promise.all([page.waitForEvent("download"), page.keyboard.press("Enter")]);
  assert.deepEqual(names, ["undular.ndjson"]);
  assert.ok(await page.getByRole("menu").isHidden());
});
