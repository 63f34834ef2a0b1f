/** The basin's speed and memory through the public operators, with breaking and the maps on. */
import { lastValueFrom } from "rxjs";
import { deno, finished } from "../support/command.ts";
import { pipe } from "../support/runs.ts";
import { humpError } from "./cases.ts";
import { cellStep, hump } from "./hump.ts";
import { median, report } from "./report.ts";

const ROUNDS = 3;

/** The median of each measure. Taking them in turn spreads the machine's moods over them all. */
async function medians(measures) {
  const rounds = measures.map(() => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [n, measure] of measures.entries()) rounds[n].push(await measure());
  }
  return rounds.map(median);
}

let last;
const [seconds] = await medians([async () => {
  const start = performance.now();
  last = await lastValueFrom(pipe(await hump(192, 4, { threads: 1 })));
  return (performance.now() - start) / 1000;
}]);
report("the hump on 192², its error", humpError(last).toExponential(2));
report(
  "  one thread, from the case to the last frame",
  `${seconds.toFixed(2)} s`,
  "target: 2 or less",
);
const whole = 1e9 * seconds / last.step / 192 ** 2;
report("  a cell-step of that", `${whole.toFixed(0)} ns`, "target: about 110 or less");

const SIDES = [256, 512, 1024, 2048];
const times = await medians(
  SIDES.map((side) => () => cellStep(side, 6e6 / side ** 2 + 2, { threads: 1 })),
);
SIDES.forEach((side, n) => {
  report(`${side}², a cell-step on one thread`, `${times[n].toFixed(0)} ns`, "target: level");
});

const { stdout } = await finished(deno(["run", "--allow-all", "test/bench/hump.ts", "2048"]));
const bytes = Number(stdout) / 2048 ** 2;
report(
  "2048², the whole process at its peak, a cell",
  `${bytes.toFixed(0)} B`,
  "target: 400 or less",
);
