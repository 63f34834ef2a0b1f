/**
 * The two schemes of Tkachenko, Gavrilyuk and Massoni (2022), for any medium. `flux` takes the
 * hyperbolic step, and the stiff step, which is local, stands in for the elliptic solve.
 *
 * ARS(2,2,2) is their eq. 32, with the sign of 𝒢 corrected. With α = 1 − 1/√2, δ = α − 1 and R =
 * −𝒢:
 *
 *     U¹   = Uⁿ + αΔt·R(Uⁿ) + αΔt·S(U¹)
 *     Uⁿ⁺¹ = Uⁿ + Δt[δR(Uⁿ) + (1 − δ)R(U¹)] + Δt[(1 − α)S(U¹) + αS(Uⁿ⁺¹)]
 */
import { type Fields, type Kernel, type Numbers, regionOf } from "../../../core/backend.ts";
import type { Needs, Scheme, Solver } from "../../../core/scheme.ts";
import { kernel } from "../../../kernels/kernel.ts";
import { cflControl } from "../../../numerics/cfl.ts";
import { rusanov } from "../../../numerics/fluxes.ts";
import { sequence, snapshot } from "../../../numerics/passes.ts";
import { centred, constant } from "../../../numerics/reconstructions.ts";
import { ghostsOf, X, Y } from "../../boundaries/ghost-cells.ts";
import { edgeNames, edgesOf } from "../shared/edges.ts";
import { axesIn, divergenceOn, writeRadius } from "../shared/geometry.ts";
import { type Context, FACE_FIELDS, type Pieces, rates, UNKNOWNS, unknownsOn } from "./flux.ts";
import type { Medium } from "./medium.ts";
import { additiveStep, implicitStep, sequentialStep } from "./stiff-step.ts";

const ALPHA = 1 - Math.SQRT1_2;
const DELTA = ALPHA - 1;

export interface Stepping {
  readonly pieces: Pieces;
  readonly cfl: Scheme["cfl"];
  /** A stage keeps so much of the `hyperbolic` and the `stiff` change of the one before. */
  readonly stages: readonly Readonly<Record<"at" | "weight" | "hyperbolic" | "stiff", number>>[];
  stiffKernel(medium: Medium): Kernel;
  /** The greatest phase by which the oscillation of η may advance in a step, in radians. */
  readonly greatestPhase: number;
}

const EULER = { at: 0, weight: 1, hyperbolic: 0, stiff: 0 };

export type Splitting = "additive" | "sequential";

export function splitStepping(kind: Splitting): Stepping {
  return {
    pieces: { reconstruction: constant(), flux: rusanov() },
    cfl: { usual: 0.8, limit: 1 },
    stages: [EULER],
    stiffKernel: { additive: additiveStep, sequential: sequentialStep }[kind],
    greatestPhase: kind === "additive" ? 1.89 : Infinity,
  };
}

export function imexStepping(): Stepping {
  return {
    pieces: { reconstruction: centred(), flux: rusanov() },
    cfl: { usual: 0.9, limit: 1 },
    stages: [
      { ...EULER, weight: ALPHA },
      { at: ALPHA, weight: 1 - DELTA, hyperbolic: DELTA / ALPHA, stiff: (1 - ALPHA) / ALPHA },
    ],
    stiffKernel: implicitStep,
    greatestPhase: Infinity,
  };
}

export function needs({ reconstruction }: Pieces): Needs {
  const copies = UNKNOWNS.flatMap((q) => [`${q}Start`, `${q}Middle`, `${q}Rate`]);
  return {
    ghosts: Math.max(reconstruction.reach + 1, 2),
    state: UNKNOWNS,
    scratch: [
      ...["u", "v", "b", "eta", "work", "smooth", "inverseRadius", "flux"],
      ...[...copies, ...FACE_FIELDS, ...edgeNames(UNKNOWNS, [X, Y])],
    ],
  };
}

const advance = kernel((i: number, { q, start, middle, rate }: Fields, numbers: Numbers): void => {
  const { hyperbolic, stiff, weight, dt } = numbers;
  const kept = hyperbolic * (middle[i] - start[i]) + stiff * (q[i] - middle[i]);
  q[i] = start[i] + (kept + weight * dt * rate[i]);
});

const velocities = kernel((i: number, { h, hu, hv, u, v }: Fields): void => {
  u[i] = hu[i] / h[i];
  v[i] = hv[i] / h[i];
});

/**
 * The initial condition has η at equilibrium, and changing as the density does: w = −hQ′(h)·div u.
 */
function firstState({ medium: { equilibrium, equilibriumSlope }, problem }: Context): Kernel {
  const div = divergenceOn(problem.grid);
  return kernel((i: number, fields: Fields, numbers: Numbers, row: number): void => {
    const { h, u, v, hu, hv, hEta, hw } = fields;
    hu[i] = h[i] * u[i];
    hv[i] = h[i] * v[i];
    hEta[i] = h[i] * equilibrium(h[i], 0, numbers);
    hw[i] = -h[i] * equilibriumSlope(h[i], 0, numbers) * div(i, fields, numbers, row);
  }, () => [equilibrium, equilibriumSlope, div]);
}

function stepRate(
  { medium: { soundSquared, stiffness }, problem }: Context,
  greatestPhase: number,
): Kernel {
  const isPlane = problem.grid.y !== undefined;
  const slowness = 1 / greatestPhase;
  return kernel((i: number, { h, u, v, hEta }: Fields, numbers: Numbers): number => {
    const c = Math.sqrt(soundSquared(h[i], hEta[i] / h[i], numbers));
    const across = isPlane ? (Math.abs(v[i]) + c) / numbers.dy : 0;
    const stiffKernel = slowness > 0
      ? slowness * Math.sqrt(stiffness(h[i], hEta[i] / h[i], numbers))
      : 0;
    return Math.max((Math.abs(u[i]) + c) / numbers.dx + across, stiffKernel);
  }, () => [soundSquared, stiffness, isPlane, slowness]);
}

/**
 * The solver, without its diagnostics. `initial` has h, u and in 2D v. `check` stops the run if the
 * state after a stage is not valid.
 */
export function stepper(
  run: Context,
  { cfl, stages, stiffKernel, greatestPhase }: Stepping,
  initial: Fields,
  check: (t: number) => void,
): Omit<Solver, "observe"> {
  const { bind, memory, medium, problem: { grid } } = run;
  const scalars = Object.assign(run.scalars, { hyperbolic: 0, stiff: 0, tau: 0 });
  const unknowns = unknownsOn(grid);
  const [atStart, atMiddle] = ["Start", "Middle"].map((one) => snapshot(memory, unknowns, one));
  const advances = unknowns.map((q) => {
    const rename = { q, start: `${q}Start`, middle: `${q}Middle`, rate: `${q}Rate` };
    return bind(advance, { rename });
  });
  const hyperbolicStep = sequence(rates(run), ...advances);
  const stiffStep = bind(stiffKernel(medium));
  const findVelocities = bind(velocities);
  const steps = cflControl(run, stepRate(run, greatestPhase), cfl.usual);
  writeRadius(run);

  return {
    initialize() {
      for (const name of grid.y ? ["h", "u", "v"] : ["h", "u"]) {
        memory.write(name, initial[name], regionOf(memory.layout));
      }
      sequence(ghostsOf(run, "u", X), ghostsOf(run, "v", Y), bind(firstState(run)))();
      steps.plan(0);
    },
    begin(stage) {
      const place = stages[stage.index];
      steps.begin(stage, place);
      scalars.hyperbolic = place.hyperbolic;
      scalars.stiff = place.stiff;
      scalars.tau = ALPHA * stage.dt;
    },
    reconstruct: sequence(
      ...unknowns.map((q) => ghostsOf(run, q, q === "hu" ? X : q === "hv" ? Y : undefined)),
      ...axesIn(grid).map((axis) => edgesOf(run, unknowns, { axis })),
    ),
    flux({ index }) {
      if (index === 0) atStart.take();
      hyperbolicStep();
    },
    ellipticSolve({ index, t }) {
      check(t);
      if (index < stages.length - 1) atMiddle.take();
      stiffStep();
    },
    update({ index, t }) {
      if (index < stages.length - 1) return "continue";
      findVelocities();
      steps.plan(t);
      return "accept";
    },
  };
}
