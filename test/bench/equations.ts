/** The time to a given accuracy, through the public operators and with the set-up. */
import { lastValueFrom } from "rxjs";
import { errors, problem, simulate } from "undular";
import { bai } from "../../pipelines/verify/ranocha-ketcheson.ts";
import { median, report } from "./report.ts";

const soliton = {
  model: { id: "kdv", alpha: 0.2, beta: 0.1 },
  domain: { x: [-30, 30], cells: 512 },
  initial: { type: "solitary", amplitude: 4, at: -10 },
  time: { end: 50, every: 50, step: 1 / 64 },
};

for (
  const [name, input, norm, target] of [
    ["KdV soliton", soliton, "errorL1", "target: 1e-8 in 0.2 s"],
    [
      "NLS soliton, collocation",
      bai("fourier", ["mass", "energy"]),
      "errorL2",
      "target: 9.6e-12 in 0.5 s",
    ],
    ["NLS soliton, Galerkin", bai("fourier-galerkin", ["mass", "energy"]), "errorL2"],
  ]
) {
  const seconds = [];
  let last;
  for (let round = 0; round < 5; round++) {
    const start = performance.now();
    last = await lastValueFrom(simulate(input).pipe(errors(await problem(input))));
    seconds.push((performance.now() - start) / 1000);
  }
  report(
    `${name}, to an error of ${last.diagnostics[norm].toExponential(3)}`,
    `${median(seconds).toFixed(3)} s`,
    target,
  );
  report("  the first run, which loads and compiles the code", `${seconds[0].toFixed(3)} s`);
}
