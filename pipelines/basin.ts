/**
 * The hyperbolic scheme in 2D: a wave wraps round an island, and meets itself in the lee.
 *
 *     deno run pipelines/basin.ts
 */
import { last } from "rxjs";
import { diagnostics, ellipticSolve, flux, problem, reconstruct, stages, update } from "undular";

const basin = await problem({
  model: { id: "serre", manning: 0.01 },
  domain: { x: [-14, 8], y: [-8, 8], cells: [176, 128] },
  bed: "max(-0.32, 0.58 - sqrt(x^2 + y^2) / 4)",
  initial: { type: "solitary", amplitude: 0.03, at: -8 },
  boundaries: { right: { type: "absorb", width: 0 } },
  time: { end: 9, every: 9 },
});

stages(basin).pipe(
  reconstruct(), // the primitive variables, and where the wave breaks
  flux(), // a step of shallow water
  ellipticSolve(), // a local stiff step, in place of a solve
  update(),
  diagnostics(),
  last(),
).subscribe(({ maps, setup: { grid: { x, y } } }) => {
  const row = y!.findIndex((value) => value > 0);
  for (const [name, place] of Object.entries({ offshore: -6, front: -2.5, lee: 2.4 })) {
    const highest = maps!.highest[row * x.length + x.findIndex((value) => value > place)];
    console.log(`${name}: the water rose by ${(100 * highest).toFixed(1)} cm`);
  }
});
