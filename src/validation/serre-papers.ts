import type { Paper } from "./check.ts";
import { gavrilyuk } from "./gavrilyuk.ts";
import { highOrder } from "./high-order.ts";
import { leMetayer } from "./le-metayer.ts";
import { pitt } from "./pitt.ts";
import { tkachenko } from "./tkachenko.ts";
import { zoppou } from "./zoppou.ts";

export const serrePapers: readonly Paper[] = [
  zoppou,
  pitt,
  leMetayer,
  gavrilyuk,
  tkachenko,
  highOrder,
];
