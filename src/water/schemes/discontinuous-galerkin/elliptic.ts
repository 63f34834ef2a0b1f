/**
 * The symmetric weighted interior-penalty method of Zefzouf (2022), eq. 4.27, for
 *
 *     −(κp_x)_x − βp_x + (βp)_x + δp = load,   κ = αH³/3,  β = αH²b_x/2,  δ = H(1 + αb_x²)
 *
 * A cell adds ∫κp_x·w_x − β(p_x·w + p·w_x) + δpw. With [v] = left − right, a face adds
 *
 *     ξγ/Δx·[p][w] − {κp_x − βp}[w] − [p]{κw_x − βw}
 *     {f} = (κ_R·f_L + κ_L·f_R)/(κ_L + κ_R),   γ = 2κ_L·κ_R/(κ_L + κ_R)
 *
 * α is taken times each cell's share of dispersion. A cell with none is left out.
 *
 * p is an acceleration, and so is 0 at a wall. Eq. 4.16 has p_x = 0, with which a reflection blows
 * up.
 */
import { legendre } from "../../../numerics/legendre.ts";
import { SymmetricBand } from "../../../numerics/linear/symmetric-band.ts";
import { type Vector, vectors } from "../../../numerics/vectors.ts";
import type { Mesh } from "./mesh.ts";

const TOO_STEEP = "The likely cause is a wave that breaks, which this scheme cannot follow. Take " +
  "finite-volume, or raise domain.cells or scheme.penalty.";

function cellTerms({ element, memory, points, scalars }: Mesh, A: SymmetricBand): () => void {
  const { size, weights, values: [{ matrix: phi }], slopes: [{ matrix: slope }] } = element;
  const { dx } = scalars;
  const [H, bx] = ["h", "bx"].map((name) => points(name).map((one) => memory.values(one)));
  const active = memory.values("active");
  // For each entry of a block and each point, what multiplies κ, β and δ.
  const pairs = phi[0].flatMap((_, m) => phi[0].slice(0, m + 1).map((_, n) => [m, n]));
  const table = Float64Array.from(pairs.flatMap(([m, n]) =>
    weights.flatMap((weight, p) => [
      weight * dx * slope[p][m] * slope[p][n],
      -weight * dx * (slope[p][m] * phi[p][n] + phi[p][m] * slope[p][n]),
      weight * dx * phi[p][m] * phi[p][n],
    ])
  ));
  const coefficients = new Float64Array(3 * weights.length);

  return () => {
    for (let j = 0; j < active.length; j++) {
      if (active[j] === 0) {
        for (let m = j * size; m < (j + 1) * size; m++) A.add(m, m, 1);
        continue;
      }
      const alpha = scalars.alpha * active[j];
      for (let p = 0; p < weights.length; p++) {
        const depth = H[p][j];
        coefficients[3 * p] = alpha / 3 * depth * depth * depth;
        coefficients[3 * p + 1] = alpha / 2 * depth * depth * bx[p][j];
        coefficients[3 * p + 2] = depth * (1 + alpha * bx[p][j] * bx[p][j]);
      }
      for (let m = 0, entry = 0; m < size; m++) {
        for (let n = 0; n <= m; n++) {
          let sum = 0;
          for (let c = 0; c < coefficients.length; c++) sum += table[entry++] * coefficients[c];
          A.add(j * size + m, j * size + n, sum);
        }
      }
    }
  };
}

function faceTerms(mesh: Mesh, A: SymmetricBand): () => void {
  const { element: { size }, memory, options: { penalty }, problem, scalars: { alpha, dx } } = mesh;
  const active = memory.values("active");
  const last = active.length - 1;
  const [west, east] = [[-1, "West"] as const, [1, "East"] as const].map(([end, name]) => ({
    end,
    H: memory.values(`h${name}`),
    bx: memory.values(`bx${name}`),
    phi: new Float64Array(size).map((_, m) => legendre(m, end)),
    slope: new Float64Array(size).map((_, m) => legendre(m, end, 1) * 2 / dx),
  }));
  type End = typeof west;
  // For each mode on either side of a face: its number, [w], and {κw_x − βw}.
  const numbers = new Int32Array(2 * size);
  const [jump, mean] = vectors(2, 2 * size);
  const kappaAt = ({ H }: End, j: number): number => active[j] * alpha / 3 * H[j] * H[j] * H[j];

  const gather = (first: number, side: End, j: number, share: number): void => {
    const { end, H, bx, phi, slope } = side;
    const kappa = kappaAt(side, j);
    const beta = active[j] * alpha / 2 * H[j] * H[j] * bx[j];
    for (let m = 0; m < size; m++) {
      numbers[first + m] = j * size + m;
      jump[first + m] = end * phi[m];
      mean[first + m] = share * (kappa * slope[m] - beta * phi[m]);
    }
  };
  const scatter = (count: number, gamma: number): void => {
    for (let m = 0; m < count; m++) {
      const onJump = penalty / dx * gamma * jump[m] - mean[m];
      for (let n = 0; n <= m; n++) {
        A.add(numbers[m], numbers[n], onJump * jump[n] - jump[m] * mean[n]);
      }
    }
  };
  const between = (L: number, R: number): void => {
    if (active[L] * active[R] === 0) return;
    const kappaL = kappaAt(east, L);
    const kappaR = kappaAt(west, R);
    gather(0, east, L, kappaR / (kappaL + kappaR));
    gather(size, west, R, kappaL / (kappaL + kappaR));
    scatter(2 * size, 2 * kappaL * kappaR / (kappaL + kappaR));
  };
  const atWall = (side: End, j: number): void => {
    if (active[j] === 0) return;
    gather(0, side, j, 1);
    scatter(size, 2 * kappaAt(side, j));
  };

  return () => {
    for (let j = 0; j < last; j++) between(j, j + 1);
    if (problem.grid.periodic) return between(last, 0);
    atWall(west, 0);
    atWall(east, last);
  };
}

/** Gives the function that replaces the modes of the load, in the polynomial `p`, by those of p. */
export function elliptic(mesh: Mesh): (t: number) => void {
  const { element: { size }, memory, problem: { grid } } = mesh;
  const p: Vector[] = mesh.modes("p").map((name) => memory.values(name));
  const x = new Float64Array(size * grid.x.length);
  const A = new SymmetricBand(x.length, 2 * size - 1, grid.periodic);
  const [addCells, addFaces] = [cellTerms(mesh, A), faceTerms(mesh, A)];
  return (t) => {
    A.clear();
    addCells();
    addFaces();
    const row = A.factor();
    if (row >= 0) {
      mesh.fail(t, "the elliptic problem is not coercive", Math.floor(row / size), TOO_STEEP);
    }
    p.forEach((mode, m) => {
      const mass = grid.dx / (2 * m + 1);
      for (let j = 0; j < mode.length; j++) x[j * size + m] = mass * mode[j];
    });
    A.solve(x);
    p.forEach((mode, m) => {
      for (let j = 0; j < mode.length; j++) mode[j] = x[j * size + m];
    });
  };
}
