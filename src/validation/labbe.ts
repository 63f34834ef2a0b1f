/** A wave that depends on one phase alone is run in 1D, along its own direction. */
import { type Case, problem } from "../../mod.ts";
import { norm } from "../numerics/vectors.ts";
import {
  atMost,
  type Check,
  claim,
  each,
  type Paper,
  percent,
  published,
  reference,
  unreproduced,
  within,
} from "./check.ts";
import { history, QUIET, upTo, worst } from "./runs.ts";

async function solitary(scheme: string, step: number): Promise<{ error: number; drift: number }> {
  const K = Math.hypot(0.5, 0.25);
  const input: Case = {
    model: "benney-luke",
    scheme,
    domain: { x: [-11 / K, 11 / K], cells: 256 },
    initial: { type: "solitary", k: K },
    time: { end: 50, every: 0.5, step },
  };
  const { initial, grid } = await problem(input);
  const rows = await history(input, { fields: ["ut"] });
  const error = rows.at(-1)!.errorL2 / (norm(initial.ut) * Math.sqrt(grid.dx));
  return { error, drift: worst(rows, "energyDrift") / rows[0].energy };
}

/**
 * The greatest distance of Φ_t from one line soliton of KP (4.1), or from two opposite ones (5).
 */
async function fromKp(epsilon: number, a: number, b: number, isPair = false): Promise<number> {
  const [L, K] = [4 * Math.PI, Math.sqrt(1 + 100 * epsilon)];
  const A = -4 * (a - b);
  const speed = 1 + epsilon * (100 + A) / 2;
  const input: Case = {
    model: { id: "benney-luke", a, b, epsilon, mu: epsilon },
    scheme: "exact-quadrature",
    domain: { x: [-L / K, L / K], cells: 128 },
    initial: {
      u: `${isPair ? 2 * A : A} * (tanh(${K} * x) - ${K * Math.tanh(L) / L} * x)`,
      ut: isPair ? 0 : `${-A * speed} * sech(${K} * x)^2`,
    },
    time: { end: 0.002 / epsilon, every: 0.005, step: 0.005 },
  };
  const { x } = (await problem(input, QUIET)).grid;
  const u = (theta: number): number =>
    A / Math.cosh(theta - 2 * L * Math.round(theta / (2 * L))) ** 2;
  const exact = (t: number): { ut: Float64Array } => {
    return { ut: x.map((x) => (isPair ? u(K * x + speed * t) : 0) - u(K * x - speed * t)) };
  };
  return worst(await history(input, { exact }), "errorMax");
}

/**
 * Section 4.2, with the parameters that fit its table best. Its Φ₀ swaps x and L, and drops a 1/L.
 */
async function fromChain(epsilon: number): Promise<number> {
  const [L, root, q, p] = [70, Math.sqrt(epsilon), Math.PI / 7, 0.48 * 3 ** (1 / 4)];
  const cells: [number, number] = [256, 32];
  const { exact: kp } = await problem({
    model: { id: "kp", alpha: 3, beta: -1 / 3, gamma: 1 },
    domain: { x: [-L, L], y: [-7, 7], cells },
    initial: { type: "lump-chain", p },
    time: upTo(1),
  }, QUIET);
  const c = -p * p / 3 - (q / p) ** 2;
  const ripple = `${Math.sqrt(1 - p ** 4 / (q * q))} * cos(${q * root} * y)`;
  const G = (x: string): string =>
    `${-4 * p / 3} * sinh(${p} * ${x}) / (cosh(${p} * ${x}) - ${ripple})`;
  const C = `cosh(${p} * x)`;
  const input: Case = {
    model: { id: "benney-luke", a: 2 / 3, b: 1 / 3, epsilon, mu: epsilon },
    scheme: "midpoint",
    domain: { x: [-L, L], y: [-7 / root, 7 / root], cells },
    initial: {
      u: `${G("x")} - x / ${L} * ${G(`${L}`)}`,
      ut: `${
        4 * p * p / 3 * (1 + epsilon * c / 2)
      } * (1 - ${C} * ${ripple}) / (${C} - ${ripple})^2`,
    },
    time: { end: 0.25 / epsilon, every: 0.1, step: 0.025 },
  };
  // The wave of KP moves at c in its own time εt/2, in a frame that moves at 1.
  const exact = (t: number): { ut: Float64Array } => ({
    ut: kp!(t / c + epsilon * t / 2).u.map((u) => -u),
  });
  return worst(await history(input, { exact }), "errorMax");
}

const EPSILONS = [1e-2, 5e-3, 1e-3, 5e-4, 1e-4, 5e-5, 4e-5];

function line(name: string, a: number, b: number, values: number[]): Check {
  const run: Check["run"] = () =>
    each(
      EPSILONS,
      async (epsilon, n) =>
        published(`ε = ${epsilon}`, await fromKp(epsilon, a, b), values[n], percent(0.5)),
    );
  return { id: `labbe-line-${name}`, where: "section 4.1", run };
}

export const labbe: Paper = {
  name: "Labbé and Paumond (2004)",
  checks: [
    {
      id: "labbe-solitary",
      where: "section 3",
      quick: true,
      async run() {
        const midpoint = await solitary("midpoint", 0.1);
        const [coarse, fine] = [
          await solitary("exact-quadrature", 0.1),
          await solitary("exact-quadrature", 0.05),
        ];
        const inexact = "The paper starts from a wave that is not exact.";
        return [
          reference("midpoint, error at Δt = 0.1", midpoint.error, 2.116e-2, percent(2)),
          reference("midpoint, drift of the energy", midpoint.drift, 1e-11, atMost),
          reference("exact-quadrature, error at Δt = 0.1", coarse.error, 2.120e-2, percent(2)),
          claim("its order", Math.log2(coarse.error / fine.error), 2, within(0.15)),
          claim("its drift of the energy", coarse.drift, 7e-4, atMost),
          unreproduced(
            reference("order of that drift", Math.log2(coarse.drift / fine.drift), 4, within(0.15)),
            2,
            inexact,
          ),
        ];
      },
    },
    line("kp1", 2 / 3, 1 / 3, [0.658, 0.329, 6.58e-2, 3.29e-2, 6.61e-3, 3.44e-3, 2.88e-3]),
    line("kp2", 1 / 3, 2 / 3, [0.676, 0.338, 6.76e-2, 3.38e-2, 6.89e-3, 3.75e-3, 3.21e-3]),
    {
      id: "labbe-opposite-waves",
      where: "section 5",
      quick: true,
      run: () =>
        each([
          [0.01, 0.221],
          [0.005, 0.192],
          [0.0025, 0.143],
          [0.002, 0.123],
          [0.001, 0.0661],
          [0.0005, 0.0349],
        ], async ([epsilon, value]) => {
          return published(
            `ε = ${epsilon}`,
            await fromKp(epsilon, 2 / 3, 1 / 3, true),
            value,
            percent(2),
          );
        }),
    },
    {
      id: "labbe-lump-chain",
      where: "section 4.2",
      run: () =>
        each(
          [[0.1, 3.63e-2, 3.62e-2], [0.05, 1.99e-2, 1.92e-2], [0.025, 1.11e-2, 9.4e-3]],
          async ([epsilon, printed, fitted]) => {
            const figure = reference(
              `ε = ${epsilon}`,
              await fromChain(epsilon),
              fitted,
              percent(5),
            );
            return unreproduced(
              figure,
              printed,
              "The paper does not give α, a and b, so ours are fitted.",
            );
          },
        ),
    },
  ],
};
