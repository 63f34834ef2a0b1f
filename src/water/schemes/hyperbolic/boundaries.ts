/**
 * What the hyperbolic scheme adds to the shared boundary conditions. Under the linear wave
 * ξ = a·cos θ, θ = k·x − ωt, in the depth D:
 *
 *     hs = DS·ξ,   hw = D(1 + DS)·ωa·sin θ,   S = (αDω² − (α − 1)gD²k²)/(λ − αD²ω²)
 *
 * A wave maker with targets of zero for s and w would lose a third of the amplitude.
 */
import type { Fields, Kernel, Numbers, Pass } from "../../../core/backend.ts";
import type { WaveComponent, Zone } from "../../../core/boundary.ts";
import { axesOf } from "../../../core/grid.ts";
import { kernel } from "../../../kernels/kernel.ts";
import { atOpenSides, boundaryConditions } from "../../boundaries/conditions.ts";
import { dischargeResponse } from "../../boundaries/incident-waves.ts";
import { relaxationZones, type RelaxZones, waveStrength } from "../../boundaries/zones.ts";
import type { Context } from "./context.ts";

/**
 * The narrowest zone, in depths, that gets the force in ∇ν. In a narrower one that force could add
 * more energy than ν removes.
 */
const NARROWEST = 3;

const unstrained = kernel((i: number, { s, w }: Fields): void => {
  s[i] = 0;
  w[i] = 0;
});

const hydrostatic = kernel((i: number, { mask }: Fields): void => {
  mask[i] = 0;
});

/** Gives the step that fills the ghost cells of h, η, u, v, s and w at time t. */
export function ghostCells(run: Context): (t: number) => void {
  return boundaryConditions(run, {
    flows: [{ velocity: ["u", "v"] }],
    scalars: ["s", "w"],
    storesSurface: true,
    outside: unstrained,
  }).fill;
}

/**
 * Makes the cells at an open side hydrostatic. Otherwise a third of a wave would be reflected
 * there.
 */
export function hydrostaticAtOpenSides(run: Context): Pass {
  return atOpenSides(run, hydrostatic, "edge");
}

/**
 * Damping w makes a pressure, whose part in ∇ν would reflect 6% of a wave of kd = 2. The force
 * (α/3)h(hw − hw_T)∇ν cancels that part, so that a zone damps the momentum G of the Serre
 * equations.
 */
function dampingForce({ parameters, problem }: Context, axis: number, { width }: Zone): Kernel {
  const { dx } = axesOf(problem.grid)[axis];
  const inertia = width >= NARROWEST * problem.depth ? parameters.alpha / 3 / (2 * dx) : 0;
  return kernel((i: number, fields: Fields, numbers: Numbers, row: number): void => {
    const { b, nu, xi, hu, hv, hw, hwTarget } = fields;
    const n = axis === 0 ? 1 : row;
    const h = xi[i] - Math.min(b[i], 0);
    const excess = hw[i] - waveStrength(i, fields, numbers) * hwTarget[i];
    const impulse = numbers.dt * inertia * h * excess * (nu[i + n] - nu[i - n]);
    hu[i] += axis === 0 ? impulse : 0;
    hv[i] += axis === 0 ? 0 : impulse;
  }, () => [waveStrength, inertia, axis]);
}

export function zones(run: Context): RelaxZones {
  const { parameters: { g, alpha, dispersive }, scalars: { lambda } } = run;
  const S = ({ omega, k }: WaveComponent, D: number): number => {
    const inertia = alpha * D * omega ** 2;
    return (inertia - (alpha - 1) * g * (D * k) ** 2) / (lambda - D * inertia);
  };
  return relaxationZones(run, {
    elevation: "xi",
    responses: {
      hu: dischargeResponse(g, 0),
      hv: dischargeResponse(g, 1),
      ...(dispersive && {
        hs: (wave, D) => ({ gain: D * S(wave, D) }),
        hw: (wave, D) => ({ gain: D * (1 + D * S(wave, D)) * wave.omega, lead: -Math.PI / 2 }),
      }),
    },
    first: (axis, zone) => dampingForce(run, axis, zone),
  });
}
