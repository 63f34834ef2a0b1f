/**
 * Corrections to the values at the edges of a cell, where the bed changes by much of the depth from
 * one cell to the next. A rise r is the change from a cell's mean to one of its edges.
 *
 * The rises of η and h imply one of the bed. Limited each by itself, they can lift the bed at a
 * face above the water beside it. That water then cannot leave, and its slope speeds it up for
 * ever. So both are shortened until the implied rise lies between 0 and r_b, that of the minmod
 * limiter:
 *
 *     r_η ← minmod(r_η, r_h + r_b),   r_h ← minmod(r_h, r_η − r_b)
 *
 * The beds of two cells then never cross, a level surface stays level, and depths stay positive.
 *
 * A steeper limiter than minmod lets the surface of a dry cell fall to that of the sea beside it,
 * and any ripple would then climb a cliff. So r_η passes minmod's only by the height to which the
 * water beside it could run up: the head of twice its velocity, which a wall or a front can give
 * it.
 */
import type { Fields, Numbers } from "../../../core/backend.ts";
import { kernel } from "../../../kernels/kernel.ts";
import { minmod3, minmodSlope } from "../../../numerics/reconstructions.ts";

/** As shares of the depth, the greatest first and second differences of a gentle bed. */
const [SLOPE, BEND] = [0.1, 0.02];

const gentleAlong = kernel((b: Float64Array, i: number, n: number): number => {
  const behind = b[i] - b[i - n];
  const ahead = b[i + n] - b[i];
  return Math.max(Math.abs(ahead + behind) / (2 * SLOPE), Math.abs(ahead - behind) / BEND);
}, () => [SLOPE, BEND]);

/**
 * Writes `hGentle`, the depth from which a cell's bed is gentle. Such a cell needs no corrections,
 * and there is no step to speak of between two of them.
 */
export const gentleDepth = kernel((i: number, { b, hGentle }: Fields, _: Numbers, row: number) => {
  hGentle[i] = Math.max(gentleAlong(b, i, 1), gentleAlong(b, i, row));
}, () => [gentleAlong]);

/** minmod(rise, bound), but for a margin. */
function shortened(rise: number, bound: number, margin: number): number {
  return Math.max(Math.min(bound, 0) - margin, Math.min(rise, Math.max(bound, 0) + margin));
}

/** The margin of every bound. It is wide in deep water, which therefore gets no correction. */
function margin(h: Float64Array, i: number, n: number): number {
  return Math.min(h[i - n], h[i], h[i + n]) / 4;
}

const minmodRise = kernel((q: Float64Array, i: number, n: number): number => {
  return minmodSlope(q[i] - q[i - n], q[i + n] - q[i], 1) / 2;
}, () => [minmodSlope]);

/**
 * Water that thins down a slope keeps half its depth at the edge, so that it drains as it speeds
 * up.
 */
const draining = kernel((rH: number, { h, b }: Fields, i: number, n: number): number => {
  return rH * minmodRise(b, i, n) > 0 ? shortened(rH, 0, h[i] / 2) : rH;
}, () => [shortened, minmodRise]);

/** The new r_η of the cell i, towards i + n. */
export const surfaceRise = kernel(
  (g: number, rEta: number, rH: number, fields: Fields, i: number, n: number): number => {
    const { h, eta, b, u } = fields;
    const head = 2 / g * Math.max(u[i - n] * u[i - n], u[i + n] * u[i + n]);
    const reached = shortened(rEta, minmodRise(eta, i, n), margin(h, i, n) + head);
    return shortened(reached, draining(rH, fields, i, n) + minmodRise(b, i, n), margin(h, i, n));
  },
  () => [shortened, margin, minmodRise, draining],
);

/** The new r_h, from the new r_η. */
export const depthRise = kernel(
  (rEta: number, rH: number, fields: Fields, i: number, n: number): number => {
    const { h, b } = fields;
    return shortened(draining(rH, fields, i, n), rEta - minmodRise(b, i, n), margin(h, i, n));
  },
  () => [shortened, margin, minmodRise, draining],
);

/**
 * The velocity at that edge, from its depth. In a subcritical flow over an uneven bed the discharge
 * is smooth and the velocity is not, so there the discharge is reconstructed, and the
 * `reconstructed` velocity is dropped. A cell that is faster than both its neighbours keeps its own
 * velocity: if slower water left it, the rest would speed up as it drained.
 */
export const edgeVelocity = kernel(
  (
    g: number,
    reconstructed: number,
    hEdge: number,
    { h, u }: Fields,
    i: number,
    n: number,
  ): number => {
    const q = h[i] * u[i];
    const qEdge = q + minmodSlope(q - h[i - n] * u[i - n], h[i + n] * u[i + n] - q, 2) / 2;
    const rise = minmod3(2 * (u[i] - u[i - n]), qEdge / hEdge - u[i], u[i + n] - u[i]);
    return u[i] * u[i] < g * Math.min(h[i - n], h[i], h[i + n], hEdge)
      ? u[i] + rise
      : reconstructed;
  },
  () => [minmodSlope, minmod3],
);

/** Corrects the edges of h and η, for a 1D scheme that stores them. */
export const steepDepths = kernel((i: number, fields: Fields, { g }: Numbers): void => {
  const { h, eta, hGentle, hWest, hEast, etaWest, etaEast } = fields;
  const isGentle = h[i] >= hGentle[i];
  const west = surfaceRise(g, etaWest[i] - eta[i], hWest[i] - h[i], fields, i, -1);
  const east = surfaceRise(g, etaEast[i] - eta[i], hEast[i] - h[i], fields, i, 1);
  etaWest[i] = isGentle ? etaWest[i] : eta[i] + west;
  etaEast[i] = isGentle ? etaEast[i] : eta[i] + east;
  hWest[i] = isGentle ? hWest[i] : h[i] + depthRise(west, hWest[i] - h[i], fields, i, -1);
  hEast[i] = isGentle ? hEast[i] : h[i] + depthRise(east, hEast[i] - h[i], fields, i, 1);
}, () => [surfaceRise, depthRise]);

/** Corrects the edges of u, once those of h are done. */
export const steepVelocities = kernel((i: number, fields: Fields, { g }: Numbers): void => {
  const { h, hGentle, hWest, hEast, uWest, uEast } = fields;
  const isGentle = h[i] >= hGentle[i];
  uWest[i] = isGentle ? uWest[i] : edgeVelocity(g, uWest[i], hWest[i], fields, i, -1);
  uEast[i] = isGentle ? uEast[i] : edgeVelocity(g, uEast[i], hEast[i], fields, i, 1);
}, () => [edgeVelocity]);
