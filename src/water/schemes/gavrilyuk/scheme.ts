/**
 * The schemes of Gavrilyuk, Nkonga, Shyue and Truskinovsky (2020), eqs. 50-55, in h and G = hK:
 *
 *     G_t + (uG + gh²/2)_x = ψ = (2h³u_x²/3)_x,   G = hu − (h³u_x)_x/3
 *
 * Their fluctuations add up to a difference of HLL fluxes. The second relation is solved three
 * times a stage: on the east edges of the cells, on their west edges, and on their means, for ψ.
 * The paper leaves ψ open, and ours is the difference of its values on the faces.
 *
 * Their Boussinesq model (eq. 45) has the flux hu² + gh²/2, no ψ, and G = hu − h̄₀²(hu)_xx/3.
 */
import type { Fields, Kernel, Numbers, Pass } from "../../../core/backend.ts";
import { ENDS, inwardOf } from "../../../core/boundary.ts";
import type { Scheme } from "../../../core/scheme.ts";
import { kernel } from "../../../kernels/kernel.ts";
import { hll } from "../../../numerics/fluxes.ts";
import { euler, sspRk2, sspRk3 } from "../../../numerics/integrators.ts";
import { elimination, solveRows } from "../../../numerics/linear/tridiagonal-general.ts";
import { sequence } from "../../../numerics/passes.ts";
import { constant, vanLeer, weno3 } from "../../../numerics/reconstructions.ts";
import { ghostsOf } from "../../boundaries/ghost-cells.ts";
import type { Parameters } from "../../models/serre/parameters.ts";
import { IN_LINE, LINE_FIELDS, lineRates } from "../le-metayer/flux.ts";
import { velocityEnds } from "../shared/boundaries.ts";
import { conservative, type Context, type Parts, type Pieces } from "../shared/conservative.ts";
import { edgesOf } from "../shared/edges.ts";
import { relation } from "../shared/velocity.ts";

/** h³/3 on the face after cell i. */
function inertia(h: Float64Array, i: number): number {
  return (h[i] * h[i] * h[i] + h[i + 1] * h[i + 1] * h[i + 1]) / 6;
}

const serreRows = kernel((i: number, fields: Fields, { dx }: Numbers): void => {
  const { h, lower, upper, rowSum } = fields;
  lower[i] = inertia(h, i - 1) * (-1 / dx / dx);
  upper[i] = inertia(h, i) * (-1 / dx / dx);
  rowSum[i] = h[i];
}, () => [inertia]);

const boussinesqRows = kernel((i: number, fields: Fields, { dx, depth }: Numbers): void => {
  const { h, lower, upper, rowSum } = fields;
  const scale = depth * depth / (3 * dx * dx);
  lower[i] = -scale * h[i - 1];
  upper[i] = -scale * h[i + 1];
  rowSum[i] = h[i] - scale * ((h[i + 1] - h[i]) - (h[i] - h[i - 1]));
});

/** The part P of the flux by which uG exceeds hu². */
const carried = kernel((i: number, { h, u, G, P }: Fields): void => {
  P[i] = u[i] * (G[i] - h[i] * u[i]);
});

const source = kernel((i: number, { h, u, GRate }: Fields, { dx }: Numbers): void => {
  const west = inertia(h, i - 1) * (u[i] - u[i - 1]) * (u[i] - u[i - 1]);
  const east = inertia(h, i) * (u[i + 1] - u[i]) * (u[i + 1] - u[i]);
  GRate[i] += (east - west) * (2 / dx / dx / dx);
}, () => [inertia]);

function mirror(inward: number): Kernel {
  return kernel((i: number, { outer, inner }: Fields): void => {
    outer[i] = -inner[i + inward];
  }, () => [inward]);
}

/** The fields on one edge of the cells, under their plain names. */
function onEdge(side: "West" | "East"): Record<string, string> {
  return Object.fromEntries(IN_LINE.map((name) => [name, name + side]));
}

/** Beyond the ends, the solves take the edges that were reconstructed from u. */
function edgeVelocities(run: Context, rows: Kernel): Pass {
  const { bind, memory, problem: { grid: { periodic, x } } } = run;
  const ends = velocityEnds(run);
  const solves = (["West", "East"] as const).flatMap((side) => {
    const rename = onEdge(side);
    const given = ends.map((end) => periodic ? end : "given");
    const solve = solveRows(memory, { x: rename.u, r: rename.G }, given, elimination);
    return [bind(rows, { rename }), solve, ...(periodic ? [ghostsOf(run, rename.u)] : [])];
  });
  // No water crosses a wall if its two sides have opposite velocities.
  const walls = ENDS.filter((_, n) => ends[n] === "odd").map((side) => {
    const [ghost, outer, inner] = side === "left"
      ? [-1, "uEast", "uWest"]
      : [x.length, "uWest", "uEast"];
    return bind(mirror(inwardOf(side)), { region: [[ghost, ghost + 1]], rename: { outer, inner } });
  });
  return sequence(...solves, ...walls);
}

function parts(run: Context, isSerre: boolean): Parts {
  const { bind, memory, pieces, problem, scalars } = run;
  scalars.depth ||= problem.depth;
  const rows = isSerre ? serreRows : boussinesqRows;
  const { velocity, momentum } = relation(run, bind(rows));
  const pressures = (["West", "East"] as const).map((side) => {
    return bind(carried, { rename: onEdge(side), margin: [1, 1] });
  });
  return {
    reconstruct: sequence(
      edgesOf(run, ["h", "G", "u"]),
      // Where the edges are the means, so are their velocities.
      ...(pieces.reconstruction.reach > 0 ? [edgeVelocities(run, rows)] : []),
      ...(isSerre ? pressures : []),
    ),
    rates: isSerre ? sequence(lineRates(run), bind(source)) : lineRates(run),
    velocity,
    // A wave train gives its own G, which has no spikes where the train is cut off.
    momentum: problem.initial.G ? () => memory.values("G").set(problem.initial.G) : momentum,
  };
}

const PIECES = {
  godunov: () => ({ reconstruction: constant(), integrator: euler() }),
  muscl: () => ({ reconstruction: vanLeer(), integrator: sspRk2() }),
  weno: () => ({ reconstruction: weno3(), integrator: sspRk3() }),
};

export function gavrilyuk(
  model: string,
  parameters: Parameters,
  variant: keyof typeof PIECES,
): Scheme<Pieces> {
  return conservative(parameters, {
    pieces: { ...PIECES[variant](), flux: hll() },
    cfl: { usual: 0.5, limit: 1 },
    constants: { depth: parameters.depth ?? 0 },
    needs: { scratch: LINE_FIELDS },
    assemble: (run) => parts(run, model === "serre"),
  });
}
