import assert from "node:assert/strict";
import * as fc from "fast-check";
import { euler, sspRk2, sspRk3 } from "undular";
import { uniformGrid } from "../../src/core/grid.ts";
import { ellipticFunctions } from "../../src/numerics/elliptic-functions.ts";
import { limitSlope } from "../../src/numerics/limit-slope.ts";
import { waveTrain } from "../../src/numerics/linear-waves.ts";
import { bothEnds, cyclic } from "../../src/numerics/linear/tridiagonal.ts";
import { sum } from "../support/analysis.ts";
import { near } from "../support/runs.ts";

for (const isRing of [false, true]) {
  Deno.test(`the ${isRing ? "cyclic" : "tridiagonal"} solve leaves no residual, at any size`, () => {
    const entry = fc.double({ min: -1, max: 1, noNaN: true });
    const rows = fc.array(fc.tuple(entry, entry, entry), {
      minLength: isRing ? 3 : 1,
      maxLength: 30,
    });
    const property = fc.property(rows, (rows) => {
      const n = rows.length;
      const blank = () => new Float64Array(n);
      const [d, e, r] = [3.1, 0, 0].map((shift, k) => rows.map((row) => row[k] + shift));
      const [diagonal, offDiagonal, rightSide] = [d, e, r].map((one) => Float64Array.from(one));
      const system = { diagonal, offDiagonal, rightSide, solution: blank(), scratch: blank() };
      if (isRing) cyclic(bothEnds, system, blank(), blank())();
      else bothEnds.solve(system);
      const x = system.solution;
      for (let j = 0; j < n; j++) {
        const before = isRing || j > 0 ? e.at(j - 1) * x.at(j - 1) : 0;
        const after = isRing || j < n - 1 ? e[j] * x[(j + 1) % n] : 0;
        near(before + d[j] * x[j] + after, r[j], 1e-13);
      }
      assert.deepEqual([diagonal, offDiagonal, rightSide].map((one) => [...one]), [d, e, r]);
    });
    fc.assert(property, { seed: 1 });
  });
}

for (const [order, integrator] of [[1, euler()], [2, sspRk2()], [3, sspRk3()]]) {
  Deno.test(`${integrator.name.id} has order ${order} on y' = −2ty²`, () => {
    const error = (steps) => {
      const dt = 2 / steps;
      let y = 1;
      for (let n = 0; n < steps; n++) {
        const start = y;
        for (const { at, weight } of integrator.stages) {
          y = (1 - weight) * start + weight * (y - dt * 2 * (n + at) * dt * y * y);
        }
      }
      return Math.abs(y - 1 / 5);
    };
    near(Math.log2(error(200) / error(400)), order, 0.05);
  });
}

Deno.test("the elliptic functions have Abramowitz and Stegun's values", () => {
  const { K, E, dnSquared } = ellipticFunctions(0.5);
  near(K, 1.854074677301372, 1e-14);
  near(E, 1.350643881047675, 1e-14);
  near(dnSquared(K / 2), Math.sqrt(0.5), 1e-14);
  near(dnSquared(7 * K), 0.5, 1e-14);
});

Deno.test("limitSlope makes a step a ramp of 1:1, and leaves a slope of 2 alone", () => {
  const grid = uniformGrid([-2, 2], 40, false);
  const ramp = limitSlope(grid.x.map((x) => x < 0 ? 0 : 1), 2, grid);
  grid.x.forEach((x, j) =>
    near(ramp[j], Math.min(Math.max(0.5 + x + Math.sign(x) * 0.05, 0), 1), 1e-9)
  );
  const steep = grid.x.map((x) => 2 * Math.abs(x));
  assert.deepEqual(limitSlope(steep, 2, grid), steep);
});

Deno.test("limitSlope also smooths the step where a ring closes", () => {
  const grid = uniformGrid([0, 4], 40, true);
  const ramp = limitSlope(grid.x.map((x) => x / 4), 2, grid);
  assert.ok(Math.abs(ramp[0] - ramp[39]) <= 0.2 + 1e-9);
});

Deno.test("a wave train is the sum of its cosines, whatever times were asked for before", () => {
  const components = [0.3, 1, 2.5].map((k) => ({
    amplitude: 1 / 3,
    k,
    omega: 2 * k,
    phase: k * k,
  }));
  const at = waveTrain(components, { first: -5, spacing: 0.1, count: 50 });
  for (const t of [0, 0.013, 77.7, 0.5, 0.51]) {
    at(t).forEach((value, j) => {
      const waves = components.map(({ k }) => Math.cos(k * (0.1 * j - 5 - 2 * t + k)) / 3);
      near(value, sum(waves), 4e-5);
    });
  }
});
