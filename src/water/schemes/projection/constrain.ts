/**
 * A model's constraint on the grid, by centred differences. Each cell's rows are multiplied by the
 * coupling weight θ, and θ = 0 is shallow water: Parisot (2024), eq. 2.81.
 */
import type { Fields, Kernel, Numbers } from "../../../core/backend.ts";
import { clamp } from "../../../core/numbers.ts";
import { kernel } from "../../../kernels/kernel.ts";
import { central } from "../../../numerics/differences.ts";
import { sequence } from "../../../numerics/passes.ts";
import type { StencilTerm } from "../../../numerics/projection/constraint.ts";
import { type Projector, projector } from "../../../numerics/projection/projector.ts";
import type { Vector } from "../../../numerics/vectors.ts";
import { ghostsOf } from "../../boundaries/ghost-cells.ts";
import {
  along,
  type Coefficient,
  type Structure,
  velocitiesOf,
} from "../../models/projected/structure.ts";
import type { Sides } from "./boundaries.ts";
import type { Context } from "./context.ts";

function coefficientsOf({ constraint }: Structure): Coefficient[] {
  return [...new Set(constraint.flatMap(({ terms }) => terms.map((term) => term.coefficient)))];
}

/** The field of each coefficient, along each axis. */
export function coefficientFields(structure: Structure, dimensions: number): string[][] {
  return coefficientsOf(structure).map((_, n) => [`C${n}x`, `C${n}y`].slice(0, dimensions));
}

function coefficientAlong(coefficient: Coefficient, axis: number): Kernel {
  return kernel((i: number, { depth, b, C }: Fields, { dx, dy }: Numbers, row: number): void => {
    const next = axis === 0 ? 1 : row;
    const inverse = 1 / (2 * (axis === 0 ? dx : dy));
    const hx = inverse * (depth[i + next] - depth[i - next]);
    C[i] = coefficient(depth[i], hx, inverse * (b[i + next] - b[i - next]));
  }, () => [coefficient, axis]);
}

const stillDepth = kernel((i: number, { b, still }: Fields): void => {
  still[i] = -b[i];
});

/**
 * Finds the weights of each cell. A dry cell has no constraint, and a weight of 1 that keeps it at
 * rest. Nor has a cell at a step, where the bed bends by more than the depth: centred differences
 * would make it a barrier.
 */
const weigh = kernel((i: number, fields: Fields, { hDry }: Numbers, row: number): void => {
  const { h, b, depth, coupling, tuning, wet, mass, scale } = fields;
  const shallowest = Math.min(h[i - 1], h[i], h[i + 1], h[i - row], h[i + row]);
  const bendX = Math.abs(b[i + 1] - 2 * b[i] + b[i - 1]);
  const bendY = Math.abs(b[i + row] - 2 * b[i] + b[i - row]);
  wet[i] = Math.min(h[i], depth[i]) > hDry ? 1 : 0;
  mass[i] = wet[i] > 0 ? depth[i] : 1;
  scale[i] = Math.max(bendX, bendY) > shallowest ? 0 : wet[i] * coupling[i] * tuning[i];
});

/** The terms on the grid, and the weight of each row. */
function discretise(run: Context, columns: readonly string[]): [StencilTerm[], number[]] {
  const { axes, memory, options, problem: { grid }, structure } = run;
  const coefficients = coefficientsOf(structure);
  const fields = coefficientFields(structure, axes.length);
  const terms = structure.constraint.flatMap(({ terms }, row) => {
    return terms.flatMap(({ velocity, derivative, coefficient }) => {
      return axes.map((axis) => ({
        row,
        axis,
        column: columns.indexOf(along(velocity, axis)),
        stencil: central(derivative, Math.ceil(derivative / 2)),
        coefficient: memory.values(fields[coefficients.indexOf(coefficient)][axis]),
      }));
    });
  });
  const weights = structure.constraint.map(({ weight }) => weight);
  if (options.form !== "compact") return [terms, weights];

  // The compact form (Parisot 2019, eq. A.1, which is printed twice too large) has the mean square
  // of two one-sided differences for the square of the centred one. That is (δx·u_xx/2)² more.
  const stencil = { first: -1, derivative: 2, weights: [1, -2, 1].map((w) => w * grid.dx / 2) };
  const steep = terms.filter((term) => term.stencil.derivative === 1);
  const rows = [...new Set(steep.map(({ row }) => row))];
  const penalties = steep.map((term) => {
    return { ...term, stencil, row: weights.length + rows.indexOf(term.row) };
  });
  return [[...terms, ...penalties], [...weights, ...rows.map((row) => weights[row])]];
}

export interface Constrained {
  readonly projector: Projector;
  /** Fills C, b and M for the state at time t. With `recouples`, it first finds θ anew. */
  constrain(t: number, recouples: boolean): void;
}

export function constrained(run: Context, sides: Sides): Constrained {
  const { array, axes, bind, memory, options, places, problem, structure } = run;
  const values = (name: string): Vector => memory.values(name);
  const velocities = velocitiesOf(structure);
  const columns = velocities.flatMap(([name]) => axes.map((axis) => along(name, axis)));
  const columnWeights = velocities.flatMap(([, weight]) => axes.map(() => weight));
  const [terms, rowWeights] = discretise(run, columns);
  const rows = rowWeights.length;
  const projection = projector({
    grid: problem.grid,
    places,
    rows,
    terms,
    array,
    velocities: columns.map(values),
    auxiliaries: structure.constraint.map(({ name }) => values(name)),
    form: options.form === "pressure" ? "pressure" : "velocity",
  });
  const { C, b, pressure } = projection;
  const [wet, mass, scale, rise, theta] = ["wet", "mass", "scale", "rise", "coupling"].map(values);

  const depth = structure.weaklyNonlinear ? "still" : "h";
  const fields = coefficientFields(structure, axes.length);
  const findCoefficients = sequence(
    ghostsOf(run, "h"),
    ...structure.weaklyNonlinear ? [bind(stillDepth, {}, [1, 1])] : [],
    ...coefficientsOf(structure).flatMap((coefficient, n) => {
      return fields[n].map((C, axis) => bind(coefficientAlong(coefficient, axis), { depth, C }));
    }),
  );
  const findWeights = bind(weigh, { depth });
  const leastWet = memory.reduce("min", (i, { wet }) => wet[i], {});

  const spread = (masses: Vector, weights: readonly number[]): void => {
    weights.forEach((weight, n) => {
      for (let cell = 0; cell < places.length; cell++) {
        masses[cell * weights.length + n] = weight * mass[places[cell]];
      }
    });
  };

  const dropDryCells = (): void => {
    for (let e = 0; e < C.values.length; e++) {
      C.values[e] *= wet[places[Math.floor(C.columns[e] / columns.length)]];
    }
    for (let j = 0; j < pressure.length; j++) pressure[j] *= wet[places[Math.floor(j / rows)]];
  };

  const fill = (t: number): void => {
    findWeights();
    projection.fill(scale, (side, cell, column) => sides.imposed(t, side, cell, columns[column]));
    if (leastWet() === 0) dropDryCells();
    structure.constraint.forEach(({ movesWithBed }, row) => {
      if (!movesWithBed || !problem.bedAt) return;
      places.forEach((place, cell) => b[cell * rows + row] += scale[place] * rise[place]);
    });
  };

  /**
   * §2.4.2: θ follows |Cu + b|, by which shallow water, whose W is 0, misses the constraint. The
   * residual of the model's own W would not do: it is small just where the model is on.
   */
  const adapt = (t: number, { from, to }: Record<"from" | "to", number>): void => {
    theta.fill(1);
    fill(t);
    const W = projection.admissible();
    places.forEach((place, cell) => {
      let square = 0;
      for (let row = 0; row < structure.constraint.length; row++) {
        square += rowWeights[row] * W[cell * rows + row] ** 2;
      }
      theta[place] = clamp((Math.sqrt(square) - from) / (to - from), 0, 1);
    });
  };

  const recouple = (t: number): void => {
    const { adaptive, coupling } = options;
    if (adaptive) adapt(t, adaptive);
    if (!coupling) return;
    const given = coupling(t);
    places.forEach((place, cell) => {
      theta[place] = clamp(given[cell], 0, 1) * (adaptive ? theta[place] : 1);
    });
  };

  return {
    projector: projection,
    constrain(t, recouples) {
      findCoefficients();
      if (recouples) recouple(t);
      fill(t);
      spread(projection.massU, columnWeights);
      spread(projection.massW, rowWeights);
    },
  };
}
