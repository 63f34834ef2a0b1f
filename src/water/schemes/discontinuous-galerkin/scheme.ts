/**
 * The Runge-Kutta discontinuous Galerkin scheme of Zefzouf (2022), chapters 4 and 5. With the depth
 * H, q = Hu, and for a flow with vorticity the shear ω and the enstrophy e:
 *
 *     H_t + q_x = 0,   (Hω)_t + (uHω)_x = 0,   (He)_t + (uHe)_x = 0
 *     q_t + (uq + H³e)_x + gH·η_x = P − Hp
 *
 * The scheme is for waves that do not break. Its limiter only keeps breaking waves from ending the
 * run.
 */
import type { Conditions, Water } from "../../../core/conditions.ts";
import { InputError } from "../../../core/errors.ts";
import { placeOf } from "../../../core/grid.ts";
import type { WaterModel } from "../../../core/model.ts";
import type { Scheme, Solver, Workspace } from "../../../core/scheme.ts";
import { rounded } from "../../../core/text.ts";
import { identity } from "../../../kernels/kernel.ts";
import { stageTimer } from "../../../numerics/cfl.ts";
import { sspRk2, sspRk3 } from "../../../numerics/integrators.ts";
import { sequence } from "../../../numerics/passes.ts";
import { SSP_RK54, stagesOf, stepperOf } from "../../../numerics/shu-osher.ts";
import { requireStillDepth } from "../../still.ts";
import { diagnosticsOf } from "./diagnostics.ts";
import { dispersion } from "./dispersion.ts";
import { initialModesOf } from "./initial-modes.ts";
import { limiter } from "./limiter.ts";
import { type Mesh, meshOf, needsOf, type Options, type Physics } from "./mesh.ts";
import { shallowWaterStep } from "./shallow-water-step.ts";

export { samplePoints } from "./initial-modes.ts";
import { zones } from "./boundaries.ts";

/**
 * The Courant numbers by degree. The default is the lesser of eqs. 4.33 and 4.35, with a margin at
 * degree 1, and the limit is that of linear stability.
 */
const CFL = [
  { usual: 0.3, limit: 0.333 },
  { usual: 1 / 6, limit: 0.209 },
  { usual: 1 / 7, limit: 0.266 },
  { usual: 1 / 12, limit: 0.177 },
  { usual: 1 / 12, limit: 0.126 },
];

/** The greatest second difference of the bed that is safe, as a share of the depth. */
const ROUGHEST = 0.1;

const INTEGRATORS = {
  "ssp-rk2": stagesOf(sspRk2()),
  "ssp-rk3": stagesOf(sspRk3()),
  "ssp-rk54": SSP_RK54,
};

/** A polynomial oscillates about a step or a sharp bend in the bed, and the waves then grow. */
function warnOfRoughBed({ problem: { bed, depth, grid }, warn }: Mesh): void {
  const cell = bed.findIndex((b, j) =>
    Math.abs(bed[j - 1] - 2 * b + bed[j + 1]) > ROUGHEST * depth
  );
  if (cell < 0) return;
  warn(
    `bed: it has a step or a sharp bend at ${placeOf(grid, cell, " m")}, which the polynomials ` +
      "of discontinuous-galerkin cannot follow, so the run may go wrong there. Take " +
      "finite-volume.",
  );
}

function solver(mesh: Mesh): Solver {
  const { memory, numbers, options: { degree, stages }, physics, problem, scalars } = mesh;
  const { step, every, cfl = CFL[degree - 1].usual } = problem.case.time;
  const state = mesh.unknowns.flatMap(mesh.modes);
  const { initial, rest } = initialModesOf(mesh);
  const limit = limiter(mesh);
  const { findEnds, findPoints, findRates, fastest } = shallowWaterStep(mesh);
  const correction = physics.dispersive ? dispersion(mesh) : undefined;
  const prepare = sequence(findEnds, findPoints, ...correction ? [correction.findDerivatives] : []);
  const advance = stepperOf(memory, stages, state);
  const relax = zones(mesh, rest);
  const { trackRunup, observe } = diagnosticsOf(mesh, prepare);
  const leastDepth = memory.reduce("min", identity, {}, { rename: { q: "h" } });
  const time = stageTimer(mesh);

  const finishStep = (): void => {
    limit();
    findEnds();
    trackRunup();
    numbers.dt = Math.min(cfl * scalars.dx / fastest(), every);
  };

  return {
    initialize() {
      warnOfRoughBed(mesh);
      for (const name of state) memory.values(name).set(initial[name]);
      finishStep();
    },

    begin: (stage) => time(stage, stages[stage.index]),

    reconstruct() {
      limit();
      prepare();
    },

    flux({ index, dt }) {
      findRates();
      advance(index, dt);
    },

    ellipticSolve: ({ t, dt, weight }) => correction?.act(t, weight * dt),

    update({ index, start, t, dt }) {
      const lowest = leastDepth();
      if (lowest < -scalars.hDry) {
        const symptom = `the field h is negative (${rounded(lowest)} m)`;
        if (step !== undefined) mesh.fail(t, symptom, memory.values("h").indexOf(lowest));
        for (const name of state) memory.values(name).set(memory.values(`${name}Stage0`));
        numbers.dt = dt / 2;
        return "reject";
      }
      if (index < stages.length - 1) return "continue";
      relax(start + dt, dt);
      finishStep();
      return "accept";
    },

    observe,
  };
}

interface Choice {
  readonly degree: number;
  readonly penalty?: number;
  readonly flux?: { readonly id: Options["flux"] };
  readonly integrator?: { readonly id: keyof typeof INTEGRATORS };
}

export function discontinuousGalerkin(
  choice: Choice,
  model: WaterModel & Pick<Physics, "shearAt"> & { needsStillDepth?: boolean },
): Scheme<Record<string, never>> {
  const { g, alpha = 1, dispersive = true } = model.parameters as Physics;
  const physics = { g, alpha, dispersive, shearAt: model.shearAt };
  const {
    degree: k,
    // With vorticity, a greater penalty shortens the stable step and costs accuracy.
    penalty = model.shearAt ? k * (k + 1) : 2 * (k + 1) ** 2,
    flux = { id: model.shearAt ? "hllc" : "lax-friedrichs" },
    integrator = { id: k === 1 ? "ssp-rk2" : k === 2 ? "ssp-rk3" : "ssp-rk54" },
  } = choice;
  if (penalty <= k * (k + 1) / 2) {
    const problemText = `${penalty} is too small for degree ${k}. Give more than ${
      k * (k + 1) / 2
    }.`;
    throw new InputError(["scheme", "penalty"], problemText);
  }
  const options = { degree: k, penalty, flux: flux.id, stages: INTEGRATORS[integrator.id] };
  return {
    pieces: {},
    unknowns: ["h", "q"],
    cfl: CFL[k - 1],
    resolution: Math.ceil(24 / k),
    defaults(water) {
      if (model.needsStillDepth) requireStillDepth(model.id, water);
      return { penalty, flux, integrator };
    },
    needs: () => needsOf(physics, options),
    assemble: (workspace: Workspace<Record<string, never>, Conditions & Water>) => {
      return solver(meshOf(workspace, physics, options));
    },
  };
}
