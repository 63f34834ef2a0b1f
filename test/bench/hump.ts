/**
 * The hump of the basin's benchmarks. As a script, it prints the peak memory of a run, in bytes.
 */
import { lastValueFrom, tap } from "rxjs";
import { problem } from "undular";
import { pipe, quiet } from "../support/runs.ts";
import { humpCase } from "./cases.ts";
import { peakBytes } from "./report.ts";

export function hump(side, end, options) {
  return problem(humpCase(side, { end }), { ...quiet, ...options });
}

/**
 * Nanoseconds a cell-step, over some steps after the first few, in which memory is first touched.
 */
export async function cellStep(side, steps, options) {
  const marks = [];
  const afterUpdate = tap((stage) => stage.accepted && marks.push(performance.now()));
  await lastValueFrom(pipe(await hump(side, 1.68 * (steps + 4) / side, options), { afterUpdate }));
  // The last step ends at an output, and does more.
  const timed = marks.slice(2, -1);
  return 1e6 * (timed.at(-1) - timed[0]) / (timed.length - 1) / side ** 2;
}

if (import.meta.main) {
  await cellStep(Number(Deno.args[0]), 8, { threads: 1 });
  console.log(peakBytes());
}
