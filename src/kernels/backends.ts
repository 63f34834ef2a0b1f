import type { Backend, Device } from "../core/backend.ts";

/** How each backend starts. Its code loads on first use. */
export const BACKENDS: Readonly<Record<Backend, (threads?: number) => Promise<Device>>> = {
  simd: async (threads) => (await import("./simd.ts")).simd(threads),
  plain: async () => (await import("./plain.ts")).plain,
  gpu: async () => (await import("./gpu/memory.ts")).gpu(),
};
