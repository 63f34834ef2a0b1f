import assert from "node:assert/strict";
import Papa from "papaparse";
import { longTestInFolder, testInFolder } from "../support/command.ts";
import { below, near } from "../support/runs.ts";

const rowsOf = (text) => Papa.parse(text.trim(), { header: true, dynamicTyping: true }).data;
const SHORT = ["--set", "time.end=1"];

testInFolder("compare measures schemes against the exact solution", async ({ undular, read }) => {
  const schemes = ["--schemes", "pitt-leapfrog,{id: high-order, order: 4}"];
  const files = ["--out", "a.csv", "--out", "a.html", "--out", "a.md"];
  const { code, stdout } = await undular("compare", "solitary", ...SHORT, ...schemes, ...files);
  assert.equal(code, 0);
  assert.match(stdout, /\| high-order order=4 \| +2048 \|[^]*from the exact solution/);
  assert.equal(await read("a.md"), stdout);

  const rows = rowsOf(await read("a.csv"));
  assert.deepEqual(rows.map(({ cells }) => cells), [512, 1024, 2048, 512, 1024, 2048]);
  near(rows[2].order, 2, 0.05);
  near(rows[5].order, 4, 0.05);
  below(Math.abs(rows[5].massDrift), 1e-14);
  below(Math.abs(rows[5].energyDrift), Math.abs(rows[3].energyDrift) / 100);
  // Two runs in three plots, and the exact wave in two.
  assert.equal((await read("a.html")).match(/<polyline/g).length, 8);
});

longTestInFolder(
  "with no exact solution, the best run stands in for it",
  async ({ undular, read }) => {
    const common = ["compare", "solitary", ...SHORT, "--schemes", "fevm2,high-order"];
    // A second part hides the exact solution, and changes nothing.
    const hidden = ["--set", "initial=[{type: solitary, amplitude: 0.7, at: 0}, {eta: 0}]"];
    await undular(...common, "--out", "exact.csv");
    await undular(...common, ...hidden, "--out", "finest.csv");
    const [exact, finest] = [rowsOf(await read("exact.csv")), rowsOf(await read("finest.csv"))];
    assert.equal(finest[0].reference, "the finest run of high-order");
    for (const n of [0, 1, 2, 3]) near(finest[n].error / exact[n].error, 1, 0.01);
    assert.equal(finest[5].error, null);
    near(finest[5].order, 4, 0.1);
  },
);

testInFolder("compare takes models, 2D grids, and a name that is markup", async (tools) => {
  const { undular, read, write } = tools;
  const basin = {
    model: "serre",
    domain: { x: [0, 10], y: [0, 5], cells: [40, 20] },
    bed: -1,
    initial: { eta: "0.1 * exp(-(x^2 + y^2) / 4)" },
    time: { end: 0.5 },
  };
  await write("<b>.json", JSON.stringify(basin));
  const choices = ["--models", "serre,shallow-water", "--schemes", "le-metayer"];
  const { stdout } = await undular("compare", "<b>.json", ...choices, "--out", "a.html");
  assert.match(
    stdout,
    /serre, le-metayer +\| +10×5 [^]*shallow-water, le-metayer \| 40×20 .*reference/,
  );
  assert.doesNotMatch(await read("a.html"), /<b>/);
});

longTestInFolder(
  "by default compare leaves out the schemes that cannot run",
  async ({ undular }) => {
    const { code, stdout, stderr } = await undular(
      "compare",
      "dingemans",
      ...SHORT,
      "--cells",
      "200",
    );
    assert.equal(code, 0);
    assert.match(stdout, /finite-volume[^]*high-order/);
    assert.match(stderr, /fdvm2 is left out.*alpha/);
  },
);

longTestInFolder(
  "compare reports a failed run, and refuses bad input",
  async ({ undular, write }) => {
    const failed = await undular("compare", "solitary", "--schemes", "high-order", "--cells", "40");
    assert.equal(failed.code, 1);
    assert.match(failed.stdout, /failed[^]*40 cells: .*not resolved/);

    await write("old.csv", "");
    for (
      const [options, message] of [
        [["--schemes", "fdvm9"], /"fdvm9" is not known. Did you mean/],
        [["--cells", "100,many"], /--cells: "100,many" is not a list of counts/],
        [["--out", "old.csv"], /exists. Add --force/],
        [["--out", "a.txt"], /Choose from: .md, .csv, .html/],
      ]
    ) {
      const { code, stderr } = await undular("compare", "solitary", ...options);
      assert.equal(code, 2);
      assert.match(stderr, message);
    }
  },
);
