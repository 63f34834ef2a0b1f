/**
 * The default scheme in 1D: second-order finite volumes in (h, G), after Zoppou, Pitt and Roberts
 * (2017), with a variational elliptic operator, wetting and drying, breaking and source terms
 * added.
 */
import type { Conditions, Water } from "../../../core/conditions.ts";
import type { Scheme, Solver, Workspace } from "../../../core/scheme.ts";
import { rounded } from "../../../core/text.ts";
import { identity } from "../../../kernels/kernel.ts";
import { cflControl } from "../../../numerics/cfl.ts";
import { centralUpwind } from "../../../numerics/fluxes.ts";
import { sspRk2 } from "../../../numerics/integrators.ts";
import { bothEnds } from "../../../numerics/linear/tridiagonal.ts";
import { snapshot } from "../../../numerics/passes.ts";
import { hybrid } from "../../../numerics/reconstructions.ts";
import { ghostsOf } from "../../boundaries/ghost-cells.ts";
import { relaxationZones } from "../../boundaries/zones.ts";
import { crossingRate } from "../../kernels.ts";
import type { Parameters } from "../../models/serre/parameters.ts";
import { momentumBoundaries, momentumResponse } from "../shared/boundaries.ts";
import { gentleDepth } from "../shared/steep-bed.ts";
import {
  BESIDE_FACES,
  type Context,
  contextOf,
  needs,
  type Pieces,
  STEEPEST_BED,
} from "./context.ts";
import { diagnosticsOf } from "./diagnostics.ts";
import { elliptic } from "./elliptic.ts";
import { eulerStage } from "./flux.ts";
import { mask } from "./mask.ts";
import { reconstruction } from "./reconstruct.ts";
import { walls } from "./walls.ts";

/** Up to 1/2 the depth stays positive. Up to 1 the scheme is stable on wet ground. */
const CFL = { usual: 0.45, limit: 1 };

function solver(run: Context): Solver {
  const { memory, numbers, parameters, pieces, problem, scalars } = run;
  memory.values("b").set(problem.bed);
  ghostsOf(run, "b")();
  run.bind(gentleDepth, BESIDE_FACES)();
  ghostsOf(run, "hGentle")();

  const { fill } = momentumBoundaries(run);
  const extendDepth = ghostsOf(run, "h");
  const atStart = snapshot(memory, ["h", "G"]);
  const reconstructEdges = reconstruction(run);
  const cliffs = walls(run);
  const advance = eulerStage(run, cliffs);
  const A = elliptic(run, cliffs);
  const phi = mask(run, fill, A, cliffs);
  // The fastest water may be that which is about to flow in.
  const steps = cflControl(run, crossingRate(problem.grid), CFL.usual, BESIDE_FACES);
  const { trackRunup, observe } = diagnosticsOf(run);
  const relax = relaxationZones(run, { responses: { G: momentumResponse(parameters) } });
  const leastDepth = run.reduce("min", identity, { rename: { q: "h" } });
  const lastStage = pieces.integrator.stages.length - 1;
  const { step, cfl = CFL.usual } = problem.case.time;
  const mayRetry = step === undefined && cfl <= CFL.limit;

  const finishStep = (t: number): void => {
    fill(t);
    trackRunup();
    steps.plan(t);
  };

  return {
    initialize() {
      memory.values("h").set(problem.initial.h);
      memory.values("u").set(problem.initial.u);
      fill(0);
      phi.initialize();
      finishStep(0);
    },

    begin: (stage) => steps.begin(stage, pieces.integrator.stages[stage.index]),

    reconstruct(stage) {
      fill(stage.t);
      // A run that goes on from a checkpoint has not found the walls yet.
      if (stage.index === 0 && cliffs.countChanges() > 0) cliffs.switchOn();
      reconstructEdges();
    },

    flux(stage) {
      if (stage.index === 0) atStart.take();
      advance();
      if (stage.index === lastStage) relax(stage.start + stage.dt, stage.dt);
    },

    ellipticSolve() {
      extendDepth();
      A.velocity();
    },

    update(stage) {
      const lowest = leastDepth();
      if (lowest < -scalars.hDry) {
        const symptom = `the field h is negative (${rounded(lowest)} m)`;
        if (!mayRetry) run.fail(stage.t, symptom, memory.values("h").indexOf(lowest));
        atStart.restore();
        numbers.dt = stage.dt / 2;
        extendDepth();
        A.velocity();
        return "reject";
      }
      if (stage.index < lastStage) return "continue";
      phi.update(stage.start + stage.dt);
      finishStep(stage.start + stage.dt);
      return "accept";
    },

    observe,
  };
}

export function finiteVolume(parameters: Parameters): Scheme<Pieces> {
  return {
    pieces: {
      reconstruction: hybrid(),
      flux: centralUpwind(),
      solver: bothEnds,
      integrator: sspRk2(),
    },
    unknowns: ["h", "G"],
    cfl: CFL,
    steepestBed: parameters.dispersive ? STEEPEST_BED : undefined,
    defaults: ({ dry }) => ({ dry }),
    needs,
    assemble: (workspace: Workspace<Pieces, Conditions & Water>) => {
      return solver(contextOf(workspace, parameters));
    },
  };
}
