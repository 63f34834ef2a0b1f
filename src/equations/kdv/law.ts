import type { Law } from "../scalar/law.ts";

/** The coefficients of u_t + c₀u_x + α·u·u_x + β·u_xxx = 0. */
export interface Kdv {
  readonly alpha: number;
  readonly beta: number;
  readonly c0: number;
}

export function lawOf({ alpha, beta, c0 }: Kdv): Law {
  return { frequency: (k) => c0 * k - beta * k ** 3, flux: [0, 0, alpha / 2], energySign: -1 };
}
