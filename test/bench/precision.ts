/**
 * Draws docs/work-precision.svg: error against time on Pitt's solitary wave. The key `ladder` of
 * `--peers FILE` adds his code, as [seconds, error] for each grid.
 */
import { figure } from "../../.ci/docs/figure.ts";
import { pittError, secondsOf, soliton, stagesOf } from "./cases.ts";
import { peerTimes, report } from "./report.ts";

const LADDERS = [
  ["finite-volume, cfl 0.8", "finite-volume", 0.8, [1024, 2048, 4096, 6912]],
  ["high-order, order 4, cfl 0.8", { id: "high-order", order: 4 }, 0.8, [768, 1536, 3072, 6144]],
  ["high-order, order 6, cfl 0.6", { id: "high-order", order: 6 }, 0.6, [600, 900, 1800, 3600]],
];

const curves = [];
for (const [name, scheme, cfl, grids] of LADDERS) {
  const points = [];
  for (const cells of grids) {
    const input = soliton(scheme, cells, cfl);
    const { last, problem } = await stagesOf(input);
    const [time, error] = [await secondsOf(input), await pittError(last, problem)];
    report(`${name}, ${cells} cells`, `${time.toFixed(3)} s`, error.toExponential(2));
    points.push([time, error]);
  }
  curves.push({ name, points });
}
if (peerTimes.ladder) curves.push({ name: "Pitt's C, second order", points: peerTimes.ladder });

await Deno.writeTextFile(
  new URL("../../docs/work-precision.svg", import.meta.url),
  figure({ labels: ["seconds", "error"], isLogarithmic: true }, curves, 770),
);
