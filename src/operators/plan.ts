/** The set-up pass: what the operators declare, and the memory and the solver made from it. */
import type { Device, Layout, Memory } from "../core/backend.ts";
import { InputError, RunError } from "../core/errors.ts";
import { frozen, type Setup } from "../core/frame.ts";
import type { Problem } from "../core/problem.ts";
import type { Needs, Piece, Solver } from "../core/scheme.ts";
import { BackendError, identity, KernelError } from "../kernels/kernel.ts";
import { failure } from "./failure.ts";

/** A run's memory, and all that is bound to it. */
export interface Machine {
  readonly memory: Memory;
  readonly solver: Solver;
  readonly setup: Setup;
  /** The names of the fields in the state record. */
  readonly state: readonly string[];
  /** The arrays of the state record that do not lie on the grid. */
  readonly arrays: Readonly<Record<string, Float64Array>>;
  /** The sum of each unknown, which is finite only if all its values are. */
  readonly sums: readonly { name: string; sum(): number }[];
}

/** The keys that a piece may lack and still replace another. */
const OPTIONAL = new Set(["name", "needs", "caution"]);

export class Plan {
  readonly #declared: Needs[] = [];
  readonly #swapped: Record<string, Piece> = {};

  constructor(readonly problem: Problem, readonly wait: (until: Promise<void>) => void) {}

  declare(needs: Needs): void {
    this.#declared.push(needs);
  }

  swap(role: string, given: Piece): void {
    const { case: { scheme: { id } }, scheme: { pieces, adapt } } = this.problem;
    const piece = adapt?.(given) ?? given;
    if (!(role in pieces)) throw new InputError("the pipe", `${id} has no ${role} to swap.`);
    const missing = Object.keys(pieces[role]).find((key) => !(OPTIONAL.has(key) || key in piece));
    if (missing) {
      throw new InputError(
        "the pipe",
        `the ${role} has no "${missing}". Pass a piece of that kind, and call it: minmod(), ` +
          "not minmod.",
      );
    }
    this.#swapped[role] = piece;
  }

  /** Builds on the first device that can run the scheme's kernels. */
  build([device, ...others]: readonly Device[], numbers: Record<string, number>): Machine {
    try {
      return this.#buildOn(device, numbers);
    } catch (error) {
      if (error instanceof BackendError && others.length === 0) {
        throw new RunError(`${error.message} Use the backend plain.`, { cause: error });
      }
      if (!(error instanceof KernelError) || others.length === 0) throw error;
      this.problem.warn(`Running on the slower backend "${others[0].backend}". ${error.message}`);
      return this.build(others, numbers);
    }
  }

  #buildOn(device: Device, numbers: Record<string, number>): Machine {
    const { problem } = this;
    const pieces = { ...problem.scheme.pieces, ...this.#swapped };
    const needs = [problem.scheme.needs(pieces), ...this.#declared];
    const state = [...new Set(needs.flatMap(({ state = [] }) => state))];
    const { x, y } = problem.grid;
    const layout: Layout = {
      cells: y ? [x.length, y.length] : [x.length],
      ghosts: Math.max(...needs.map(({ ghosts = 0 }) => ghosts)),
      names: [...new Set([...state, ...needs.flatMap(({ scratch = [] }) => scratch)])],
    };
    const memory = device.allocate(layout);
    const fail = (t: number, symptom: string, cell?: number, hint?: string): never => {
      throw failure(problem, t, symptom, cell, hint);
    };
    const arrays: Record<string, Float64Array> = {};
    const array = (name: string, length: number): Float64Array => {
      return arrays[name] = new Float64Array(length);
    };
    const tools = { array, fail, wait: this.wait, warn: problem.warn };
    const solver = problem.scheme.assemble({ problem, pieces, memory, numbers, ...tools });
    const sums = (problem.scheme.watches ? [] : problem.scheme.unknowns).map((name) => {
      return { name, sum: memory.reduce("sum", identity, {}, { rename: { q: name } }) };
    });
    return { memory, solver, state, arrays, sums, setup: this.#setupOn(device) };
  }

  /**
   * The setup of the frames. It is a copy, so that nothing done to a frame reaches the problem or
   * another run of it.
   */
  #setupOn({ backend, api }: Device): Setup {
    const { case: given, grid, bed, files, gridMapping } = this.problem;
    const scheme: Record<string, unknown> = { ...given.scheme };
    for (const [role, { name, keys }] of Object.entries(this.#swapped)) {
      // The case must not go on naming a piece that was replaced by one of the user's own.
      if (role in scheme) scheme[role] = name ?? { id: "custom" };
      Object.assign(scheme, keys);
    }
    const isNamed = this.problem.scheme === this.problem.namedScheme;
    const full = {
      ...given,
      scheme: isNamed ? { ...scheme, id: given.scheme.id } : { id: "custom" },
    };
    const sources = { ...(files && { files }), ...(gridMapping && { gridMapping }) };
    const setup = { case: full, backend, ...(api && { api }), grid, ...(bed && { bed }) };
    return frozen(structuredClone({ ...setup, ...sources }));
  }
}
