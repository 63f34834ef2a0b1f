/** A wave maker that is driven by a record of hours. */
import assert from "node:assert/strict";
import { problem } from "undular";
import { rms } from "../support/analysis.ts";
import { longTest } from "../support/needs.ts";
import { below, collect, files, g, pipe, quiet } from "../support/runs.ts";

const DEPTH = 6;
/** Waves up to the shortest that is kept, of 3.77 s, whose periods share no multiple. */
const WAVES = [61.3, 14.9, 9.1, 7.3, 5.3, 4.1, 3.83].map((period, n) => {
  const omega = 2 * Math.PI / period;
  return { omega, k: omega / Math.sqrt(g * DEPTH - (omega * DEPTH) ** 2 / 3), phase: n * n };
});
const exact = (x, t) => {
  return WAVES.reduce((sum, { omega, k, phase }) => sum + Math.cos(k * x - omega * t + phase), 0) /
    1e4;
};

function flumeWith(seconds, end = 60) {
  const rows = Array.from({ length: 4 * seconds }, (_, n) => `${n / 4},${exact(0, n / 4)}`);
  const left = { type: "waves", series: { file: "buoy.csv", level: 0 }, width: 80 };
  return problem({
    model: { id: "serre", breaking: false },
    domain: { x: [-80, 220], cells: 600 },
    bed: -DEPTH,
    boundaries: { left, right: { type: "absorb", width: 200 } },
    time: { end, every: 0.5 },
    gauges: { edge: 0 },
  }, { ...quiet, read: files({ "buoy.csv": rows.join("\n") }) });
}

Deno.test("each span of a long record has the waves of linear theory, all over the zone", async () => {
  const { span, componentsIn } = (await flumeWith(7200)).boundaries.left.waves;
  below(span, 1000);
  for (const n of [3, 4, 11]) {
    const components = componentsIn(n);
    for (const t of [n, n + 0.37, n + 1].map((share) => share * span)) {
      for (const x of [-80, -33, 0]) {
        const level = components.reduce((sum, { amplitude, k, omega, phase }) => {
          return sum + amplitude * Math.cos(k * x - omega * t + phase);
        }, 0);
        // The record's own ends ring on in the shortest wave, by a few parts in a thousand.
        below(Math.abs(level - exact(x, t)), 0.01 / 1e4);
      }
    }
  }
});

longTest("a record of ten hours has no more waves to sum than one of six minutes", async () => {
  const [short, long] = await Promise.all([360, 36_000].map(async (seconds) => {
    return (await flumeWith(seconds)).boundaries.left.waves.componentsIn(0).length;
  }));
  below(long / short, 1.2);
});

longTest("a flume follows a long record from span to span, and resumes within one", async () => {
  const flume = await flumeWith(3600, 700);
  const { span } = flume.boundaries.left.waves;
  below(2 * span, 700);
  let from;
  const between = (stage) => {
    if (from || stage.t < 1.9 * span) return undefined;
    return stage.checkpoint().then((state) => void (from = state));
  };
  const frames = await collect(pipe(flume, { between }));
  const errors = frames.slice(200).map(({ t, gauges }) => gauges.edge - exact(0, t));
  below(Math.max(...errors.map(Math.abs)) / rms(frames.map(({ t }) => exact(0, t))), 0.1);
  assert.deepEqual((await collect(pipe(flume, { from }))).at(-1), frames.at(-1));
});
