/** Outputs whose memory and size follow the job. */
import assert from "node:assert/strict";
import { gunzipSync } from "node:zlib";
import { problem } from "undular";
import { formatOf } from "../../src/host/formats.ts";
import { readStream } from "../../src/io/read-stream.ts";
import { cellsWithin } from "../../src/io/thinned-grid.ts";
import { longTest } from "../support/needs.ts";
import { below, framesOf, near, quiet, small } from "../support/runs.ts";

const gaugesOf = (count) => {
  return Object.fromEntries(Array.from({ length: count }, (_, n) => [`g${n}`, 10 * n / count]));
};

async function formatFor(name, input) {
  return await formatOf(name, await problem(input, quiet), { title: "A run" }, {});
}

async function pageOf(input, frames) {
  const format = await formatFor("a.html", input);
  for (const frame of frames) format.frame(frame);
  const [page] = format.end();
  const bytes = gunzipSync(Uint8Array.fromBase64(page.match(/id="stream">([^<]*)/)[1]));
  return { page, shown: await Array.fromAsync(readStream(new Blob([bytes]).stream(), "a.html")) };
}

Deno.test("NetCDF refuses more frames than it can lay out in advance", async () => {
  const time = { end: 5e5, every: 1e-3, fieldsEvery: 100 };
  await assert.rejects(formatFor("a.nc", { ...small, time, gauges: gaugesOf(20) }), {
    name: "InputError",
    message: /^a.nc: the run has 500,000,001 frames, .* room for 26,843,545. Raise time.every/,
  });
});

Deno.test("NetCDF lays out its frames a megabyte at a time", async () => {
  const input = { ...small, gauges: gaugesOf(20) };
  const time = { end: 2e4, every: 1e-3, fieldsEvery: 100 };
  const [first] = await framesOf(input);
  const setup = { ...first.setup, case: { ...first.setup.case, time } };
  const format = await formatFor("a.nc", { ...input, time });
  let total = 0;
  for (const { bytes } of format.frame({ ...first, setup })) {
    assert.ok(bytes.length <= 2 ** 20);
    total += bytes.length;
  }
  assert.ok(total > 8 * 20 * 2e7);
});

longTest("a page of 300 gauges and 4000 frames stays under 10 MB", async () => {
  const domain = { x: [-20, 20], cells: 1000 };
  const input = { ...small, domain, time: { end: 40, every: 0.01 }, gauges: gaugesOf(300) };
  const [first] = await framesOf({ ...input, time: { end: 0.01, every: 0.01 } });
  const { case: full } = await problem(input, quiet);
  // Values with no pattern, which compress worst.
  const level = (n, j) => Math.sin(1e3 * Math.sqrt(2 + n + 5000 * j));
  function* frames() {
    for (let n = 0; n <= 4000; n++) {
      const gauges = Object.keys(full.gauges).map((name, j) => [name, level(n, j)]);
      const fields = { eta: first.fields.eta.map((_, j) => level(j, n)) };
      const setup = { ...first.setup, case: full };
      yield { ...first, t: n / 100, fields, gauges: Object.fromEntries(gauges), setup };
    }
  }
  const { page, shown } = await pageOf(input, frames());
  below(page.length, 1e7);
  assert.ok(shown.length > 2000, `${shown.length} frames`);
  for (const { t, gauges } of shown) near(gauges.g7, level(Math.round(100 * t), 7), 1e-5);
});

longTest("the page of a large basin has fewer cells, in their places, and says so", async () => {
  const input = {
    model: "shallow-water",
    domain: { x: [0, 900], y: [100, 800], cells: [900, 700] },
    bed: "-5 + x / 1000",
    initial: { eta: "y / 1000 - x / 2000" },
    time: { end: 1e-3, every: 1e-3 },
  };
  const { page, shown: [first, last] } = await pageOf(input, await framesOf(input));
  assert.match(page, /shows 450 × 350 of the run's 900 × 700 cells/);
  const { grid: { x, y, extent, yExtent }, bed } = first.setup;
  assert.deepEqual([extent, yExtent, last.maps.highest.length], [[0, 900], [100, 800], 450 * 350]);
  first.fields.eta.forEach((eta, j) => {
    // A value is that of a cell half a metre away.
    near(eta, y[Math.floor(j / 450)] / 1000 - x[j % 450] / 2000, 3e-4);
    near(bed[j], -5 + x[j % 450] / 1000, 6e-4);
  });
});

Deno.test("a narrow basin keeps four cells across", () => {
  const grid = { x: { length: 4 }, y: { length: 2_250_000 } };
  assert.deepEqual(cellsWithin(grid, 1000), [4, 250]);
  assert.deepEqual(cellsWithin({ x: { length: 1000 } }, 1000), [1000]);
});
