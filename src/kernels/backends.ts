import type { Backend, Device } from "../core/backend.ts";

/** How each backend starts. Its code loads on first use. */
export const BACKENDS: Readonly<Record<Backend, () => Promise<Device>>> = {
  simd: async () => (await import("./simd.ts")).simd,
  plain: async () => (await import("./plain.ts")).plain,
};
