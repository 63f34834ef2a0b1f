/**
 * Sweeps the height of a solitary wave on Synolakis's beach, and plots the run-up beside his law:
 *
 *     deno run -RWE .ci/docs/run-up-plot.ts path/to/results > docs/run-up.svg
 */
import { lastValueFrom, toArray } from "rxjs";
import { sweep } from "undular";
import { figure } from "./figure.ts";

/** For a slope of 1 in 19.85, in depths. It holds for waves that do not break. */
const law = (height: number): number => 2.831 * Math.sqrt(19.85) * height ** 1.25;

const study = sweep(`${import.meta.dirname}/../../docs/cases/run-up.yaml`, { out: Deno.args[0] });
const rows = (await lastValueFrom(study.pipe(toArray()))).sort((a, b) => a.index - b.index);

const curves = [...Map.groupBy(rows, ({ values }) => values["model.manning"])].map(([n, runs]) => ({
  name: n ? `Manning's n = ${n}` : "no friction",
  points: runs.map(({ values, diagnostics }) => {
    return [Number(values["initial.amplitude"]), diagnostics.runup] as const;
  }),
}));
const theory = {
  name: "the run-up law",
  kind: "law" as const,
  points: curves[0].points.map(([a]) => [a, law(a)] as const),
};
console.log(
  figure({ labels: ["height / depth", "run-up / depth"], isLogarithmic: true }, [
    ...curves,
    theory,
  ]),
);
