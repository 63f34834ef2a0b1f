/**
 * A Fourier scheme: a breather of the nonlinear Schrödinger equation, with its mass and its energy
 * kept to round-off by relaxation.
 *
 *     deno run pipelines/fourier.ts
 */
import {
  conserve,
  diagnostics,
  drift,
  ellipticSolve,
  errors,
  flux,
  integrator,
  problem,
  reconstruct,
  stages,
  update,
} from "undular";

const breather = await problem({
  model: { id: "nls", beta: 8 },
  domain: { x: [-20, 20], cells: 512 },
  initial: { type: "breather", solitons: 2 },
  time: { end: 2, every: 0.5, step: 0.004 },
});

stages(breather).pipe(
  reconstruct(), // to physical space
  flux(), // the nonlinear term, and back
  ellipticSolve(), // the linear part
  conserve(["mass", "energy"]),
  update(await integrator("ark-548")), // combines the stages, and relaxes the step
  diagnostics(),
  errors(breather),
  drift(),
).subscribe(({ t, diagnostics: { errorMax, energyDrift } }) => {
  const [error, change] = [errorMax, energyDrift].map((value) => value.toExponential(1));
  console.log(`t = ${t.toFixed(2)}: error ${error}, drift of the energy ${change}`);
});
