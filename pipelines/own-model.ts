/**
 * Adds a model from outside the package: Gardner's equation for internal waves,
 * u_t + (3u² − 2u³)_x + u_xxx = 0, whose tallest solitons have flat tops.
 *
 *     deno run pipelines/own-model.ts
 */
import { type Case, crests, drift, errors, problem, scalarModel, simulate } from "undular";

const c = 0.96;
const gardner = scalarModel({
  id: "gardner",
  frequency: (k) => -(k ** 3),
  flux: [0, 0, 3, -2],
  solutions: {
    table: (x, t) => c / (1 + Math.sqrt(1 - c) * Math.cosh(Math.sqrt(c) * (x - c * t))),
  },
});

const options = { models: [gardner] };
const table: Case = {
  model: "gardner",
  scheme: { id: "fourier-galerkin", integrator: "ark-548", conserve: ["mass", "energy"] },
  domain: { x: [-30, 50], cells: 255 },
  initial: { type: "table" },
  time: { end: 20, every: 4, step: 0.02 },
};

// The frames are like any others: they go to ndjson(), to a view, or through the analysis.
const frames = simulate(table, options);
frames.pipe(errors(await problem(table, options)), drift()).subscribe(({ t, diagnostics }) => {
  const { errorMax, energyDrift } = diagnostics;
  console.log(`t = ${t.toFixed(2)}: error ${errorMax.toExponential(1)}, drift ${energyDrift}`);
});
frames.pipe(crests()).subscribe(({ t, crests: [{ speed }] }) => {
  if (t >= table.time.end) console.log(`The crest moves at ${speed.toFixed(3)}.`);
});
