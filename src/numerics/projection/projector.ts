/**
 * The projection of Parisot (2019; 2024, eq. 2.57). Of all velocities with W = Cu + b, it takes
 * those nearest to the predicted u* and W* in the kinetic energy, whose weights are M:
 *
 *     (M + CᵀMC)·δu = CᵀM·r,   r = W* − b − Cu*
 *
 * The pressure form (2024, eq. 2.60) is the same: (M⁻¹ + CM⁻¹Cᵀ)·y = r, and δu = M⁻¹Cᵀy.
 *
 * The pressures are λ = M(W − W*)/δt. They act on W as λ, and on u as −Cᵀλ, so they do no work.
 */
import {
  direct,
  iterative,
  type NormalSolver,
  product,
  type Sparse,
  transposed,
  transposedProduct,
} from "../linear/sparse.ts";
import { type Vector, vectors } from "../vectors.ts";
import { type Constraint, constraintOf, type Shape } from "./constraint.ts";

export interface Unknowns extends Omit<Shape, "columns"> {
  /** The fields of u, one a column. */
  readonly velocities: readonly Vector[];
  /** The fields of W. A further row is a penalty: it is drawn towards 0, and is not stored. */
  readonly auxiliaries: readonly Vector[];
  readonly form: "velocity" | "pressure";
  /** Gives an array of the state record. */
  array(name: string, length: number): Vector;
}

export interface Projector extends Constraint {
  /** The diagonal of M for u, and for W. */
  readonly massU: Vector;
  readonly massW: Vector;
  /** λ */
  readonly pressure: Vector;
  /** Cu + b, in an array that the next call reuses. */
  admissible(): Vector;
  /** Sets W to Cu + b. */
  admit(): void;
  /** Finds r. It must come before `misfit` and `project`. */
  compare(): void;
  /** The greatest L² norm of a row of r. */
  misfit(): number;
  /** Projects, and adds to the pressures. Says whether the system could be solved. */
  project(dt: number): boolean;
  /** Turns the pressures into accelerations, with C and M as they are now. */
  hold(): void;
  /** Lets those accelerations act for a time, each cell's times its share. */
  push(dt: number, shareU?: Vector, shareW?: Vector): void;
}

function solverOf(S: Sparse, { grid }: Unknowns): NormalSolver {
  return grid.y ? iterative(S) : direct(S, grid.periodic);
}

/** Finds δu from r, and may overwrite neither r nor the masses. */
type Correction = (change: Vector, r: Vector, massU: Vector, massW: Vector) => boolean;

function forVelocity(C: Sparse, unknowns: Unknowns): Correction {
  const solve = solverOf(C, unknowns);
  return (change, r, massU, massW) => {
    transposedProduct(change, C, r, massW);
    return solve(change, massU, massW);
  };
}

function forPressure(C: Sparse, unknowns: Unknowns): Correction {
  const [CT, refresh] = transposed(C);
  const solve = solverOf(CT, unknowns);
  const [y, inverseW] = vectors(2, CT.width);
  const inverseU = new Float64Array(C.width);
  return (change, r, massU, massW) => {
    refresh();
    for (let j = 0; j < inverseU.length; j++) inverseU[j] = 1 / massU[j];
    for (let j = 0; j < inverseW.length; j++) inverseW[j] = 1 / massW[j];
    y.set(r);
    const isSolved = solve(y, inverseW, inverseU);
    product(change, CT, y);
    for (let j = 0; j < change.length; j++) change[j] *= inverseU[j];
    return isSolved;
  };
}

export function projector(unknowns: Unknowns): Projector {
  const { grid, places, rows, velocities, auxiliaries } = unknowns;
  const columns = velocities.length;
  const constraint = constraintOf({ ...unknowns, columns });
  const { C, b } = constraint;
  const [u, massU, accelerationU] = vectors(3, C.width);
  const [W, r, massW, accelerationW] = vectors(4, b.length);
  const pressure = unknowns.array("pressure", b.length);
  const correct = (unknowns.form === "pressure" ? forPressure : forVelocity)(C, unknowns);

  /** Adds to fields a multiple of values that are numbered cell by cell. */
  const addTo = (fields: readonly Vector[], factor: number, all: Vector, share?: Vector): void => {
    const stride = all.length / places.length;
    fields.forEach((field, n) => {
      for (let cell = 0, j = n; cell < places.length; cell++, j += stride) {
        const place = places[cell];
        field[place] += factor * all[j] * (share ? share[place] : 1);
      }
    });
  };

  const admissible = (): Vector => {
    velocities.forEach((field, n) => {
      for (let cell = 0; cell < places.length; cell++) u[cell * columns + n] = field[places[cell]];
    });
    product(W, C, u);
    for (let j = 0; j < W.length; j++) W[j] += b[j];
    return W;
  };

  return {
    ...constraint,
    massU: massU.fill(1),
    massW: massW.fill(1),
    pressure,
    admissible,
    admit() {
      for (const field of auxiliaries) field.fill(0);
      addTo(auxiliaries, 1, admissible());
    },
    compare() {
      admissible();
      for (let n = 0; n < rows; n++) {
        const field = auxiliaries.at(n);
        for (let cell = 0, j = n; cell < places.length; cell++, j += rows) {
          r[j] = (field ? field[places[cell]] : 0) - W[j];
        }
      }
    },
    misfit() {
      let worst = 0;
      for (let n = 0; n < auxiliaries.length; n++) {
        let sum = 0;
        for (let j = n; j < r.length; j += rows) sum += r[j] * r[j];
        worst = Math.max(worst, sum);
      }
      return Math.sqrt(worst * grid.dx * (grid.dy ?? 1));
    },
    project(dt) {
      if (!correct(u, r, massU, massW)) return false;
      product(W, C, u);
      for (let n = 0; n < auxiliaries.length; n++) {
        for (let j = n; j < W.length; j += rows) {
          W[j] -= r[j];
          pressure[j] += massW[j] * W[j] * (1 / dt);
        }
      }
      addTo(velocities, 1, u);
      addTo(auxiliaries, 1, W);
      return true;
    },
    hold() {
      transposedProduct(accelerationU, C, pressure);
      for (let j = 0; j < u.length; j++) accelerationU[j] /= -massU[j];
      for (let j = 0; j < W.length; j++) accelerationW[j] = pressure[j] / massW[j];
    },
    push(dt, shareU, shareW) {
      addTo(velocities, dt, accelerationU, shareU);
      addTo(auxiliaries, dt, accelerationW, shareW);
    },
  };
}
