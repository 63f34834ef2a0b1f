/**
 * The relation Au = Hv, with H = J′h. A is the Hessian of the kinetic energy:
 *
 *     A = diag(H) + α[Wᵀ diag(h) W + Dᵀ diag(h³/12) D],   W = diag(b_x) J − diag(h/2) D
 *       = diag(H) + Jᵀ P J + Jᵀ Q D + Dᵀ Q J + Dᵀ R D
 *
 * with the diagonal P = αh·b_x², Q = −αh²b_x/2 and R = αh³/3. It is symmetric and positive definite
 * while h and H are positive, and has order − 1 bands on each side.
 */
import type { Fields, Kernel, Numbers, Pass } from "../../../core/backend.ts";
import { fused, type Part } from "../../../kernels/fused.ts";
import { kernel } from "../../../kernels/kernel.ts";
import { narrowBand, narrowCyclic } from "../../../numerics/linear/narrow-band.ts";
import { sequence } from "../../../numerics/passes.ts";
import { combination, type Operator } from "../../../numerics/stencils.ts";
import { faceGhostsOf, ghostsOf } from "../../boundaries/ghost-cells.ts";
import { type Staggered, weightsOf } from "./staggered.ts";

export const BANDS = ["A0", "A1", "A2", "A3", "A4", "A5"];

const coefficients = kernel((i: number, { h, bx, P, Q, R }: Fields, { alpha }: Numbers): void => {
  P[i] = alpha * h[i] * bx[i] * bx[i];
  Q[i] = -alpha / 2 * h[i] * h[i] * bx[i];
  R[i] = alpha / 3 * h[i] * h[i] * h[i];
});

/** A[i][i − k], a sum over the cells whose stencils hold both faces. */
function band({ order, problem: { grid, bed } }: Staggered, k: number): Kernel {
  const [j, d] = [weightsOf(0, order, grid.dx), weightsOf(1, order, grid.dx)];
  const overCells = (product: (m: number, n: number) => number): Operator => {
    const places = Array.from({ length: order - k }, (_, cell) => order - 1 - cell);
    return combination(1 - order / 2, places.map((m) => product(m, m - k)));
  };
  const JJ = overCells((m, n) => j[m] * j[n]);
  const JD = overCells((m, n) => j[m] * d[n] + d[m] * j[n]);
  const DD = overCells((m, n) => d[m] * d[n]);
  const isFlat = bed.every((b) => b === bed[0]);
  const isDiagonal = k === 0;
  return kernel((i: number, { H, P, Q, R, A }: Fields): void => {
    const dispersion = isFlat ? DD(R, i) : DD(R, i) + JD(Q, i) + JJ(P, i);
    A[i] = isDiagonal ? H[i] + dispersion : dispersion;
  }, () => [JJ, JD, DD, isFlat, isDiagonal]);
}

/** Beyond a wall u is the opposite of its mirror image, whose column takes the entry. */
function foldWalls(bands: readonly Float64Array[], left: number, right: number): void {
  for (let k = 2; k < bands.length; k++) {
    for (let image = 1; 2 * image <= k; image++) {
      const other = k - image;
      bands[other - image][left + other] -= bands[k][left + other];
      bands[other - image][right - image] -= bands[k][right + image];
    }
  }
}

export interface Elliptic {
  /** u = A⁻¹Hv */
  velocity: Pass;
  /** v = Au/H */
  momentum: Pass;
}

export function elliptic(run: Staggered): Elliptic {
  const { bind, memory, order, J, problem: { grid } } = run;
  const { ghosts, cells: [cells] } = memory.layout;
  const bands = BANDS.slice(0, Math.max(order, 4)).map((name) => memory.padded(name));
  const [u, v, H] = ["uFace", "v", "H"].map((name) => memory.padded(name));
  const end = ghosts + cells;

  const depthAtFaces = kernel((i: number, { h, H }: Fields): void => {
    H[i] = J(h, i + 1);
  }, () => [J]);
  const everyBand = BANDS.slice(0, order).map((A, k): Part => [band(run, k), { A }]);
  const assemble = sequence(
    ghostsOf(run, "h"),
    bind(depthAtFaces, { margin: [order, order] }),
    bind(coefficients, { margin: [ghosts, ghosts] }),
    bind(fused(...everyBand), { margin: [0, order - 1] }),
  );
  const rightSide = bind(kernel((i: number, { H, v, uFace }: Fields): void => {
    uFace[i] = H[i] * v[i];
  }));
  const solve = grid.periodic
    ? narrowCyclic(bands, u, ghosts, end)
    : sequence(() => foldWalls(bands, ghosts - 1, end - 1), narrowBand(bands, u, ghosts, end - 1));
  const extend = sequence(faceGhostsOf(run, "uFace"), faceGhostsOf(run, "v"));

  return {
    velocity: sequence(assemble, rightSide, solve, extend),
    momentum() {
      extend();
      assemble();
      for (let j = ghosts; j < end; j++) {
        let sum = bands[0][j] * u[j];
        for (let k = 1; k < order; k++) sum += bands[k][j] * u[j - k] + bands[k][j + k] * u[j + k];
        v[j] = sum / H[j];
      }
      extend();
    },
  };
}
