/**
 * The default scheme in 2D. It solves the hyperbolic form of the Serre equations (Favrie and
 * Gavrilyuk; Tkachenko, Gavrilyuk and Massoni, eqs. 23-27) over a mildly sloping bed. An auxiliary
 * depth h(1 + s) relaxes towards h. The larger the parameter λ, the closer it stays. w is its rate
 * of change, and s is called the strain:
 *
 *     h_t + div(hu) = 0
 *     (hu)_t + div(hu⊗u) + gh∇η = −∇P + (λ/2)s∇b,   P = −(λ/3)hs(1 + s)
 *     (hs)_t + div(hs·u) = w + h(1 + s)·div u − (3/2)u·∇b
 *     (hw)_t + div(hw·u) = −λs
 *
 * As λ grows these equations tend to Serre's, with an error of order gh/λ. They need no elliptic
 * solve.
 *
 * The left sides are shallow water with two tracers, and the right sides are stiff. Strang
 * splitting alternates the two. The last half of the stiff step is merged with the first half of
 * the next, which is the first stage of a step and has a weight of 0. `numbers.owed` is the length
 * of that last half, and an output takes it on a copy. To split the stiff step at each output would
 * excite its fast mode in shallow water.
 */
import { regionOf } from "../../../core/backend.ts";
import type { Conditions, Water } from "../../../core/conditions.ts";
import type { Scheme, Solver, Timing, Workspace } from "../../../core/scheme.ts";
import type { Integrator } from "../../../numerics/integrators.ts";
import { snapshot } from "../../../numerics/passes.ts";
import type { Parameters } from "../../models/serre/parameters.ts";
import { gentleDepth } from "../shared/steep-bed.ts";
import { defaultLambda } from "../shared/stiffness.ts";
import { zones } from "./boundaries.ts";
import { cells } from "./cells.ts";
import { type Context, contextOf, NEEDS, type Pieces, UNKNOWNS } from "./context.ts";
import { diagnosticsOf } from "./diagnostics.ts";
import { MAPS } from "./maps.ts";
import { restOf, sizeOfWaves } from "./rest.ts";
import { CFL, stepControl, WIDER_CFL } from "./stepping.ts";
import { initialRate, stiffStepOf } from "./stiff-step.ts";
import { transport } from "./transport.ts";

/** A wave has arrived when the surface has moved by this fraction of the waves' size. */
const ARRIVED = 0.05;

function solver(run: Context): Solver {
  const { memory, numbers, parameters, pieces: { integrator }, problem, scalars } = run;
  const { bed, initial } = problem;
  const interior = regionOf(memory.layout);
  const grid = cells(run);
  const advance = transport(run);
  const relax = zones(run);
  const stiffSubstep = stiffStepOf(run, grid);
  const steps = stepControl(run);
  const diagnostics = diagnosticsOf(run);
  const startOscillator = run.bind(initialRate);
  const beforeFrame = snapshot(memory, ["hu", "hv", "hs", "hw"]);
  const stages = [...(parameters.dispersive ? [{ at: 0, weight: 0 }] : []), ...integrator.stages];
  const firstTransport = stages.length - integrator.stages.length;
  const isLast = ({ index }: Timing): boolean => index === stages.length - 1;

  memory.write("b", bed, interior);
  grid.extend("b")();
  memory.write("xiRest", restOf(problem, parameters.g), interior);
  grid.extend("xiRest")();
  run.bind(gentleDepth, { margin: [1, 1] })();

  // Whether the primitive variables are up to date. This only saves work, since they would come out
  // the same.
  let isUpToDate = false;
  const refresh = (t: number): void => {
    if (isUpToDate) return;
    grid.convert();
    grid.fill(t);
    isUpToDate = true;
  };
  const stiffStep = (tau: number, t: number): void => {
    scalars.tau = tau / scalars.substeps;
    for (let n = 0; n < scalars.substeps; n++) stiffSubstep();
    grid.fill(t);
  };
  const finishStep = (t: number): void => {
    scalars.t = t;
    refresh(t);
    diagnostics.track();
    steps.plan(t);
  };

  return {
    initialize() {
      const { h, u, v } = initial;
      const values = new Float64Array(h.length);
      const write = (name: string, at: (j: number) => number): void => {
        for (let j = 0; j < values.length; j++) values[j] = at(j);
        memory.write(name, values, interior);
      };
      write("xi", (j) => h[j] + Math.min(bed[j], 0));
      write("hu", (j) => h[j] * u[j]);
      if (v) write("hv", (j) => h[j] * v[j]);
      refresh(0);
      grid.mask();
      startOscillator();
      isUpToDate = false;
      numbers.owed = 0;
      diagnostics.initialize();
      finishStep(0);
    },

    begin(stage) {
      steps.begin(stage, stages[stage.index]);
      scalars.t = stage.t;
    },

    reconstruct({ index, t }) {
      refresh(t);
      if (index === 0) grid.updateBreaking();
      // The stiff step leaves h, and so the mask, as they were.
      if (index !== 1 || firstTransport === 0) grid.mask();
    },

    flux(stage) {
      if (stage.index < firstTransport) return;
      advance(stage.index === firstTransport);
      if (isLast(stage)) relax(stage.start + stage.dt, stage.dt);
      isUpToDate = false;
    },

    ellipticSolve({ index, start, dt }) {
      if (index < firstTransport) stiffStep(numbers.owed + dt / 2, start);
    },

    update(stage) {
      if (!isLast(stage)) return "continue";
      if (parameters.dispersive) numbers.owed = stage.dt / 2;
      finishStep(stage.start + stage.dt);
      return "accept";
    },

    expose() {
      refresh(scalars.t);
      // The operator may change the unknowns.
      isUpToDate = false;
    },

    observe(isLast) {
      refresh(scalars.t);
      grid.mask();
      if (numbers.owed === 0) return diagnostics.observe(isLast);
      beforeFrame.take();
      stiffStep(numbers.owed, scalars.t);
      const seen = diagnostics.observe(isLast);
      beforeFrame.restore();
      isUpToDate = false;
      return seen;
    },
  };
}

export function hyperbolic(parameters: Parameters, integrator: Integrator): Scheme<Pieces> {
  return {
    pieces: { integrator },
    unknowns: UNKNOWNS,
    watches: true,
    maps: MAPS,
    cfl: integrator.stages.length > 2 ? WIDER_CFL : CFL,
    resolution: parameters.dispersive ? 20 : undefined,
    defaults: (water) => ({
      ...(parameters.dispersive && { lambda: defaultLambda(parameters.g, water) }),
      dry: water.dry,
      arrival: Number((ARRIVED * sizeOfWaves(water, parameters.g)).toPrecision(2)),
    }),
    needs: () => NEEDS,
    assemble: (workspace: Workspace<Pieces, Conditions & Water>) => {
      return solver(contextOf(workspace, parameters));
    },
  };
}
