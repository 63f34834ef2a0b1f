/**
 * Finite differences: by Zabusky and Kruskal's own scheme, a cosine breaks up into solitons of KdV.
 *
 *     deno run pipelines/differences.ts
 */
import { last } from "rxjs";
import {
  crests,
  diagnostics,
  ellipticSolve,
  flux,
  problem,
  reconstruct,
  stages,
  update,
} from "undular";

const cosine = await problem({
  model: { id: "kdv", alpha: 1, beta: 0.022 ** 2 },
  scheme: "zabusky-kruskal",
  domain: { x: [0, 2], cells: 400 },
  initial: { u: "cos(pi * x)" },
  time: { end: 3.6 / Math.PI },
});

stages(cosine).pipe(
  reconstruct(), // the ghost values
  flux(), // the explicit terms
  ellipticSolve(), // an implicit part, which this scheme lacks
  update(), // the next time level
  diagnostics(),
  crests({ above: -0.8 }),
  last(),
).subscribe(({ crests }) => {
  console.log(`${crests.length} solitons: ${crests.map(({ height }) => height.toFixed(2))}`);
});
