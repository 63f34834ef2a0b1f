/**
 * The projection scheme: three layers of water give a short standing wave nearly Airy's period.
 * One layer, which is the Serre equations, is too slow.
 *
 *     deno run pipelines/projection.ts
 */
import {
  diagnostics,
  ellipticSolve,
  flux,
  gauges,
  problem,
  reconstruct,
  stages,
  statistics,
  update,
} from "undular";

const k = Math.PI;
console.log(`Airy: a period of ${(2 * Math.PI / Math.sqrt(9.81 * k * Math.tanh(k))).toFixed(3)} s`);

for (const layers of [1, 3]) {
  const tank = await problem({
    model: { id: "multilayer", layers },
    domain: { x: [0, 1], cells: 50 },
    bed: -1,
    initial: { eta: `0.002 * cos(${k} * x)` },
    time: { end: 8, every: 0.02 },
  });
  await stages(tank).pipe(
    reconstruct(), // each layer's velocities at the faces
    flux(), // a step of shallow water
    ellipticSolve(), // the projection onto incompressible flow
    update(),
    diagnostics(),
    gauges({ wall: 0.1 }),
    statistics(),
  ).forEach(({ wall }) => console.log(`layers = ${layers}: ${wall.meanPeriod.toFixed(3)} s`));
}
