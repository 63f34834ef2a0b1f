/** Waves and currents over a step under water, beside long-wave theory and Bernoulli's law. */
import { greatest, least } from "../../src/core/numbers.ts";
import { longTest } from "../support/needs.ts";
import { below, framesOf, g, lastOf, near } from "../support/runs.ts";

const WITH_STEP_FLUX = ["serre", "shallow-water"].flatMap((model) => {
  return ["finite-volume", "hyperbolic", "projection"].map((scheme) => ({ model, scheme }));
});

/** A pulse of 1 cm in 10 m of water, which meets the bed's change at x = 3000. */
function pulse(bed, changes) {
  const shape = "exp(-((x - 1800) / 300)^2)";
  return {
    domain: { x: [0, 5000], cells: 1000 },
    bed,
    initial: { eta: `0.01 * ${shape}`, u: `${0.01 * Math.sqrt(g / 10)} * ${shape}` },
    time: { end: 230, every: 1 },
    gauges: { before: 2100, after: 3200 },
    ...changes,
  };
}

async function assertPasses(input, depth, tolerance) {
  const frames = await framesOf(input);
  const passed = 2 / (1 + Math.sqrt(depth / 10));
  const back = frames.filter(({ t }) => t > 150).map(({ gauges }) => 100 * gauges.before);
  near(100 * greatest(frames.map(({ gauges }) => gauges.after)), passed, tolerance, "what passes");
  near((passed > 1 ? greatest : least)(back), passed - 1, tolerance, "what comes back");
  near(frames.at(-1).diagnostics.energy / frames[0].diagnostics.energy, 1, 0.005, "the energy");
}

for (const pair of WITH_STEP_FLUX) {
  const name = `${pair.model} by ${pair.scheme}`;
  Deno.test(`${name} carries a pulse over a step, up or down, as theory says`, async () => {
    for (const depth of [2, 6, 30]) {
      await assertPasses(pulse(`if(x < 3000, -10, -${depth})`, pair), depth, 0.02);
    }
  });

  longTest(`${name} does so over a ramp of two cells`, async () => {
    await assertPasses(pulse({ points: [[3000, -10], [3010, -2]] }, pair), 2, 0.02);
  });

  longTest(`${name} loses no energy at a sill or a trench`, async () => {
    for (const depth of [2, 30]) {
      const frames = await framesOf(pulse(`if(abs(x - 3000) < 20, -${depth}, -10)`, pair));
      near(frames.at(-1).diagnostics.energy / frames[0].diagnostics.energy, 1, 0.005);
    }
  });
}

for (const scheme of ["finite-volume", "hyperbolic", "projection"]) {
  Deno.test(`${scheme} takes a steady current over a step by Bernoulli's law`, async () => {
    const { fields: { eta, h, u } } = await lastOf({
      model: "shallow-water",
      scheme,
      domain: { x: [0, 40], cells: 40 },
      bed: "if(x < 20, -2, -1)",
      initial: { u: "if(x < 20, 0.75, 1.5)" },
      boundaries: {
        left: { type: "inflow", discharge: 1.5 },
        right: { type: "inflow", eta: 0, u: 1.5 },
      },
      time: { end: 300 },
    });
    const head = (j) => eta[j] + u[j] ** 2 / (2 * g);
    below(Math.abs(head(5) - head(35)), 1e-4, "the loss of head");
    for (const j of [5, 19, 20, 35]) near(h[j] * u[j], 1.5, 1e-3, "the discharge");
  });
}

Deno.test("the basin carries that pulse over a step along y", async () => {
  const { initial: { eta, u }, ...line } = pulse("if(y < 3000, -10, -2)", { model: "serre" });
  const input = {
    ...line,
    domain: { x: [0, 40], y: [0, 4000], cells: [4, 400] },
    initial: { eta: eta.replace("(x", "(y"), v: u.replace("(x", "(y") },
    gauges: { before: [20, 2100], after: [20, 3200] },
  };
  await assertPasses(input, 2, 0.02);
});

for (const scheme of ["fdvm2", "fdvm3", "fevm2", "high-order"]) {
  longTest(`${scheme} carries it over a step that is smoothed for it`, async () => {
    await assertPasses(pulse("if(x < 3000, -10, -2)", { model: "serre", scheme }), 2, 0.02);
  });
}
