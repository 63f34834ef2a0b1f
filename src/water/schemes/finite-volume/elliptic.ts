/**
 * The relation G = Au. A is the Hessian of the kinetic energy
 *
 *     ½ Σ_cells hu² + ½ Σ_faces αφH(W² + H²δ²/12)
 *
 * so it is symmetric and positive definite on any bed. (The centred differences of Zoppou et al.
 * 2017, eqs. 32-35, give a matrix with negative eigenvalues at a step.) With m = αφH, s = H/2Δx,
 * p = β/2 + s, q = β/2 − s and r = s²/3, the face between L and R adds
 *
 *     A_LL += m(p² + r),   A_RR += m(q² + r),   A_LR = A_RL = m(pq − r)
 */
import type { Fields, Numbers, Pass } from "../../../core/backend.ts";
import { kernel } from "../../../kernels/kernel.ts";
import { cyclic } from "../../../numerics/linear/tridiagonal.ts";
import { sequence } from "../../../numerics/passes.ts";
import { BESIDE_FACES, type Context } from "./context.ts";
import type { Walls } from "./walls.ts";

/** m(pq ± r) */
function entry(m: number, s: number, p: number, q: number, sign: number): number {
  return m * (p * q + sign / 3 * s * s);
}

const matrix = kernel((i: number, fields: Fields, numbers: Numbers): void => {
  const { h, b, phi, diagonal, offDiagonal } = fields;
  const { alpha, dx, hDry, epsilon } = numbers;
  const HWest = (h[i - 1] + h[i]) / 2;
  const mWest = Math.min(h[i - 1], h[i]) > hDry ? alpha * phi[i - 1] * HWest : 0;
  const sWest = HWest * (0.5 / dx);
  const qWest = (b[i] - b[i - 1]) * (0.5 / dx) - sWest;

  const H = (h[i] + h[i + 1]) / 2;
  const m = Math.min(h[i], h[i + 1]) > hDry ? alpha * phi[i] * H : 0;
  const s = H * (0.5 / dx);
  const p = (b[i + 1] - b[i]) * (0.5 / dx) + s;
  const q = (b[i + 1] - b[i]) * (0.5 / dx) - s;

  const thin = h[i] > hDry ? (h[i] * h[i] + epsilon * epsilon) / (2 * h[i]) : 1;
  const own = h[i] < epsilon ? thin : h[i];
  diagonal[i] = own + (entry(mWest, sWest, qWest, qWest, 1) + entry(m, s, p, p, 1));
  offDiagonal[i] = entry(m, s, p, q, -1);
}, () => [entry]);

const divide = kernel((i: number, { G, diagonal, u }: Fields): void => {
  u[i] = G[i] / diagonal[i];
});

/** A dry cell is at rest, and a thin film keeps only the momentum that its u accounts for. */
const limitThinCells = kernel(
  (i: number, { h, G, u }: Fields, { hDry, epsilon }: Numbers): void => {
    u[i] = h[i] > hDry ? u[i] : 0;
    G[i] = h[i] < epsilon ? h[i] * u[i] : G[i];
  },
);

const product = kernel((i: number, { u, diagonal, offDiagonal, G }: Fields): void => {
  G[i] = diagonal[i] * u[i] + (offDiagonal[i - 1] * u[i - 1] + offDiagonal[i] * u[i + 1]);
});

/** The two directions of the relation G = Au. Each needs the ghost cells to be filled. */
export interface Elliptic {
  /** u = A⁻¹G */
  velocity: Pass;
  /** G = Au */
  momentum: Pass;
}

function tridiagonalSolve({ memory, pieces: { solver }, problem: { grid } }: Context): Pass {
  const diagonal = memory.values("diagonal");
  const system = {
    diagonal,
    offDiagonal: memory.values("offDiagonal"),
    rightSide: memory.values("G"),
    solution: memory.values("u"),
    scratch: memory.values("work"),
  };
  if (grid.periodic) {
    return cyclic(solver, system, memory.values("ring"), memory.values("ringSolution"));
  }
  const faces = memory.padded("offDiagonal");
  const { ghosts } = memory.layout;
  const last = diagonal.length - 1;
  return () => {
    // Behind a wall, u is the opposite of the last cell's. The face of an open end is hydrostatic.
    diagonal[0] -= faces[ghosts - 1];
    diagonal[last] -= faces[ghosts + last];
    solver.solve(system);
  };
}

export function elliptic(run: Context, walls: Walls): Elliptic {
  const { bind, parameters } = run;
  const assemble = sequence(bind(matrix, BESIDE_FACES), walls.addInertia);
  const solve = parameters.dispersive ? tridiagonalSolve(run) : bind(divide);
  const multiply = bind(product);
  const limitThin = bind(limitThinCells);
  return {
    velocity() {
      assemble();
      solve();
      limitThin();
    },
    momentum() {
      assemble();
      multiply();
      limitThin();
    },
  };
}
