import type { Paper } from "./check.ts";

export const serrePapers: readonly Paper[] = [];
