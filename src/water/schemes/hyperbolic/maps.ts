/** The maps of a run: the highest surface, the greatest speed and the arrival time in each cell. */
import { type Fields, type Numbers, type Pass, regionOf } from "../../../core/backend.ts";
import { kernel } from "../../../kernels/kernel.ts";
import { isNone, NONE, shoreline } from "../../extremes.ts";
import type { Context } from "./context.ts";

export const MAPS = ["highest", "fastest", "arrival"];

const clear = kernel((i: number, { highest, arrival, shore }: Fields): void => {
  highest[i] = NONE;
  arrival[i] = NONE;
  shore[i] = NONE;
}, () => [NONE]);

const record = kernel((i: number, fields: Fields, numbers: Numbers, row: number): void => {
  const { xi, xiRest, h, b, eta, u, v, highest, fastest, arrival, shore } = fields;
  const { t, threshold, hWet } = numbers;
  const isLand = xiRest[i] <= Math.min(b[i], 0);
  const excess = isLand ? h[i] - hWet : Math.abs(xi[i] - xiRest[i]) - threshold;
  highest[i] = Math.max(highest[i], h[i] > hWet ? eta[i] : NONE);
  fastest[i] = Math.max(fastest[i], h[i] > hWet ? u[i] ** 2 + v[i] ** 2 : 0);
  arrival[i] = arrival[i] < 0 && excess > 0 ? t : arrival[i];
  shore[i] = Math.max(shore[i], shoreline(i, fields, numbers, row) as number);
}, () => [NONE, shoreline]);

export interface Maps {
  initialize: Pass;
  /** Adds the state at `scalars.t` to the maps, and to `shore`, the highest shoreline so far. */
  update: Pass;
  read(): Promise<Fields>;
}

export function mapsOf({ bind, memory, problem: { bed } }: Context): Maps {
  return {
    initialize: bind(clear),
    update: bind(record),
    async read() {
      const cells = regionOf(memory.layout);
      const [highest, fastest, arrival] = await Promise.all(
        MAPS.map((name) => memory.read(name, cells)),
      );
      for (let j = 0; j < bed.length; j++) {
        if (isNone(highest[j])) highest[j] = bed[j];
        if (isNone(arrival[j])) arrival[j] = NaN;
        fastest[j] = Math.sqrt(fastest[j]);
      }
      return { highest, fastest, arrival };
    },
  };
}
