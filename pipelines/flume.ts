/**
 * Finite volumes for the Serre equations: a solitary wave shoals, breaks and runs up a beach.
 *
 *     deno run pipelines/flume.ts
 */
import { diagnostics, ellipticSolve, flux, problem, reconstruct, stages, update } from "undular";

const beach = await problem({
  model: { id: "serre", manning: 0.014 },
  domain: { x: [-45, 20], cells: 1300 },
  bed: "max(x / 19.85, -1)",
  initial: { type: "solitary", amplitude: 0.3, at: -24.4 },
  time: { end: 16, every: 2 },
});

stages(beach).pipe(
  reconstruct(), // h, G and u at the faces
  flux(), // the new h and G, with friction
  ellipticSolve(), // u from h and G
  update(), // where the wave breaks, and the next step
  diagnostics(),
).subscribe(({ t, diagnostics: { breaking, runup } }) => {
  console.log(`t = ${t} s: ${breaking.toFixed(2)} m is breaking, run-up ${runup.toFixed(3)} m`);
});
