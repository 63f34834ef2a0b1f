/** The flume's speed through the public operators, set-up and frames included. */
import { lastValueFrom } from "rxjs";
import { problem } from "undular";
import { pipe } from "../support/runs.ts";
import { soliton } from "./cases.ts";
import { median, report } from "./report.ts";

const ROUNDS = 5;

/** A solitary wave with the default settings, breaking among them, for about 1400 steps. */
function flumeOf(cells, backend) {
  return problem(soliton("finite-volume", cells, undefined, 4 * 8192 / cells), { backend });
}

/** In nanoseconds a cell-step. `inScheme` is what the scheme's own parts took. */
async function time(flume) {
  let inScheme = 0;
  const timed = (part) => (...values) => {
    const start = performance.now();
    const result = part(...values);
    inScheme += performance.now() - start;
    return result;
  };
  const assemble = timed((workspace) => {
    const parts = Object.entries(flume.scheme.assemble(workspace));
    return Object.fromEntries(parts.map(([name, part]) => [name, timed(part)]));
  });
  const start = performance.now();
  const { step } = await lastValueFrom(pipe({ ...flume, scheme: { ...flume.scheme, assemble } }));
  const scale = 1e6 / (step * flume.grid.x.length);
  return { total: scale * (performance.now() - start), inScheme: scale * inScheme };
}

const flumes = await Promise.all([
  flumeOf(8192, "simd"),
  flumeOf(8192, "plain"),
  flumeOf(81920, "simd"),
]);
// With no unknowns to check for NaN, all that is outside the scheme is the clock and RxJS.
flumes.push({ ...flumes[0], scheme: { ...flumes[0].scheme, unknowns: [] } });
const rounds = [];
// Taking them in turn spreads the machine's moods over them all.
for (let round = 0; round < ROUNDS; round++) {
  const times = [];
  for (const flume of flumes) times.push(await time(flume));
  rounds.push(times);
}
const [simd, plain, large] = flumes.map((_, n) => median(rounds.map((times) => times[n].total)));
const plumbing = median(rounds.map((times) => 1 - times[3].inScheme / times[3].total));

report("simd, 8192 cells, a cell-step", `${simd.toFixed(1)} ns`, "target: about 55 or less");
report("plain, 8192 cells, a cell-step", `${plain.toFixed(1)} ns`);
report("plain over simd", (plain / simd).toFixed(2), "target: at least 1.6");
report("simd, 81920 cells, a cell-step", `${large.toFixed(1)} ns`, "target: level");
report(
  "the clock and RxJS, as a share of a run",
  `${(100 * plumbing).toFixed(1)}%`,
  "target: under 3%",
);
