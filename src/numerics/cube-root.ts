import { kernel } from "../kernels/kernel.ts";

/** Halley's step towards ∛x. */
function nearer(root: number, x: number): number {
  const cube = root * root * root;
  return root * (cube + 2 * x) / (2 * cube + x);
}

/**
 * ∛x for a kernel, to 1e-9 from x = 1e-8 to 1e8. `Math.cbrt` is a call out of WebAssembly for each
 * cell, and takes four times as long.
 */
export const cubeRoot = kernel<(x: number) => number>((x) => {
  const fourth = Math.sqrt(Math.sqrt(x));
  const sixteenth = Math.sqrt(Math.sqrt(fourth));
  return nearer(nearer(fourth * sixteenth * Math.sqrt(Math.sqrt(sixteenth)), x), x);
}, () => [nearer]);
