/**
 * What the parts of the scheme share. A polynomial is one field for each mode, and the first, its
 * mean, has the polynomial's own name. Its values at Gauss's points and at the ends are fields too.
 */
import type { Kernel, Pass, PassOptions } from "../../../core/backend.ts";
import type { Conditions, Water } from "../../../core/conditions.ts";
import type { Needs, Workspace } from "../../../core/scheme.ts";
import { THRESHOLDS } from "../../../core/water.ts";
import { type Blocks, mapping } from "../../../numerics/blocks.ts";
import { type KernelContext, kernelContext } from "../../../numerics/kernel-context.ts";
import { extension, sequence } from "../../../numerics/passes.ts";
import { type RungeKuttaStage, scratchOf } from "../../../numerics/shu-osher.ts";
import { boundaryFields } from "../../boundaries/fields.ts";
import { type Element, elementOf } from "./element.ts";

export interface Options {
  readonly degree: number;
  /** ξ, the penalty on the jumps in the elliptic solve. */
  readonly penalty: number;
  readonly flux: "lax-friedrichs" | "hllc";
  readonly stages: readonly RungeKuttaStage[];
}

export interface Physics {
  readonly g: number;
  readonly alpha: number;
  readonly dispersive: boolean;
  /** For a flow with vorticity, ω and e in still water of a depth. */
  shearAt?(depth: number): { omega: number; e: number };
}

/** The unknowns: H, q = Hu, and with vorticity Hω and He. */
function unknownsOf({ shearAt }: Physics): string[] {
  return shearAt ? ["h", "q", "hOmega", "he"] : ["h", "q"];
}

export function modesOf(name: string, degree: number): string[] {
  return Array.from({ length: degree + 1 }, (_, m) => m === 0 ? name : `${name}${m}`);
}

/**
 * The fields that are known at Gauss's points. Without vorticity, those of `ROTATIONAL` all stand
 * for `zero`.
 */
const AT_POINTS = "h q u ux uxx etaSlope etaX bx bxx bxxx b P load flux source p".split(" ");
const ROTATIONAL = "hOmega he E Ex S Sx Sxx uxxx".split(" ");

function pointsOf(name: string, degree: number): string[] {
  return Array.from({ length: degree + 2 }, (_, p) => `${name}At${p}`);
}

export function needsOf(physics: Physics, { degree, stages }: Options): Needs {
  const unknowns = unknownsOf(physics);
  const state = unknowns.flatMap((name) => modesOf(name, degree));
  const polynomials = ["b", "eta", "u", "p", ...physics.shearAt ? ["E", "S"] : []];
  const sampled = [...AT_POINTS, ...physics.shearAt ? ROTATIONAL : []];
  return {
    ghosts: 2,
    state,
    scratch: [
      ...scratchOf(stages, state),
      ...polynomials.flatMap((name) => modesOf(name, degree)),
      ...sampled.flatMap((name) => pointsOf(name, degree)),
      ...[...unknowns, "b", "bx"].flatMap((name) => [`${name}West`, `${name}East`]),
      ...["Fh", "FLeft", "FRight", "FhOmega", "Fhe", "deep", "active", "work", "energy", "zero"],
      ...["hCentre", "qCentre", "bCentre", "etaCentre", "uCentre", "bGiven"],
      ...boundaryFields(state),
      ...state.map((mode) => `${mode}Rest`),
    ],
  };
}

export interface Mesh extends KernelContext {
  readonly physics: Physics;
  readonly options: Options;
  readonly element: Element;
  readonly unknowns: readonly string[];
  modes(name: string): string[];
  points(name: string): string[];
  /** A pass that runs a kernel at each point, where its fields are the values at that point. */
  pointwise(kernel: Kernel): Pass;
  /** A pass from the modes of a polynomial to values at the points, under another name. */
  sample(name: string, by: Blocks, as?: string): Pass;
  /** A pass from the modes of a polynomial to its values at the two ends, `West` and `East`. */
  trace(name: string, margin?: PassOptions["margin"]): Pass;
  /** A pass from values at the points to modes. */
  project(name: string): Pass;
  /** A pass that fills the ghost cells of a polynomial, which is even in a wall, or odd. */
  extend(name: string, parity?: 1 | -1): Pass;
}

export function meshOf(
  workspace: Workspace<unknown, Conditions & Water>,
  physics: Physics,
  options: Options,
): Mesh {
  const { memory, problem: { dry, grid } } = workspace;
  const { degree, penalty } = options;
  const element = elementOf(degree, grid.dx, penalty);
  const modes = (name: string): string[] => modesOf(name, degree);
  const points = (name: string): string[] => pointsOf(name, degree);
  const run = kernelContext(workspace, {
    g: physics.g,
    alpha: physics.alpha,
    hDry: THRESHOLDS.empty * dry,
    /** Below this depth the water has no velocity. */
    hStill: THRESHOLDS.film / 10 * dry,
    /** A cell that is this shallow anywhere has one velocity. */
    hShallow: THRESHOLDS.shore * dry,
    step: 0,
  });
  const namesAt = (p: number): Record<string, string> => {
    const absent = physics.shearAt ? [] : ROTATIONAL;
    return Object.fromEntries([...AT_POINTS, ...ROTATIONAL].map((name) => {
      return [name, absent.includes(name) ? "zero" : points(name)[p]];
    }));
  };
  return {
    ...run,
    physics,
    options,
    element,
    unknowns: unknownsOf(physics),
    modes,
    points,
    pointwise: (kernel) =>
      sequence(...element.points.map((_, p) => run.bind(kernel, { rename: namesAt(p) }))),
    sample: (name, by, as = name) => mapping(memory, points(as), [[by, modes(name)]]),
    trace: (name, margin) =>
      mapping(memory, [`${name}West`, `${name}East`], [[element.ends, modes(name)]], margin),
    project: (name) => mapping(memory, modes(name), [[element.projection, points(name)]]),
    extend(name, parity = 1) {
      const passes = modes(name).map((mode, m) => {
        return extension(memory, grid, mode, () => parity * (-1) ** m > 0 ? "even" : "odd");
      });
      return sequence(...passes);
    },
  };
}
