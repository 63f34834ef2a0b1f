/** gpu.js, started on WebGPU or else on WebGL 2, and the little of it that we use. */
import type { GraphicsApi } from "../../core/backend.ts";
import { InputError } from "../../core/errors.ts";

/** A field on the device. */
export interface Handle {
  toArray(): Float32Array | Float32Array[] | Promise<Float32Array | Float32Array[]>;
  delete(): void;
}

/** A compiled kernel. It takes handles, uploads and numbers, and gives a new handle. */
export type Program = (...inputs: unknown[]) => Promise<Handle>;

interface Instance {
  createKernel(
    source: string,
    settings: object,
  ): (...inputs: unknown[]) => Handle | Promise<Handle>;
  destroy(): Promise<void>;
}

interface Library {
  new (settings: { mode: GraphicsApi }): Instance;
  isWebGPUAvailable(): Promise<boolean>;
  isWebGL2Supported: boolean;
  isSinglePrecisionSupported: boolean;
  input(values: Float32Array, size: readonly number[]): unknown;
}

export interface Graphics {
  readonly api: GraphicsApi;
  /** The program of a text, with an output of some size. Equal ones are compiled once. */
  program(source: string, size: readonly number[]): Program;
  /** Values from the processor, as an input of a program. */
  upload(values: Float32Array, size: readonly number[]): unknown;
  stop(): Promise<void>;
}

async function apiAtHand(GPU: Library): Promise<GraphicsApi> {
  if (await GPU.isWebGPUAvailable()) return "webgpu";
  if (GPU.isWebGL2Supported && GPU.isSinglePrecisionSupported) return "webgl2";
  throw new InputError(
    "backend",
    "gpu needs an adapter for WebGPU or WebGL 2, and this machine offers none. Use simd or " +
      "plain, or install a graphics driver.",
  );
}

export async function graphics(): Promise<Graphics> {
  // This build leaves out the native modules, which we do not need.
  const GPU = (await import("gpu.js/dist/gpu-browser.js")).default as unknown as Library;
  const api = await apiAtHand(GPU);
  const instance = new GPU({ mode: api });
  const programs = new Map<string, Program>();

  const compile = (source: string, output: readonly number[]): Program => {
    const settings = { pipeline: true, immutable: true, precision: "single", tactic: "precision" };
    const kernel = instance.createKernel(source, { ...settings, output });
    return async (...inputs) => {
      const handle = await kernel(...inputs);
      // gpu.js turns to the processor, unasked, with a kernel that the device will not take.
      if (typeof handle.delete !== "function") throw new Error(`${api} would not take a kernel`);
      return handle;
    };
  };

  return {
    api,
    program(source, size) {
      const key = `${size} ${source}`;
      if (!programs.has(key)) programs.set(key, compile(source, size));
      return programs.get(key)!;
    },
    upload: GPU.input,
    stop: () => instance.destroy(),
  };
}
