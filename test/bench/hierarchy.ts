/**
 * The cost of a cell-step in each family from 10³ to 10⁵ cells, and the table of docs/models.md:
 * each model on Dingemans's bar. The table needs the record, in the folder that UNDULAR_DATA names.
 */
import { lastValueFrom, tap } from "rxjs";
import { presets, problem } from "undular";
import { dingemansFigures } from "../../src/validation/flume.ts";
import { dataFolder, record } from "../support/needs.ts";
import { pipe, quiet } from "../support/runs.ts";
import { median, report } from "./report.ts";

const FAMILIES = {
  "projection": { model: "serre", scheme: "projection", work: 4e6 },
  "discontinuous-galerkin": { model: "serre", scheme: "discontinuous-galerkin", work: 1e6 },
  "splitting": { model: "extended-boussinesq", scheme: "splitting", work: 3e6 },
};

/** In nanoseconds a cell-step, between the first frame and the last, on cells of one size. */
async function cost({ work, ...choice }, cells) {
  const step = 0.004;
  const end = step * Math.round(work / cells);
  const flume = await problem({
    ...choice,
    domain: { x: [0, cells / 10], cells },
    bed: -1,
    initial: { eta: "0.05 * cos(pi * x / 10)" },
    time: { end, every: end, step },
  }, quiet);
  const times = [];
  const run = pipe(flume).pipe(tap(() => times.push(performance.now())));
  const last = await lastValueFrom(run);
  return 1e6 * (times[1] - times[0]) / (last.step * cells);
}

const SIZES = [1e3, 1e4, 1e5];
for (const [name, family] of Object.entries(FAMILIES)) {
  const rounds = [];
  for (let round = 0; round < 3; round++) {
    const costs = [];
    for (const cells of SIZES) costs.push(await cost(family, cells));
    rounds.push(costs);
  }
  SIZES.forEach((cells, n) => {
    const figure = `${median(rounds.map((costs) => costs[n])).toFixed(0)} ns`;
    report(`${name}, ${cells} cells, a cell-step`, figure, n > 0 ? "target: level" : "");
  });
}

const improved = presets.dingemans.model;
const [halved, coarse] = [1625, 650].map((cells) => ({ ...presets.dingemans.domain, cells }));
const RUNGS = [
  ["`shallow-water`", { model: "shallow-water" }],
  ...["non-hydrostatic", "peregrine", "projected-boussinesq", "yamazaki"].map((model) => {
    return [`\`${model}\``, { model }];
  }),
  ["`serre`", { model: "serre" }],
  ["`serre`", { model: "serre", scheme: "projection" }],
  ["`serre-vorticity`, no shear", { model: "serre-vorticity", domain: coarse }],
  ["`serre`, `alpha: 1.159`", { model: improved }],
  ["`serre`, `alpha: 1.159`", { model: improved, scheme: "projection" }],
  ["`serre`, `alpha: 1.159`", {
    model: improved,
    scheme: "discontinuous-galerkin",
    domain: coarse,
  }],
  ["`fully-dispersive`", { model: "fully-dispersive" }],
  ["`linear-profile`", { model: "linear-profile" }],
  ...[2, 3, 4].map((layers) => {
    return [`\`multilayer\`, ${layers} layers`, { model: { id: "multilayer", layers } }];
  }),
  ["`multilayer`, 6 layers", { model: { id: "multilayer", layers: 6 }, domain: halved }],
];

if (!dataFolder) report("Dingemans's bar", "skipped", "UNDULAR_DATA names no folder of records");
else {
  console.log("\n| Model | Scheme | Cells | Worst, mm | RMS, mm | Time, s |");
  console.log("| --- | --- | --: | --: | --: | --: |");
  for (const [name, changes] of RUNGS) {
    const input = { ...presets.dingemans, ...changes };
    const { scheme, domain } = (await problem(input, quiet)).case;
    const start = performance.now();
    const figures = await dingemansFigures(record, input);
    const seconds = ((performance.now() - start) / 1000).toFixed(1);
    const errors = figures.map(({ ours }) => ours.toFixed(2));
    console.log(`| ${[name, `\`${scheme.id}\``, domain.cells, ...errors, seconds].join(" | ")} |`);
  }
}
