/** Every scheme of water in 2D gives the same diagnostics along either axis. */
import { WATER_MODELS } from "../../src/cases/catalogue.ts";
import { sum } from "../support/analysis.ts";
import { framesOf, lastOf, near } from "../support/runs.ts";
import { PAIRS, takes } from "./cases.ts";

/** A hump, and a beach if the scheme takes one, along x or y. The cells are 0.5 by 0.25. */
function channel(model, scheme, along) {
  const [long, short] = [[0, 16], [0, 1]];
  return {
    model,
    scheme,
    domain: along === "x"
      ? { x: long, y: short, cells: [32, 4] }
      : { x: short, y: long, cells: [4, 32] },
    bed: takes(model, scheme, "dry") ? `max(-1, (${along} - 12) / 4)` : -1,
    initial: { eta: `0.1 * exp(-((${along} - 8) / 2)^2)` },
    time: { end: 2, every: 2 },
  };
}

const IN_PLANE = PAIRS.filter(([model, scheme]) => {
  return WATER_MODELS.has(model) && takes(model, scheme, "2D");
});

for (const [model, scheme] of IN_PLANE) {
  Deno.test(`${model} by ${scheme} has its volume as its mass, along x and along y`, async () => {
    const [x, y] = await Promise.all(
      ["x", "y"].map((along) => lastOf(channel(model, scheme, along))),
    );
    for (const { diagnostics, fields: { h } } of [x, y]) {
      // A frame leaves out the films.
      near(diagnostics.mass, sum(h) * 0.5 * 0.25, 1e-4, "the mass");
    }
    near(x.diagnostics.momentum, sum(x.fields.h.map((h, j) => h * x.fields.u[j])) * 0.125, 1e-4);
    for (const name of ["energy", "etaMin", "etaMax", "speedMax", "runup"]) {
      near(y.diagnostics[name], x.diagnostics[name], 1e-7, `the ${name} along y`);
    }
    // g/2·∫η² of the hump
    const [start] = await framesOf({
      ...channel(model, scheme, "y"),
      time: { end: 0.01, every: 0.01 },
    });
    near(start.diagnostics.energy, 9.81 / 2 * 0.01 * Math.sqrt(2 * Math.PI), 1e-4, "the energy");
    if (takes(model, scheme, "dry")) near(y.diagnostics.runup, 0.08, 0.06, "the run-up");
  });
}
