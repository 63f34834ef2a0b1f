/** Decides whether a run should use the graphics device. */
import { has } from "../../src/cases/features.ts";
import { sizeOf } from "../../src/core/grid.ts";
import type { Problem } from "../../src/core/problem.ts";

/**
 * On fewer cells than this, the processor finishes a step before the graphics device has received
 * it.
 */
const LARGE = 150_000;
const SOFTWARE = /swiftshader|llvmpipe|lavapipe|software|basic render/i;

/**
 * Whether there is a real graphics card. The test is of the adapter that the backend would take:
 * WebGPU's, or else that of WebGL 2.
 */
async function hasHardware(): Promise<boolean> {
  const info = (await navigator.gpu?.requestAdapter())?.info;
  if (info) return !info.isFallbackAdapter && !SOFTWARE.test(info.architecture + info.description);
  const gl = new OffscreenCanvas(1, 1).getContext("webgl2", { failIfMajorPerformanceCaveat: true });
  if (!gl) return false;
  const name = gl.getExtension("WEBGL_debug_renderer_info")?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER;
  return !SOFTWARE.test(gl.getParameter(name));
}

export async function suitsGpu({ bed, case: { scheme }, grid }: Problem): Promise<boolean> {
  const isCandidate = !!bed && !!grid.y && sizeOf(grid) >= LARGE && has(scheme.id, "gpu");
  return isCandidate && await hasHardware().catch(() => false);
}
