/**
 * The shallow-water step of each layer: Parisot (2019), §3.1. With ₊ and ₋ for a cell's two faces
 * along an axis, and h* its own side of the hydrostatic reconstruction:
 *
 *     Δx·dh/dt    = Fʰ₋ − Fʰ₊
 *     Δx·d(hu)/dt = (Fᵘ − g·h*²/2)₋ − (Fᵘ − g·h*²/2)₊ − g·h(η_east − η_west)
 *     Δx·d(hq)/dt = (Fʰ·q)₋ − (Fʰ·q)₊,   with q from upwind, for all else that is carried (eq. 11)
 */
import type { Fields, Kernel, Numbers, Pass } from "../../../core/backend.ts";
import { kernel } from "../../../kernels/kernel.ts";
import type { NumericalFlux } from "../../../numerics/fluxes.ts";
import { sequence, snapshot } from "../../../numerics/passes.ts";
import { termRates } from "../../terms/apply.ts";
import { acrossStep, againstWall, LEFT, MASS, overCrest, RIGHT } from "../shared/bed-step.ts";
import type { Context, Layer, Rename } from "./context.ts";
import { explicitExchange, implicitExchange } from "./exchange.ts";
import { edgeFieldsOf } from "./reconstruct.ts";

function faceFluxes({ face: F }: NumericalFlux, axis: number): Kernel {
  return kernel((i: number, fields: Fields, { g }: Numbers, row: number): void => {
    const { h, b, hGentle } = fields;
    const { hWest, hEast, etaWest, etaEast, uWest, uEast, Fh, FLeft, FRight } = fields;
    const n = axis === 0 ? 1 : row;
    const R = i + n;
    const hL = hEast[i];
    const hR = hWest[R];
    const etaL = etaEast[i];
    const etaR = etaWest[R];
    const uL = uEast[i];
    const uR = uWest[R];
    const HL = overCrest(hL, etaL, hR, etaR);
    const HR = overCrest(hR, etaR, hL, etaL);
    const aMinus = Math.min(uL - Math.sqrt(g * HL), uR - Math.sqrt(g * HR), 0);
    const aPlus = Math.max(uL + Math.sqrt(g * HL), uR + Math.sqrt(g * HR), 0);
    const pL = g / 2 * HL * HL;
    const pR = g / 2 * HR * HR;
    const mass = F(HL, HR, HL * uL, HR * uR, aMinus, aPlus);
    const Fu = F(HL * uL, HR * uR, HL * uL * uL + pL, HR * uR * uR + pR, aMinus, aPlus);
    const isGentle = h[i] >= hGentle[i] && h[R] >= hGentle[R];
    Fh[i] = isGentle ? mass : acrossStep(MASS, mass, g, hL, hR, etaL, etaR, uL, uR);
    FLeft[i] = isGentle
      ? Fu - pL
      : acrossStep(LEFT, Fu - pL, g, hL, hR, etaL, etaR, uL, uR) + againstWall(hL, uL, b, i, n);
    FRight[i] = isGentle
      ? Fu - pR
      : acrossStep(RIGHT, Fu - pR, g, hL, hR, etaL, etaR, uL, uR) - againstWall(hR, uR, b, R, -n);
  }, () => [F, axis, overCrest, acrossStep, againstWall, MASS, LEFT, RIGHT]);
}

/** The first axis sets the rates, and the second adds to them. */
function flowRates(axis: number): Kernel {
  return kernel((i: number, fields: Fields, { g, dx, dy }: Numbers, row: number): void => {
    const { h, etaWest, etaEast, Fh, FLeft, FRight, hRate, uRate } = fields;
    const L = axis === 0 ? i - 1 : i - row;
    const inverse = 1 / (axis === 0 ? dx : dy);
    const force = FRight[L] - FLeft[i] - g * h[i] * (etaEast[i] - etaWest[i]);
    hRate[i] = (axis === 0 ? 0 : hRate[i]) + inverse * (Fh[L] - Fh[i]);
    uRate[i] = (axis === 0 ? 0 : uRate[i]) + inverse * force;
  }, () => [axis]);
}

function carriedRate(axis: number): Kernel {
  return kernel((i: number, fields: Fields, { dx, dy }: Numbers, row: number): void => {
    const { Fh, west, east, rate } = fields;
    const next = axis === 0 ? 1 : row;
    const behind = Fh[i - next] * (Fh[i - next] > 0 ? east[i - next] : west[i]);
    const ahead = Fh[i] * (Fh[i] > 0 ? east[i] : west[i + next]);
    rate[i] = (axis === 0 ? 0 : rate[i]) + (behind - ahead) * (1 / (axis === 0 ? dx : dy));
  }, () => [axis]);
}

const accumulate = kernel((i: number, { q, sum }: Fields, { kept, share }: Numbers): void => {
  sum[i] = kept * sum[i] + share * q[i];
});

/** sum = Σ fields/count */
function average({ memory }: Context, sum: string, fields: readonly string[]): Pass {
  return sequence(...fields.map((q, n) => {
    const shares = { kept: n === 0 ? 0 : 1, share: 1 / fields.length };
    return memory.bind(accumulate, shares, { rename: { q, sum } });
  }));
}

/** Writes the depth-averaged `u`, and in 2D `v`, of a flow in several layers. */
export function meanVelocity(run: Context): Pass {
  const { axes, layers } = run;
  return sequence(...(layers.length === 1 ? [] : axes).map((axis) => {
    return average(run, ["u", "v"][axis], layers.map(({ velocity }) => velocity[axis]));
  }));
}

/** `span` is the time by which a cell advances, and `thinning` its old depth over its new. */
const advanceDepth = kernel((i: number, fields: Fields, numbers: Numbers): void => {
  const { h, hStart, hRate, smooth, span, thinning } = fields;
  const { dt, half, hDry } = numbers;
  span[i] = half > 0 ? dt * smooth[i] : dt;
  const next = hStart[i] + span[i] * hRate[i];
  thinning[i] = next > hDry ? Math.min(h[i] / next, 2) : 0;
  h[i] = next;
});

const advanceCarried = kernel((i: number, fields: Fields, { hDry }: Numbers): void => {
  const { h, hStart, span, q, start, rate } = fields;
  q[i] = h[i] > hDry ? (hStart[i] * start[i] + span[i] * rate[i]) / h[i] : 0;
});

function ratesOf(run: Context, { velocity, carried, hRate }: Layer, axis: number): Pass[] {
  const { bind, pieces } = run;
  const edges = (alias: string, name = alias): Rename => {
    const [west, east] = edgeFieldsOf(run, name);
    return { [`${alias}West`]: west, [`${alias}East`]: east };
  };
  const u = velocity[axis];
  const rename = { ...edges("h"), ...edges("eta"), ...edges("u", u), hRate, uRate: `${u}Rate` };
  return [
    bind(faceFluxes(pieces.flux, axis), rename, [1, 0]),
    bind(flowRates(axis), rename),
    ...[...velocity.filter((name) => name !== u), ...carried].map((name) => {
      const [west, east] = edgeFieldsOf(run, name);
      return bind(carriedRate(axis), { west, east, rate: `${name}Rate` });
    }),
  ];
}

/** The source terms act on each layer by its own velocity. */
function sourceTerms({ bind, layers, problem: { grid, terms } }: Context): Pass[] {
  if (terms.length === 0) return [];
  const rates = termRates(terms, grid.y !== undefined);
  return layers.map(({ velocity: [u, v] }) => {
    const alongY: Rename = v ? { v, v0: `${v}Start`, vRate: `${v}Rate` } : { v: "zero" };
    return bind(rates, { h0: "hStart", u, u0: `${u}Start`, uRate: `${u}Rate`, ...alongY });
  });
}

export interface Predictor {
  /** Writes the rates of h and of h times each velocity, to which a model may add. */
  findRates: Pass;
  advance: Pass;
}

export function predictor(run: Context): Predictor {
  const { axes, bind, layers, options, structure } = run;
  const renamed = (q: string): Rename => ({ q, start: `${q}Start`, rate: `${q}Rate` });
  const moving = layers.flatMap(({ velocity, carried }) => [...velocity, ...carried]);
  const resting = structure.resting ? structure.constraint.map(({ name }) => name) : [];
  const isImplicit = layers.length > 1 && options.order === 1;
  return {
    findRates: sequence(
      ...layers.flatMap((layer) => axes.flatMap((axis) => ratesOf(run, layer, axis))),
      average(run, "hRate", layers.map(({ hRate }) => hRate)),
    ),
    advance: sequence(
      ...sourceTerms(run),
      ...isImplicit ? [] : explicitExchange(run),
      bind(advanceDepth),
      ...isImplicit ? implicitExchange(run) : moving.map((q) => bind(advanceCarried, renamed(q))),
      snapshot(run.memory, resting).restore,
    ),
  };
}
