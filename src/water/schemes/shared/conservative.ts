/**
 * What the papers' finite volume schemes share. Each advances the depth h and the momentum G = hK
 * by Runge-Kutta stages, and recovers u from them after every stage. A `ConservativeMethod`
 * supplies what differs between them.
 */
import { type Fields, type Numbers, type Pass, regionOf } from "../../../core/backend.ts";
import type { Conditions, Water } from "../../../core/conditions.ts";
import type { Needs, Scheme, Solver, Workspace } from "../../../core/scheme.ts";
import { THRESHOLDS } from "../../../core/water.ts";
import { kernel } from "../../../kernels/kernel.ts";
import { cflControl } from "../../../numerics/cfl.ts";
import type { NumericalFlux } from "../../../numerics/fluxes.ts";
import type { Integrator } from "../../../numerics/integrators.ts";
import { type KernelContext, kernelContext } from "../../../numerics/kernel-context.ts";
import { ROWS, SPARE_ROWS } from "../../../numerics/linear/tridiagonal-general.ts";
import { sequence, snapshot } from "../../../numerics/passes.ts";
import type { Reconstruction } from "../../../numerics/reconstructions.ts";
import { boundaryFields } from "../../boundaries/fields.ts";
import { ghostsOf } from "../../boundaries/ghost-cells.ts";
import { relaxationZones } from "../../boundaries/zones.ts";
import { waterDiagnostics } from "../../diagnostics.ts";
import { crossingRate } from "../../kernels.ts";
import type { Parameters } from "../../models/serre/parameters.ts";
import { termRates } from "../../terms/apply.ts";
import { STEEPEST_BED } from "../finite-volume/context.ts";
import { momentumBoundaries, momentumResponse } from "./boundaries.ts";
import { energyOn, writeRadius } from "./geometry.ts";
import { batchedCflControl, requireWater } from "./wet.ts";

export type Pieces = {
  readonly reconstruction: Reconstruction;
  readonly flux: NumericalFlux;
  readonly integrator: Integrator;
};

export type Context = KernelContext<Pieces>;

/** The parts of a stage. Each is called with the ghost cells of h, G and u filled. */
export interface Parts {
  reconstruct: Pass;
  /** Writes `hRate` and `GRate`, and in 2D `GyRate`. */
  rates: Pass;
  /** u from h and G, in the stage at time t. */
  velocity(t: number): void;
  /** G from h and u, at the start. */
  momentum: Pass;
}

export interface ConservativeMethod {
  readonly pieces: Pieces;
  readonly cfl: Scheme["cfl"];
  readonly resolution?: number;
  /** Numbers for its kernels, besides g. */
  readonly constants?: Numbers;
  /** The field with the depth at the centres, if `h` holds means that differ from it. */
  readonly pointDepth?: string;
  readonly needs: Needs;
  assemble(run: Context): Parts;
}

const advance = kernel((i: number, { q, start, rate }: Fields, { dt, weight }: Numbers): void => {
  q[i] = start[i] + weight * (q[i] - start[i] + dt * rate[i]);
});

function sourceTerms({ bind, problem: { grid, terms } }: Context): Pass[] {
  const rename = { h0: "h", u0: "u", v0: "v", uRate: "GRate", ...grid.y && { vRate: "GyRate" } };
  return terms.length > 0 ? [bind(termRates(terms, grid.y !== undefined), { rename })] : [];
}

function solver(run: Context, parameters: Parameters, method: ConservativeMethod): Solver {
  const { bind, memory, pieces: { integrator: { stages } }, problem } = run;
  const { grid, initial } = problem;
  const cells = regionOf(memory.layout);
  memory.write("b", problem.bed, cells);
  ghostsOf(run, "b")();
  writeRadius(run);

  const unknowns = grid.y ? ["h", "G", "Gy"] : ["h", "G"];
  const rememberStart = snapshot(memory, unknowns).take;
  const advanceAll = sequence(
    ...sourceTerms(run),
    ...unknowns.map((q) => {
      return bind(advance, { rename: { q, start: `${q}Start`, rate: `${q}Rate` } });
    }),
  );
  const { extend, fill } = momentumBoundaries(run);
  const parts = method.assemble(run);
  const relax = relaxationZones(run, { responses: { G: momentumResponse(parameters) } });
  const steps = (memory.onHost ? cflControl : batchedCflControl)(
    run,
    crossingRate(grid),
    method.cfl.usual,
  );
  const checkDepth = memory.onHost ? requireWater(run, "G") : undefined;
  const lastStage = stages.length - 1;

  return {
    initialize() {
      for (const name of grid.y ? ["h", "u", "v"] : ["h", "u"]) {
        memory.write(name, initial[name], cells);
      }
      // An inflow starts at t = 0, so a jump to it puts no spike in G.
      extend();
      parts.momentum();
      fill(0);
      parts.velocity(0);
      fill(0);
      steps.plan(0);
    },

    begin: (stage) => steps.begin(stage, stages[stage.index]),

    reconstruct(stage) {
      fill(stage.t);
      parts.reconstruct();
    },

    flux({ index, start, dt }) {
      if (index === 0) rememberStart();
      parts.rates();
      advanceAll();
      if (index === lastStage) relax(start + dt, dt);
    },

    ellipticSolve({ index, start, dt, t }) {
      checkDepth?.(t);
      fill(start + (stages[index + 1]?.at ?? 1) * dt);
      parts.velocity(t);
    },

    update({ index, start, dt }) {
      if (index < lastStage) return "continue";
      fill(start + dt);
      steps.plan(start + dt);
      return "accept";
    },

    observe:
      waterDiagnostics(run, { energy: energyOn(grid), rename: { h: method.pointDepth ?? "h" } })
        .observe,
  };
}

export function conservative(parameters: Parameters, method: ConservativeMethod): Scheme<Pieces> {
  const { pieces, cfl, resolution, needs: { ghosts = 0, state = [], scratch = [] } } = method;
  const { g, dispersive } = parameters;
  return {
    pieces,
    cfl,
    resolution,
    unknowns: ["h", "G"],
    watches: true,
    steepestBed: STEEPEST_BED,
    depthRatio: 1.2,
    needs: ({ reconstruction }) => ({
      ghosts: Math.max(reconstruction.reach + 2, ghosts),
      state: ["h", "G", "u", ...state],
      scratch: [
        ...["b", "v", "eta", "work", "smooth", "inverseRadius"],
        ...["hStart", "GStart", "hRate", "GRate", ...ROWS, ...SPARE_ROWS, ...scratch],
        ...boundaryFields(["G"]),
      ],
    }),
    assemble(workspace: Workspace<Pieces, Conditions & Water>) {
      const hDry = THRESHOLDS.empty * workspace.problem.dry;
      const run = kernelContext(workspace, {
        g,
        hDry,
        dispersion: dispersive ? 1 : 0,
        ...method.constants,
      });
      return solver(run, parameters, method);
    },
  };
}
