/**
 * Adds a forcing term: a patch of high pressure, such as a ship's, that moves at the speed of long
 * waves and sheds solitary waves ahead of itself.
 *
 *     deno run pipelines/forcing.ts
 */
import { tap } from "rxjs";
import {
  diagnostics,
  ellipticSolve,
  flux,
  problem,
  reconstruct,
  type Stage,
  stages,
  update,
} from "undular";

const g = 9.81;
const speed = Math.sqrt(g);

/** G_t = … − g·h·∂p/∂x, for the head p = 0.05·exp(−s²/4) at a distance s from the ship. */
function ship(stage: Stage<"flux">): void {
  const h = stage.values("h");
  const G = stage.values("G");
  for (let j = 0; j < G.length; j++) {
    const s = stage.grid.x[j] - speed * stage.t;
    const slope = -0.025 * s * Math.exp(-s * s / 4);
    G[j] += stage.weight * stage.dt * -g * h[j] * slope;
  }
}

const canal = await problem({
  model: "serre",
  domain: { x: [-40, 160], cells: 1600 },
  bed: -1,
  boundaries: "absorb",
  time: { end: 30, every: 5 },
});

stages(canal).pipe(
  reconstruct(),
  flux(),
  tap(ship),
  ellipticSolve(),
  update(),
  diagnostics(),
).subscribe(({ t, diagnostics: { etaMax } }) => {
  console.log(`t = ${t} s: the highest wave is ${etaMax.toFixed(3)} m`);
});
