/**
 * Every scheme of the catalogue shows the order that it declares, and keeps its model's invariants.
 */
import { problem } from "undular";
import { orderOf, SCHEMES, WATER_MODELS } from "../../src/cases/catalogue.ts";
import { below, framesOf, lastOf, quiet } from "../support/runs.ts";
import { hump, PAIRS } from "./cases.ts";

const ROUND_OFF = 1e-13;
/** The waves are 0.1 high, and their invariants from 1e-4 to 1. */
const SLIGHT = 1e-9;
/** What an order that is measured on three grids may fall short by. */
const SHORTFALL = 0.25;

/** Limited and upwind schemes need more cells before they are at their order. */
function coarsest(model, scheme) {
  const isUpwind = WATER_MODELS.has(model) || /tkachenko|well-balanced/.test(scheme);
  return isUpwind && orderOf(model, scheme) < 4 && !SCHEMES.get(scheme)?.points ? 256 : 64;
}

/** The longest waves of a field, which any two grids can be compared by. */
function modesOf({ fields, setup: { grid: { x, dx, extent } } }, name) {
  const k = 2 * Math.PI / (extent[1] - extent[0]);
  const u = fields[name];
  return [1, 2, 3, 4].flatMap((m) => {
    return [Math.cos, Math.sin].map((wave) => {
      return u.reduce((sum, value, j) => sum + (value - u[0]) * wave(m * k * x[j]) * dx, 0);
    });
  });
}

/** A scheme that finds its own steps ends a little past the time. */
function modesAt(t, frames, name) {
  const [before, after] = frames.slice(-2);
  const share = (after.t - t) / (after.t - before.t);
  const earlier = modesOf(before, name);
  return modesOf(after, name).map((mode, m) => mode + share * (earlier[m] - mode));
}

/** Three runs, each with twice the cells and twice the steps of the one before. */
async function ladder(model, scheme) {
  const cells = coarsest(model, scheme);
  const finest = await hump(model, scheme, 4 * cells);
  const { end } = finest.time;
  const steps = 2 ** Math.max(Math.ceil(Math.log2((await lastOf(finest)).step / 4)), 2);
  const runs = [];
  for (const times of [1, 2, 4]) {
    const time = { end, every: end / Math.min(steps, 128), step: end / (times * steps) };
    runs.push(await framesOf({ ...await hump(model, scheme, times * cells), time }));
  }
  return { runs, end, model: (await problem(finest, quiet)).model };
}

for (const [id, scheme] of PAIRS) {
  const order = orderOf(id, scheme);
  Deno.test(`${id} by ${scheme} is of order ${order}, and keeps its invariants`, async () => {
    const { runs, end, model } = await ladder(id, scheme);
    const modes = runs.map((frames) => modesAt(end, frames, model.fields[0]));
    const [coarse, fine] = [0, 1].map((n) => {
      return Math.hypot(...modes[n].map((mode, m) => mode - modes[n + 1][m]));
    });
    below(fine, coarse / 2 ** (order - SHORTFALL) + ROUND_OFF, "the gap between the finer grids");

    // The drift of an invariant is slight, or else an error of the scheme that shrinks with it.
    for (const name of model.invariants) {
      const [first, , last] = runs.map((frames) => {
        const values = frames.map(({ diagnostics }) => diagnostics[name]);
        return Math.max(...values.map((value) => Math.abs(value - values[0])));
      });
      const size = Math.abs(runs[0][0].diagnostics[name]);
      const isExact = name === "mass" && WATER_MODELS.has(id);
      const bound = isExact ? ROUND_OFF * size : Math.max(first / 2, SLIGHT);
      below(last, bound, `the drift of the ${name}`);
    }
  });
}
