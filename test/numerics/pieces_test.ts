import assert from "node:assert/strict";
import { plain } from "../../src/kernels/plain.ts";
import { narrowBand, narrowCyclic } from "../../src/numerics/linear/narrow-band.ts";
import * as pieces from "../../src/numerics/reconstructions.ts";
import { below, near } from "../support/runs.ts";

function edgesOf(name, means) {
  const memory = plain.allocate({
    cells: [means.length - 4],
    ghosts: 2,
    names: ["q", "west", "east"],
  });
  memory.padded("q").set(means);
  memory.bind(pieces[name]().edges, {})();
  return [memory.values("west"), memory.values("east")];
}

const ORDERS = {
  constant: 1,
  centred: 2,
  minmod: 2,
  mc: 2,
  vanLeer: 2,
  parabolic: 3,
  koren: 3,
  weno3: 3,
  weno5: 5,
};

for (const [name, order] of Object.entries(ORDERS)) {
  Deno.test(`${name}() finds the edges of eˣ to order ${order}`, () => {
    const errors = [0.08, 0.04].map((dx) => {
      const means = [-2, -1, 0, 1, 2].map((j) => Math.exp(j * dx) * Math.sinh(dx / 2) / (dx / 2));
      const [[west], [east]] = edgesOf(name, means);
      return Math.abs(west - Math.exp(-dx / 2)) + Math.abs(east - Math.exp(dx / 2));
    });
    near(Math.log2(errors[0] / errors[1]), order, 0.1, "the order");
  });

  if (/centred|parabolic/.test(name)) continue;
  Deno.test(`${name}() makes no new extreme at a step`, () => {
    for (const edge of edgesOf(name, [1, 1, 1, 1, 1, 0, 0, 0, 0, 0])) {
      assert.ok(edge.every((value) => value > -1e-9 && value < 1 + 1e-9), String(edge));
    }
  });
}

for (const width of [3, 5]) {
  for (const [solver, isRing] of [[narrowBand, false], [narrowCyclic, true]]) {
    Deno.test(`${solver.name}() solves ${width} bands a side`, () => {
      const [spare, size] = [5, 17];
      const entry = (k, j) => k === 0 ? 12 + Math.sin(j) : Math.cos(3 * j + k);
      const field = (at) => new Float64Array(size + 2 * spare).map((_, j) => at(j - spare));
      const bands = Array.from({ length: width + 1 }, (_, k) => field((j) => entry(k, j)));
      const expected = Array.from({ length: size }, (_, j) => Math.sin(j * j));
      const x = field(() => 0);
      expected.forEach((value, j) => {
        x[spare + j] += entry(0, j) * value;
        for (let k = 1; k <= width && (isRing || k <= j); k++) {
          x[spare + j] += entry(k, j) * expected.at(j - k);
          x[spare + (j - k + size) % size] += entry(k, j) * value;
        }
      });
      solver(bands, x, spare, spare + size)();
      expected.forEach((value, j) => below(Math.abs(x[spare + j] - value), 1e-14, "the error"));
    });
  }
}
