/**
 * Sweeps the height of a solitary wave on Synolakis's beach, and plots the run-up beside his law:
 *
 *     deno run -RWE pipelines/run-up-plot.ts path/to/results > docs/run-up.svg
 */
import { lastValueFrom, toArray } from "rxjs";
import { sweep } from "undular";
import { INKS, svgOf } from "../src/cli/compare/chart.ts";

/** For a slope of 1 in 19.85, in depths. It holds for waves that do not break. */
const law = (height: number): number => 2.831 * Math.sqrt(19.85) * height ** 1.25;

const study = sweep(`${import.meta.dirname}/run-up.yaml`, { out: Deno.args[0] });
const rows = (await lastValueFrom(study.pipe(toArray()))).sort((a, b) => a.index - b.index);

const curves = [...Map.groupBy(rows, ({ values }) => values["model.manning"])].map(([n, runs]) => ({
  name: n ? `Manning's n = ${n}` : "no friction",
  points: runs.map(({ values, diagnostics }) => {
    return [Number(values["initial.amplitude"]), diagnostics.runup] as const;
  }),
}));
const theory = {
  name: "the run-up law",
  points: curves[0].points.map(([a]) => [a, law(a)] as const),
};
const lines = [theory, ...curves].map((line, n) => ({ ...line, style: `line-${n}` }));

const styles = ["#333", ...INKS].slice(0, lines.length).map((ink, n) => {
  return `.line-${n} { stroke: ${ink}; fill: ${ink} }`;
});
const legend = lines.map(({ name, style }, n) => {
  return `<text class="key ${style}" x="90" y="${36 + 20 * n}">${name}</text>`;
});
const dressing = `<style>
text { font: 14px sans-serif; text-anchor: middle }
.end { text-anchor: end }
.rule { stroke: #ddd }
polyline { fill: none; stroke-width: 1.6 }
${styles.join("\n")}
.line-0 polyline { stroke-dasharray: 6 4 }
.line-0 circle { display: none }
.key { text-anchor: start; stroke: none }
</style><rect width="100%" height="100%" fill="#fff"/>`;

console.log(
  svgOf({ labels: ["height / depth", "run-up / depth"], isLogarithmic: true, lines })
    .replace(">", ` xmlns="http://www.w3.org/2000/svg">${dressing}`)
    .replace("</svg>", `${legend.join("\n")}</svg>`),
);
