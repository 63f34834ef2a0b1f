/**
 * The splitting scheme of Lteif and Gerbi (2022), eq. 25: half a step of the hyperbolic part, a
 * step of the dispersive part, and half a step of the first again. Each is one step of the
 * classical Runge-Kutta method, so a step has twelve stages, and is of second order. A wall is a
 * mirror.
 */
import type { Fields, Numbers } from "../../../core/backend.ts";
import type { Conditions, Water } from "../../../core/conditions.ts";
import type { WaterModel } from "../../../core/model.ts";
import type { Scheme, Solver, Workspace } from "../../../core/scheme.ts";
import { rounded } from "../../../core/text.ts";
import { identity, kernel } from "../../../kernels/kernel.ts";
import { cflControl } from "../../../numerics/cfl.ts";
import { kernelContext } from "../../../numerics/kernel-context.ts";
import { sequence } from "../../../numerics/passes.ts";
import { constant, type Reconstruction, weno5 } from "../../../numerics/reconstructions.ts";
import { RK4, scratchOf, stepperOf } from "../../../numerics/shu-osher.ts";
import { boundaryConditions } from "../../boundaries/conditions.ts";
import { boundaryFields } from "../../boundaries/fields.ts";
import { velocityResponse } from "../../boundaries/incident-waves.ts";
import { relaxationZones } from "../../boundaries/zones.ts";
import { waterDiagnostics } from "../../diagnostics.ts";
import { crossingRate } from "../../kernels.ts";
import type { Parameters } from "../../models/extended-boussinesq/forms.ts";
import { requireStillDepth } from "../../still.ts";
import { dispersive, FIELDS } from "./dispersive.ts";
import { limited5 } from "./limited5.ts";
import { shallowWaterRates } from "./shallow-water-step.ts";

type Pieces = { readonly reconstruction: Reconstruction };

const CFL = { usual: 1, limit: 3 };
const UNKNOWNS = ["h", "u"];
const RECONSTRUCTIONS = { weno5, limited5, constant };

/**
 * The stages, each with its place in the step, and the share of the step by which it moves time.
 */
const STAGES = [[0, 1 / 2], [1 / 2, 0], [1 / 2, 1 / 2]].flatMap(([from, share]) => {
  return RK4.map(({ at, weight }, inner) => {
    return { inner, isHyperbolic: share > 0, at: from + share * at, weight: share * weight };
  });
});

/** Serre's energy, which these equations keep only to their order. */
const energy = kernel((i: number, { h, u }: Fields, { g, d, dx }: Numbers): number => {
  const stretch = h[i] * (u[i + 1] - u[i - 1]) / (2 * dx);
  return (h[i] * (u[i] * u[i] + stretch * stretch / 3) + g * (h[i] - d) * (h[i] - d)) / 2;
});

function solver(workspace: Workspace<Pieces, Conditions & Water>, parameters: Parameters): Solver {
  const { memory, numbers, pieces, problem } = workspace;
  const { grid, depth: d } = problem;
  const { g, alpha } = parameters;
  const run = kernelContext(workspace, { g, alpha, d });
  const { scalars } = run;
  const mirror = boundaryConditions(run, { flows: [{ velocity: ["u"] }] }).extend;
  const findEdges = sequence(...UNKNOWNS.map((q) => {
    const rename = { q, west: `${q}West`, east: `${q}East` };
    return run.bind(pieces.reconstruction.edges, { rename, margin: [1, 1] });
  }));
  const findRates = shallowWaterRates(memory, scalars);
  const { freeze, findLoad, solve } = dispersive(memory, grid, parameters, scalars);
  const advanceBoth = stepperOf(memory, RK4, UNKNOWNS);
  const advanceVelocity = stepperOf(memory, RK4, ["u"]);
  const { observe } = waterDiagnostics(run, { energy });
  const steps = cflControl(run, crossingRate(grid), CFL.usual);
  const leastDepth = memory.reduce("min", identity, {}, { rename: { q: "h" } });
  const relax = relaxationZones(run, { responses: { u: velocityResponse(g) } });
  memory.padded("b").fill(-d);

  const finishStep = (t: number): void => {
    mirror();
    steps.plan(t);
  };

  return {
    initialize() {
      for (const name of UNKNOWNS) memory.values(name).set(problem.initial[name]);
      numbers.runup = 0;
      finishStep(0);
    },

    begin: (stage) => steps.begin(stage, STAGES[stage.index]),

    reconstruct({ index }) {
      mirror();
      if (STAGES[index].isHyperbolic) findEdges();
      else if (STAGES[index].inner === 0) freeze();
    },

    flux({ index, dt }) {
      if (!STAGES[index].isHyperbolic) return findLoad();
      findRates();
      advanceBoth(STAGES[index].inner, dt / 2);
    },

    ellipticSolve({ index, dt }) {
      if (STAGES[index].isHyperbolic) return;
      solve();
      advanceVelocity(STAGES[index].inner, dt);
    },

    update({ index, start, t, dt }) {
      const lowest = leastDepth();
      if (lowest <= 0) {
        workspace.fail(
          t,
          `the field h is not positive (${rounded(lowest)} m)`,
          memory.values("h").indexOf(lowest),
          "These equations have no dry land, and are unstable under a high crest. Lower the " +
            "wave or the time step, or take the form factorized, or the model serre.",
        );
      }
      if (index < STAGES.length - 1) return "continue";
      relax(start + dt, dt);
      finishStep(start + dt);
      return "accept";
    },

    observe,
  };
}

export function splitting(
  { reconstruction }: { reconstruction: { id: keyof typeof RECONSTRUCTIONS } },
  model: WaterModel,
): Scheme<Pieces> {
  return {
    pieces: { reconstruction: RECONSTRUCTIONS[reconstruction.id]() },
    unknowns: UNKNOWNS,
    cfl: CFL,
    defaults(water) {
      requireStillDepth(model.id, water);
      return {};
    },
    needs: ({ reconstruction }) => ({
      ghosts: Math.max(reconstruction.reach + 1, 3),
      state: UNKNOWNS,
      scratch: [
        ...scratchOf(RK4, UNKNOWNS),
        ...UNKNOWNS.flatMap((name) => [`${name}West`, `${name}East`, `F${name}`]),
        ...["b", "eta", "work", "smooth", ...FIELDS],
        ...boundaryFields(["u"]),
      ],
    }),
    assemble: (workspace: Workspace<Pieces, Conditions & Water>) => {
      return solver(workspace, model.parameters as Parameters);
    },
  };
}
