import assert from "node:assert/strict";
import { presets } from "undular";
import { summaryFormat } from "../../src/cli/summary.ts";
import { longTest } from "../support/needs.ts";
import { framesOf, near } from "../support/runs.ts";

async function summaryOf(input) {
  const format = summaryFormat("case", 80);
  for (const frame of await framesOf(input)) format.frame(frame);
  return format.end().join("");
}

/** The last row of a gauge in the tables. */
function rowOf(summary, gauge) {
  const line = summary.split("\n").findLast((line) => line.startsWith(`${gauge} `));
  return line.split(/ +/).slice(1).map(Number);
}

const flume = (left, changes) => ({
  model: "serre",
  domain: { x: [0, 120], cells: 600 },
  bed: -1,
  boundaries: { left: { type: "waves", ...left }, right: "absorb" },
  time: { end: 32, every: 0.1 },
  gauges: { near: 20, far: 85 },
  ...changes,
});

longTest(
  "the summary of dingemans has the harmonics of the maker's period at every gauge",
  async () => {
    const summary = await summaryOf({
      ...presets.dingemans,
      time: { end: 70, every: 0.05, fieldsEvery: 70 },
    });
    assert.match(summary, /with the harmonics of T = 2.857/);
    // As a separate fit to the same series gives them.
    for (
      const [gauge, ...amplitudes] of [["g5", 0.0146, 0.0194, 0.0068], ["g6", 0.0144, 0.017, 0.008]]
    ) {
      amplitudes.forEach((amplitude, n) => near(rowOf(summary, gauge)[5 + n], amplitude, 1e-4));
    }
  },
);

Deno.test("the summary has dashes and a note where the waves have only just arrived", async () => {
  const summary = await summaryOf(flume({ amplitude: 0.01, period: 4 }));
  near(rowOf(summary, "near")[5], 0.01, 2e-4, "a1");
  assert.deepEqual([2, 5, 6, 7].map((n) => rowOf(summary, "far")[n]), [NaN, NaN, NaN, NaN]);
  assert.match(summary, /\nAt far the waves have only just arrived/);
});

Deno.test("the summary of a random sea has no harmonics", async () => {
  const summary = await summaryOf(flume({ jonswap: { height: 0.02, period: 4 } }));
  assert.match(summary, /Hm0 +Hmax +Tp +Tz +set-up\n/);
});

Deno.test("the summary of a single wave has its extremes over the whole run, and their times", async () => {
  const summary = await summaryOf({ ...presets.solitary, domain: { x: [-30, 70], cells: 1024 } });
  assert.doesNotMatch(summary, /Hm0/);
  const [highest, at] = rowOf(summary, "near");
  near(highest, 0.7, 0.015);
  near(at, presets.solitary.gauges.near / Math.sqrt(9.81 * 1.7), 0.06);
});

Deno.test("the summary of a seiche has its period too", async () => {
  const initial = { eta: "0.001 * cos(pi * x / 10)" };
  const domain = { x: [0, 10], cells: 100 };
  const changes = {
    model: "shallow-water",
    domain,
    initial,
    boundaries: "wall",
    gauges: { end: 0 },
  };
  const summary = await summaryOf(flume({}, { ...changes, time: { end: 60, every: 0.1 } }));
  near(rowOf(summary, "end")[2], 20 / Math.sqrt(9.81), 0.03, "Tp");
});
