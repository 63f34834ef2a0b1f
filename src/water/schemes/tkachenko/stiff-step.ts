/**
 * The stiff part, η̇ = w and ẇ = F(h, η) at a fixed h: Tkachenko et al. (2022), eqs. 28, 31, 32.
 */
import type { Fields, Kernel, Numbers } from "../../../core/backend.ts";
import { kernel } from "../../../kernels/kernel.ts";
import type { Medium, MediumFunction } from "./medium.ts";

type Motion = (h: number, eta: number, w: number, numbers: Numbers) => number;

/** η and w a step later: eq. 31. It is exact if F is linear in η, and linearises any other F. */
function exactOscillation({ force, stiffness }: Medium): { etaAfter: Motion; wAfter: Motion } {
  const etaAfter: Motion = (h, eta, w, numbers) => {
    const omega = Math.sqrt(stiffness(h, eta, numbers));
    const angle = omega * numbers.dt;
    const pull = force(h, eta, numbers) / omega;
    return eta + (pull * (1 - Math.cos(angle)) + w * Math.sin(angle)) / omega;
  };
  const wAfter: Motion = (h, eta, w, numbers) => {
    const omega = Math.sqrt(stiffness(h, eta, numbers));
    const angle = omega * numbers.dt;
    return w * Math.cos(angle) + force(h, eta, numbers) / omega * Math.sin(angle);
  };
  return {
    etaAfter: kernel(etaAfter, () => [force, stiffness]),
    wAfter: kernel(wAfter, () => [force, stiffness]),
  };
}

/**
 * Eq. 28: an Euler step, with the source term taken after the first state has oscillated for a
 * step.
 */
export function additiveStep(medium: Medium): Kernel {
  const { force } = medium;
  const { etaAfter, wAfter } = exactOscillation(medium);
  return kernel((i: number, fields: Fields, numbers: Numbers): void => {
    const { hStart, hEtaStart, hwStart, hEta, hw } = fields;
    const h = hStart[i];
    const eta = hEtaStart[i] / h;
    const w = hwStart[i] / h;
    hEta[i] += numbers.dt * h * wAfter(h, eta, w, numbers);
    hw[i] += numbers.dt * h * force(h, etaAfter(h, eta, w, numbers), numbers);
  }, () => [force, etaAfter, wAfter]);
}

/** Lie's splitting: the state that the fluxes have left oscillates for a step. */
export function sequentialStep(medium: Medium): Kernel {
  const { etaAfter, wAfter } = exactOscillation(medium);
  return kernel((i: number, { h, hEta, hw }: Fields, numbers: Numbers): void => {
    const eta = hEta[i] / h[i];
    const w = hw[i] / h[i];
    hEta[i] = h[i] * etaAfter(h[i], eta, w, numbers);
    hw[i] = h[i] * wAfter(h[i], eta, w, numbers);
  }, () => [etaAfter, wAfter]);
}

/** One step of Newton's method on η = coasting + τ²F(η), which solves it if F is linear. */
function newton(force: MediumFunction, stiffness: MediumFunction): Motion {
  const improved: Motion = (h, eta, unforced, numbers) => {
    const squared = numbers.tau * numbers.tau;
    const residual = eta - unforced - squared * force(h, eta, numbers);
    return eta - residual / (1 + squared * stiffness(h, eta, numbers));
  };
  return kernel(improved, () => [force, stiffness]);
}

/** Backward Euler over the time τ. */
export function implicitStep({ force, stiffness, isLinear }: Medium): Kernel {
  const improved = newton(force, stiffness);
  return kernel((i: number, { h, hEta, hw }: Fields, numbers: Numbers): void => {
    const unforced = (hEta[i] + numbers.tau * hw[i]) / h[i];
    const first = improved(h[i], hEta[i] / h[i], unforced, numbers);
    const second = improved(h[i], first, unforced, numbers);
    const eta = isLinear ? first : improved(h[i], second, unforced, numbers);
    hEta[i] = h[i] * eta;
    hw[i] += numbers.tau * h[i] * force(h[i], eta, numbers);
  }, () => [force, improved, isLinear]);
}
