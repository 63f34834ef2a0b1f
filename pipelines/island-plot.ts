/**
 * Plots the run-up all round the conical island against the measurements of Briggs et al. (1995):
 *
 *     deno run -R pipelines/island-plot.ts path/to/records > docs/conical-island.svg
 */
import { filesIn } from "../src/io/files.ts";
import { ISLAND_BASIN, ISLAND_CASES, islandRun, islandRunUp } from "./verify/basin.ts";
import { recordsIn } from "./verify/records.ts";

const COLORS = { A: "#00805c", B: "#0b67b2", C: "#c2410c" };
const records = recordsIn(Deno.args[0], filesIn("."));

const x = (degrees: number): string => (50 + 1.8 * degrees).toFixed(1);
const y = (centimetres: number): string => (330 - 15 * centimetres).toFixed(1);

function text(
  across: number | string,
  down: number | string,
  words: unknown,
  color = "#333",
): string {
  return `<text x="${across}" y="${down}" fill="${color}">${words}</text>`;
}

const parts = [
  ...[0, 5, 10, 15, 20].flatMap((level) => [
    `<path d="M${x(0)} ${y(level)}H${x(360)}" stroke="#ddd"/>`,
    text(35, y(level - 0.3), level),
  ]),
  ...["0°", "90°, the lee", "180°", "270°, facing the wave", "360°"].map((name, n) => {
    return text(x(90 * n), 350, name);
  }),
  text(x(180), 16, "Run-up in cm. Lines: computed. Dots: measured by Briggs et al. (1995)."),
];

for (const name of ["A", "B", "C"] as const) {
  const last = (await islandRun(name, ISLAND_BASIN)).at(-1)!;
  const runUp = (degrees: number): number => 100 * islandRunUp(last, degrees);
  const points = Array.from({ length: 145 }, (_, n) => `${x(2.5 * n)},${y(runUp(2.5 * n))}`);
  parts.push(
    `<polyline points="${points.join(" ")}" fill="none" stroke="${COLORS[name]}"/>`,
    text(x(368), y(runUp(0) - 0.3), name, COLORS[name]),
  );
  const marks = await records(`conical-island/${ISLAND_CASES[name].runUps}`);
  for (const [, degrees, measured] of marks) {
    parts.push(`<circle cx="${x(degrees)}" cy="${y(measured)}" r="3" fill="${COLORS[name]}"/>`);
  }
}

console.log(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 730 360" font-size="13"
font-family="sans-serif" text-anchor="middle"><rect width="730" height="360" fill="#fff"/>
${parts.join("\n")}
</svg>`);
