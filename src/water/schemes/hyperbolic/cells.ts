/** The primitive variables h, η, u, v, s and w, from the unknowns, and the mask of dispersion. */
import type { Fields, Numbers, Pass } from "../../../core/backend.ts";
import { kernel } from "../../../kernels/kernel.ts";
import { copying, sequence } from "../../../numerics/passes.ts";
import { ghostsOf } from "../../boundaries/ghost-cells.ts";
import { ghostCells, hydrostaticAtOpenSides } from "./boundaries.ts";
import { type Context, SPARE } from "./context.ts";

/** 1/h, and 0 in a dry cell. */
export function inverse(h: number, hDry: number): number {
  return h > hDry ? 1 / h : 0;
}

/**
 * Finds the primitive variables. A cell that has given more water than it had is dry, and keeps the
 * deficit, so that mass is exact.
 */
const primitives = kernel((i: number, fields: Fields, { hDry }: Numbers): void => {
  const { xi, hu, hv, hs, hw, b, h, eta, u, v, s, w } = fields;
  h[i] = Math.max(xi[i] - Math.min(b[i], 0), 0);
  eta[i] = Math.max(xi[i] + Math.max(b[i], 0), b[i]);
  const share = inverse(h[i], hDry);
  u[i] = share * hu[i];
  v[i] = share * hv[i];
  s[i] = share * hs[i];
  w[i] = share * hw[i];
}, () => [inverse]);

/** Writes the mask. The tests on the ratio of depths and on the bed keep the stiff step stable. */
const dispersive = kernel((i: number, fields: Fields, { hWet }: Numbers, row: number): void => {
  const { h, b, roller, mask } = fields;
  const low = Math.min(h[i], h[i - 1], h[i + 1], h[i - row], h[i + row]);
  const high = Math.max(h[i], h[i - 1], h[i + 1], h[i - row], h[i + row]);
  const cliff = Math.max(Math.abs(b[i + 1] - b[i - 1]), Math.abs(b[i + row] - b[i - row]));
  mask[i] = low > Math.max(hWet, high / 2, cliff) && roller[i] <= 0 ? 1 : 0;
});

/**
 * Breaking. A front that is steeper than 30°, or rises faster than 0.6√(gh), starts a roller: a
 * distance r within which the flow is hydrostatic. A neighbour gets r less the distance between the
 * cells, and r shrinks at the speed of the waves.
 */
const breaking = kernel((i: number, fields: Fields, numbers: Numbers, row: number): void => {
  const { h, eta, u, v, roller: r, next } = fields;
  const { g, dx, dy, rx, ry, dt, hDry, hBreak } = numbers;
  const c = Math.sqrt(g * Math.max(h[i], 0));
  const rise = (h[i - 1] * u[i - 1] - h[i + 1] * u[i + 1]) * (rx / 2) +
    (h[i - row] * v[i - row] - h[i + row] * v[i + row]) * (ry / 2);
  const slopeX = (eta[i + 1] - eta[i - 1]) * (rx / 2);
  const slopeY = (eta[i + row] - eta[i - row]) * (ry / 2);
  const isSteep = rise > 0.6 * c || slopeX ** 2 + slopeY ** 2 > 0.577 ** 2;
  const isDeep = Math.min(h[i], h[i - 1], h[i + 1], h[i - row], h[i + row]) > hBreak;
  const seed = isSteep && isDeep ? Math.max(3 * Math.max(dx, dy), 2 * h[i]) : 0;
  const near = Math.max(Math.max(r[i - 1], r[i + 1]) - dx, Math.max(r[i - row], r[i + row]) - dy);
  next[i] = h[i] > hDry ? Math.max(seed, Math.max(r[i], near) - c * dt) : 0;
});

export interface Cells {
  /** Finds h, η, u, v, s and w from the unknowns. */
  convert: Pass;
  /** Fills the ghost cells of those fields at time t. */
  fill(t: number): void;
  /** Moves the rollers on by one step. */
  updateBreaking: Pass;
  /** Sets the mask from h and the rollers. */
  mask: Pass;
  /** A pass that fills the ghost cells of one field, by the kind of each side alone. */
  extend(name: string, along?: number): Pass;
}

export function cells(run: Context): Cells {
  const { bind, memory, parameters } = run;
  const extend = (name: string, along?: number): Pass => ghostsOf(run, name, along);
  const breakingPasses = (): Pass[] => [
    extend("roller"),
    bind(breaking, { rename: { next: SPARE } }),
    copying(memory, { [SPARE]: "roller" }),
  ];
  return {
    convert: bind(primitives),
    fill: ghostCells(run),
    updateBreaking: sequence(...(parameters.breaking ? breakingPasses() : [])),
    mask: sequence(
      ...(parameters.dispersive
        ? [bind(dispersive), hydrostaticAtOpenSides(run), extend("mask")]
        : []),
    ),
    extend,
  };
}
