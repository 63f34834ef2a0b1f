/**
 * The finite difference volume method of order 3: Zoppou, Pitt and Roberts (2017). `h` and `G` are
 * the means of the cells, and u follows from their values at the centres (eq. 31) by differences of
 * five points (eqs. 36-41). Faces take u and u_x from four cells (eqs. 50, 54).
 *
 * The paper gives this method no source term. Ours integrates g·h·b_x exactly over the parabolas of
 * h and of η − h in each cell, which keeps still water still.
 */
import type { Fields, Kernel, Numbers, Pass } from "../../../core/backend.ts";
import type { Scheme } from "../../../core/scheme.ts";
import { kernel } from "../../../kernels/kernel.ts";
import { centralUpwind } from "../../../numerics/fluxes.ts";
import { sspRk3 } from "../../../numerics/integrators.ts";
import { banded, cyclicBanded } from "../../../numerics/linear/pivoted-band.ts";
import { sequence } from "../../../numerics/passes.ts";
import { koren } from "../../../numerics/reconstructions.ts";
import { combination, curvature, curvature4, slope4 } from "../../../numerics/stencils.ts";
import { ghostsOf, X } from "../../boundaries/ghost-cells.ts";
import type { Parameters } from "../../models/serre/parameters.ts";
import { velocityEnds } from "../shared/boundaries.ts";
import { conservative, type Context, type Parts, type Pieces } from "../shared/conservative.ts";
import { edgesOf } from "../shared/edges.ts";
import { firstMomentum } from "./fdvm.ts";
import { bending, FACES, FLUX_FIELDS, rates } from "./flux.ts";

/** The entries of a row, from two columns left of the diagonal. */
const BANDS = ["A0", "A1", "A2", "A3", "A4"];

const toPoints = kernel((i: number, { mean, point }: Fields): void => {
  point[i] = mean[i] - curvature(mean, i) / 24;
}, () => [curvature]);

const toMeans = kernel((i: number, { mean, point }: Fields): void => {
  mean[i] = point[i] + curvature(point, i) / 24;
}, () => [curvature]);

const matrix = kernel((i: number, fields: Fields, { dx }: Numbers): void => {
  const { hPoint: h, b, A0, A1, A2, A3, A4 } = fields;
  const hx = slope4(h, i, 1) / dx;
  const bx = slope4(b, i, 1) / dx;
  const bxx = curvature4(b, i) / (dx * dx);
  const first = h[i] * h[i] * hx / (12 * dx);
  const second = h[i] * h[i] * h[i] / (36 * dx * dx);
  A0[i] = second - first;
  A1[i] = 8 * first - 16 * second;
  A2[i] = h[i] * (1 + hx * bx + h[i] * bxx / 2 + bx * bx) + 30 * second;
  A3[i] = -8 * first - 16 * second;
  A4[i] = second + first;
}, () => [slope4, curvature4]);

const atFace = combination(-1, [-1 / 16, 9 / 16, 9 / 16, -1 / 16]);
const acrossFace = combination(-1, [1 / 24, -27 / 24, 27 / 24, -1 / 24]);

const faceValues = kernel((i: number, fields: Fields, { dx }: Numbers): void => {
  const { u, b, uFace, uxLeft, uxRight, bxLeft, bxRight } = fields;
  uFace[i] = atFace(u, i);
  uxLeft[i] = acrossFace(u, i) / dx;
  bxLeft[i] = acrossFace(b, i) / dx;
  uxRight[i] = uxLeft[i];
  bxRight[i] = bxLeft[i];
}, () => [atFace, acrossFace]);

const meanSurface = kernel((i: number, { h, b, eta }: Fields): void => {
  eta[i] = h[i] + b[i] + curvature(b, i) / 24;
}, () => [curvature]);

/** The edge of the parabola through three means, towards the cell i + n. */
function free(q: Float64Array, i: number, n: number): number {
  return q[i] + ((q[i] - q[i - n]) + 2 * (q[i + n] - q[i])) / 6;
}

/**
 * h and η both take the smaller of their two corrections by the limiter. A wavy bed gives one of
 * them crests that the other lacks, and to clip those would cost an order.
 */
function milder(n: number): Kernel {
  return kernel((i: number, { h, eta, hEdge, etaEdge }: Fields): void => {
    const ofDepth = hEdge[i] - free(h, i, n);
    const ofSurface = etaEdge[i] - free(eta, i, n);
    const isDepth = Math.abs(ofDepth) <= Math.abs(ofSurface);
    hEdge[i] = isDepth ? hEdge[i] : free(h, i, n) + ofSurface;
    etaEdge[i] = isDepth ? free(eta, i, n) + ofDepth : etaEdge[i];
  }, () => [free, n]);
}

const bent = kernel((i: number, { hPoint: h, u, b, SPoint }: Fields, { dx }: Numbers): void => {
  const bx = slope4(b, i, 1) / dx;
  const bxx = curvature4(b, i) / (dx * dx);
  SPoint[i] = bending(h[i], u[i], slope4(u, i, 1) / dx, bx, bxx);
}, () => [slope4, curvature4, bending]);

const gravity = kernel((i: number, fields: Fields, { g, dx }: Numbers): void => {
  const { h, eta, hEast, hWest, etaEast, etaWest, S } = fields;
  const bEast = etaEast[i] - hEast[i];
  const bWest = etaWest[i] - hWest[i];
  const sag = (bEast + bWest) / 2 - (eta[i] - h[i]);
  S[i] -= g / dx * (h[i] * (bEast - bWest) + (hEast[i] - hWest[i]) * sag);
});

function pentadiagonalSolve(run: Context): Pass {
  const { memory, problem: { grid: { periodic } } } = run;
  const { ghosts, cells: [cells] } = memory.layout;
  const A = (periodic ? cyclicBanded : banded)(cells, 2);
  const bands = BANDS.map((name) => memory.values(name));
  const [u, G, beyond] = [memory.values("u"), memory.values("GPoint"), memory.padded("u")];
  const [left, right] = velocityEnds(run);

  const addGhost = (row: number, column: number, entry: number): void => {
    const [end, edge] = column < 0 ? [left, 0] : [right, cells - 1];
    if (end === "given") u[row] -= entry * beyond[ghosts + column];
    else if (end === "edge") A.add(row, edge, entry);
    else A.add(row, 2 * edge - column + (column < 0 ? -1 : 1), -entry);
  };
  return () => {
    A.clear();
    u.set(G);
    for (let row = 0; row < cells; row++) {
      for (let k = 0, column = row - 2; k < bands.length; k++, column++) {
        if (periodic || (column >= 0 && column < cells)) A.add(row, column, bands[k][row]);
        else addGhost(row, column, bands[k][row]);
      }
    }
    A.factor();
    A.solve(u);
  };
}

function parts(run: Context): Parts {
  const { bind, memory } = run;
  const pair = (q: string): Record<string, string> => ({ mean: q, point: `${q}Point` });
  const points = (q: string): Pass => bind(toPoints, { rename: pair(q), margin: [2, 2] });
  const means = (q: string): Pass => bind(toMeans, { rename: pair(q) });
  const source = sequence(points("h"), bind(bent, { margin: [1, 1] }), means("S"), bind(gravity));
  const beyond = run.pieces.reconstruction.reach + 1;
  return {
    reconstruct: sequence(
      bind(meanSurface, { margin: [beyond, beyond] }),
      edgesOf(run, ["h", "eta", "G"]),
      bind(milder(-1), { rename: { hEdge: "hWest", etaEdge: "etaWest" }, margin: [1, 1] }),
      bind(milder(1), { rename: { hEdge: "hEast", etaEdge: "etaEast" }, margin: [1, 1] }),
      bind(faceValues, FACES),
    ),
    rates: rates(run, source),
    velocity: sequence(points("h"), points("G"), bind(matrix), pentadiagonalSolve(run)),
    momentum: sequence(
      () => memory.padded("hPoint").set(memory.padded("h")),
      bind(firstMomentum, { rename: { G: "GPoint" } }),
      ghostsOf(run, "GPoint", X),
      means("h"),
      means("G"),
    ),
  };
}

export function fdvm3(parameters: Parameters): Scheme<Pieces> {
  return conservative(parameters, {
    pieces: { reconstruction: koren(), flux: centralUpwind(), integrator: sspRk3() },
    cfl: { usual: 0.5, limit: 1.6 },
    pointDepth: "hPoint",
    needs: { ghosts: 3, scratch: [...FLUX_FIELDS, ...BANDS, "hPoint", "GPoint", "SPoint"] },
    assemble: parts,
  });
}
