/**
 * Nonlinear dispersive water waves, as RxJS pipelines.
 *
 * ```ts
 * import { presets, simulate } from "undular";
 *
 * for await (const { t, gauges } of simulate(presets.solitary)) console.log(t, gauges);
 * ```
 *
 * @module
 */
import { problem as build, type ProblemOptions } from "./src/cases/problem.ts";
import type { Case, WaterCase } from "./src/cases/schema.ts";
import { type Simulation, simulation } from "./src/cases/simulate.ts";
import type { FullCase } from "./src/core/frame.ts";
import type { Problem } from "./src/core/problem.ts";
import type { FileReader } from "./src/core/reader.ts";
import type { TimeIntegrator } from "./src/numerics/time/stepper.ts";
import type { ClockOptions } from "./src/operators/stages.ts";

const fromDisk: FileReader = async (file) => (await import("./src/io/files.ts")).filesIn(".")(file);

/** Checks a case, reads its files and puts it on its grid. A bad case is an `InputError`. */
export function problem(
  input: Case | FullCase,
  options: ProblemOptions = {},
): Promise<Problem> {
  return build(input, { ...options, read: options.read ?? fromDisk });
}

/** The whole pipe in one call: from a case to its frames, with the case's gauges. */
export function simulate(
  input: Case | FullCase,
  options: ProblemOptions & ClockOptions = {},
): Simulation {
  return simulation(() => problem(input, options), options);
}

/** An integrator of the models with no bed, by its id in a case, to hand to `update()`. */
export async function integrator(id: string, options: object = {}): Promise<TimeIntegrator> {
  return (await import("./src/cases/equations/scheme.ts")).integratorNamed({ ...options, id });
}

export { stages } from "./src/operators/stages.ts";
export { ellipticSolve, flux, reconstruct, update } from "./src/operators/steps.ts";
export { diagnostics } from "./src/operators/diagnostics.ts";
export { gauges } from "./src/operators/gauges.ts";
export { conserve } from "./src/operators/conserve.ts";
export { drift, errors } from "./src/operators/measures.ts";
export { crests } from "./src/operators/crests.ts";
export { information, spectrum } from "./src/operators/spectrum.ts";
export { statistics } from "./src/operators/statistics.ts";
export { harmonics, recurrence } from "./src/operators/records.ts";

export { linearAnalysis } from "./src/water/schemes/analysis/linear.ts";
export { undularBore } from "./src/water/models/serre/bore.ts";
export { scalarModel } from "./src/equations/scalar/schemes.ts";
export {
  constant,
  hybrid,
  koren,
  mc,
  minmod,
  vanLeer,
  weno3,
  weno5,
} from "./src/numerics/reconstructions.ts";
export { centralUpwind, hll, hllc, rusanov } from "./src/numerics/fluxes.ts";
export { euler, sspRk2, sspRk3 } from "./src/numerics/integrators.ts";
export { kernel } from "./src/kernels/kernel.ts";

export { sweep } from "./src/sweep/observable.ts";

export { Control } from "./src/core/control.ts";
export { iterate, readable } from "./src/io/iterate.ts";
export { ndjson } from "./src/io/ndjson.ts";
export { InputError, RunError } from "./src/core/errors.ts";
export { presets } from "./src/presets/presets.ts";

// Cases and runs
export type { Case, ClockOptions, FullCase, Problem, ProblemOptions, Simulation, WaterCase };
export type { DeviceOptions } from "./src/cases/devices.ts";
export type { Backend } from "./src/core/backend.ts";
export type { Conditions, Water } from "./src/core/conditions.ts";
export type { Frame, Named, Setup, Time } from "./src/core/frame.ts";
export type { Grid, Position } from "./src/core/grid.ts";
export type { Stage, State } from "./src/core/stage.ts";
export type { PullOptions } from "./src/io/iterate.ts";
export type { NdjsonOptions } from "./src/io/ndjson.ts";
export type { FileReader };
export type { ByteSource, FileFacts, FileSummary } from "./src/core/reader.ts";
export type { GridMapping } from "./src/core/coordinates.ts";

// Analysis and theory
export type { Crest, CrestOptions } from "./src/operators/crests.ts";
export type { HarmonicOptions, Recurrence, RecurrenceOptions } from "./src/operators/records.ts";
export type { Spectrum } from "./src/operators/spectrum.ts";
export type { GaugeStatistics } from "./src/operators/statistics.ts";
export type {
  LinearAnalysis,
  NumericalWave,
  StillWater,
} from "./src/water/schemes/analysis/linear.ts";
export type { Dam, UndularBore } from "./src/water/models/serre/bore.ts";

// Sweeps
export type { Sweep, SweepRange, SweepSpan } from "./src/sweep/schema.ts";
export type { SweepOutcome, SweepResult } from "./src/sweep/outcome.ts";
export type { SweepOptions } from "./src/sweep/observable.ts";

// Pieces and kernels of your own
export type { Fields, Kernel, Numbers } from "./src/core/backend.ts";
export type { NumericalFlux } from "./src/numerics/fluxes.ts";
export type { Integrator } from "./src/numerics/integrators.ts";
export type { TridiagonalSolver, TridiagonalSystem } from "./src/numerics/linear/tridiagonal.ts";
export type { Reconstruction } from "./src/numerics/reconstructions.ts";
export type { ConserveOptions } from "./src/numerics/time/conservation.ts";
export type { TimeIntegrator };

// Schemes and models of your own
export type { Memory, PassOptions } from "./src/core/backend.ts";
export type { Equation, InitialState, Method, Prepared } from "./src/core/equation.ts";
export type { Model } from "./src/core/model.ts";
export type { Needs, Piece, Scheme, Solver, Timing, Workspace } from "./src/core/scheme.ts";
export type { ScalarModel } from "./src/equations/scalar/schemes.ts";
