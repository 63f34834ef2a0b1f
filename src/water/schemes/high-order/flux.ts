/**
 * The right sides, which are the exact gradients of the energy. With η = h + b and σ = D′η:
 *
 *     h_t = −D(Hu),   v_t = −D′B
 *     B = gη + J(uv − u²/2) − (α/2)(b_x·Ju − h·Du)² + (α − 1)(g/3)[J(Hσ²) − D(H²σ)]
 *     E = (Δx/2) Σ [uHv + gη² + (α − 1)(g/3)H²σ²]
 */
import type { Fields, Kernel, Numbers, Pass } from "../../../core/backend.ts";
import type { Timing } from "../../../core/scheme.ts";
import { kernel } from "../../../kernels/kernel.ts";
import { sequence } from "../../../numerics/passes.ts";
import type { Staggered } from "./staggered.ts";

/**
 * The classical Runge-Kutta method. A stage leaves y₀ + weight·Δt·k, and `share` of what the stage
 * before it left goes into the new state. So a forcing that is added between them is carried along.
 */
export const RK4_STAGES = [
  { at: 0, weight: 1 / 2, share: 0 },
  { at: 1 / 2, weight: 1 / 2, share: 1 / 3 },
  { at: 1 / 2, weight: 1, share: 2 / 3 },
  { at: 1, weight: 1 / 6, share: 1 / 3 },
] as const;

export function energyDensity({ D }: Staggered): Kernel {
  return kernel((i: number, { h, b, H, uFace: u, v }: Fields, { g, alpha }: Numbers): number => {
    const eta = h[i] + b[i];
    const Hsigma = H[i] * (D(h, i + 1) + D(b, i + 1));
    return (u[i] * H[i] * v[i] + g * eta * eta + (alpha - 1) * g / 3 * Hsigma * Hsigma) / 2;
  }, () => [D]);
}

/** The products on the faces: F = Hu, and what J and D take to B. */
export function faceValues({ bind, order, D, scalars }: Staggered): Pass {
  const classical = kernel((i: number, { H, uFace: u, v, F, K }: Fields): void => {
    F[i] = H[i] * u[i];
    K[i] = u[i] * (v[i] - u[i] / 2);
  });
  const improved = kernel((i: number, { h, b, H, K, M }: Fields, { g, alpha }: Numbers): void => {
    const sigma = D(h, i + 1) + D(b, i + 1);
    K[i] += (alpha - 1) * g / 3 * H[i] * sigma * sigma;
    M[i] = (alpha - 1) * g / 3 * H[i] * H[i] * sigma;
  }, () => [D]);
  const kernels = scalars.alpha === 1 ? [classical] : [classical, improved];
  return sequence(...kernels.map((one) => bind(one, { margin: [order, order] })));
}

function bernoulli({ D, J, scalars }: Staggered): Kernel {
  const isClassical = scalars.alpha === 1;
  return kernel((i: number, fields: Fields, { g, alpha }: Numbers): void => {
    const { h, b, bx, uFace: u, K, M, B } = fields;
    const w = bx[i] * J(u, i) - h[i] * D(u, i);
    const classical = g * (h[i] + b[i]) + J(K, i) - alpha / 2 * w * w;
    B[i] = isClassical ? classical : classical - D(M, i);
  }, () => [D, J, isClassical]);
}

const remember = kernel((i: number, { h, v, hStart, vStart, hSum, vSum }: Fields): void => {
  hStart[i] = h[i];
  vStart[i] = v[i];
  hSum[i] = 0;
  vSum[i] = 0;
});

export function rungeKuttaStage(run: Staggered): (stage: Timing) => void {
  const { bind, order, D, scalars } = run;
  const advance = kernel((i: number, fields: Fields, numbers: Numbers): void => {
    const { h, v, hStart, vStart, hSum, vSum, F, B } = fields;
    const { dt, weight, share, last } = numbers;
    const dh = hSum[i] + share * (h[i] - hStart[i]);
    const dv = vSum[i] + share * (v[i] - vStart[i]);
    hSum[i] = dh;
    vSum[i] = dv;
    h[i] = hStart[i] + (last * dh - weight * dt * D(F, i));
    v[i] = vStart[i] + (last * dv - weight * dt * D(B, i + 1));
  }, () => [D]);

  const rememberStart = bind(remember);
  const step = sequence(bind(bernoulli(run), { margin: [order / 2, order / 2] }), bind(advance));
  return ({ index }) => {
    if (index === 0) rememberStart();
    scalars.share = RK4_STAGES[index].share;
    scalars.last = index === RK4_STAGES.length - 1 ? 1 : 0;
    step();
  };
}
