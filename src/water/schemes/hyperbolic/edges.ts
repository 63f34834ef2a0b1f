/**
 * The values at the edges of a cell. They are of third order in a dispersive cell. Elsewhere they
 * follow the monotonised central limiter, with the corrections for a steep bed. Minmod would lose
 * up to a tenth of the run-up.
 */
import type { Fields } from "../../../core/backend.ts";
import { kernel } from "../../../kernels/kernel.ts";
import { minmod3 } from "../../../numerics/reconstructions.ts";
import { depthRise, edgeVelocity, surfaceRise } from "../shared/steep-bed.ts";

/** The edge that faces i + n, and the one that faces i − n. */
export const [AHEAD, BEHIND] = [1, -1];

/** A value at one edge of the cell i, along the axis on which its neighbour is i + n. */
type Edge = (g: number, fields: Fields, side: number, i: number, n: number) => number;

/** The edge of the parabola that has the means of three cells. */
function parabolic(side: number, before: number, own: number, after: number): number {
  const back = own - before;
  const front = after - own;
  return side > 0
    ? own + (back * (1 / 6) + front * (1 / 3))
    : own - (front * (1 / 6) + back * (1 / 3));
}

/** The change from the mean to the edge ahead. */
const rise = kernel((q: Float64Array, i: number, n: number): number => {
  const back = q[i] - q[i - n];
  const front = q[i + n] - q[i];
  return minmod3(back, (back + front) / 4, front);
}, () => [minmod3]);

function linear(side: number, own: number, rise: number): number {
  return side > 0 ? own + rise : own - rise;
}

const steepSurface = kernel((g: number, fields: Fields, i: number, n: number): number => {
  return surfaceRise(g, rise(fields.eta, i, n), rise(fields.h, i, n), fields, i, n);
}, () => [surfaceRise, rise]);

export interface Edges {
  /** The edge value of a field that the water carries. */
  edge(q: Float64Array, fields: Fields, side: number, i: number, n: number): number;
  surfaceAt: Edge;
  depthAt: Edge;
  /**
   * The edge value of the velocity. Over a steep bed it comes from the discharge, which is smooth
   * where the velocity is not.
   */
  velocityAt: Edge;
}

export function edges(isDispersive: boolean): Edges {
  const edge = kernel<Edges["edge"]>((q, { mask }, side, i, n) => {
    return isDispersive && mask[i] > 0
      ? parabolic(side, q[i - n], q[i], q[i + n])
      : linear(side, q[i], rise(q, i, n));
  }, () => [parabolic, linear, rise, isDispersive]);

  const surfaceAt = kernel<Edge>((g, fields, side, i, n) => {
    const { h, eta, hGentle, mask } = fields;
    return h[i] >= hGentle[i]
      ? edge(eta, fields, side, i, n)
      : isDispersive && mask[i] > 0
      ? parabolic(side, eta[i - n], eta[i], eta[i + n])
      : linear(side, eta[i], steepSurface(g, fields, i, n));
  }, () => [edge, parabolic, linear, steepSurface, isDispersive]);

  const depthAt = kernel<Edge>((g, fields, side, i, n) => {
    const { h, hGentle, mask } = fields;
    return h[i] >= hGentle[i]
      ? edge(h, fields, side, i, n)
      : isDispersive && mask[i] > 0
      ? parabolic(side, h[i - n], h[i], h[i + n])
      : linear(side, h[i], depthRise(steepSurface(g, fields, i, n), rise(h, i, n), fields, i, n));
  }, () => [edge, parabolic, linear, steepSurface, depthRise, rise, isDispersive]);

  const velocityAt = kernel<Edge>((g, fields, side, i, n) => {
    const { h, u, hGentle, mask } = fields;
    const depth = depthAt(g, fields, side, i, n);
    return h[i] >= hGentle[i]
      ? edge(u, fields, side, i, n)
      : isDispersive && mask[i] > 0
      ? parabolic(side, h[i - n] * u[i - n], h[i] * u[i], h[i + n] * u[i + n]) / depth
      : edgeVelocity(g, linear(side, u[i], rise(u, i, n)), depth, fields, i, side * n);
  }, () => [edge, parabolic, linear, rise, depthAt, edgeVelocity, isDispersive]);

  return { edge, surfaceAt, depthAt, velocityAt };
}
