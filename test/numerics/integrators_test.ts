/** Every integrator on NLS with four nodes, against Runge-Kutta steps written out here. */
import assert from "node:assert/strict";
import { phiFunctions } from "../../src/numerics/time/exponential.ts";
import { TIME_INTEGRATORS } from "../../src/numerics/time/integrators.ts";
import { growthOde, solve } from "../../src/validation/odes.ts";
import { largest } from "../support/analysis.ts";
import { below, lastOf, near } from "../support/runs.ts";

const END = 2;
const ring = {
  model: { id: "nls", beta: 1 },
  domain: { x: [0, 2 * Math.PI], cells: 4 },
  initial: { re: "0.5 + 0.4 * cos(x)", im: "0.3 * sin(x + 1)" },
};

/**
 * The four real parts, then the four imaginary. Fourier's u_xx is the stencil (−1.5, 1, −0.5, 1).
 */
function slope(y) {
  const second = (first, j) =>
    [-1.5, 1, -0.5, 1].reduce((sum, w, n) => sum + w * y[first + (j + n) % 4], 0);
  return y.map((_, i) => {
    const [j, other] = [i % 4, i < 4 ? 4 : 0];
    return (i < 4 ? -1 : 1) * (second(other, j) + (y[j] ** 2 + y[j + 4] ** 2) * y[other + j]);
  });
}

const known = new Map();
function solutionAt(t) {
  if (known.has(t)) return known.get(t);
  const nodes = [0, 1, 2, 3].map((j) => j * Math.PI / 2);
  let y = [
    ...nodes.map((x) => 0.5 + 0.4 * Math.cos(x)),
    ...nodes.map((x) => 0.3 * Math.sin(x + 1)),
  ];
  const steps = t === END ? 12000 : 500;
  const h = t / steps;
  for (let n = 0; n < steps; n++) {
    const k = [slope(y)];
    for (const c of [0.5, 0.5, 1]) k.push(slope(y.map((value, i) => value + c * h * k.at(-1)[i])));
    y = y.map((value, i) => value + h * (k[0][i] + 2 * k[1][i] + 2 * k[2][i] + k[3][i]) / 6);
  }
  return known.set(t, y).get(t);
}

async function run(integrator, step) {
  const { t, step: steps, fields: { re, im } } = await lastOf({
    ...ring,
    scheme: { integrator },
    time: { end: END, every: END, step },
  });
  return { steps, error: largest([...re, ...im].map((value, i) => value - solutionAt(t)[i])) };
}

for (const id of Object.keys(TIME_INTEGRATORS).filter((id) => id !== "celf-fixed-step")) {
  const { order } = TIME_INTEGRATORS[id].make({ id });
  Deno.test(`the integrator ${id} has at least the order ${order}`, async () => {
    // The finest steps whose error is well above round-off.
    const count = { 12: 3, 10: 4, 8: 8, 7: 16, 6: 16, 5: 64, 4: 64 }[order] ?? 256;
    const [coarse, fine] = [await run(id, END / count), await run(id, END / count / 2)];
    const found = Math.log2(coarse.error / fine.error);
    assert.ok(
      found > order - 0.4,
      `it is ${found}, at an error of ${fine.error}`,
    );
  });
}

Deno.test("celf-fixed-step takes y′ = y along a straight line, as its authors warn", async () => {
  const rows = await solve(growthOde, { integrator: "celf-fixed-step" }, {
    end: 1,
    every: 1,
    step: 0.01,
  });
  near(rows.at(-1).eta, 2, 1e-10);
});

Deno.test("Zabusky's smoother leaves the leapfrog of second order", async () => {
  const errors = [];
  for (const steps of [256, 512]) {
    errors.push((await run({ id: "leapfrog", smoothEvery: steps / 8 }, END / steps)).error);
  }
  near(Math.log2(errors[0] / errors[1]), 2, 0.2);
});

Deno.test("Zabusky's smoother removes the leapfrog's spurious mode", async () => {
  const decay = {
    slope: ([y]) => [y.map((value) => -value)],
    exact: (t) => [Math.exp(-t)],
    eta: growthOde.eta,
  };
  const error = async (integrator) =>
    (await solve(decay, { integrator }, { end: 15, every: 15, step: 0.01 })).at(-1).errorMax;
  assert.ok(await error("leapfrog") > 1);
  below(await error({ id: "leapfrog", smoothEvery: 50 }), 1e-8);
});

Deno.test("step control follows its tolerance", async () => {
  for (const id of ["dop853", "dormand-prince-5", "tsit5"]) {
    const [loose, tight] = [
      await run({ id, tolerance: 1e-5 }),
      await run({ id, tolerance: 1e-10 }),
    ];
    below(loose.error, 1e-3);
    below(tight.error, 1e-8);
    assert.ok(
      tight.steps > 2 * loose.steps && tight.steps < 400,
      `${id}: ${loose.steps}, ${tight.steps}`,
    );
  }
});

Deno.test("the φ functions agree with their integrals on both sides of the switch", () => {
  for (const y of [0, 1e-9, 0.499, 0.501, 30]) {
    const phi = [0, 1, 2, 3].map(() => new Float64Array(2));
    phiFunctions(phi, 1, Float64Array.of(0, y));
    // φ₃(z) = ∫e^((1 − s)z)·s²/2 ds, by the midpoint rule.
    const points = Array.from({ length: 1e5 }, (_, n) => (n + 0.5) / 1e5);
    [Math.cos, Math.sin].forEach((wave, part) => {
      near(phi[3][part], points.reduce((sum, s) => sum + wave((1 - s) * y) * s * s / 2e5, 0), 1e-9);
    });
  }
});
