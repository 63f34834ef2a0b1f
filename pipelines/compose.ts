/**
 * Composes the stages by hand, and swaps one piece: how much of a solitary wave's energy does each
 * reconstruction keep?
 *
 *     deno run pipelines/compose.ts
 */
import { lastValueFrom, toArray } from "rxjs";
import {
  constant,
  diagnostics,
  ellipticSolve,
  flux,
  gauges,
  hybrid,
  minmod,
  problem,
  reconstruct,
  stages,
  update,
} from "undular";

const flume = await problem({
  model: "serre",
  domain: { x: [-30, 70], cells: 1024 },
  bed: -1,
  initial: { type: "solitary", amplitude: 0.7, at: 0 },
  time: { end: 10, every: 0.02 },
});

for (const [name, piece] of Object.entries({ constant, minmod, hybrid })) {
  const frames = await lastValueFrom(
    stages(flume).pipe(
      reconstruct(piece()),
      flux(),
      ellipticSolve(),
      update(),
      diagnostics(),
      gauges({ pier: 35 }),
      toArray(),
    ),
  );
  const kept = frames[frames.length - 1].diagnostics.energy / frames[0].diagnostics.energy;
  const crest = Math.max(...frames.map((frame) => frame.gauges.pier));
  console.log(
    `${name}: keeps ${(100 * kept).toFixed(1)}%, crest ${crest.toFixed(3)} m at the pier`,
  );
}
