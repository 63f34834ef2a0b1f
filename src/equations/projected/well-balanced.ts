/**
 * The scheme that keeps the steady waves of the KdV-BBM equation: Parisot (2024), eqs. 2.76-2.80.
 * With c = β/α² and the multiplier q, a steady wave has
 *
 *     K = u³/3 + c·w²/2 − α·u·q constant,   w = −α·u_x,   q = −c·w_x
 *
 * Each cell follows that to its faces, so in a steady wave the two sides of a face agree. The
 * constraint lies on the faces. The paper leaves w and q after the projection open: with ē the mean
 * over a cell's faces of what the projection takes from w, w ← w* − ē and q ← q + ē/δt.
 */
import * as z from "zod";
import type { Fields, Numbers } from "../../core/backend.ts";
import { type InitialState, initialState, type Method, method } from "../../core/equation.ts";
import type { Scheme, Workspace } from "../../core/scheme.ts";
import { kernel } from "../../kernels/kernel.ts";
import { stencil } from "../../numerics/differences.ts";
import { extension, sequence } from "../../numerics/passes.ts";
import { CFL, type ProjectionParts, projectionSolver } from "../../numerics/projection/solver.ts";
import { newton } from "../../numerics/roots.ts";
import { vectors } from "../../numerics/vectors.ts";
import { type HyperbolicPart, observerOf, pairProjector, prepared } from "./scheme.ts";

type State = [u: number, w: number, q: number];

const EDGES = ["uWest", "wWest", "qWest", "uEast", "wEast", "qEast"];

/** A weight so large that the projection leaves its node unchanged, to round-off. */
const IMMOVABLE = 1e30;

function invariant({ alpha, c }: Numbers, [u, w, q]: State): number {
  return u * u * u / 3 + c * w * w / 2 - alpha * u * q;
}

/** Eq. 2.77: the state at a distance s from a cell's centre, by an implicit Euler step. */
function follow(numbers: Numbers, state: State, s: number): State {
  const { alpha, c } = numbers;
  const K = invariant(numbers, state);
  const at = (q: number): State => {
    const w = state[1] - s * q / c;
    return [state[0] - s * w / alpha, w, q];
  };
  return at(newton((q) => {
    const [u, w] = at(q);
    const slope = (u * u - alpha * q) * s * s / (alpha * c) - s * w - alpha * u;
    return [invariant(numbers, [u, w, q]) - K, slope];
  }, state[2]));
}

/** The scheme's own steady wave, marched from its state at the first node. */
export function steadyState(numbers: Numbers): InitialState {
  const { alpha, c } = numbers;
  return initialState({
    options: { u: z.number(), w: z.number().default(0), q: z.number() },
    approximate: true,
    on({ x, dx }, first, refuse) {
      const [u, w, q] = vectors(3, x.length);
      let state: State = [first.u, first.w, first.q];
      const K = invariant(numbers, state);
      for (let j = 0; j < x.length; j++) {
        [u[j], w[j], q[j]] = state;
        const [uFace, wFace, qFace] = follow(numbers, state, dx / 2);
        const [uNext, wNext] = [uFace - dx / 2 * wFace / alpha, wFace - dx / 2 * qFace / c];
        state = [uNext, wNext, (invariant(numbers, [uNext, wNext, 0]) - K) / (alpha * uNext)];
      }
      if (!u.every((value) => value * first.u > 0)) {
        refuse("this steady wave reaches u = 0, where it is singular. Give a q nearer to 0.");
      }
      return () => ({ u, w, q });
    },
  });
}

/**
 * Eq. 2.76, with Rusanov's flux. What is left of it is made of the jumps at the two faces.
 *
 * The flux of u has −αq added. Without that, u·u_x cancels against the cell's own steady wave,
 * whether or not the flow is steady, and the scheme converges to another equation.
 */
const advance = kernel((i: number, fields: Fields, numbers: Numbers): void => {
  const { u, w, uStart, wStart, uWest, uEast, wWest, wEast, qWest, qEast, free } = fields;
  const { alpha, c, speed, dx, dt } = numbers;
  const uAhead = (uWest[i + 1] - uEast[i]) * ((uWest[i + 1] + uEast[i]) / 2 - speed);
  const uBehind = (uWest[i] - uEast[i - 1]) * ((uWest[i] + uEast[i - 1]) / 2 + speed);
  const wAhead = (wWest[i + 1] - wEast[i]) * (c - speed);
  const wBehind = (wWest[i] - wEast[i - 1]) * (c + speed);
  const qJumps = (qWest[i + 1] - qEast[i]) + (qWest[i] - qEast[i - 1]);
  u[i] = uStart[i] - free[i] * dt / (2 * dx) * (uAhead + uBehind - alpha * qJumps);
  w[i] = wStart[i] - free[i] * dt / (2 * dx) * (wAhead + wBehind);
});

const toFaces = kernel((i: number, { w, wFace, predicted }: Fields): void => {
  wFace[i] = (w[i] + w[i + 1]) / 2;
  predicted[i] = (w[i] + w[i + 1]) / 2;
});

const toCells = kernel((i: number, fields: Fields, { dt }: Numbers): void => {
  const { w, q, wFace, predicted, free } = fields;
  const e = free[i] * ((predicted[i - 1] - wFace[i - 1]) + (predicted[i] - wFace[i])) / 2;
  w[i] -= e;
  q[i] += e / dt;
});

/** The w and q of an initial condition that gives only u, as if the wave were steady. */
const derive = kernel((i: number, { u, w, q }: Fields, { alpha, c, dx }: Numbers): void => {
  w[i] = -alpha * (u[i + 1] - u[i - 1]) / (2 * dx);
  q[i] = alpha * c * (u[i + 1] - 2 * u[i] + u[i - 1]) / (dx * dx);
});

function partsOf(workspace: Workspace<unknown>, model: HyperbolicPart): ProjectionParts {
  const { memory, problem: { grid, initial } } = workspace;
  const scalars = { ...model.numbers, dx: grid.dx, dt: 0, speed: 0 };
  const values = (names: string[]): Float64Array[] => names.map((name) => memory.values(name));
  const [u, w, q, free] = values(["u", "w", "q", "free"]);
  const [uWest, wWest, qWest, uEast, wEast, qEast] = values(EDGES);
  const extend = (...names: string[]): () => void => {
    return sequence(...names.map((name) => extension(memory, grid, name, () => "edge")));
  };
  const [[, , alpha]] = model.pairs;
  const projection = pairProjector(workspace, [["u", "wFace", alpha]], stencil(1, 0, 1));
  const fastest = memory.reduce("max", model.speed, scalars);
  const extendEdges = extend(...EDGES);
  const step = memory.bind(advance, scalars);
  free.fill(1);
  for (const end of grid.periodic ? [] : [0, u.length - 1]) {
    free[end] = 0;
    projection.massU[end] = IMMOVABLE;
  }

  return {
    advanced: ["u", "w"],
    projector: projection,
    initialize() {
      u.set(initial.u);
      extend("u")();
      memory.bind(derive, scalars)();
      if (initial.w) w.set(initial.w);
      if (initial.q) q.set(initial.q);
    },
    rate: () => fastest() / grid.dx,
    reconstruct({ t }) {
      for (let j = 0; j < u.length; j++) {
        [uWest[j], wWest[j], qWest[j]] = follow(scalars, [u[j], w[j], q[j]], -grid.dx / 2);
        [uEast[j], wEast[j], qEast[j]] = follow(scalars, [u[j], w[j], q[j]], grid.dx / 2);
        if (Number.isFinite(uWest[j] + uEast[j])) continue;
        const hint = "It needs u to stay away from 0. Take the scheme projection.";
        workspace.fail(t, "no steady wave passes through this node", j, hint);
      }
      extendEdges();
    },
    predict({ dt }) {
      scalars.dt = dt;
      scalars.speed = fastest();
      step();
    },
    constrain: sequence(extend("w"), memory.bind(toFaces, scalars)),
    push() {},
    finish: sequence(extend("wFace", "predicted"), memory.bind(toCells, scalars)),
    observe: observerOf(memory, grid.dx, model),
  };
}

export function wellBalanced(model: HyperbolicPart): Method {
  const scratch = [...EDGES, "uStart", "wStart", "wFace", "predicted", "free"];
  const scheme: Scheme = {
    pieces: {},
    unknowns: ["u", "w"],
    cfl: CFL,
    needs: () => ({ ghosts: 1, state: ["u", "w", "q"], scratch }),
    assemble: (workspace) => projectionSolver(workspace, partsOf(workspace, model), { order: 1 }),
  };
  return method({
    ends: ["periodic", "held"],
    prepare(problem, { refuse }) {
      const { u } = problem.initial;
      if (model.numbers.c === 0 || !u.every((value) => value * u[0] > 0)) {
        refuse("well-balanced needs a beta other than 0, and u of one sign. Take projection.");
      }
      return prepared(scheme, problem, model);
    },
  });
}
