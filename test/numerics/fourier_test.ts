import assert from "node:assert/strict";
import * as fc from "fast-check";
import { nodeGrid } from "../../src/core/grid.ts";
import { central, symbolOf, upwind } from "../../src/numerics/differences.ts";
import { complexBasis, realBasis } from "../../src/numerics/fourier/basis.ts";
import { complexTransform, realTransform } from "../../src/numerics/fourier/transform.ts";
import { banded, cyclicBanded } from "../../src/numerics/linear/pivoted-band.ts";
import { largest, sum } from "../support/analysis.ts";
import { below, near } from "../support/runs.ts";

const noise = (length) => Float64Array.from({ length }, (_, j) => Math.sin(1 + 7 * j * j));
const gap = (a, b) => largest(Array.from(a, (value, j) => value - b[j]));
const through = (direction, length, input) => {
  const out = new Float64Array(length);
  direction(out, input);
  return out;
};

/** Σ z_j·e^(−i·phase(j))/n, term by term. */
function coefficient(re, im, phase) {
  const part = (term) =>
    sum(re.map((_, j) => term(j, Math.cos(phase(j)), Math.sin(phase(j))))) / re.length;
  return [part((j, c, s) => re[j] * c + im[j] * s), part((j, c, s) => im[j] * c - re[j] * s)];
}

Deno.test("transforms of every size agree with the defining sum, and invert", () => {
  for (const n of [...Array.from({ length: 40 }, (_, n) => n + 1), 100, 127, 256]) {
    const z = noise(2 * n);
    const [re, im] = [0, 1].map((part) => z.filter((_, j) => j % 2 === part));
    const modes = (count, im) => {
      return Array.from(
        { length: count },
        (_, m) => coefficient(re, im, (j) => 2 * Math.PI * (j * m % n) / n),
      ).flat();
    };
    for (
      const [{ forward, inverse }, values, expected] of [
        [complexTransform(n), z, modes(n, im)],
        [realTransform(n), re, modes((n >> 1) + 1, re.map(() => 0))],
      ]
    ) {
      const c = through(forward, expected.length, values);
      below(gap(c, expected), 1e-14, `the error at size ${n}`);
      below(gap(through(inverse, values.length, c), values), 1e-13, `the round trip at size ${n}`);
    }
  }
});

Deno.test("a 2D transform agrees with the defining sum, and inverts", () => {
  for (const [nx, ny] of [[8, 4], [10, 7], [9, 6]]) {
    const { x: y, dx: dy } = nodeGrid([0, 3], ny, true);
    const grid = { ...nodeGrid([0, 5], nx, true), y, dy };
    const { nodes, k, l, count, weights } = realBasis(grid);
    const u = noise(nx * ny);
    const c = through(nodes.forward, 2 * count, u);
    const expected = Array.from(k, (_, m) => {
      return coefficient(
        u,
        u.map(() => 0),
        (j) => k[m] * grid.x[j % nx] + l[m] * y[Math.floor(j / nx)],
      );
    });
    below(gap(c, expected.flat()), 1e-14);
    below(gap(through(nodes.inverse, u.length, c), u), 1e-13);
    near(
      sum(c.map((value, j) => weights[j >> 1] * value ** 2)),
      sum(u.map((v) => v * v)) * grid.dx * dy,
      1e-12,
    );
  }
});

Deno.test("Galerkin's products have no aliasing, and those of collocation have", () => {
  for (const n of [10, 11, 16]) {
    const K = n >> 1;
    const grid = nodeGrid([0, 1], n, true);
    // For u = 2cos(2πKx), u² holds only the modes 0 and 2K, and u³ has 3 in the mode K.
    const power = (basis, exponent) => {
      const c = new Float64Array(2 * basis.count).fill(1, 2 * K, 2 * K + 1);
      const u = through(basis.points.inverse, basis.pointCount, c);
      return through(basis.points.forward, c.length, u.map((value) => value ** exponent));
    };
    const only = (mode, value) => new Float64Array(2 * K + 2).fill(value, 2 * mode, 2 * mode + 1);
    below(gap(power(realBasis(grid, 2), 2), only(0, 2)), 1e-13);
    below(gap(power(realBasis(grid, 3), 3), only(K, 3)), 1e-13);
    assert.ok(gap(power(realBasis(grid), 2), only(0, 2)) > 0.5);
    for (
      const [{ nodes, count }, u] of [[realBasis(grid, 2), noise(n)], [
        complexBasis(grid, 3),
        noise(2 * n),
      ]]
    ) {
      below(gap(through(nodes.inverse, u.length, through(nodes.forward, 2 * count, u)), u), 1e-13);
    }
  }
});

Deno.test("difference operators have the known weights, and their orders", () => {
  below(gap(upwind(4).weights, [-1 / 4, -5 / 6, 3 / 2, -1 / 2, 1 / 12]), 1e-15);
  below(gap(central(3, 2).weights, [-1 / 2, 1, 0, -1, 1 / 2]), 1e-15);
  const orderOf = (stencil, exact) => {
    const [coarse, fine] = [0.4, 0.2].map((dx) => {
      const [re, im] = symbolOf(stencil, 1, dx);
      return Math.hypot(re, im - exact);
    });
    return Math.log2(coarse / fine);
  };
  for (let order = 1; order <= 12; order++) {
    near(orderOf(upwind(order), 1), order, 0.2);
    // Summation by parts: D₊ − D₋ is dissipative.
    for (let k = 0.5; k < 3.2; k += 0.25) below(symbolOf(upwind(order), k, 1)[0], 1e-15);
  }
  for (let reach = 2; reach <= 6; reach++) {
    near(orderOf(central(1, reach), 1), 2 * reach, 0.2);
    near(orderOf(central(3, reach), -1), 2 * reach - 2, 0.2);
  }
});

Deno.test("banded and cyclic solvers leave no residual, even with a zero diagonal", () => {
  const shapes = [
    fc.integer({ min: 4, max: 20 }),
    fc.integer({ min: 1, max: 3 }),
    fc.boolean(),
    fc.nat(999),
  ];
  fc.assert(
    fc.property(...shapes, (half, reach, isRing, seed) => {
      const size = 2 * half;
      const matrix = (isRing ? cyclicBanded : banded)(size, reach);
      const entries = Array.from({ length: size }, (_, row) => {
        return Array.from(
          { length: 2 * reach + 1 },
          (_, k) => [row + k - reach, Math.sin(seed + 1 + row * row + 9 * k)],
        )
          .filter(([column]) => column !== row && (isRing || (column >= 0 && column < size)));
      });
      entries.forEach((line, row) =>
        line.forEach(([column, value]) => matrix.add(row, column, value))
      );
      matrix.factor();
      const x = noise(size);
      matrix.solve(x);
      const product = entries.map((line) =>
        sum(line.map(([column, value]) => value * x[(column + size) % size]))
      );
      below(gap(product, noise(size)), 1e-13 * largest(x));
    }),
    { seed: 4, numRuns: 100 },
  );
});
