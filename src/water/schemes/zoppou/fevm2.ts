/**
 * The finite element volume method of order 2, from chapter 3 of Pitt's thesis. In a cell, with
 * y = (x − x_j)/Δx, h and G are the reconstructed lines, b is a cubic, and u is a continuous
 * quadratic. For each function v of its basis, by eq. 3.2:
 *
 *     ∫[h(1 + b_x²)uv + h³u_x·v_x/3 − h²b_x(u·v_x + u_x·v)/2] = ∫Gv
 *
 * Each cell eliminates its midpoint, which leaves a tridiagonal system on the faces.
 */
import type { Fields, Numbers, Pass } from "../../../core/backend.ts";
import type { Scheme } from "../../../core/scheme.ts";
import { kernel } from "../../../kernels/kernel.ts";
import { centralUpwind } from "../../../numerics/fluxes.ts";
import { sspRk2 } from "../../../numerics/integrators.ts";
import { elimination, solveRows } from "../../../numerics/linear/tridiagonal-general.ts";
import { sequence } from "../../../numerics/passes.ts";
import { minmod } from "../../../numerics/reconstructions.ts";
import { faceGhostsOf } from "../../boundaries/ghost-cells.ts";
import { surface } from "../../kernels.ts";
import type { Parameters } from "../../models/serre/parameters.ts";
import { conservative, type Context, type Parts, type Pieces } from "../shared/conservative.ts";
import { edgesOf } from "../shared/edges.ts";
import { firstMomentum } from "./fdvm.ts";
import { bending, FACES, FLUX_FIELDS, gravitySource, rates } from "./flux.ts";

const BESIDE_FACES = { margin: [1, 1] } as const;
const ELEMENT = ["c1", "c2", "c3", "ll", "lr", "rr", "fl", "fr", "m", "ml", "mr", "load"];

/** The cubic through the two neighbours on each side: eq. 3.6. */
function bedAt(b: Float64Array, i: number, y: number): number {
  const third = (b[i + 2] - b[i - 2] - 2 * (b[i + 1] - b[i - 1])) / 12;
  const second = (b[i + 2] + b[i - 2] - b[i + 1] - b[i - 1]) / 6;
  const first = (8 * (b[i + 1] - b[i - 1]) - (b[i + 2] - b[i - 2])) / 12;
  return ((third * y + second) * y + first) * y + (b[i + 1] + b[i - 1]) / 2 - second;
}

/**
 * b = c₀ + c₁y + c₂y² + c₃y³: eq. 3.29. Neighbours' cubics disagree at a face, so take the mean.
 */
const bedCubic = kernel((i: number, { b, c1, c2, c3 }: Fields): void => {
  const b0 = (bedAt(b, i - 1, 1 / 2) + bedAt(b, i, -1 / 2)) / 2;
  const b1 = bedAt(b, i, -1 / 6);
  const b2 = bedAt(b, i, 1 / 6);
  const b3 = (bedAt(b, i, 1 / 2) + bedAt(b, i + 1, -1 / 2)) / 2;
  c1[i] = (27 * (b2 - b1) - (b3 - b0)) / 8;
  c2[i] = 9 * ((b0 - b1) + (b3 - b2)) / 4;
  c3[i] = 9 * ((b3 - b0) - 3 * (b2 - b1)) / 2;
}, () => [bedAt]);

/** Δx·b_x */
function bedSlope({ c1, c2, c3 }: Fields, i: number, y: number): number {
  return c1[i] + 2 * y * c2[i] + 3 * y * y * c3[i];
}

/** The function that is 1 at the node n/2, for n = −1, 0 or 1, and 0 at the other two. */
function basis(n: number, y: number): number {
  return n === 0 ? 1 - 4 * y * y : y * (2 * y + n);
}

function basisSlope(n: number, y: number): number {
  return n === 0 ? -8 * y : 4 * y + n;
}

const form = kernel((m: number, n: number, y: number, i: number, fields: Fields, dx: number) => {
  const { hEast, hWest } = fields;
  const h = (1 / 2 + y) * hEast[i] + (1 / 2 - y) * hWest[i];
  const bx = bedSlope(fields, i, y) * (1 / dx);
  const uv = basis(m, y) * basis(n, y);
  const mixed = basis(m, y) * basisSlope(n, y) + basisSlope(m, y) * basis(n, y);
  const slopes = basisSlope(m, y) * basisSlope(n, y);
  const third = h * h * h * (1 / 3 / dx / dx);
  return h * (1 + bx * bx) * uv + third * slopes - h * h * bx * (0.5 / dx) * mixed;
}, () => [bedSlope, basis, basisSlope]);

/** Gauss's rule of five points, which is exact here. */
const INNER = Math.sqrt(5 - 2 * Math.sqrt(10 / 7)) / 6;
const OUTER = Math.sqrt(5 + 2 * Math.sqrt(10 / 7)) / 6;

const integral = kernel((m: number, n: number, i: number, fields: Fields, dx: number) => {
  const inner = form(m, n, -INNER, i, fields, dx) + form(m, n, INNER, i, fields, dx);
  const outer = form(m, n, -OUTER, i, fields, dx) + form(m, n, OUTER, i, fields, dx);
  return 64 / 225 * form(m, n, 0, i, fields, dx) +
    (322 + 13 * Math.sqrt(70)) / 1800 * inner + (322 - 13 * Math.sqrt(70)) / 1800 * outer;
}, () => [form, INNER, OUTER]);

/** The midpoint has u = m − ml·u_left − mr·u_right. */
const element = kernel((i: number, fields: Fields, { dx }: Numbers): void => {
  const { GEast, GWest, ll, lr, rr, fl, fr, m, ml, mr } = fields;
  const left = integral(-1, 0, i, fields, dx);
  const right = integral(0, 1, i, fields, dx);
  const inverse = 1 / integral(0, 0, i, fields, dx);
  m[i] = (GWest[i] + GEast[i]) / 3 * inverse;
  ml[i] = left * inverse;
  mr[i] = right * inverse;
  ll[i] = integral(-1, -1, i, fields, dx) - left * ml[i];
  lr[i] = integral(-1, 1, i, fields, dx) - left * mr[i];
  rr[i] = integral(1, 1, i, fields, dx) - right * mr[i];
  fl[i] = GWest[i] / 6 - left * m[i];
  fr[i] = GEast[i] / 6 - right * m[i];
}, () => [integral]);

const faceRows = kernel((i: number, fields: Fields): void => {
  const { ll, lr, rr, fl, fr, lower, upper, rowSum, load } = fields;
  lower[i] = lr[i];
  upper[i] = lr[i + 1];
  rowSum[i] = (rr[i] + lr[i]) + (ll[i + 1] + lr[i + 1]);
  load[i] = fr[i] + fl[i + 1];
});

const wallRow = kernel((i: number, { lower, upper, rowSum, load }: Fields): void => {
  lower[i] = 0;
  upper[i] = 0;
  rowSum[i] = 1;
  load[i] = 0;
});

const midpoint = kernel((i: number, { u, uFace, m, ml, mr }: Fields): void => {
  u[i] = m[i] - ml[i] * uFace[i - 1] - mr[i] * uFace[i];
});

const faceSlopes = kernel((i: number, fields: Fields, { dx }: Numbers): void => {
  const { u, uFace, uxLeft, uxRight, bxLeft, bxRight } = fields;
  uxLeft[i] = (uFace[i - 1] - 4 * u[i] + 3 * uFace[i]) / dx;
  uxRight[i] = (4 * u[i + 1] - 3 * uFace[i] - uFace[i + 1]) / dx;
  bxLeft[i] = bedSlope(fields, i, 1 / 2) / dx;
  bxRight[i] = bedSlope(fields, i + 1, -1 / 2) / dx;
}, () => [bedSlope]);

const source = kernel((i: number, fields: Fields, numbers: Numbers): void => {
  const { h, u, uFace, c1, c2, S } = fields;
  const { dx } = numbers;
  const ux = (uFace[i] - uFace[i - 1]) / dx;
  S[i] = gravitySource(i, fields, numbers) +
    bending(h[i], u[i], ux, c1[i] / dx, 2 * c2[i] / (dx * dx));
}, () => [gravitySource, bending]);

function elementSolve(run: Context): Pass {
  const { bind, memory, problem: { grid: { periodic, x } } } = run;
  const ends = periodic ? ["periodic", "periodic"] as const : ["given", "given"] as const;
  return sequence(
    edgesOf(run, ["h", "G"]),
    bind(element, BESIDE_FACES),
    bind(faceRows),
    ...(periodic ? [] : [bind(wallRow, { region: [[x.length - 1, x.length]] })]),
    solveRows(memory, { x: "uFace", r: "load" }, ends, elimination),
    faceGhostsOf(run, "uFace"),
    bind(midpoint),
  );
}

function parts(run: Context): Parts {
  const { bind } = run;
  bind(bedCubic, BESIDE_FACES)();
  return {
    reconstruct: sequence(
      bind(surface, { margin: [3, 3] }),
      edgesOf(run, ["h", "eta", "G"]),
      bind(faceSlopes, FACES),
    ),
    rates: rates(run, bind(source)),
    velocity: elementSolve(run),
    momentum: bind(firstMomentum),
  };
}

export function fevm2(parameters: Parameters): Scheme<Pieces> {
  return conservative(parameters, {
    pieces: { reconstruction: minmod(), flux: centralUpwind(), integrator: sspRk2() },
    cfl: { usual: 0.5, limit: 1 },
    needs: { ghosts: 4, state: ["uFace"], scratch: [...FLUX_FIELDS, ...ELEMENT] },
    assemble: parts,
  });
}
