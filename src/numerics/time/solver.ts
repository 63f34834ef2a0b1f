/**
 * An integrator at work on a system. `reconstruct` takes the stage's point to physical space,
 * `flux` forms the nonlinear term, `ellipticSolve` deals with the linear part, and `update`
 * combines the stages and relaxes the step.
 */
import { sizeOf } from "../../core/grid.ts";
import type { Solver, Timing, Workspace } from "../../core/scheme.ts";
import { evenStep, fixedStep, relaxedStep } from "../step-size.ts";
import { norm, type Vector } from "../vectors.ts";
import type { Conservation } from "./conservation.ts";
import { nodalFields } from "./nodal-fields.ts";
import { relaxation, type Roles } from "./relaxation.ts";
import type { StepperContext, TimeIntegrator } from "./stepper.ts";
import type { System } from "./system.ts";

export type Pieces = { readonly integrator: TimeIntegrator; readonly conservation: Conservation };

/**
 * The frequency that limits the step, for a state that has been reconstructed. Of the linear terms,
 * an explicit method must follow the fastest, and any other those that the state holds.
 */
export function frequency(system: System, { explicit }: TimeIntegrator, y: Vector): number {
  const symbol = system.linear?.symbol;
  if (explicit || !symbol) return system.rate() + (explicit ? system.stiffness : 0);
  let sum = 0;
  for (let j = 0; j < y.length; j++) sum += (symbol[j] * y[j]) ** 2 + (symbol[j ^ 1] * y[j]) ** 2;
  return system.rate() + (Math.sqrt(sum) / norm(y) || 0);
}

export function solver(
  system: System,
  roles: Roles | undefined,
  defaultCfl: number,
  workspace: Workspace<Pieces>,
): Solver {
  const { problem, pieces: { integrator, conservation }, numbers, memory } = workspace;
  const { step, cfl = defaultCfl, every, end } = problem.case.time;
  const names = Object.keys(problem.initial);
  const y = workspace.array("y", system.size);
  let point: Vector = y;
  let slope: Vector | undefined;
  let now = 0;

  const context: StepperContext = {
    system,
    y,
    next: new Float64Array(system.size),
    numbers,
    array: (name) => workspace.array(name, system.size),
    mayAdapt: step === undefined,
    fail: (symptom, hint) => workspace.fail(now, symptom, undefined, hint),
  };
  const stepper = integrator.start(context);
  const relaxer = roles && relaxation(roles, conservation, context, stepper);
  const relaxesTime = relaxer && !conservation.keepTime;
  const fields = nodalFields(system, memory, names);
  const takesForcing = !conservation.dissipative || stepper.nodes !== undefined;
  const followsTheWave = step === undefined && !stepper.adapts && !integrator.multilevel;
  const allowedStep = (): number => cfl / frequency(system, integrator, y);

  const lengthOf = ({ start, remaining }: Timing): number => {
    if (integrator.multilevel) return numbers.dt;
    if (relaxesTime) return relaxedStep(numbers.dt, end - start, end);
    return stepper.adapts ? Math.min(numbers.dt, remaining) : fixedStep(numbers.dt, remaining);
  };

  return {
    initialize() {
      system.encode(y, problem.initial);
      system.reconstruct(y);
      numbers.dt = step ?? evenStep(allowedStep(), every);
      stepper.initialize?.();
      relaxer?.initialize();
    },
    begin(stage) {
      fields.collect();
      if (stage.index === 0) stage.dt = lengthOf(stage);
      // To round the time of such a step would be an error far above that of the method.
      if (relaxesTime || stepper.adapts) stage.landing = 1e-11;
      now = stage.t = stage.start;
      stage.weight = 1;
      point = stepper.begin(stage);
    },
    reconstruct() {
      fields.collect();
      system.reconstruct(point);
    },
    flux(stage) {
      fields.collect();
      slope = stepper.flux(stage) ?? undefined;
    },
    ellipticSolve(stage) {
      fields.collect(takesForcing ? slope : undefined, stage.dt);
      stepper.solve(stage);
    },
    update(stage) {
      fields.collect();
      const outcome = stepper.update(stage);
      if (outcome !== "accept") return outcome;
      if (!Number.isFinite(norm(context.next))) {
        workspace.fail(now, "the solution is no longer finite");
      }
      // Halving keeps to the output times, and spares the integrator new coefficients at each step.
      if (followsTheWave && numbers.dt > 1.5 * allowedStep()) numbers.dt /= 2;
      system.constrain?.(context.next);
      const gamma = relaxer?.relax(stage.dt) ?? 1;
      if (relaxesTime) stage.dt *= gamma;
      y.set(context.next);
      point = y;
      return outcome;
    },
    expose: () => fields.show(point),
    observe() {
      const size = sizeOf(problem.grid);
      const values = Object.fromEntries(names.map((name) => [name, new Float64Array(size)]));
      system.decode(values, y);
      const totals = Object.entries(system.invariants).map(([name, { value }]) => [name, value(y)]);
      return Promise.resolve({ fields: values, diagnostics: Object.fromEntries(totals) });
    },
  };
}
