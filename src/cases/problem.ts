/** From a case to a problem: every check that can be made before a run is made here. */
import type { Backend } from "../core/backend.ts";
import type { Boundaries } from "../core/boundary.ts";
import type { Equation } from "../core/equation.ts";
import { InputError, type Warn } from "../core/errors.ts";
import { frozen } from "../core/frame.ts";
import { type Grid, uniformGrid } from "../core/grid.ts";
import { greatest, least } from "../core/numbers.ts";
import type { Problem } from "../core/problem.ts";
import { quoted, rounded, suggestion } from "../core/text.ts";
import type { FileReader } from "../io/reader.ts";
import { BACKENDS } from "../kernels/backends.ts";
import { checkGauges } from "../operators/gauges.ts";
import { bedOf, smoothed } from "./bed.ts";
import { boundariesOf, isPeriodic, warnOfGaugesInZones } from "./boundaries.ts";
import { loadModel, piecesOf } from "./catalogue.ts";
import { checkCase } from "./check.ts";
import { exactOf, initialOf } from "./initial.ts";
import type { CheckedCase } from "./schema.ts";
import { distinct } from "./site.ts";
import { timeOf } from "./time.ts";

export interface ProblemOptions {
  /** By default `simd`, or `plain` with a warning where WebAssembly cannot be used. */
  readonly backend?: Backend;
  /** Receives each warning about the case: `console.warn` by default. */
  readonly warn?: Warn;
  /** Fetches the files that the case names: by default from disk, in the working folder. */
  readonly read?: FileReader;
  /** Models from outside the package, which the case can then name by their ids. */
  readonly models?: readonly Equation[];
}

function devicesFor(backend?: Backend): Problem["devices"] {
  if (backend === undefined) return [BACKENDS.simd, BACKENDS.plain];
  if (Object.hasOwn(BACKENDS, backend)) return [BACKENDS[backend]];
  const mend = suggestion(String(backend), Object.keys(BACKENDS));
  throw new InputError("backend", `${quoted(backend)} is not known. ${mend}`);
}

function gridOf({ domain: { x, cells }, boundaries }: CheckedCase): Grid {
  return distinct(uniformGrid(x, cells, isPeriodic(boundaries)), "x");
}

/** The greatest still depth. A flume that is all above the still level goes by its water. */
function referenceDepth(
  bed: Float64Array,
  h: Float64Array,
  boundaries: Boundaries,
  end: number,
): number {
  const times = Array.from({ length: 101 }, (_, n) => end * n / 100);
  const incoming = Object.values(boundaries).flatMap((boundary) => {
    return boundary.type === "inflow" ? times.map((t) => boundary.h(t, 0)) : [];
  });
  const water = Math.max(greatest(h), ...incoming);
  if (water > 0) return least(bed) < 0 ? -least(bed) : water;
  throw new InputError(
    ["bed"],
    `there is no water: the bed is at ${rounded(least(bed))} m at its lowest, and the surface is ` +
      "not above it. A bed is elevation, so for water 1 m deep write bed: -1.",
  );
}

async function flumeOf(
  given: CheckedCase,
  read: FileReader,
  warn: Warn,
): Promise<Omit<Problem, "devices" | "warn">> {
  const grid = gridOf(given);
  checkGauges(given.gauges, grid);
  const model = await loadModel(given.model);
  const usual = model.schemes[given.scheme.id];
  const scheme = { ...usual, pieces: { ...usual.pieces, ...piecesOf(given.scheme) } };

  const ground = { grid, read, warn };
  const survey = await bedOf(given.bed, ground);
  const bed = scheme.steepestBed
    ? smoothed(survey.value, scheme.steepestBed, ground)
    : survey.value;
  const site = { ...ground, model, bed, end: given.time.end };
  const initial = initialOf(given.initial, site);
  const ends = await boundariesOf(given.boundaries, initial.value, site);
  const boundaries = ends.value;
  const depth = referenceDepth(bed, initial.value.h, boundaries, site.end);
  const time = timeOf(given.time, scheme, initial.value, site);
  warnOfGaugesInZones(given.gauges, boundaries, site);

  const full = {
    ...given,
    bed: survey.choice,
    initial: initial.choice,
    boundaries: ends.choice,
    time,
  };
  return {
    case: frozen(full),
    model,
    scheme,
    grid,
    bed,
    depth,
    initial: initial.value,
    boundaries,
    exact: exactOf(given, initial.waves, site),
  };
}

export async function problem(
  input: unknown,
  { backend, read, warn = console.warn, models = [] }: ProblemOptions & { read: FileReader },
): Promise<Problem> {
  const devices = devicesFor(backend);
  // A case that is refused gets its one error, and no warnings before it.
  const warnings: string[] = [];
  const note: Warn = (message) => warnings.push(message);
  const given = checkCase(input, models.map(({ id }) => id));
  const built = "bed" in given
    ? await flumeOf(given, read, note)
    : await (await import("./equations/problem.ts")).equationProblem(given, models, note);
  for (const message of warnings) warn(message);
  return { ...built, devices, warn };
}
