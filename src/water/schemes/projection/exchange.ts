/**
 * The water that passes between layers, so that each keeps its share ℓ of the depth: Parisot
 * (2024), eqs. 2.19-2.20 and 2.68-2.70. G is the flow down through the top of a layer, over ℓ. It
 * carries the velocities of the layer that it leaves: u, and w ± √3σ at that layer's top and
 * bottom.
 */
import type { Fields, Numbers, Pass } from "../../../core/backend.ts";
import { kernel } from "../../../kernels/kernel.ts";
import type { Context, Rename } from "./context.ts";

const ROOT_3 = Math.sqrt(3);

/** The field that holds G at the top of a layer. None passes the bed or the surface. */
function flowAbove({ layers }: Context, n: number): string {
  return n < 0 || n === layers.length - 1 ? "zero" : `G${n + 1}`;
}

const flow = kernel((i: number, { hRate, ownRate, GBelow, GAbove }: Fields): void => {
  GAbove[i] = GBelow[i] + (hRate[i] - ownRate[i]);
});

/** A layer's fields under the kernels' names, with those of its neighbours. */
function around(run: Context, n: number, axis = 0): Rename {
  const { layers } = run;
  const names = { GBelow: flowAbove(run, n - 1), GAbove: flowAbove(run, n) };
  for (const [offset, side] of ["Below", "", "Above"].entries()) {
    const { velocity, carried: [w, sigma] } = layers[n + offset - 1] ?? layers[n];
    for (const [alias, name] of Object.entries({ u: velocity[axis], w, sigma })) {
      const isMissing = !layers[n + offset - 1];
      Object.assign(names, { [alias + side]: isMissing ? "zero" : name });
      if (side) continue;
      Object.assign(names, { [`${alias}Rate`]: `${name}Rate`, [`${alias}Start`]: `${name}Start` });
    }
  }
  return { ...names, ownRate: layers[n].hRate };
}

function flows(run: Context): Pass[] {
  return run.layers.slice(1).map((_, n) => run.bind(flow, around(run, n)));
}

const horizontalRate = kernel((i: number, fields: Fields): void => {
  const { GBelow, GAbove, uBelow, u, uAbove, uRate } = fields;
  const top = GAbove[i] > 0 ? uAbove[i] : u[i];
  const bottom = GBelow[i] > 0 ? u[i] : uBelow[i];
  uRate[i] += GAbove[i] * top - GBelow[i] * bottom;
});

const verticalRates = kernel((i: number, fields: Fields): void => {
  const { GBelow, GAbove, wBelow, w, wAbove, sigmaBelow, sigma, sigmaAbove } = fields;
  const { wRate, sigmaRate } = fields;
  const top = GAbove[i] > 0 ? wAbove[i] - ROOT_3 * sigmaAbove[i] : w[i] + ROOT_3 * sigma[i];
  const bottom = GBelow[i] > 0 ? w[i] - ROOT_3 * sigma[i] : wBelow[i] + ROOT_3 * sigmaBelow[i];
  wRate[i] += GAbove[i] * top - GBelow[i] * bottom;
  sigmaRate[i] += GAbove[i] * (ROOT_3 * (top - w[i]) - sigma[i]) +
    GBelow[i] * (ROOT_3 * (bottom - w[i]) + sigma[i]);
}, () => [ROOT_3]);

/** Adds the exchange to the rates, as the second order needs. */
export function explicitExchange(run: Context): Pass[] {
  const { axes, bind, layers } = run;
  if (layers.length === 1) return [];
  const rates = layers.flatMap((_, n) => [
    ...axes.map((axis) => bind(horizontalRate, around(run, n, axis))),
    bind(verticalRates, around(run, n)),
  ]);
  return [...flows(run), ...rates];
}

/** With a = δt·G above, b = δt·G below: (h + a₋ + b₊)u = (hu)⁽¹⁾ + a₊·u_above + b₋·u_below */
const horizontal = kernel((i: number, fields: Fields, { dt, hDry }: Numbers): void => {
  const { h, hStart, GBelow, GAbove, uBelow, u, uAbove, uStart, uRate } = fields;
  const gained = Math.max(GAbove[i], 0) * uAbove[i] + Math.max(-GBelow[i], 0) * uBelow[i];
  const leaving = Math.max(-GAbove[i], 0) + Math.max(GBelow[i], 0);
  const momentum = hStart[i] * uStart[i] + dt * (uRate[i] + gained);
  u[i] = h[i] > hDry ? momentum / (h[i] + dt * leaving) : 0;
});

/**
 * With T = a₊(w − √3σ)_above and S = b₋(w + √3σ)_below:
 *
 *     (h + a₋ + b₊)w + √3(a₋ − b₊)σ              = (hw)⁽¹⁾ + T + S
 *     √3(a₊ − b₋)w + (h + a₊ + 2a₋ + 2b₊ + b₋)σ  = (hσ)⁽¹⁾ + √3(T − S)
 *
 * This follows from eq. 2.20. The system that is printed after eq. 2.70 does not keep a uniform w.
 */
const vertical = kernel((i: number, fields: Fields, { dt, hDry }: Numbers): void => {
  const { h, hStart, GBelow, GAbove, wBelow, w, wAbove, sigmaBelow, sigma, sigmaAbove } = fields;
  const { wStart, wRate, sigmaStart, sigmaRate } = fields;
  const aPlus = dt * Math.max(GAbove[i], 0);
  const aMinus = dt * Math.max(-GAbove[i], 0);
  const bPlus = dt * Math.max(GBelow[i], 0);
  const bMinus = dt * Math.max(-GBelow[i], 0);
  const T = aPlus * (wAbove[i] - ROOT_3 * sigmaAbove[i]);
  const S = bMinus * (wBelow[i] + ROOT_3 * sigmaBelow[i]);
  const first = hStart[i] * wStart[i] + dt * wRate[i] + T + S;
  const second = hStart[i] * sigmaStart[i] + dt * sigmaRate[i] + ROOT_3 * (T - S);
  const A11 = h[i] + aMinus + bPlus;
  const A12 = ROOT_3 * (aMinus - bPlus);
  const A21 = ROOT_3 * (aPlus - bMinus);
  const A22 = h[i] + aPlus + 2 * aMinus + 2 * bPlus + bMinus;
  const inverse = h[i] > hDry ? 1 / (A11 * A22 - A12 * A21) : 0;
  w[i] = inverse * (A22 * first - A12 * second);
  sigma[i] = inverse * (A11 * second - A21 * first);
}, () => [ROOT_3]);

/**
 * Advances the velocities with an implicit exchange, which cannot add energy. A layer depends only
 * on those upstream of it, so a sweep up and a sweep down solve the column exactly.
 */
export function implicitExchange(run: Context): Pass[] {
  const { axes, bind, layers } = run;
  const solves = layers.map((_, n) => [
    ...axes.map((axis) => bind(horizontal, around(run, n, axis))),
    bind(vertical, around(run, n)),
  ]);
  return [...flows(run), ...solves.flat(), ...solves.slice(0, -1).toReversed().flat()];
}
