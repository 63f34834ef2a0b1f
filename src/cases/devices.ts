/** Where a problem runs: its backend, and its threads. */
import type { Backend } from "../core/backend.ts";
import { InputError } from "../core/errors.ts";
import { type Grid, sizeOf } from "../core/grid.ts";
import type { Problem } from "../core/problem.ts";
import { quoted, suggestion } from "../core/text.ts";
import { BACKENDS } from "../kernels/backends.ts";
import { requireFeature } from "./features.ts";
import type { CheckedCase, EquationCase } from "./schema.ts";

/** With fewer cells each, threads spend more time on synchronizing than they save. */
const CELLS_PER_THREAD = 8192;
/** The default stops here, where the memory's bandwidth has long been the limit. */
const MOST_DEFAULT_THREADS = 16;
const MOST_THREADS = 256;

/** Where a run is computed. */
export interface DeviceOptions {
  /** By default `simd`, or `plain` with a warning where WebAssembly cannot be used. */
  readonly backend?: Backend;
  /**
   * The threads among which `simd` shares the rows of a basin: by default, as many as make it
   * faster. The result does not depend on their number.
   */
  readonly threads?: number;
}

export function checkDevice(
  { backend, threads = 1 }: DeviceOptions,
  given: CheckedCase | EquationCase,
): void {
  if (backend !== undefined && !Object.hasOwn(BACKENDS, backend)) {
    const hint = suggestion(String(backend), Object.keys(BACKENDS));
    throw new InputError("backend", `${quoted(backend)} is not known. ${hint}`);
  }
  if (!Number.isInteger(threads) || threads < 1 || threads > MOST_THREADS) {
    const hint = `Give a whole number from 1 to ${MOST_THREADS}.`;
    throw new InputError("threads", `${quoted(threads)} is not a number of threads. ${hint}`);
  }
  if (backend !== "gpu") return;
  if ("bed" in given) return requireFeature(given, "gpu", "backend", "Or use simd or plain.");
  throw new InputError(
    "backend",
    `no scheme of ${given.model.id} runs on the gpu backend. Use simd or plain.`,
  );
}

/**
 * Whether threads can be used. Workers need shared memory, and a page's main thread may not wait
 * for them.
 */
function canShare(): boolean {
  return "Worker" in globalThis && "SharedArrayBuffer" in globalThis && !("document" in globalThis);
}

function defaultThreads(grid: Grid): number {
  const worthwhile = Math.floor(sizeOf(grid) / CELLS_PER_THREAD);
  return Math.min(worthwhile, navigator.hardwareConcurrency, MOST_DEFAULT_THREADS);
}

export function devicesFor(
  { backend, threads }: DeviceOptions,
  { grid, bed }: Pick<Problem, "grid" | "bed">,
): Problem["devices"] {
  // The models with no bed spend their time in transforms, not in kernels.
  const count = grid.y && canShare() ? threads ?? (bed ? defaultThreads(grid) : 1) : 1;
  const backends: Backend[] = backend ? [backend] : ["simd", "plain"];
  return backends.map((name) => () => BACKENDS[name](count));
}
