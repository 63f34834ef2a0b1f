/** What a frame shows of a projected model. */
import { type Fields, type Numbers, regionOf } from "../../../core/backend.ts";
import { kernel } from "../../../kernels/kernel.ts";
import { sequence } from "../../../numerics/passes.ts";
import { type Observer, observer } from "../../diagnostics.ts";
import { along, velocitiesOf } from "../../models/projected/structure.ts";
import type { Context } from "./context.ts";
import { meanVelocity } from "./predictor.ts";

const addSquare = kernel((i: number, { h, q, kinetic }: Fields, numbers: Numbers): void => {
  const { kept, weight } = numbers;
  kinetic[i] = kept * kinetic[i] + weight * h[i] * q[i] * q[i] / 2;
});

/** Counted from still water. Serre's α adds (α − 1)g·h²η_x²/6, where the depth is smooth. */
const energy = kernel((i: number, fields: Fields, { g, alpha, dx }: Numbers): number => {
  const { h, b, kinetic, coupling } = fields;
  const eta = h[i] + b[i];
  const land = Math.max(b[i], 0);
  const tilt = coupling[i] * h[i] * ((h[i + 1] + b[i + 1]) - (h[i - 1] + b[i - 1])) / (2 * dx);
  return kinetic[i] + g * (eta * eta - land * land + (alpha - 1) / 3 * tilt * tilt) / 2;
});

export function basinObserver(run: Context): Observer {
  const { axes, memory, options, problem, scalars, structure } = run;
  const flume = observer(run, { energy }, { ...scalars, alpha: structure.alpha ?? 1 });
  const velocities = velocitiesOf(structure);
  const weights = [
    ...axes.flatMap((axis) => velocities.map(([u, weight]) => ({ name: along(u, axis), weight }))),
    ...structure.constraint,
  ];
  const prepare = sequence(
    ...weights.map(({ name, weight }, n) => {
      return memory.bind(addSquare, { kept: n === 0 ? 0 : 1, weight }, { rename: { q: name } });
    }),
    meanVelocity(run),
  );
  // Each field of a frame, and the field of the run that holds it after the flume's observer.
  const shown = Object.entries({
    eta: "eta",
    h: "work",
    u: "u",
    ...Object.fromEntries(velocities.map(([name]) => [name, name])),
    ...(problem.grid.y && { v: "v" }),
    ...(problem.bedAt && { bed: "b" }),
    ...((options.coupling || options.adaptive) && { coupling: "coupling" }),
  });

  return {
    trackRunup: flume.trackRunup,
    async observe(isLast) {
      prepare();
      const { diagnostics } = await flume.observe(isLast);
      const region = regionOf(memory.layout);
      const copies = await Promise.all(shown.map(([, name]) => memory.read(name, region)));
      return { fields: Object.fromEntries(shown.map(([key], n) => [key, copies[n]])), diagnostics };
    },
  };
}
