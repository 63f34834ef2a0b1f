import type { Paper } from "./check.ts";
import { lteif } from "./lteif.ts";
import { parisot2019 } from "./parisot-2019.ts";
import { parisot2024 } from "./parisot-2024.ts";
import { zefzouf } from "./zefzouf.ts";

export const hierarchy: readonly Paper[] = [parisot2019, parisot2024, zefzouf, lteif];
