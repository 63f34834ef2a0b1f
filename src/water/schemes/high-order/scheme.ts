/**
 * A scheme of order 2, 4 or 6 for water that stays wet and does not break. It is this project's
 * own, with central differences on a staggered grid, arranged so that mass and energy are exact
 * before time stepping.
 */
import type { Fields, Pass } from "../../../core/backend.ts";
import type { Conditions, Water } from "../../../core/conditions.ts";
import { InputError } from "../../../core/errors.ts";
import type { Scheme, Solver, Workspace } from "../../../core/scheme.ts";
import { kernel } from "../../../kernels/kernel.ts";
import { cflControl } from "../../../numerics/cfl.ts";
import { kernelContext } from "../../../numerics/kernel-context.ts";
import { sequence } from "../../../numerics/passes.ts";
import { relaxedStep } from "../../../numerics/step-size.ts";
import { conservation, type ConserveOptions } from "../../../numerics/time/conservation.ts";
import { boundaryFields } from "../../boundaries/fields.ts";
import { ghostsOf, X } from "../../boundaries/ghost-cells.ts";
import type { Response } from "../../boundaries/incident-waves.ts";
import { relaxationZones } from "../../boundaries/zones.ts";
import { waterDiagnostics } from "../../diagnostics.ts";
import { crossingRate } from "../../kernels.ts";
import type { Parameters } from "../../models/serre/parameters.ts";
import { STEEPEST_BED } from "../finite-volume/context.ts";
import { momentumResponse } from "../shared/boundaries.ts";
import { requireWater } from "../shared/wet.ts";
import { BANDS, elliptic } from "./elliptic.ts";
import { energyDensity, faceValues, RK4_STAGES, rungeKuttaStage } from "./flux.ts";
import { isRelaxed, relaxer } from "./relaxation.ts";
import { requireResolved } from "./resolved.ts";
import { operator, type Order, type Pieces, type Staggered } from "./staggered.ts";

/** Without dispersion, which only helps, the limit of RK4 is 1.14 at order 6. */
const CFL = { usual: 0.9, limit: 1.1 };
/** The cells to a wavelength at which the phase speed is right to 0.1% or better. */
const RESOLUTION = { 2: 40, 4: 12, 6: 8 };
const FEWEST_CELLS = 16;

/** v = G/d, half a cell on from the centre. */
function faceMomentum(parameters: Parameters, dx: number): Response {
  const momentum = momentumResponse(parameters);
  return (wave, d, heading) => {
    return { gain: momentum(wave, d, heading).gain / d, lead: heading[0] * wave.k * dx / 2 };
  };
}

/**
 * Interpolates u between the centres, where a case and a frame have it, and the faces. The
 * interpolation has two more orders than the scheme, so that it adds no error.
 */
function interpolations(run: Staggered): { toFaces: Pass; toCentres: Pass } {
  const J = operator(0, run.order + 2, 1);
  const toFaces = kernel((i: number, { u, uFace }: Fields): void => {
    uFace[i] = J(u, i + 1);
  }, () => [J]);
  const toCentres = kernel((i: number, { u, uFace }: Fields): void => {
    u[i] = J(uFace, i);
  }, () => [J]);
  return {
    toFaces: sequence(ghostsOf(run, "u", X), run.bind(toFaces)),
    toCentres: run.bind(toCentres),
  };
}

/** b, and b_x = J·D′b. */
function writeBed(run: Staggered): void {
  const { bind, memory, order, problem, D, J } = run;
  const atFaces = kernel((i: number, { b, K }: Fields): void => {
    K[i] = D(b, i + 1);
  }, () => [D]);
  const atCentres = kernel((i: number, { K, bx }: Fields): void => {
    bx[i] = J(K, i);
  }, () => [J]);
  memory.values("b").set(problem.bed);
  ghostsOf(run, "b")();
  bind(atFaces, { margin: [order, order] })();
  bind(atCentres)();
  ghostsOf(run, "bx", X)();
}

function solver(run: Staggered, parameters: Parameters): Solver {
  const { memory, numbers, pieces, problem, scalars } = run;
  writeBed(run);
  const A = elliptic(run);
  const advance = rungeKuttaStage(run);
  const { toFaces, toCentres } = interpolations(run);
  const steps = cflControl(run, crossingRate(problem.grid), CFL.usual);
  const [checkDepth, checkWaves] = [requireWater(run, "v"), requireResolved(run)];
  const relaxZones = relaxationZones(run, {
    responses: { v: faceMomentum(parameters, problem.grid.dx) },
  });
  const relaxed = isRelaxed(pieces.conservation, problem.boundaries) && relaxer(run, A.velocity);
  const relaxesTime = relaxed && !pieces.conservation.keepTime;
  const { end, step } = problem.case.time;
  const lastStage = RK4_STAGES.length - 1;

  return {
    initialize() {
      memory.values("h").set(problem.initial.h);
      memory.values("u").set(problem.initial.u);
      toFaces();
      A.momentum();
      checkWaves(0);
      if (relaxed) relaxed.initialize();
      steps.plan(0);
    },

    begin(stage) {
      steps.begin(stage, RK4_STAGES[stage.index]);
      if (!relaxesTime) return;
      stage.dt = scalars.dt = relaxedStep(step ?? numbers.dt, end - stage.start, end);
      stage.t = stage.start + RK4_STAGES[stage.index].at * stage.dt;
      // To round the time of such a step would be an error far above that of the method.
      stage.landing = 1e-11;
    },

    reconstruct: faceValues(run),

    flux(stage) {
      advance(stage);
      if (stage.index === lastStage) relaxZones(stage.start + stage.dt, stage.dt);
    },

    ellipticSolve(stage) {
      checkDepth(stage.t);
      A.velocity();
    },

    update(stage) {
      if (stage.index < lastStage) return "continue";
      checkWaves(stage.t);
      const gamma = relaxed ? relaxed.relax(stage) : 1;
      if (relaxesTime) stage.dt *= gamma;
      toCentres();
      steps.plan(stage.t);
      return "accept";
    },

    observe: waterDiagnostics(run, { energy: energyDensity(run) }).observe,
  };
}

export interface Options extends ConserveOptions {
  readonly order: Order;
  readonly conserve: readonly string[];
}

export function highOrder(parameters: Parameters, options: Options): Scheme<Pieces> {
  const { g, alpha } = parameters;
  const { order } = options;
  const pieces = { conservation: conservation(options.conserve, options) };
  return {
    pieces,
    unknowns: ["h", "v"],
    watches: true,
    cfl: CFL,
    steepestBed: STEEPEST_BED,
    depthRatio: 3,
    resolution: RESOLUTION[order],
    defaults({ grid: { x }, boundaries }) {
      isRelaxed(pieces.conservation, boundaries);
      if (x.length >= FEWEST_CELLS) return {};
      const problemText = `${x.length} is too few for high-order. Give at least ${FEWEST_CELLS}.`;
      throw new InputError(["domain", "cells"], problemText);
    },
    needs: () => ({
      ghosts: Math.max(3 * order / 2, 5),
      state: ["h", "v", "uFace", "u", "H"],
      scratch: [
        ...["b", "bx", "checked", "eta", "work", "hStart", "vStart", "hSum", "vSum"],
        ...["F", "K", "M", "B", "P", "Q", "R", ...BANDS],
        ...boundaryFields(["v"]),
      ],
    }),
    assemble(workspace: Workspace<Pieces, Conditions & Water>) {
      const { dx } = workspace.problem.grid;
      const run = kernelContext(workspace, { g, alpha, share: 0, last: 0 });
      const [D, J] = [operator(1, order, dx), operator(0, order, dx)];
      return solver({ ...run, order, D, J }, parameters);
    },
  };
}
