/** Runs the candidates, and measures them against the exact solution or the finest run. */
import { lastValueFrom, toArray } from "rxjs";
import { simulation } from "../../cases/simulate.ts";
import { RunError } from "../../core/errors.ts";
import { type Frame, waveOf } from "../../core/frame.ts";
import type { Problem } from "../../core/problem.ts";
import { progressBar } from "../progress.ts";
import type { Candidate } from "./candidates.ts";
import { waveDistance, waveOn } from "./distance.ts";

export interface ComparisonRow {
  readonly label: string;
  readonly problem: Problem;
  /** The last frame, or else why there is none. */
  readonly frame?: Frame;
  readonly failure?: string;
  readonly seconds?: number;
  /** The change of each invariant, as a share of its first value unless that is 0. */
  readonly drifts: Readonly<Record<string, number>>;
  /** What the error is measured against, in words. */
  readonly reference?: string;
  readonly error?: number;
  readonly order?: number;
}

/** A run that is quicker than this, in seconds, is mostly compilation, and so is timed again. */
const BRIEF = 0.5;
/** Errors below this are round-off, and have no order. */
const ROUND_OFF = 1e-13;

async function timed(label: string, problem: Problem): Promise<ComparisonRow> {
  const bar = progressBar(problem.case.time.end);
  const start = performance.now();
  try {
    const run = simulation(() => Promise.resolve(problem), { progress: bar.show });
    const frames = await lastValueFrom(run.pipe(toArray()));
    const seconds = (performance.now() - start) / 1000;
    const [first, frame] = [frames[0].diagnostics, frames.at(-1)!];
    const drifts = problem.model.invariants.filter((name) => name in first).map((name) => {
      const size = Math.abs(first[name]) > ROUND_OFF ? Math.abs(first[name]) : 1;
      return [name, (frame.diagnostics[name] - first[name]) / size];
    });
    return { label, problem, frame, seconds, drifts: Object.fromEntries(drifts) };
  } catch (error) {
    if (!(error instanceof RunError)) throw error;
    return { label, problem, failure: error.message, drifts: {} };
  } finally {
    bar.clear();
  }
}

async function ladderOf({ label, problems }: Candidate): Promise<ComparisonRow[]> {
  const rows: ComparisonRow[] = [];
  for (const problem of problems) {
    const row = await timed(label, problem);
    rows.push(row.seconds! < BRIEF ? await timed(label, problem) : row);
  }
  return rows;
}

function gap(coarse?: ComparisonRow, fine?: ComparisonRow): number | undefined {
  return coarse?.frame && fine?.frame &&
    waveDistance(coarse.frame, waveOn(coarse.problem.grid, fine.frame));
}

function refinement(coarse: ComparisonRow, fine: ComparisonRow): number {
  return coarse.problem.grid.dx / fine.problem.grid.dx;
}

function orderOf(coarse = 0, fine = 0, ratio: number): number | undefined {
  return Math.min(coarse, fine) > ROUND_OFF ? Math.log(coarse / fine) / Math.log(ratio) : undefined;
}

/** The exact wave at the end of a run. */
export function exactWave({ frame, problem: { exact } }: ComparisonRow): Float64Array | undefined {
  return frame && exact && waveOf({ ...frame, fields: exact(frame.t) });
}

function againstExact(ladder: ComparisonRow[]): ComparisonRow[] {
  const errors = ladder.map((row) => row.frame && waveDistance(row.frame, exactWave(row)!));
  return ladder.map((row, n) => ({
    ...row,
    reference: "the exact solution",
    error: errors[n],
    order: n > 0 ? orderOf(errors[n - 1], errors[n], refinement(ladder[n - 1], row)) : undefined,
  }));
}

/**
 * The errors against a reference run. The order comes from the differences between three successive
 * grids, and so does not depend on the reference.
 */
function againstRun(ladder: ComparisonRow[], best?: ComparisonRow): ComparisonRow[] {
  return ladder.map((row, n) => {
    const [coarse, middle] = [ladder[n - 2], ladder[n - 1]];
    const ratio = middle && refinement(middle, row);
    const isEven = coarse && Math.abs(refinement(coarse, middle) / ratio - 1) < 0.05;
    return {
      ...row,
      reference: best && `the finest run of ${best.label}`,
      error: row === best ? undefined : gap(row, best),
      order: isEven ? orderOf(gap(coarse, middle), gap(middle, row), ratio) : undefined,
    };
  });
}

/** The run on the finest grid that differs least from its own run on the grid before. */
function mostSettled(ladders: ComparisonRow[][]): ComparisonRow | undefined {
  const candidates = ladders.filter((ladder) => ladder.at(-1)!.frame).map((ladder) => {
    return { row: ladder.at(-1)!, change: gap(ladder.at(-2), ladder.at(-1)) ?? Number.MAX_VALUE };
  });
  return candidates.sort((a, b) => a.change - b.change)[0]?.row;
}

/** One row for each candidate on each grid. Each model has a reference of its own. */
export async function measure(candidates: readonly Candidate[]): Promise<ComparisonRow[][]> {
  const ladders: ComparisonRow[][] = [];
  for (const candidate of candidates) ladders.push(await ladderOf(candidate));
  const modelOf = ([{ problem }]: ComparisonRow[]): string => {
    // Whether breaking is on depends on the scheme, so it does not count as another model.
    return JSON.stringify({ ...problem.case.model, breaking: undefined });
  };
  const models = Map.groupBy(ladders, modelOf);
  return ladders.map((ladder) => {
    if (ladder.every(({ problem }) => problem.exact)) return againstExact(ladder);
    return againstRun(ladder, mostSettled(models.get(modelOf(ladder))!));
  });
}
