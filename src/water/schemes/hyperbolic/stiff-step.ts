/**
 * The stiff step, which stands in for the elliptic solve. At frozen h, over a time τ:
 *
 *     h·u_t = −∇P + (λ/2)s∇b,   P = −(λ/3)hs(1 + s)
 *     h·s_t = w + h(1 + s)·div u − (3/2)u·∇b
 *     αh·w_t = −λs + K,         K = (α − 1)g·div(mask·h²∇η)
 *
 * It takes half a step of u, Crank and Nicolson's step of s and w, and half a step of u. The
 * differences are central, so that the damping does not grow with λ.
 */
import type { Fields, Kernel, Numbers, Pass } from "../../../core/backend.ts";
import { kernel } from "../../../kernels/kernel.ts";
import { sequence } from "../../../numerics/passes.ts";
import { type Cells, inverse } from "./cells.ts";
import { type Context, SPARE } from "./context.ts";

function pressure(lambda: number, h: number, s: number): number {
  return -lambda / 3 * h * s * (1 + s);
}

/** Finds the pressure P. A hydrostatic cell has no s. */
const stiffPressure = kernel((i: number, { h, s, mask, P }: Fields, { lambda }: Numbers): void => {
  s[i] *= mask[i];
  P[i] = pressure(lambda, h[i], s[i]);
}, () => [pressure]);

const accelerate = kernel((i: number, fields: Fields, numbers: Numbers, row: number): void => {
  const { h, b, s, P, u, v, hu, hv } = fields;
  const { lambda, tau, rx, ry, hDry } = numbers;
  const lift = lambda / 2 * s[i];
  hu[i] -= tau / 4 * rx * (P[i + 1] - P[i - 1] - lift * (b[i + 1] - b[i - 1]));
  hv[i] -= tau / 4 * ry * (P[i + row] - P[i - row] - lift * (b[i + row] - b[i - row]));
  u[i] = inverse(h[i], hDry) * hu[i];
  v[i] = inverse(h[i], hDry) * hv[i];
}, () => [inverse]);

/** 4Δ²·(mask·h²η′)′. The compact difference, of one cell each way, would be unstable. */
const curvature = kernel((fields: Fields, i: number, n: number): number => {
  const { h, eta, mask } = fields;
  return mask[i + n] * h[i + n] ** 2 * (eta[i + 2 * n] - eta[i]) -
    mask[i - n] * h[i - n] ** 2 * (eta[i] - eta[i - 2 * n]);
});

function stiffKernel(isImproved: boolean): Kernel {
  return kernel((i: number, fields: Fields, numbers: Numbers, row: number): void => {
    const { h, b, u, v, s, w, hs, hw, mask, P } = fields;
    const { g, alpha, lambda, tau, rx, ry, hDry } = numbers;
    const divergence = rx / 2 * (u[i + 1] - u[i - 1]) + ry / 2 * (v[i + row] - v[i - row]);
    const climb = rx / 2 * u[i] * (b[i + 1] - b[i - 1]) + ry / 2 * v[i] * (b[i + row] - b[i - row]);
    const bend = rx * rx * curvature(fields, i, 1) + ry * ry * curvature(fields, i, row);
    const K = isImproved ? (alpha - 1) * g / 4 * bend : 0;

    const rho = tau * inverse(h[i], hDry);
    const a = lambda / alpha * rho * rho;
    const rate = w[i] + 1 / (2 * alpha) * rho * K + h[i] * (1 + s[i]) * divergence - 1.5 * climb;
    const change = (rho * rate - a * s[i] / 2) / (1 + a / 4 - tau / 2 * divergence);
    const wNew = w[i] + 1 / alpha * rho * (K - lambda * (s[i] + change / 2));
    hs[i] = mask[i] > 0 ? h[i] * (s[i] + change) : 0;
    hw[i] = mask[i] > 0 ? h[i] * wNew : 0;
    s[i] = inverse(h[i], hDry) * hs[i];
    w[i] = inverse(h[i], hDry) * hw[i];
    P[i] = pressure(lambda, h[i], s[i]);
  }, () => [curvature, inverse, pressure, isImproved]);
}

const [CLASSICAL, IMPROVED] = [stiffKernel(false), stiffKernel(true)];

/**
 * The stiff step over the time `scalars.tau`. The primitive variables and the mask must be up to
 * date. The step leaves those variables as `convert` would, bit for bit.
 */
export function stiffStepOf({ bind, parameters }: Context, { extend }: Cells): Pass {
  if (!parameters.dispersive) return sequence();
  const spare = { rename: { P: SPARE } };
  const accelerations = [extend(SPARE), bind(accelerate, spare)];
  return sequence(
    bind(stiffPressure, spare),
    ...accelerations,
    extend("u", 0),
    extend("v", 1),
    bind(parameters.alpha === 1 ? CLASSICAL : IMPROVED, spare),
    ...accelerations,
  );
}

/** The w that leaves s at 0: w = −h·div u + (3/2)u·∇b. */
export const initialRate = kernel((i: number, fields: Fields, numbers: Numbers, row: number) => {
  const { h, b, u, v, hw, mask } = fields;
  const { rx, ry } = numbers;
  const alongX = 1.5 * u[i] * (b[i + 1] - b[i - 1]) - h[i] * (u[i + 1] - u[i - 1]);
  const alongY = 1.5 * v[i] * (b[i + row] - b[i - row]) - h[i] * (v[i + row] - v[i - row]);
  hw[i] = mask[i] * h[i] * (rx * alongX + ry * alongY) / 2;
});
