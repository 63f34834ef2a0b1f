/** A source term is one value, and acts alike in every scheme that takes terms. */
import assert from "node:assert/strict";
import { InputError, kernel, problem } from "undular";
import { WATER_MODELS } from "../../src/cases/catalogue.ts";
import { PAIRS, takes } from "../conformance/cases.ts";
import { largest } from "../support/analysis.ts";
import { assertRepeats } from "../support/equations.ts";
import { below, files, g, lastOf, near, quiet } from "../support/runs.ts";

/** Coriolis' force, f·h·(v, −u), with f from the model's key `coriolis`. */
const coriolis = {
  key: "coriolis",
  feature: "friction",
  inputs: ["coriolis"],
  force: {
    x: kernel((i, { coriolis: f, h, v }) => f[i] * h[i] * v[i]),
    y: kernel((i, { coriolis: f, h, u }) => -f[i] * h[i] * u[i]),
  },
};

const linearDrag = { key: "rate", feature: "friction", linearDrag: kernel(() => 0.5) };

/** Runs a case of `shallow-water` that has further terms, with the values of their inputs. */
async function withTerms(terms, inputs, run) {
  const entry = WATER_MODELS.get("shallow-water");
  WATER_MODELS.set("shallow-water", {
    ...entry,
    terms(choice) {
      Object.assign(choice, inputs);
      return [...entry.terms(choice), ...terms];
    },
  });
  try {
    return await run();
  } finally {
    WATER_MODELS.set("shallow-water", entry);
  }
}

const CURRENT = {
  model: "shallow-water",
  domain: { x: [0, 40], y: [0, 40], cells: [4, 4] },
  bed: -1,
  initial: { u: 0.1 },
  boundaries: "periodic",
};

const ORDERS = [
  ["hyperbolic", 2],
  [{ id: "le-metayer", integrator: "ssp-rk2" }, 2],
  ["le-metayer", 1],
  ["projection", 1],
];

for (const [scheme, order] of ORDERS) {
  Deno.test(`Coriolis turns a current at order ${order} in ${JSON.stringify(scheme)}`, async () => {
    const errors = [];
    for (const step of [0.05, 0.025]) {
      const input = { ...CURRENT, scheme, time: { end: 2, every: 2, step } };
      const { fields: { u, v } } = await withTerms(
        [coriolis],
        { coriolis: 1 },
        () => lastOf(input),
      );
      errors.push(Math.hypot(u[5] - 0.1 * Math.cos(2), v[5] + 0.1 * Math.sin(2)));
    }
    near(Math.log2(errors[0] / errors[1]), order, 0.05, "the order");
  });
}

Deno.test("a term's input may be a formula or a file", async () => {
  const input = { ...CURRENT, time: { end: 0.01, every: 0.01, step: 0.01 } };
  const rows = [35, 25, 15, 5].map((y) => Array(4).fill(-y / 10).join(" ")).join("\n");
  const read = files({
    "f.asc": `ncols 4\nnrows 4\nxllcorner 0\nyllcorner 0\ncellsize 10\n${rows}`,
  });
  for (const f of ["-y / 10", { file: "f.asc", coordinates: "metres", positive: "up" }]) {
    const { fields: { v }, setup } = await withTerms([coriolis], { coriolis: f }, () => {
      return lastOf(input, { read });
    });
    setup.grid.y.forEach((y, row) => near(v[4 * row], 0.1 * y / 10 * 0.01, 2e-5));
  }
});

Deno.test("drags add up, and a stiff one stops the water without reversing it", async () => {
  const model = { id: "shallow-water", manning: 0.5 };
  const at = async (step) => {
    const input = { ...CURRENT, model, time: { end: 2, every: 2, step } };
    return (await withTerms([linearDrag], {}, () => lastOf(input))).fields.u[0];
  };
  // u′ = −ru − ku²
  const [r, k, decay] = [0.5, g * 0.25, Math.exp(-0.5 * 2)];
  const exact = r * 0.1 * decay / (r + k * 0.1 * (1 - decay));
  near(await at(0.005), exact, 2e-6);
  const stiff = await at(1);
  assert.ok(stiff > 0 && stiff < 0.1, `${stiff}`);
});

Deno.test("a scheme that takes no terms refuses one by its key", async () => {
  const input = { ...CURRENT, domain: { x: [0, 40], cells: 32 }, time: { end: 1 } };
  const model = { id: "serre", manning: 0.02 };
  await assert.rejects(problem({ ...input, model, scheme: "high-order" }, quiet), (error) => {
    return error instanceof InputError &&
      /^model.manning: .*does not take friction/.test(error.message);
  });
});

const ROUGH = PAIRS.filter(([model, scheme]) => {
  return ["serre", "shallow-water"].includes(model) && takes(model, scheme, "friction");
});

for (const [id, scheme] of ROUGH) {
  Deno.test(`friction slows a current as Manning's law says, in ${id} by ${scheme}`, async () => {
    const [n, h, u0, end] = [0.1, 0.5, 1, 4];
    const plane = takes(id, scheme, "2D") && { y: [0, 8], cells: [8, 4] };
    const input = {
      model: { id, manning: n },
      scheme,
      domain: { x: [0, 16], cells: 16, ...plane },
      bed: -h,
      initial: plane ? { u: 0.6 * u0, v: 0.8 * u0 } : { u: u0 },
      boundaries: "periodic",
      time: { end, every: 1, step: 0.01 },
    };
    const { fields: { u, v } } = await lastOf(input);
    // Euler's method, which some have, errs by 3·10⁻⁴.
    near(Math.hypot(u[3], v?.[3] ?? 0), u0 / (1 + g * n * n * u0 * end / h ** (4 / 3)), 5e-4);
    await assertRepeats({ ...input, time: { end: 0.4, every: 0.1 } });
  });

  if (!takes(id, scheme, "bed") || !takes(id, scheme, "open")) continue;
  Deno.test(`a river keeps its normal depth to both ends, in ${id} by ${scheme}`, async () => {
    const normal = 0.75966;
    for (const right of ["open", { type: "inflow", h: normal }]) {
      const { fields: { h, u } } = await lastOf({
        model: { id, manning: 0.02 },
        scheme,
        domain: { x: [0, 1000], cells: 50 },
        bed: "-1 - x / 1000",
        // An open end keeps what comes in as it was at the start.
        initial: right === "open" ? { h: normal, u: 1 / normal } : { h: 0.7, u: 1 },
        boundaries: { left: { type: "inflow", discharge: 1 }, right },
        time: { end: 5000 },
      });
      below(largest(h.map((depth) => depth - normal)), 0.01, "the error of the depth");
      below(largest(h.map((depth, j) => depth * u[j] - 1)), 0.005, "that of the discharge");
    }
  });
}
