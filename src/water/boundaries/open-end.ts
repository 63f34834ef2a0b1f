/**
 * The laws of an open end. The Riemann invariant u − 2c that goes out is that of the edge cell, and
 * the invariant u + 2c that comes in keeps its value at t = 0. With c = √(gh) and u pointing
 * inward:
 *
 *     c_outside = c + e,   e = [(u₀ − u) + 2(c₀ − c)]/4,   u_outside = u₀ + 2(c₀ − c_outside)
 *
 * A supercritical outflow takes nothing from outside.
 */
import type { OpenLaws } from "../../core/boundary.ts";
import { kernel } from "../../kernels/kernel.ts";

/** c₀ − c, in a form that has no cancellation. */
function gap(g: number, h0: number, h: number): number {
  return g * (h0 - h) / Math.max(Math.sqrt(g * h0) + Math.sqrt(g * h), 1e-30);
}

export const CHARACTERISTIC: OpenLaws = {
  depth: kernel<OpenLaws["depth"]>((h, u, _bed, { g }, h0, u0) => {
    const depth = Math.max(h, 0);
    const c = Math.sqrt(g * depth);
    const e = Math.max((u0 - u + 2 * gap(g, h0, depth)) / 4, -c);
    return u < -c ? depth : Math.max(depth + e * (2 * c + e) / g, 0);
  }, () => [gap]),
  velocity: kernel<OpenLaws["velocity"]>((h, u, { g }, h0, u0) => {
    const outside = u0 + 2 * gap(g, h0, h);
    return u < -Math.sqrt(g * h) ? Math.min(u, outside) : outside;
  }, () => [gap]),
};

/** The open end of Parisot (2019), which copies the edge cell. It reflects dispersive waves. */
export const COPY: OpenLaws = { depth: (h) => h, velocity: (_, u) => u };
