/** Every scheme of the catalogue runs what it says that it takes, and refuses the rest by name. */
import assert from "node:assert/strict";
import { InputError, problem } from "undular";
import { WATER_MODELS } from "../../src/cases/catalogue.ts";
import { withValue } from "../../src/cases/set.ts";
import { FEATURES } from "../../src/schema/entry.ts";
import { largest } from "../support/analysis.ts";
import { lastOf, quiet } from "../support/runs.ts";
import { atRest, hump, PAIRS, takes } from "./cases.ts";

const PLANE = { x: [-16, 16], y: [0, 4], cells: [32, 4] };

/** The key and the value that ask for each feature. */
const DEMANDS = {
  "2D": ["domain", PLANE],
  "radial": ["domain", { x: [0, 16], cells: 64, radial: true }],
  "bed": ["bed", "-1 + 0.2 * exp(-(x / 4)^2)"],
  "moving bed": ["bed", "-1 + 0.01 * t * x"],
  "dry": ["initial", { h: "if(x < 8, 1 - exp(x / 2 - 4), 0)" }],
  "alpha": ["model.alpha", 1.1],
  "friction": ["model.manning", 0.02],
  "breaking": ["model.breaking", true],
  "wall": ["boundaries", "wall"],
  "periodic": ["boundaries", "periodic"],
  "zone": ["boundaries.left", { type: "waves", amplitude: 0.01, period: 4, width: 8 }],
  "edge": ["boundaries.left", { type: "absorb", width: 0 }],
  "inflow": ["boundaries.left", { type: "inflow", u: "0.01 * t" }],
  "pressure": ["boundaries.left", { type: "inflow", pressure: 0 }],
  "open": ["boundaries.left", { type: "open" }],
};

/** It moves at both ends and is not the same there, so every kind of end matters at once. */
const LOPSIDED = { eta: "0.1 * exp(-(x / 2.5)^2) + 0.02 * sin(pi * x / 16 + 1)", u: 0.05 };

/** What a feature needs before it can matter. */
const SETTINGS = {
  "2D": { initial: { eta: "0.1 * exp(-(x / 2.5)^2) * cos(pi * y / 4)" } },
  "breaking": { initial: { eta: "0.5 - 0.5 * tanh(4 * x)" } },
};

/** The case that each is told from, where that is not the one with no such key. */
const OTHERWISE = {
  "2D": ["initial.eta", "0.1 * exp(-(x / 2.5)^2) * cos(pi / 8)"],
  "radial": ["domain.radial", false],
  "bed": ["bed", -1],
  "moving bed": ["bed", -1],
  "dry": ["initial", { h: "max(if(x < 8, 1 - exp(x / 2 - 4), 0), 0.5)" }],
  "breaking": ["model.breaking", false],
  "wall": ["boundaries", "periodic"],
  "pressure": ["boundaries.left.pressure", 0.1],
};

function without(input, feature) {
  return withValue(input, ...OTHERWISE[feature] ?? [DEMANDS[feature][0], undefined]);
}

/** Along the first row, in the velocity: the bed and the first surface do not show in it. */
function gapBetween({ fields: { u }, setup: { grid } }, other) {
  return largest(grid.x.map((_, j) => u[j] - other.fields.u[j]));
}

Deno.test("every feature but the backend has a case that asks for it", () => {
  assert.deepEqual([...Object.keys(DEMANDS), "gpu"], Object.keys(FEATURES));
});

function refuses(promise, ...words) {
  return assert.rejects(promise, (error) => {
    assert.ok(error instanceof InputError, error);
    for (const word of words) assert.ok(error.message.includes(word), error.message);
    return true;
  });
}

for (const [model, scheme] of PAIRS.filter(([model]) => WATER_MODELS.has(model))) {
  Deno.test(`${model} by ${scheme} takes each feature, or refuses it by name`, async () => {
    const base = {
      ...await hump(model, scheme),
      initial: LOPSIDED,
      time: { end: 0.1, every: 0.1 },
    };
    const { schema, lacks } = WATER_MODELS.get(model);
    for (const [feature, [path, value]] of Object.entries(DEMANDS)) {
      const input = withValue({ ...base, ...SETTINGS[feature] }, path, value);
      const [section, key] = path.split(".");
      if (section === "model" && !(key in schema.shape)) await refuses(problem(input, quiet), key);
      else if (!takes(model, scheme, feature)) {
        const who = lacks?.includes(feature) ? model : scheme;
        await refuses(problem(input, quiet), `${who} does not take ${FEATURES[feature]}`);
      } else {
        const [asked, plain] = [await lastOf(input), await lastOf(without(input, feature))];
        assert.ok(asked.fields.eta.every((value) => Math.abs(value) < 1.1), feature);
        assert.ok(gapBetween(asked, plain) > 1e-9, `${feature} changes nothing`);
      }
    }
    if (takes(model, scheme, "gpu")) return;
    await refuses(problem(base, { ...quiet, backend: "gpu" }), scheme, FEATURES.gpu);
  });
}

for (const [model, scheme] of PAIRS.filter(([model]) => !WATER_MODELS.has(model))) {
  Deno.test(`${model} by ${scheme} refuses by name what only water has`, async () => {
    const base = atRest(model, scheme);
    await refuses(problem({ ...base, bed: -1 }, quiet), "bed");
    await refuses(problem({ ...base, boundaries: "absorb" }, quiet), scheme, "absorb");
    await refuses(problem(base, { ...quiet, backend: "gpu" }), model, "gpu");
    if (takes(model, scheme, "2D")) return;
    await refuses(problem({ ...base, domain: PLANE }, quiet), model, "domain");
  });
}
