/**
 * The projection scheme for a model with no bed: Parisot (2024), §2.3.1.2. The model is a
 * hyperbolic system in which each field u has an auxiliary field w = −ℓ·u_x. The predictor is
 * centred, with Rusanov's viscosity at the greatest speed, and the projection (eq. 2.66) cannot
 * raise ∫(u² + w²).
 */
import * as z from "zod";
import type { Fields, Kernel, Memory, Numbers } from "../../core/backend.ts";
import type { Conditions } from "../../core/conditions.ts";
import { type Method, method, type Prepared } from "../../core/equation.ts";
import type { Scheme, Solver, Workspace } from "../../core/scheme.ts";
import { kernel } from "../../kernels/kernel.ts";
import { plain } from "../../kernels/plain.ts";
import { central, type Stencil } from "../../numerics/differences.ts";
import { sequence } from "../../numerics/passes.ts";
import { type Projector, projector, type Unknowns } from "../../numerics/projection/projector.ts";
import {
  CFL,
  type ProjectionParts,
  projectionSolver,
  type ProjectionStepping,
} from "../../numerics/projection/solver.ts";
import { constant, vanLeer } from "../../numerics/reconstructions.ts";
import { dot, total } from "../../numerics/vectors.ts";

export interface HyperbolicPart {
  /** Each field u, its auxiliary field w, and the length ℓ. */
  readonly pairs: readonly (readonly [field: string, partner: string, length: number])[];
  /**
   * Writes `${name}Rate` for every field, from the values in the cells and on the face to the east.
   */
  readonly rates: Kernel;
  /** The greatest speed in a cell. */
  readonly speed: Kernel;
  /** The numbers that `rates` and `speed` read, besides `dx`. */
  readonly numbers: Numbers;
}

const faceMean = kernel((i: number, { west, east, face }: Fields): void => {
  face[i] = (east[i] + west[i + 1]) / 2;
});

const advance = kernel((i: number, fields: Fields, { speed, dx, dt }: Numbers): void => {
  const { q, start, rate, west, east } = fields;
  const jumps = (west[i + 1] - east[i]) - (west[i] - east[i - 1]);
  q[i] = start[i] + dt * (rate[i] + speed / (2 * dx) * jumps);
});

/** The projection onto w = −ℓ·Du, with w in the given fields. */
export function pairProjector(
  { memory, array, problem: { grid } }: Workspace<unknown>,
  pairs: HyperbolicPart["pairs"],
  stencil: Stencil,
  form: Unknowns["form"] = "velocity",
): Projector {
  const terms = pairs.map(([, , length], n) => {
    return { row: n, column: n, axis: 0, stencil, coefficient: grid.x.map(() => -length) };
  });
  const projection = projector({
    grid,
    terms,
    array,
    form,
    places: Int32Array.from(grid.x.keys()),
    rows: pairs.length,
    velocities: pairs.map(([field]) => memory.values(field)),
    auxiliaries: pairs.map(([, partner]) => memory.values(partner)),
  });
  projection.fill(grid.x.map(() => 1));
  return projection;
}

/**
 * The diagnostics. The mass is that of the first field, and the energy is ½∫(u² + w²) over all the
 * pairs.
 */
export function observerOf(
  memory: Memory,
  dx: number,
  { pairs }: HyperbolicPart,
): Solver["observe"] {
  const all = pairs.flatMap(([field, partner]) => [memory.values(field), memory.values(partner)]);
  return () => {
    const fields = Object.fromEntries(pairs.map(([name]) => [name, memory.values(name).slice()]));
    const energy = dx / 2 * all.reduce((sum, field) => sum + dot(field, field), 0);
    return Promise.resolve({ fields, diagnostics: { mass: dx * total(all[0]), energy } });
  };
}

/**
 * A scheme with its timescale: the time in which the fastest wave of the initial condition crosses
 * a cell.
 */
export function prepared(
  scheme: Scheme,
  { grid, initial }: Conditions,
  model: HyperbolicPart,
): Prepared {
  const names = model.pairs.flatMap(([field, partner]) => [field, partner]);
  const memory = plain.allocate({ cells: [grid.x.length], ghosts: 0, names });
  for (const [field] of model.pairs) memory.values(field).set(initial[field]);
  const timescale = grid.dx / memory.reduce("max", model.speed, model.numbers)();
  return { scheme, timescale, limit: CFL.limit * timescale, fixed: false };
}

function partsOf(
  workspace: Workspace<unknown>,
  model: HyperbolicPart,
  { order, form }: ProjectionStepping & Pick<Unknowns, "form">,
): ProjectionParts {
  const { memory, problem: { grid: { dx }, initial } } = workspace;
  const advanced = model.pairs.flatMap(([field, partner]) => [field, partner]);
  const scalars = { ...model.numbers, dx, dt: 0, speed: 0 };
  const bind = (cell: Kernel, q: string, margin?: [number, number]): () => void => {
    const names = ["West", "East", "Face", "Start", "Rate"].map((one) => {
      return [one.toLowerCase(), q + one];
    });
    return memory.bind(cell, scalars, { rename: { q, ...Object.fromEntries(names) }, margin });
  };
  const { edges } = order === 2 ? vanLeer() : constant();
  const projection = pairProjector(workspace, model.pairs, central(1, 1), form);
  const fastest = memory.reduce("max", model.speed, scalars);
  const step = sequence(
    memory.bind(model.rates, scalars),
    ...advanced.map((q) => bind(advance, q)),
  );
  return {
    advanced,
    projector: projection,
    initialize() {
      for (const [field] of model.pairs) memory.values(field).set(initial[field]);
      projection.admit();
    },
    rate: () => fastest() / dx,
    reconstruct: sequence(...advanced.flatMap((q) => [
      memory.extend(q, { left: "periodic", right: "periodic" }),
      bind(edges, q, [1, 1]),
      bind(faceMean, q, [1, 0]),
    ])),
    predict({ weight, dt }) {
      scalars.dt = weight * dt;
      scalars.speed = fastest();
      step();
    },
    push: (dt) => projection.push(dt),
    observe: observerOf(memory, dx, model),
  };
}

export function projectionMethod(model: HyperbolicPart): Method {
  const state = model.pairs.flatMap(([field, partner]) => [field, partner]);
  const scratch = state.flatMap((q) => ["West", "East", "Face", "Start", "Rate"].map((s) => q + s));
  return method({
    options: {
      order: z.int().min(1).max(2).default(2),
      form: z.enum(["velocity", "pressure"]).default("velocity"),
      incremental: z.boolean().default(false),
      tolerance: z.number().min(0).default(0),
    },
    prepare(problem, choices) {
      const options = { ...choices.options, order: choices.options.order as 1 | 2 };
      const scheme: Scheme = {
        pieces: {},
        unknowns: state,
        cfl: CFL,
        needs: () => ({ ghosts: 2, state, scratch }),
        assemble: (workspace) =>
          projectionSolver(workspace, partsOf(workspace, model, options), options),
      };
      return prepared(scheme, problem, model);
    },
  });
}
