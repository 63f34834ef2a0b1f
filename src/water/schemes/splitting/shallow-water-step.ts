/**
 * The first part of the splitting, in the variables (h, v): Lteif and Gerbi (2022), eq. 26.
 *
 *     h_t + (hv)_x = 0,   v_t + (v²/2 + gh)_x = 0
 */
import type { Fields, Memory, Numbers, Pass } from "../../../core/backend.ts";
import { kernel } from "../../../kernels/kernel.ts";
import { sequence } from "../../../numerics/passes.ts";

/** VFRoe, eqs. 33-38: the flux of the state that the linearised Riemann problem has at the face. */
const vfRoe = kernel((i: number, fields: Fields, { g }: Numbers): void => {
  const { hWest, hEast, uWest, uEast, Fh, Fu } = fields;
  const hL = hEast[i];
  const hR = hWest[i + 1];
  const vL = uEast[i];
  const vR = uWest[i + 1];
  const hMean = (hL + hR) / 2;
  const vMean = (vL + vR) / 2;
  const c = Math.sqrt(g * hMean);
  const h = vMean > c ? hL : vMean < -c ? hR : hMean - c / g * (vR - vL) / 2;
  const v = vMean > c ? vL : vMean < -c ? vR : vMean - g / c * (hR - hL) / 2;
  Fh[i] = h * v;
  Fu[i] = v * v / 2 + g * h;
});

const divergence = kernel((i: number, { Fh, Fu, hRate, uRate }: Fields, { dx }: Numbers): void => {
  hRate[i] = (Fh[i - 1] - Fh[i]) * (1 / dx);
  uRate[i] = (Fu[i - 1] - Fu[i]) * (1 / dx);
});

/** From the values at the edges to the rates. */
export function shallowWaterRates(memory: Memory, scalars: Numbers): Pass {
  return sequence(
    memory.bind(vfRoe, scalars, { margin: [1, 0] }),
    memory.bind(divergence, scalars),
  );
}
