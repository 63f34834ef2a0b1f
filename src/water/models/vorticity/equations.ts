/**
 * The Serre equations for a flow with vorticity: Castro and Lannes's, in the form of Zefzouf
 * (2022), eqs. 5.19-5.23. The velocity's departure from its mean has the second moment E = H³e and
 * the weighted first moment v♯ = Hω, and the flow carries both e and ω. A constant vorticity ω₀ has
 * ω = ω₀ and e = ω₀²/12 (eq. 5.14).
 */
import { InputError } from "../../../core/errors.ts";
import type { TravellingWave, WaterModel } from "../../../core/model.ts";
import { rounded } from "../../../core/text.ts";
import { cubic } from "../../../numerics/interpolation.ts";
import { cnoidal } from "../serre/solutions.ts";

interface Choice {
  readonly g: number;
  /** ω₀, in 1/s. */
  readonly vorticity?: number;
  /** v♯ in still water, in m/s. */
  readonly shear?: number;
  /** E in still water, in m³/s². */
  readonly enstrophy?: number;
}

export interface VorticalModel extends WaterModel {
  /** ω and e in still water of a depth. */
  shearAt(depth: number): { omega: number; e: number };
  /** Whether ω and e grow without bound towards a shore, so that the bed must stay under water. */
  readonly needsStillDepth: boolean;
}

/** The phase of the table below, and where it ends: sech² is then under 1e-16. */
const [STEPS_PER_WIDTH, WIDTHS] = [400, 20];

/**
 * Eqs. 5.60-5.61, where v is v♯ along the wave's direction. Eq. 5.61 cannot be marched from the
 * crest, so with H = d + a·sech²θ it is written
 *
 *     c² = g(d + a) + (d + a)(3d + a)E/d³,   θ_x² = 3a(g + E(H + 3d + a)/d³)/(4c(cd² − vH²))
 */
export function solitary(g: number, d: number, a: number, E: number, v: number): TravellingWave {
  const crest = d + a;
  const c = Math.sqrt(crest * (g + (crest + 2 * d) * E / d ** 3));
  if (c * d * d <= v * crest * crest) {
    throw new InputError(
      ["initial"],
      `no solitary wave ${a} m high runs with a shear of ${rounded(v)} m/s in ${rounded(d)} m of ` +
        `water. Lower the amplitude, or the shear to under ${rounded(c * (d / crest) ** 2)} m/s.`,
    );
  }
  const rate = (theta: number): number => {
    const H = d + a / Math.cosh(theta) ** 2;
    const restoring = 3 * a * (g + E * (H + crest + 2 * d) / d ** 3);
    return Math.sqrt(restoring / (4 * c * (c * d * d - v * H * H)));
  };
  const kappa = rate(Infinity);
  const dx = 1 / (STEPS_PER_WIDTH * kappa);
  const thetas = [0];
  for (let theta = 0; theta < WIDTHS; thetas.push(theta)) {
    const k1 = rate(theta);
    const k2 = rate(theta + dx / 2 * k1);
    const k3 = rate(theta + dx / 2 * k2);
    theta += dx / 6 * (k1 + 2 * k2 + 2 * k3 + rate(theta + dx * k3));
  }
  return {
    speed: c,
    wavelength: 2 * Math.PI / Math.max(kappa, rate(0)),
    at(distance) {
      const place = Math.abs(distance) / dx;
      const n = Math.floor(place);
      if (n + 2 >= thetas.length) return { eta: 0, u: 0 };
      const before = n === 0 ? -thetas[1] : thetas[n - 1];
      const theta = cubic(before, thetas[n], thetas[n + 1], thetas[n + 2], place - n);
      const eta = a / Math.cosh(theta) ** 2;
      return { eta, u: c * eta / (d + eta) };
    },
  };
}

export function serreVorticity(choice: Choice): VorticalModel {
  const { g, vorticity = 0, shear, enstrophy } = choice;
  const isGeneral = shear !== undefined || enstrophy !== undefined;
  // Over a bed, still water is at rest only if E is the same everywhere.
  const shearAt: VorticalModel["shearAt"] = (d) => {
    if (isGeneral) return { omega: (shear ?? 0) / d, e: (enstrophy ?? 0) / d ** 3 };
    return { omega: vorticity, e: vorticity ** 2 / 12 };
  };
  return {
    id: "serre-vorticity",
    parameters: choice,
    fields: ["eta", "h", "u"],
    invariants: ["mass", "energy"],
    shearAt,
    needsStillDepth: isGeneral,
    /** With K = (kd)²/3, small waves have c²(1 + K) − c·v♯·K = gd + 3d²e. */
    frequency(k, d) {
      const { omega, e } = shearAt(d);
      const K = (k * d) ** 2 / 3;
      const drift = Math.sign(k) * d * omega * K / 2;
      return k * (drift + Math.sqrt(drift ** 2 + (1 + K) * (g * d + 3 * d * d * e))) / (1 + K);
    },
    solutions: {
      exact: ["solitary"],
      solitary(d, amplitude, way = 1) {
        const { omega, e } = shearAt(d);
        return solitary(g, d, amplitude, e * d ** 3, way * omega * d);
      },
      cnoidal: (depth, height, m) => cnoidal(g, depth, height, m),
    },
  };
}
