import assert from "node:assert/strict";
import { problem } from "undular";
import { experimentOnBed } from "../../components/gallery/dropped-bed.ts";
import { caseText, parseCaseText } from "../../src/cases/document.ts";
import { greatest } from "../../src/core/numbers.ts";
import { alerted, drop, saved } from "../support/controls.ts";
import { esri, linesOf } from "../support/gis.ts";
import { below, small } from "../support/runs.ts";
import { testInBrowser, until } from "../support/widgets.ts";

/** A grid of 60 × 60 nodes, from a function of x and y between 0 and 1. */
function gridOf(valueAt) {
  const x = linesOf(5, 10, 60);
  return esri({ x, y: x, z: x.map((b) => x.map((a) => +valueAt(a / 600, b / 600).toFixed(3))) });
}

function profileOf(valueAt) {
  return `x,z\n${linesOf(0, 6, 101).map((x) => `${x},${valueAt(x / 600).toFixed(3)}`).join("\n")}`;
}

async function started(text, sign) {
  const read = (path) => Promise.resolve({ path, bytes: new TextEncoder().encode(text) });
  const experiment = await experimentOnBed("bed.txt", read, sign);
  const { data } = parseCaseText(experiment.text, "case");
  return { ...experiment, data, ...await problem(data, { read, warn() {} }) };
}

Deno.test("a dropped bed's hump starts whole, in open water, and clear of the shore", async () => {
  const beds = {
    "a sea in the west": gridOf((x) => 40 * (x - 0.15)),
    "an island": gridOf((x, y) => 20 * Math.exp(-30 * Math.hypot(x - 0.5, y - 0.5) ** 2) - 10),
    "a lake in a corner": gridOf((x, y) => 60 * Math.hypot(x - 0.85, y - 0.15) - 8),
    "a pit by a cliff": gridOf((x, y) => x > 0.6 ? 5 : x > 0.58 && y < 0.03 ? -30 : -8),
    "a profile": profileOf((x) => 40 * (x - 0.15)),
  };
  for (const [name, text] of Object.entries(beds)) {
    const { data, bed, initial: { h } } = await started(text);
    const height = parseFloat(data.initial.eta);
    const raised = h.map((depth, j) => depth + Math.min(bed[j], 0));
    assert.ok(greatest(raised) > 0.95 * height, name);
    below(greatest(raised.filter((_, j) => bed[j] > -0.5)), 0.02 * height, name);
  }
});

Deno.test("a dropped bed with little or nothing below 0 is read as depths, unless told", async () => {
  const withShore = (x) => 20 * (0.97 - x);
  for (const text of [gridOf(() => 5), gridOf(withShore), profileOf(withShore)]) {
    const { bed, source } = await started(text);
    assert.ok(bed[0] < -4);
    assert.match(source, /positive down/);
  }
  assert.ok((await started(gridOf(withShore), "up")).bed[0] > 4);
  await assert.rejects(started(gridOf(() => 0)), /no part of it is below 0/);
});

const flat = (level) => profileOf((x) => x < 0.7 ? level : -level);
const bedIs = (page, level) => {
  return until(page.locator("undular-simulation"), ({ frame }, level) => {
    return frame?.setup.bed[0] === level;
  }, level);
};

function testWithDrops(name, body) {
  testInBrowser(name, async (tools) => {
    const { page, scripts } = tools;
    await page.goto(`${scripts.origin}/index.html#preset=peakon`);
    await page.getByRole("heading", { name: "A peakon" }).waitFor();
    const opens = async (...files) => {
      const before = page.url();
      await drop(page, ...files);
      await page.waitForURL((address) => address.href !== before);
    };
    await body({ ...tools, opens });
  }, { reducedMotion: "reduce" });
}

testWithDrops(
  "dropped beds keep their names through Back, a wrong file and Reset",
  async (tools) => {
    const { page, opens, open } = tools;
    await opens(["first.csv", flat(-2)]);
    await opens(["second.csv", flat(-3)]);
    await bedIs(page, -3);
    await page.goBack();
    await page.getByRole("heading", { name: "first.csv" }).waitFor();
    await bedIs(page, -2);

    const widget = await page.locator("undular-simulation").elementHandle();
    await drop(page, ["notes.txt", "no numbers"]);
    await alerted(page, "notes.txt: ");
    assert.ok(await widget.evaluate(({ isConnected, frame }) => isConnected && !!frame));

    assert.match(
      await page.getByRole("group", { name: "The file's values" }).innerText(),
      /70% is sea/,
    );
    await page.getByLabel("Depths (positive down)").click();
    await page.waitForURL(/positive=down/);
    await bedIs(page, 2);
    await page.getByLabel("friction n").fill("0.02");
    await page.waitForURL(/0\.02/);
    await page.getByRole("button", { name: "Reset" }).click();
    await page.reload();
    await bedIs(page, 2);
    await open(await page.getByRole("textbox", { name: "Put it in your page" }).inputValue());
    await bedIs(page, 2);
    const { case: full, files } = await page.locator("undular-simulation").evaluate(({ frame }) =>
      frame.setup
    );
    assert.deepEqual([full.model.manning, files[0].file], [0, "first.csv"]);
  },
);

testWithDrops(
  "a link names the file that was too large for it, and takes it again",
  async (tools) => {
    const { page, opens } = tools;
    const rough = linesOf(0, 1, 20_000).map((x) => `${x},${-2 - (x > 99) * Math.sin(x) ** 2}`);
    const file = ["survey.csv", `x,z\n${rough.join("\n")}`];
    await opens(file);
    await page.getByText("A link cannot hold survey.csv").waitFor();
    await page.getByRole("note").getByText("Put survey.csv beside your page").waitFor();
    await page.getByLabel("friction n").fill("0.02");
    await page.waitForURL(/0\.02/);
    await page.reload();
    await alerted(page, 'the file "survey.csv" is missing, since it is too large for a link');
    await opens(file);
    await bedIs(page, -2);
    assert.equal(await page.getByLabel("friction n").inputValue(), "0.02");
  },
);

testWithDrops(
  "a dropped case opens, takes its file, and is saved with it as a page",
  async (tools) => {
    const { page, opens } = tools;
    const text = `# Mine.\n${caseText({ ...small, bed: { file: "data/bed.csv" } })}`;
    await opens(["flume.yaml", text]);
    await alerted(
      page,
      'cannot read "data/bed.csv": it is not in this page, until you drop it here',
    );
    await opens(["bed.csv", flat(-2)]);
    await page.reload();
    await bedIs(page, -2);
    assert.equal(await page.locator("h1").textContent(), "flume.yaml");

    await page.getByLabel("wave amplitude").fill("0.25");
    await bedIs(page, -2);
    const path = await Deno.makeTempFile({ suffix: ".html" });
    await Deno.writeFile(path, (await saved(page, "Page")).bytes);
    await page.goto(`file://${path}`);
    await Deno.remove(path);
    await bedIs(page, -2);
    const editor = page.getByRole("textbox", { name: "The case" });
    assert.equal(await editor.inputValue(), text.replace("amplitude: 0.2", "amplitude: 0.25"));
  },
);
