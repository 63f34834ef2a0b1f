import assert from "node:assert/strict";
import { deno, finished, longTestInFolder, records, root } from "../support/command.ts";
import { longTest } from "../support/needs.ts";
import { below, g, near } from "../support/runs.ts";
import { isDrawn, reaches, testInBrowser } from "../support/widgets.ts";

async function output(args, cwd = root) {
  const { code, stdout, stderr } = await finished(deno(args, cwd));
  assert.deepEqual([code, stderr], [0, ""]);
  return stdout;
}

longTestInFolder(
  "task start shows the Dingemans flume and saves a page, each time",
  async ({ folder, write, read }) => {
    await write("dingemans.html", "from the last time");
    const text = await output(["task", "start"], folder);
    assert.match(text, /Reached t = 70 s[^]*Gauge g6/);
    assert.ok(text.endsWith(`Wrote ${folder}/dingemans.html\n`));
    assert.match(await read("dingemans.html"), /<undular-simulation>/);
  },
);

Deno.test("compose.ts shows that each reconstruction keeps more than the last", async () => {
  const text = await output(["run", "pipelines/compose.ts"]);
  const [constant, minmod, hybrid] = [...text.matchAll(/keeps ([\d.]+)%/g)].map(([, kept]) =>
    +kept
  );
  assert.ok(constant < minmod && minmod < hybrid && hybrid < 100, text);
});

longTest("forcing.ts raises waves far higher than its head of 0.05 m", async () => {
  assert.match(
    await output(["run", "pipelines/forcing.ts"]),
    /t = 30 s: the highest wave is 0\.[3-6]/,
  );
});

longTest("stream.ts feeds another program", async () => {
  const echo = [Deno.execPath(), "eval", "await Deno.stdin.readable.pipeTo(Deno.stdout.writable)"];
  const lines = records(await output(["run", "--allow-run", "pipelines/stream.ts", ...echo]));
  assert.deepEqual([lines.length, lines.at(-1).type], [103, "end"]);
});

Deno.test("own-model.ts adds a model in under 40 lines, and its soliton keeps its speed", async () => {
  assert.ok(
    (await Deno.readTextFile(`${root}pipelines/own-model.ts`)).trimEnd().split("\n").length < 40,
  );
  const { stdout } = await finished(deno(["run", "pipelines/own-model.ts"]));
  assert.ok(stdout.match(/t = 20.00: error (\S+),/)[1] < 1e-8, stdout);
  assert.match(stdout, /The crest moves at 0.960/);
});

const numbersIn = (text, pattern) => [...text.matchAll(pattern)].map(([, value]) => +value);

longTest("flume.ts breaks the wave, and reaches Synolakis's measured run-up", async () => {
  const text = await output(["run", "pipelines/flume.ts"]);
  assert.ok(numbersIn(text, /([\d.]+) m is breaking/g).some((length) => length > 0), text);
  near(numbersIn(text, /run-up ([\d.]+)/g).at(-1), 0.545, 0.015);
});

longTest(
  "projection.ts has Serre's period with one layer, and nearly Airy's with three",
  async () => {
    const [airy, one, three] = numbersIn(
      await output(["run", "pipelines/projection.ts"]),
      /([\d.]+) s/g,
    );
    near(one, 2 * Math.sqrt((1 + Math.PI ** 2 / 3) / g), 0.005);
    near(three / airy, 1, 0.025);
  },
);

longTest("basin.ts raises the wave in front of the island and in its lee", async () => {
  const [offshore, front, lee] = numbersIn(
    await output(["run", "pipelines/basin.ts"]),
    /([\d.]+) cm/g,
  );
  near(offshore, 3, 0.1);
  assert.ok(front > 1.5 * offshore && lee > 1.5 * offshore);
});

Deno.test("fourier.ts follows the exact breather, and keeps its energy", async () => {
  const text = await output(["run", "pipelines/fourier.ts"]);
  below(numbersIn(text, /error (\S+),/g).at(-1), 1e-5);
  below(Math.abs(numbersIn(text, /energy (\S+)/g).at(-1)), 1e-13);
});

Deno.test("differences.ts finds the eight solitons of Zabusky and Kruskal", async () => {
  assert.match(await output(["run", "pipelines/differences.ts"]), /^8 solitons/);
});

testInBrowser("embed.html plays its own pipeline", async ({ page, site, scripts }) => {
  const text = await Deno.readTextFile(`${root}pipelines/embed.html`);
  site.files.set("embed.html", text.replaceAll("http://localhost:8000", scripts.origin));
  await page.goto(`${site.origin}/embed.html`);
  const widget = page.locator("undular-simulation");
  await reaches(widget, 0.5);
  await isDrawn(page.locator("undular-surface"));
  assert.equal(
    await widget.evaluate(({ frame }) => frame.setup.case.scheme.reconstruction.id),
    "weno5",
  );
});

Deno.test("pipelines/ holds only short examples, each of which is run here", async () => {
  const tests = await Deno.readTextFile(new URL(import.meta.url));
  for (const { name } of Deno.readDirSync(`${root}pipelines`)) {
    assert.ok(tests.includes(`pipelines/${name}`), `no test runs ${name}`);
    below((await Deno.readTextFile(`${root}pipelines/${name}`)).split("\n").length, 55, name);
  }
});
