/** The zones of the discontinuous Galerkin scheme, which act on every mode of a polynomial. */
import type { Fields } from "../../../core/backend.ts";
import { legendre } from "../../../numerics/legendre.ts";
import { dischargeResponse, type Response } from "../../boundaries/incident-waves.ts";
import { relaxationZones, type RelaxZones } from "../../boundaries/zones.ts";
import type { Mesh } from "./mesh.ts";

/** The Legendre mode m of a field under a linear wave. It is m quarters of a wave ahead. */
function modeOf(
  { element: { points, weights }, problem }: Mesh,
  field: Response,
  m: number,
): Response {
  const lead = m * Math.PI / 2;
  return (wave, d, heading) => {
    const share = points.reduce((sum, x, p) => {
      const along = Math.cos(heading[0] * wave.k * problem.grid.dx / 2 * x - lead);
      return sum + (2 * m + 1) * weights[p] * legendre(m, x) * along;
    }, 0);
    return { gain: share * field(wave, d, heading).gain, lead };
  };
}

/** The zones of a run. `rest` has the modes in still water. */
export function zones(mesh: Mesh, rest: Fields): RelaxZones {
  const { memory, physics: { g, shearAt } } = mesh;
  const fields: Record<string, Response> = {
    h: () => ({ gain: 1 }),
    q: dischargeResponse(g),
    hOmega: (_, d) => ({ gain: shearAt!(d).omega }),
    he: (_, d) => ({ gain: shearAt!(d).e }),
  };
  const { h: eta, ...others } = Object.fromEntries(mesh.unknowns.flatMap((name) => {
    return mesh.modes(name).map((mode, m) => [mode, modeOf(mesh, fields[name], m)]);
  }));
  for (const mode in others) memory.values(`${mode}Rest`).set(rest[mode] ?? []);
  return relaxationZones(mesh, { responses: { eta, ...others }, hasRests: true });
}
