/** Kernels for the highest and the lowest wet surface. Reduce each by `max`. */
import type { Fields, Numbers } from "../../core/backend.ts";
import { kernel } from "../../kernels/kernel.ts";

/** Lower than any surface, and finite in single precision too. */
export const NONE = -1e30;

/** Single precision rounds NONE. */
export function isNone(value: number): boolean {
  return value < NONE / 2;
}

export const crest = kernel((i: number, { h, eta }: Fields, { hDry }: Numbers): number => {
  return h[i] > hDry ? eta[i] : NONE;
}, () => [NONE]);

/** It gives −η. */
export const trough = kernel((i: number, { h, eta }: Fields, { hDry }: Numbers): number => {
  return h[i] > hDry ? -eta[i] : NONE;
}, () => [NONE]);

export const speedInPlane = kernel((i: number, { u, v }: Fields): number => {
  return Math.sqrt(u[i] * u[i] + v[i] * v[i]);
});
