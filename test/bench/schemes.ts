/** The time to the error of Pitt's second-order C on his solitary wave, set-up and frames included. */
import { lastValueFrom } from "rxjs";
import { errors, problem } from "undular";
import { pipe, quiet } from "../support/runs.ts";
import { median, report } from "./report.ts";

const ROUNDS = 5;
/** Σ|h − h_exact|/Σh_exact. That code reaches it in 3.6 s, on 8192 cells. */
const ERROR = 2.2e-5;

const RUNS = [
  ["high-order, order 6", { id: "high-order", order: 6 }, 920, 0.6, "target: 0.3 s or less"],
  ["high-order, order 4", { id: "high-order", order: 4 }, 1536, 0.8],
  ["fdvm2, as that code has it", { id: "fdvm2", reconstruction: "mc" }, 8192, 0.7],
];

for (const [name, scheme, cells, cfl, target] of RUNS) {
  const times = [];
  let error;
  for (let round = 0; round < ROUNDS; round++) {
    const start = performance.now();
    const flume = await problem({
      model: "serre",
      scheme,
      domain: { x: [-50, 250], cells },
      bed: -1,
      initial: { type: "solitary", amplitude: 0.7, at: 0 },
      time: { end: 50, every: 50, cfl },
    }, quiet);
    error = (await lastValueFrom(pipe(flume).pipe(errors(flume, ["h"])))).diagnostics.errorL1;
    times.push((performance.now() - start) / 1000);
  }
  report(`${name}, ${cells} cells`, `${median(times).toFixed(3)} s`, target);
  report("  its error", error.toExponential(2), `target: ${ERROR.toExponential()} or less`);
}
