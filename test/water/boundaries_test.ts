/** The shared boundary conditions act alike in every scheme that takes them. */
import assert from "node:assert/strict";
import { PAIRS, takes } from "../conformance/cases.ts";
import { largest } from "../support/analysis.ts";
import { assertRepeats } from "../support/equations.ts";
import { withAdapter } from "../support/needs.ts";
import { longTest } from "../support/needs.ts";
import { below, framesOf, g, lastOf, near, warningsOf } from "../support/runs.ts";

const onGpu = await withAdapter();

for (const [model, scheme] of PAIRS.filter((pair) => takes(...pair, "open"))) {
  Deno.test(`a long wave leaves through an open end, in ${model} by ${scheme}`, async () => {
    const input = {
      model,
      scheme,
      domain: { x: [-200, 200], cells: 200 },
      bed: -1,
      initial: { eta: "0.02 * exp(-(x / 40)^2)" },
      boundaries: "open",
      time: { end: 110, every: 110 },
    };
    below(largest((await lastOf(input)).fields.eta), 0.03 * 0.01, "what is left");
    await assertRepeats({ ...input, initial: { eta: "x / 1e4" }, time: { end: 4, every: 1 } });
  });
}

for (const [model, scheme] of PAIRS.filter(([model]) => model === "serre")) {
  if (!takes(model, scheme, "open") || scheme === "projection") continue;
  Deno.test(`so does a solitary wave on fine cells, by ${scheme}`, async () => {
    const { fields: { eta } } = await lastOf({
      model,
      scheme,
      domain: { x: [-15, 25], cells: 400 },
      bed: -1,
      initial: { type: "solitary", amplitude: 0.2, at: 5 },
      boundaries: "open",
      time: { end: 12, every: 12 },
    });
    below(largest(eta), 0.03 * 0.2, "what is left");
  });
}

Deno.test("an open side keeps a current and a lake as they are, and lets a flood out", async () => {
  const plane = { model: "serre", boundaries: "open", time: { end: 20 } };
  const domain = { x: [0, 40], y: [0, 20], cells: [20, 10] };
  const current = await lastOf({ ...plane, domain, bed: -1, initial: { u: 0.5, v: -0.2 } });
  below(largest(current.fields.u.map((u) => u - 0.5)) + largest(current.fields.eta), 1e-13);
  const lake = await lastOf({
    ...plane,
    domain,
    bed: "x / 20 - 1 - y / 40",
    initial: { eta: 0.3 },
  });
  below(lake.diagnostics.speedMax, 1e-13);

  // Ritter's dam break is supercritical at the end, which must not disturb it.
  for (const scheme of ["finite-volume", "hyperbolic"]) {
    const { fields: { h } } = await lastOf({
      model: "shallow-water",
      scheme,
      domain: { x: [-40, 10], cells: 500 },
      bed: 0,
      initial: { h: "if(x < 0, 1, 0)" },
      boundaries: { right: "open" },
      time: { end: 8 },
    });
    near(h.at(-1), (2 * Math.sqrt(g) - 9.95 / 8) ** 2 / (9 * g), 0.003, "the depth at the end");
  }
});

Deno.test("an open end of projection warns where it would reflect dispersive waves", async () => {
  const warnings = (model, cells) => {
    const domain = { x: [0, 40], cells };
    return warningsOf({
      scheme: "projection",
      model,
      domain,
      bed: -1,
      boundaries: { right: "open" },
      time: { end: 1 },
    });
  };
  assert.match((await warnings("serre", 400)).join(), /^boundaries.right: .* take absorb/);
  assert.deepEqual([await warnings("serre", 20), await warnings("shallow-water", 400)], [[], []]);
});

function channel(model, along, others = {}) {
  const [long, short] = [[0, 60], [0, 1]];
  const [maker, sponge] = along === "x" ? ["left", "right"] : ["south", "north"];
  const at = (s) => along === "x" ? [s, 0.5] : [0.5, s];
  return {
    model,
    scheme: { id: "projection", order: 1 },
    domain: along === "x"
      ? { x: long, y: short, cells: [120, 4] }
      : { x: short, y: long, cells: [4, 120] },
    bed: -1,
    boundaries: { [maker]: { type: "waves", amplitude: 0.01, period: 5 }, [sponge]: "absorb" },
    time: { end: 25, every: 0.25, step: 0.025 },
    gauges: { near: at(17), far: at(40) },
    ...others,
  };
}

for (const model of ["serre", { id: "multilayer", layers: 2 }]) {
  longTest(
    `the zones of ${model.id ?? model} in 2D are those of 1D, along either axis`,
    async () => {
      const flume = { domain: { x: [0, 60], cells: 120 }, gauges: { near: 17, far: 40 } };
      const line = await framesOf(channel(model, "x", flume));
      assert.ok(largest(line.map(({ gauges }) => gauges.far)) > 0.002, "no waves arrive");
      // Over a plane, the targets are interpolated in time to 10⁻³ of the amplitude.
      for (const along of ["x", "y"]) {
        const frames = await framesOf(channel(model, along));
        below(largest(frames.map(({ gauges }, n) => gauges.far - line[n].gauges.far)), 1e-5);
      }
    },
  );
}

Deno.test("a wave maker of projection sends waves at an angle", async () => {
  const [angle, k] = [Math.PI / 6, 2 * Math.PI / 20];
  const period = 2 * Math.PI / (k * Math.sqrt(9.81));
  const frames = await framesOf({
    model: "shallow-water",
    scheme: "projection",
    domain: { x: [0, 70], y: [0, 40], cells: [70, 40] },
    bed: -1,
    boundaries: {
      left: { type: "waves", amplitude: 0.01, period, angle: 30, width: 20 },
      right: { type: "absorb", width: 20 },
      south: "periodic",
      north: "periodic",
    },
    time: { end: 6 * period, every: 6 * period },
  });
  const column = (field) => field.filter((_, j) => j % 70 === 23);
  const { u, v } = frames.at(-1).fields;
  near(largest(column(v)) / largest(column(u)), Math.tan(angle), 0.03, "v/u");
});

onGpu("the zones, inflows and friction of fdvm2 on gpu stay with simd", async () => {
  const input = {
    model: { id: "serre", manning: 0.03 },
    scheme: "fdvm2",
    domain: { x: [0, 20], cells: 64 },
    bed: -1,
    boundaries: {
      left: { type: "waves", amplitude: 0.02, period: 3, width: 5, ramp: 0 },
      right: { type: "inflow", u: -0.1 },
    },
    time: { end: 0.4, every: 0.4, step: 0.02 },
  };
  const [single, double] = [await lastOf(input, { backend: "gpu" }), await lastOf(input)];
  below(largest(single.fields.eta.map((eta, j) => eta - double.fields.eta[j])), 1e-5);
});
