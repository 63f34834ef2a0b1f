/** The time to a given accuracy, through the public operators and with the set-up. */
import { lastValueFrom } from "rxjs";
import { errors, problem, simulate } from "undular";
import { bai } from "../../src/validation/ranocha-ketcheson.ts";
import { median, report } from "./report.ts";

for (
  const [name, input, norm, target] of [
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
