import assert from "node:assert/strict";
import { tap } from "rxjs";
import { problem } from "undular";
import { plain } from "../../src/kernels/plain.ts";
import { solitary } from "../../src/water/models/vorticity/equations.ts";
import { faceFluxes } from "../../src/water/schemes/discontinuous-galerkin/fluxes.ts";
import { largest, sum } from "../support/analysis.ts";
import { assertRepeats, errorsOf } from "../support/equations.ts";
import { longTest } from "../support/needs.ts";
import { below, collect, framesOf, g, lastOf, near, pipe, quiet, small } from "../support/runs.ts";

const by = (options) => ({ id: "discontinuous-galerkin", ...options });
const gap = (a, b) => largest(a.map((value, j) => value - b[j]));
const SHEARED = { id: "serre-vorticity", shear: 1.6, enstrophy: 0.2 };

Deno.test("the HLLC flux is that of its star states", () => {
  const sides = { h: [2, 1], q: [1, 0], he: [0.4, 0.1], hOmega: [0.6, 0], b: [0, 0] };
  const ends = Object.keys(sides).flatMap((name) => [`${name}West`, `${name}East`]);
  const names = [...ends, "Fh", "FLeft", "FRight", "FhOmega", "Fhe"];
  const memory = plain.allocate({ cells: [2], ghosts: 1, names });
  for (const end of ends) memory.values(end).set(sides[end.slice(0, -4)]);
  memory.bind(faceFluxes(true), { g, hStill: 1e-6 })();
  // The face lies between λ⁻ and λ*.
  const [slowest, middle, HStar] = [-4.19254728, 1.31441707, 1.70422286];
  const mass = 1 + slowest * (HStar - 2);
  near(memory.values("Fh")[0], mass, 1e-7);
  near(memory.values("Fhe")[0], 0.2 * mass, 1e-7);
  near(memory.values("FhOmega")[0], 0.3 * mass, 1e-7);
  near(memory.values("FLeft")[0], 0.5 + 8 * 0.2 + slowest * (HStar * middle - 1), 1e-7);
});

Deno.test("the solitary waves on shear have the speeds and shapes of another program", () => {
  for (
    const [amplitude, E, v, speed, atTwo, atFive, volume] of [
      [0.1, 0.0075, 0.3, 3.288856, 0.0746965, 0.0224202, 0.724775],
      [0.1, 0.2, 1.6, 3.387182, 0.0566080, 0.0084450, 0.515185],
      [0.1, 0.2, -1.6, 3.387182, 0.0841310, 0.0382069, 0.940237],
      [0.2, 1, 0, 3.951202, 0.1211058, 0.0191545, 1.085102],
    ]
  ) {
    const wave = solitary(g, 1, amplitude, E, v);
    near(wave.speed, speed, 1e-6);
    near(wave.at(2).eta, atTwo, 1e-7);
    near(wave.at(-5).eta, atFive, 1e-7);
    near(sum(Array.from({ length: 2001 }, (_, j) => wave.at(j / 10 - 100).eta)) / 10, volume, 1e-6);
  }
});

for (const degree of [1, 2, 3, 4, 5]) {
  Deno.test(`degree ${degree} keeps a lake with an island and a kink at rest`, async () => {
    const { diagnostics } = await lastOf({
      model: { id: "serre", alpha: 1.159 },
      scheme: by({ degree }),
      domain: { x: [-20, 10], cells: 77 },
      bed: "-1 + 1.5 * exp(-x^2 / 4) + abs(x + 14) / 100",
      boundaries: { left: { type: "absorb", width: 4 } },
      time: { end: 1 },
    });
    below(diagnostics.speedMax, 1e-11);
  });
}

Deno.test("a wall is a mirror, and a ring has no seam", async () => {
  const wave = (at, direction) => ({ type: "solitary", amplitude: 0.2, at, direction });
  const base = { model: "serre", scheme: by(), bed: -1, time: { end: 3, every: 3 } };
  const initial = { eta: "0.2 * exp(-(abs(x) - 6)^2 / 2)" };
  const half = await lastOf({ ...base, domain: { x: [0, 12], cells: 40 }, initial });
  const ring = { ...base, domain: { x: [-12, 12], cells: 80 }, boundaries: "periodic" };
  below(gap(half.fields.eta, (await lastOf({ ...ring, initial })).fields.eta.slice(40)), 1e-11);
  const long = { ...ring, domain: { x: [-30, 30], cells: 120 }, initial: wave(25, "right") };
  below((await errorsOf(long)).errorMax, 5e-4);
});

longTest("a wave runs up a steep beach as Synolakis's law says, and keeps its water", async () => {
  const run = await framesOf({
    model: "serre",
    scheme: by({ degree: 3 }),
    domain: { x: [-35, 10], cells: 225 },
    bed: "max(x / 5, 0) - 1",
    initial: { type: "solitary", amplitude: 0.1, at: -10 },
    time: { end: 8, every: 4 },
  });
  const [first, last] = [run[0].diagnostics, run.at(-1).diagnostics];
  near(last.runup / (2.831 * Math.sqrt(5) * 0.1 ** 1.25), 1, 0.1);
  near(last.mass / first.mass, 1, 1e-13);
  near(last.energy / first.energy, 1, 0.05);
});

Deno.test("a patch of vorticity is carried by the flow, which keeps its energy", async () => {
  const given = await problem({
    model: "serre-vorticity",
    domain: { x: [-20, 20], cells: 160 },
    bed: -1,
    boundaries: "periodic",
    initial: [{ u: 1 }, { type: "shear", omega: "exp(-x^2 / 4)", e: "0.1 * exp(-x^2 / 4)" }],
    time: { end: 2, every: 2 },
  }, quiet);
  let hOmega;
  const afterUpdate = tap((stage) => hOmega = stage.values("hOmega"));
  const [first, last] = await collect(pipe(given, { afterUpdate }));
  near(sum(hOmega.map((one, j) => one * given.grid.x[j])) / sum(hOmega), 2, 0.01);
  assert.ok(largest(last.fields.eta) > 1e-3);
  near(last.diagnostics.energy / first.diagnostics.energy, 1, 1e-5);
});

Deno.test("a state that a script puts in place of the case's is the one that runs", async () => {
  const rest = await problem({ ...small, scheme: by(), initial: "rest" }, quiet);
  const { initial, exact } = await problem(small, quiet);
  const last = (await collect(pipe({ ...rest, initial }))).at(-1);
  below(gap(last.fields.eta, exact(1).eta), 2e-4);
});

for (
  const [name, changes] of Object.entries({
    "a shore": { scheme: by({ degree: 3 }), bed: "max(x / 8, 0) - 1" },
    "shear and a wave maker": {
      model: SHEARED,
      boundaries: { left: { type: "waves", amplitude: 0.02, period: 3 } },
    },
  })
) {
  Deno.test(`discontinuous-galerkin repeats bit for bit: ${name}`, () => {
    return assertRepeats({ ...small, domain: { x: [-20, 20], cells: 60 }, ...changes });
  });
}

for (
  const [changes, message] of [
    [{ scheme: by({ degree: 3, penalty: 6 }) }, /^scheme.penalty: 6 .* more than 6/],
    [{ model: { ...SHEARED, vorticity: 1 } }, /^model: it has both vorticity and shear/],
    [{ model: { ...SHEARED, shear: 3 } }, /^initial: no solitary wave 0.2 m high/],
    [{ model: SHEARED, bed: "x / 10 - 1" }, /^bed: .*needs a still depth/],
    [{ initial: { type: "shear", omega: 1 } }, /^initial.type: .*serre-vorticity/],
    [{ model: SHEARED, initial: { type: "shear", e: "x" } }, /^initial.e: "x" is negative/],
  ]
) {
  Deno.test(`a case is refused with ${message}`, async () => {
    await assert.rejects(problem({ ...small, ...changes }), { name: "InputError", message });
  });
}
