/**
 * Our side of the comparison with other codes: the time to their error, from the case to the last
 * frame, and where it goes. `--peers FILE` gives their seconds on the same machine, as JSON:
 *
 *     { "pitt": 3.6, "basilisk": 46, "sangkuriang": 8.1, "numpy": 0.7 }
 */
import { deno, finished } from "../support/command.ts";
import { lastOf } from "../support/runs.ts";
import { humpCase, humpError, kdv, kp, pittError, secondsOf, soliton, stagesOf } from "./cases.ts";
import { cellStep } from "./hump.ts";
import { median, peerTimes, report } from "./report.ts";

const TINY = `model: serre
domain: { x: [0, 20], cells: 64 }
bed: -1
initial: { eta: "0.02 * exp(-(x - 10)^2 / 9)" }
time: { end: 0.1, every: 0.1 }
`;

const hump = (side) => ({
  ...humpCase(side, { end: 4, cfl: 1 }, { lambda: 3540, integrator: "ssp-rk3", substeps: 5 }),
  // As it is in Basilisk's run.
  model: { id: "serre", breaking: false },
});

const RACES = [
  {
    name: "soliton, high-order of order 6, 900 cells",
    input: soliton({ id: "high-order", order: 6 }, 900, 0.6),
    error: pittError,
    goal: { peer: "pitt", error: 2.2e-5, must: 15, aim: 30 },
    rounds: 9,
  },
  {
    name: "soliton, default settings, 8192 cells",
    input: soliton(undefined, 8192),
    error: pittError,
    goal: { peer: "pitt", error: 2.2e-5, must: 1, aim: 2 },
  },
  {
    name: "hump, hyperbolic, λ = 3540, 240²",
    input: hump(240),
    error: humpError,
    goal: { peer: "basilisk", error: 3.3e-4, must: 30, aim: 60 },
    // The errors of λ and of the grid can cancel, so finer grids must meet the goal too.
    finer: [hump(360), hump(480)],
  },
  { ...kdv, goal: { peer: "sangkuriang", error: 9.4e-10, must: 60, aim: 150 }, rounds: 9 },
  { ...kp, goal: { peer: "numpy", error: 3e-6, must: 1, aim: 2 } },
];

for (const { name, input, error, goal, finer = [], rounds = 3 } of RACES) {
  const times = [];
  for (let round = 0; round < rounds; round++) times.push(await secondsOf(input));
  const seconds = median(times);
  const { stages, last, problem } = await stagesOf(input);
  let reached = await error(last, problem);
  for (const other of finer) reached = Math.max(reached, error(await lastOf(other)));
  report(name, `${seconds.toFixed(3)} s`, `${last.step} steps`);
  report("  its error", reached.toExponential(2), `target: ${goal.error.toExponential()}`);
  if (goal.peer in peerTimes && reached <= goal.error) {
    const ratio = (peerTimes[goal.peer] / seconds).toPrecision(3);
    report(`  beside ${goal.peer}`, `${ratio} times`, `must: ${goal.must}, aim: ${goal.aim}`);
  }
  const parts = Object.entries(stages).map(([stage, time]) => `${stage} ${time.toFixed(1)}`);
  console.log(`    ns a cell-step: ${parts.join(", ")}`);
}

const gains = [];
for (let round = 0; round < 7; round++) {
  gains.push(await cellStep(512, 30, { threads: 1 }) / await cellStep(512, 30, { threads: 2 }));
}
report("hump, 512², two threads beside one", `${median(gains).toFixed(2)} times`, "must: 1.7");

const file = await Deno.makeTempFile({ suffix: ".yaml" });
await Deno.writeTextFile(file, TINY);
const starts = [];
for (let round = 0; round < 11; round++) {
  const start = performance.now();
  const { code, stderr } = await finished(deno(["task", "undular", "run", file]));
  if (code !== 0) throw new Error(stderr);
  starts.push((performance.now() - start) / 1000);
}
await Deno.remove(file);
report(
  "a tiny case, the whole of deno task undular",
  `${median(starts).toFixed(3)} s`,
  "must: 0.3",
);
