import type { Paper } from "./check.ts";

export const hierarchy: readonly Paper[] = [];
