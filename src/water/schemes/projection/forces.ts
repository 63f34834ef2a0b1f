/** What some models add to the rates of the shallow-water step, in 1D. */
import type { Fields, Numbers, Pass } from "../../../core/backend.ts";
import { kernel } from "../../../kernels/kernel.ts";
import { extension, sequence } from "../../../numerics/passes.ts";
import { ghostsOf } from "../../boundaries/ghost-cells.ts";
import type { Context } from "./context.ts";
import { edgeFieldsOf } from "./reconstruct.ts";

const ROOT_5 = Math.sqrt(5);

/** Makes a field vanish at both ends, open ones too, so that no force acts through them. */
function vanishing({ memory, problem }: Context, name: string): Pass {
  return extension(memory, problem.grid, name, () => "odd");
}

/**
 * The linear profile, with s = ũ: eq. 2.16 of Parisot (2024), whose third line has hu·∇ũ for hũ·∇u.
 *
 *     (hu)_t ← −(hs²)_x           (hσ)_t ← −hs(w + 2τ/√5)_x − (3/√5)τ(hs)_x
 *     (hs)_t ← −hs·u_x            (hτ)_t ← −(2hsσ/√5)_x + (3/√5)σ(hs)_x
 *     (hw)_t ← −(hsσ)_x
 *
 * With centred differences these terms do no work.
 */
const profile = kernel((i: number, fields: Fields, { dx }: Numbers): void => {
  const { h, u, shear: s, w, sigma, tau, uRate, shearRate, wRate, sigmaRate, tauRate } = fields;
  const inverse = 1 / (2 * dx);
  const behind = h[i - 1] * s[i - 1];
  const ahead = h[i + 1] * s[i + 1];
  const hsx = inverse * (ahead - behind);
  const hsSigmaX = inverse * (ahead * sigma[i + 1] - behind * sigma[i - 1]);
  const wx = inverse * (w[i + 1] - w[i - 1]);
  const tauX = inverse * (tau[i + 1] - tau[i - 1]);
  uRate[i] -= inverse * (ahead * s[i + 1] - behind * s[i - 1]);
  shearRate[i] -= h[i] * s[i] * inverse * (u[i + 1] - u[i - 1]);
  wRate[i] -= hsSigmaX;
  sigmaRate[i] -= h[i] * s[i] * (wx + 2 / ROOT_5 * tauX) + 3 / ROOT_5 * tau[i] * hsx;
  tauRate[i] -= 2 / ROOT_5 * hsSigmaX - 3 / ROOT_5 * sigma[i] * hsx;
}, () => [ROOT_5]);

/** Rusanov's viscosity, for the speeds up to √3·|s| that those terms bring. */
const viscosity = kernel((i: number, fields: Fields, { dx }: Numbers): void => {
  const { h, shear: s, west, east, rate } = fields;
  const behind = Math.min(h[i - 1], h[i]) * Math.max(Math.abs(s[i - 1]), Math.abs(s[i]));
  const ahead = Math.min(h[i], h[i + 1]) * Math.max(Math.abs(s[i]), Math.abs(s[i + 1]));
  const jumps = ahead * (west[i + 1] - east[i]) - behind * (west[i] - east[i - 1]);
  rate[i] += Math.sqrt(3) / (2 * dx) * jumps;
});

/**
 * Sets the shear to 0 where the depth is not smooth. The terms above do not hold there, and would
 * accelerate a film without bound.
 */
const level = kernel((i: number, { shear, smooth }: Fields): void => {
  shear[i] *= Math.min(smooth[i - 1], smooth[i], smooth[i + 1]);
});

export function profileForces(run: Context): Pass {
  const { bind, layers: [{ velocity, carried }] } = run;
  return sequence(
    bind(level),
    vanishing(run, "shear"),
    bind(profile),
    ...[...velocity, ...carried].map((name) => {
      const [west, east] = edgeFieldsOf(run, name);
      return bind(viscosity, { west, east, rate: `${name}Rate` });
    }),
  );
}

/** θ²η_x, where the depth is smooth. */
const tilt = kernel((i: number, { eta, smooth, coupling, work }: Fields, { dx }: Numbers): void => {
  work[i] = smooth[i] * coupling[i] * coupling[i] * (eta[i + 1] - eta[i - 1]) / (2 * dx);
});

const potential = kernel((i: number, fields: Fields, { g, alpha, dx }: Numbers): void => {
  const { h, eta, work, M } = fields;
  const square = h[i] * work[i] * (eta[i + 1] - eta[i - 1]);
  const divergence = h[i + 1] * h[i + 1] * work[i + 1] - h[i - 1] * h[i - 1] * work[i - 1];
  M[i] = (alpha - 1) * g / 3 * (square - divergence) / (2 * dx);
});

const gradient = kernel((i: number, { h, M, uRate }: Fields, { dx }: Numbers): void => {
  uRate[i] -= h[i] * (M[i + 1] - M[i - 1]) / (2 * dx);
});

/**
 * The force −h·M_x of Serre's equations with α > 1, where M = (α − 1)(g/3)[hη_x² − (h²η_x)_x]. In
 * short waves the pressure all but cancels it, so the half step, which has the old pressure, must
 * have the old M too.
 */
export function improvement(run: Context): (isHalf: boolean) => void {
  const { bind, memory, scalars, structure: { alpha = 1 } } = run;
  const findPotential = sequence(
    bind(tilt),
    vanishing(run, "work"),
    memory.bind(potential, { ...scalars, alpha }),
    ghostsOf(run, "M"),
  );
  const addForce = bind(gradient);
  return (isHalf) => {
    if (!isHalf) findPotential();
    addForce();
  };
}
