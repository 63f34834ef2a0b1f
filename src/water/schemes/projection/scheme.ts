/**
 * The projection scheme of Parisot (2019, 2024), for any projected model: a shallow-water step, and
 * then the nearest velocities that keep the model's constraint. The projection adds no limit to the
 * step, and no energy.
 */
import type { Fields, Numbers } from "../../../core/backend.ts";
import type { Conditions, Water } from "../../../core/conditions.ts";
import type { Grid } from "../../../core/grid.ts";
import type { WaterModel } from "../../../core/model.ts";
import type { Needs, Scheme, Workspace } from "../../../core/scheme.ts";
import { rounded } from "../../../core/text.ts";
import { identity, kernel } from "../../../kernels/kernel.ts";
import { centralUpwind } from "../../../numerics/fluxes.ts";
import {
  CFL,
  type ProjectionParts,
  projectionSolver,
} from "../../../numerics/projection/solver.ts";
import { constant, vanLeer } from "../../../numerics/reconstructions.ts";
import { boundaryFields } from "../../boundaries/fields.ts";
import { relaxationZones } from "../../boundaries/zones.ts";
import { responsesOf } from "../../models/projected/linear.ts";
import { structureOf } from "../../models/projected/models.ts";
import type { Structure } from "../../models/projected/structure.ts";
import { movingBed } from "./bed.ts";
import { sides } from "./boundaries.ts";
import { coefficientFields, constrained } from "./constrain.ts";
import { type Context, contextOf, layersOf, type Options, type Pieces } from "./context.ts";
import { diagnosticsOf } from "./diagnostics.ts";
import { improvement, profileForces } from "./forces.ts";
import { refuseSlopes, refuseUnsupported } from "./limits.ts";
import { predictor } from "./predictor.ts";
import { reconstructedOf, reconstruction } from "./reconstruct.ts";
import { tuner } from "./tuning.ts";

const crossingRate = kernel((i: number, fields: Fields, { g, dx, dy }: Numbers): number => {
  const { h, u, v, shear } = fields;
  const c = Math.sqrt(g * Math.max(h[i], 0) + 3 * shear[i] * shear[i]);
  return (Math.abs(u[i]) + c) / dx + (Math.abs(v[i]) + c) / dy;
});

function advancedOf(structure: Structure, dimensions: number): string[] {
  const moving = reconstructedOf(layersOf(structure, dimensions)).filter((name) => name !== "eta");
  return [...new Set([...moving, ...structure.constraint.map(({ name }) => name)])];
}

function needsOf(structure: Structure, dimensions: number, { reconstruction }: Pieces): Needs {
  const layers = layersOf(structure, dimensions);
  const advanced = advancedOf(structure, dimensions);
  const sloping = reconstruction.reach === 0 ? [] : reconstructedOf(layers);
  return {
    ghosts: Math.max(reconstruction.reach, 1) + 1,
    state: [...advanced, "coupling", "tuning", "M"],
    scratch: [
      ...advanced.flatMap((name) => [`${name}Start`, `${name}Rate`]),
      ...sloping.flatMap((name) => [`${name}West`, `${name}East`]),
      ...layers.flatMap(({ hRate }, n) => [hRate, `G${n + 1}`]),
      ...coefficientFields(structure, dimensions).flat(),
      ...["u", "v"].slice(0, dimensions),
      ...["b", "hGentle", "rise", "eta", "smooth", "Fh", "FLeft", "FRight", "span", "thinning"],
      ...["still", "wet", "mass", "scale", "kinetic", "work", "zero"],
      ...boundaryFields(advanced),
    ],
  };
}

function partsOf(run: Context): ProjectionParts {
  const { axes, layers, memory, places, problem, scalars, structure } = run;
  const boundaries = sides(run);
  const bed = movingBed(run);
  const reconstructEdges = reconstruction(run);
  const { findRates, advance } = predictor(run);
  const addProfile = structure.sheared ? profileForces(run) : undefined;
  const improve = (structure.alpha ?? 1) > 1 ? improvement(run) : undefined;
  const tune = structure.tuning && tuner(run);
  const constraint = structure.constraint.length > 0 ? constrained(run, boundaries) : undefined;
  const projector = constraint?.projector;
  const { trackRunup, observe } = diagnosticsOf(run);
  const leastDepth = memory.reduce("min", identity, {}, { rename: { q: "h" } });
  const [h, smooth, thinning] = ["h", "smooth", "thinning"].map((name) => memory.values(name));
  // The fastest water may be that which is about to flow in.
  const rates = layers.map(({ velocity: [u, v = "zero"] }) => {
    const rename = { u, v, shear: structure.sheared ? "shear" : "zero" };
    return memory.reduce("max", crossingRate, scalars, { rename, margin: [1, 1] });
  });

  const finish = (t: number): void => {
    bed.moveTo(t);
    boundaries.fill(t);
    tune?.();
    trackRunup();
  };

  return {
    advanced: advancedOf(structure, axes.length),
    projector,
    rate: () => rates.reduce((fastest, rate) => Math.max(fastest, rate()), 0),
    relax: relaxationZones(run, { responses: responsesOf(structure, scalars.g, axes.length) }),
    finish,
    observe,

    initialize() {
      const write = (name: string, values: Float64Array): void => {
        const field = memory.values(name);
        places.forEach((place, cell) => field[place] = values[cell]);
      };
      const { h, u, v } = problem.initial;
      write("h", h);
      for (const { velocity } of layers) {
        velocity.forEach((name, axis) => write(name, [u, v][axis]));
      }
      for (const name of ["coupling", "tuning"]) memory.values(name).fill(1);
      finish(0);
      // With W left at 0, the first projection would take energy from u.
      constraint?.constrain(0, true);
      projector?.admit();
    },

    reconstruct({ t, index }) {
      bed.moveTo(t);
      boundaries.fill(t);
      reconstructEdges(index === 0);
    },

    predict({ t, dt, weight }, substep) {
      scalars.dt = weight * dt;
      scalars.half = substep === "half" ? 1 : 0;
      findRates();
      addProfile?.();
      improve?.(substep === "half");
      boundaries.addPressures(t);
      advance();
    },

    constrain(stage, substep) {
      const t = stage.start + stage.weight * stage.dt;
      bed.moveTo(t);
      if (substep !== "half") bed.findRise(stage);
      constraint!.constrain(t, substep !== "half");
    },

    push(dt, substep) {
      // The force that was found at the middle of the step acts on the depth at its end.
      const share = { euler: undefined, half: smooth, whole: thinning }[substep];
      projector!.push(dt, share, structure.resting ? undefined : share);
    },

    failure() {
      const lowest = leastDepth();
      if (lowest >= -scalars.hDry) return undefined;
      return [`the field h is negative (${rounded(lowest)} m)`, places.indexOf(h.indexOf(lowest))];
    },
  };
}

export function projection(model: WaterModel, options: Options, grid: Grid): Scheme<Pieces> {
  const structure = structureOf(model);
  const dimensions = grid.y ? 2 : 1;
  return {
    pieces: { reconstruction: options.order === 2 ? vanLeer() : constant(), flux: centralUpwind() },
    unknowns: ["h", ...structure.layers],
    cfl: CFL,
    copiesAtOpenEnds: true,
    defaults(water) {
      refuseUnsupported(model.id, structure, options, water);
      const integrator = { id: options.order === 2 ? "midpoint" : "euler" };
      return { integrator, reconstruction: this.pieces.reconstruction.name };
    },
    needs(pieces) {
      refuseSlopes(pieces.reconstruction, grid);
      return needsOf(structure, dimensions, pieces);
    },
    assemble(workspace: Workspace<Pieces, Conditions & Water>) {
      const run = contextOf(workspace, structure, options, model.parameters.g);
      return projectionSolver(workspace, partsOf(run), options);
    },
  };
}
