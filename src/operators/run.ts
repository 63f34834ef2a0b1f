import {
  type Device,
  type Kernel,
  type Numbers,
  paddedLength,
  type Pass,
  rowOf,
} from "../core/backend.ts";
import { InputError, RunError } from "../core/errors.ts";
import type { Grid } from "../core/grid.ts";
import type { Problem } from "../core/problem.ts";
import type { Needs, Outcome, Timing } from "../core/scheme.ts";
import { type Phase, PHASES, type Stage, type State } from "../core/stage.ts";
import { rounded } from "../core/text.ts";
import { LANDING } from "../numerics/step-size.ts";
import { failure } from "./failure.ts";
import { type Machine, Plan } from "./plan.ts";
import { nextOutput } from "./schedule.ts";

const NO_CELLS = new Float64Array(0);
/** With a step below this fraction of the run, the run would never end. */
const SHORTEST_STEP = 1e-12;

/** One subscription's run. It is also the one `Stage` that the clock sends again and again. */
export class Run implements Stage, Timing {
  after: Phase = "stages";
  settingUp = true;
  index = 0;
  step = 0;
  start = 0;
  remaining = 0;
  t = 0;
  dt = 0;
  weight = 0;
  landing = LANDING;
  accepted = false;
  /** Whether the step has stages to come. */
  midStep = false;
  /** Whether the state is one to show in a frame. */
  due = false;
  /** Whether an operator of the user's has had the fields, and so may have forced the water. */
  isTouched = false;
  /** What the clock must wait for before it goes on. */
  pending?: Promise<unknown>;
  readonly numbers: Record<string, number> = {};
  readonly plan: Plan;
  /** The memory and the solver, which are built when the set-up pass reaches `update()`. */
  machine!: Machine;
  #output = 0;
  readonly #passes = new WeakMap<Kernel, { pass: Pass; numbers: Numbers }>();

  constructor(readonly problem: Problem, readonly devices: Device[], readonly from?: State) {
    this.plan = new Plan(problem, (until) => this.wait(until));
    this.start = problem.origin?.t ?? 0;
    this.step = problem.origin?.step ?? 0;
  }

  /** The run behind a stage, which must come straight from the operator `after`. */
  static of(stage: Stage, after: Phase): Run {
    if (stage instanceof Run && stage.after === after) return stage;
    const operator = PHASES[PHASES.indexOf(after) + 1] ?? "diagnostics";
    const found = stage instanceof Run ? `one from ${stage.after}()` : "something else";
    throw new RunError(
      `${operator}() takes the very stage that ${after}() emitted, once, and got ${found}. ` +
        `The order is ${PHASES.join(", ")}, diagnostics.`,
    );
  }

  get grid(): Grid {
    return this.problem.grid;
  }

  get row(): number {
    return this.settingUp ? 0 : rowOf(this.machine.memory.layout);
  }

  get finished(): boolean {
    return this.start >= this.problem.case.time.end;
  }

  values(name: string): Float64Array {
    if (this.settingUp) return NO_CELLS;
    this.#expose();
    return this.machine.memory.values(name);
  }

  apply(kernel: Kernel, numbers: Numbers = {}): void {
    if (this.settingUp) return;
    this.#expose();
    if (!this.#passes.has(kernel)) {
      const own = { ...numbers };
      this.#passes.set(kernel, { pass: this.machine.memory.bind(kernel, own), numbers: own });
    }
    const bound = this.#passes.get(kernel)!;
    Object.assign(bound.numbers, numbers);
    bound.pass();
  }

  declare(needs: Needs): void {
    if (this.settingUp) this.plan.declare(needs);
  }

  async checkpoint(): Promise<State> {
    if (!this.accepted) {
      throw new RunError("A checkpoint is taken after update(), from a stage that is accepted.");
    }
    const { memory, state, arrays } = this.machine;
    const others = structuredClone(arrays);
    const record = { t: this.start, step: this.step, numbers: { ...this.numbers } };
    const copies = await Promise.all(state.map((name) => memory.read(name)));
    const fields = Object.fromEntries(state.map((name, n) => [name, copies[n]]));
    return { ...record, fields: { ...fields, ...others } };
  }

  /** Adds to what the clock must wait for. */
  wait(until: Promise<unknown>): Promise<unknown> {
    return this.pending = this.pending ? Promise.all([this.pending, until]) : until;
  }

  /** Ends the set-up pass: lays out the memory, and writes the first state. */
  open(): void {
    this.machine = this.plan.build(this.devices, this.numbers);
    if (this.from) this.#restore(this.from);
    else this.machine.solver.initialize();
    // The run that left the record has shown all frames up to its time.
    this.due = !this.from;
    this.#output = nextOutput(this.problem.case.time, this.start);
  }

  /** Prepares the next stage. */
  begin(): void {
    this.settingUp = this.accepted = this.due = false;
    this.after = "stages";
    this.index = this.midStep ? this.index + 1 : 0;
    this.remaining = this.#output - this.start;
    this.machine.solver.begin(this);
    if (this.dt >= SHORTEST_STEP * this.problem.case.time.end) return;
    const length = `${rounded(this.dt)}${this.problem.bed ? " s" : ""}`;
    throw failure(this.problem, this.start, `the time step has collapsed to ${length}`);
  }

  /** Moves on as the scheme says. */
  conclude(outcome: Outcome): void {
    this.midStep = outcome === "continue";
    if (outcome !== "accept") return;
    this.accepted = true;
    this.step++;
    this.start += this.dt;
    if (Math.abs(this.start - this.#output) <= this.landing * this.dt) this.start = this.#output;
    this.due = this.start >= this.#output;
    if (this.due) this.#output = nextOutput(this.problem.case.time, this.start);
  }

  #expose(): void {
    this.isTouched = true;
    this.machine.solver.expose?.();
  }

  #restore({ t, step, numbers, fields }: State): void {
    const { memory, state, arrays } = this.machine;
    for (const name of [...state, ...Object.keys(arrays)]) {
      const found = fields[name]?.length ?? 0;
      const needed = arrays[name]?.length ?? paddedLength(memory.layout);
      if (found !== needed) {
        throw new InputError(
          "from",
          `the record has ${found} values of "${name}", and this run needs ${needed}. ` +
            "Go on with the case and the pipe that left it.",
        );
      }
      if (name in arrays) arrays[name].set(fields[name]);
      else memory.write(name, fields[name]);
    }
    Object.assign(this.numbers, numbers);
    this.start = t;
    this.step = step;
  }
}
