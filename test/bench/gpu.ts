/** The gpu backend beside simd, on this machine's own adapter. */
import { cellStep } from "./hump.ts";
import { report } from "./report.ts";

/** Once a run takes this many seconds, no larger grid is tried. */
const PATIENCE = 15;
/** Several batches, so that the time of the queue's last one hardly counts. */
const STEPS = 128;

const adapter = await navigator.gpu?.requestAdapter();
if (!adapter) throw new Error("This machine has no WebGPU adapter.");
console.log(`  on ${adapter.info.description || adapter.info.vendor}`);

for (const side of [128, 256, 512, 1024, 2048]) {
  const start = performance.now();
  const gpu = await cellStep(side, STEPS, { backend: "gpu" });
  const isLast = performance.now() - start > 1000 * PATIENCE;
  const simd = await cellStep(side, 1.2e7 / side ** 2 + 4, { backend: "simd" });
  report(
    `${side}², a cell-step on gpu`,
    `${gpu.toFixed(1)} ns`,
    `simd, all threads: ${simd.toFixed(1)} ns`,
  );
  if (isLast) break;
}
