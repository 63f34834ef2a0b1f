/** The cost of a step under a wave maker that a measured record drives, by the record's length. */
import { lastValueFrom, tap } from "rxjs";
import { problem } from "undular";
import { files, pipe, quiet } from "../support/runs.ts";
import { median, report } from "./report.ts";

const ROUNDS = 3;
const PERIODS = [14.9, 11.3, 9.1, 7.3, 5.3];

/** A flume of 300 cells in 6 m of water, and a record of four rows a second, run to its end. */
function flumeWith(seconds) {
  const level = (t) => PERIODS.reduce((sum, period) => sum + Math.sin(2 * Math.PI * t / period), 0);
  const rows = Array.from({ length: 4 * seconds }, (_, n) => `${n / 4},${level(n / 4) / 50}`);
  return problem({
    model: "serre",
    domain: { x: [0, 450], cells: 300 },
    bed: -6,
    boundaries: { left: { type: "waves", series: { file: "buoy.csv" } }, right: "absorb" },
    time: { end: seconds, every: 60 },
  }, { ...quiet, read: files({ "buoy.csv": rows.join("\n") }) });
}

/** In microseconds, from the first step to the last. */
async function stepOf(flume) {
  let start;
  const afterUpdate = tap(({ accepted }) => accepted && (start ??= performance.now()));
  const { step } = await lastValueFrom(pipe(flume, { afterUpdate }));
  return 1000 * (performance.now() - start) / step;
}

const [short, long] = await Promise.all([360, 36_000].map(flumeWith));
await stepOf(short);
const rounds = [];
for (let round = 0; round < ROUNDS; round++) {
  const shorts = [];
  for (let n = 0; n < 9; n++) shorts.push(await stepOf(short));
  rounds.push([median(shorts), await stepOf(long)]);
}
["6 minutes", "10 hours"].forEach((length, n) => {
  const time = median(rounds.map((round) => round[n]));
  report(`a step under a record of ${length}`, `${time.toFixed(1)} µs`);
});
const ratio = median(rounds.map(([a, b]) => b / a));
report("the second over the first", ratio.toFixed(2), "target: 1.2 or less");
