import assert from "node:assert/strict";
import { InputError, presets, problem } from "undular";
import { withValue } from "../../src/cases/set.ts";
import { sum } from "../support/analysis.ts";
import { g, near, quiet, small, warningsOf } from "../support/runs.ts";

const waves = { type: "waves", amplitude: 0.01, period: 3 };

/** A path in the small case, a value for it, and the message. */
const MISTAKES = [
  ["gauge", {}, /^gauge: the key "gauge" is not known here. Did you mean "gauges"\?/],
  ["time", { ends: 1 }, /^time.ends: .*Did you mean "end"/],
  ["model", "sere", /^model.id: "sere" is not known. Did you mean "serre"\?/],
  ["model", { alpha: 1 }, /^model.id: this key is missing. Choose from: serre, shallow-water/],
  ["model", { id: "shallow-water", alpha: 1 }, /^model.alpha: .*Choose from: id, g, manning/],
  ["model.alpha", 0.5, /^model.alpha: 0.5 is too small. Give a number of at least 1/],
  ["model.breaking", "no", /^model.breaking: "no" is not true or false/],
  ["scheme", "finite-volumes", /^scheme.id: .*Did you mean "finite-volume"/],
  ["scheme.flux", "rusanof", /^scheme.flux.id: .*Did you mean "rusanov"/],
  ["domain", null, /^domain: this key is missing.*domain: \{ x/],
  ["domain.cells", "many", /^domain.cells: "many" is not a (whole )?number/],
  ["domain.cells", 10.5, /^domain.cells: 10.5 is not a whole number/],
  ["domain.cells", 0, /^domain.cells: 0 is too small.*at least 4/],
  ["domain.cells", 1e12, /^domain.cells: 1000000000000 is too large.*at most 4000000/],
  ["domain.x", [5, -5], /^domain.x: \[5, -5\] has no length/],
  ["domain.x", [0, Infinity], /^domain.x.1: Infinity is not finite/],
  ["domain.x", [-1e-9, 1e-9], /^domain: with steps of .* would take/],
  ["domain.x", [-1e308, 1e308], /^domain.x: .*cells of Infinity/],
  ["domain.y", [0, 1], /^domain.cells: 201 does not fit. Give two numbers/],
  ["bed", null, /^bed: this key is missing/],
  ["bed", true, /^bed: true is not a number or text or keys with values/],
  ["bed", "-1 +", /^bed: the formula "-1 \+" does not parse at its end/],
  ["bed", "sqrt(x) - 9", /^bed: "sqrt\(x\) - 9" is NaN at x = -19.9005/],
  ["bed", "-1 + t", /^bed: the scheme finite-volume does not take a bed that moves/],
  ["bed", { point: [] }, /^bed.point: .*Did you mean "points"/],
  ["bed", { points: [[0, "deep"]] }, /^bed.points.0.1: "deep" is not a number/],
  ["bed", { points: [[0, -1]], file: "a.csv" }, /^bed: it has both points and file/],
  ["bed", { file: "nowhere.csv" }, /^bed.file: cannot read "nowhere.csv": there is no such file/],
  ["bed", 1, /^initial.at: at x = 0 the bed is dry/],
  ["initial.type", "soliton", /^initial.type: .*Did you mean "solitary"/],
  ["initial.type", null, /^initial.type: this key is missing/],
  ["initial.amplitude", "0,2", /^initial.amplitude: "0,2" is not a number.*decimal point/],
  ["initial.at", 99, /^initial.at: 99 is outside the domain/],
  ["initial", [{ eta: 0 }, { type: "solitary" }], /^initial.1.amplitude: this key is missing/],
  ["initial", { eta: "1 / (x - x)" }, /^initial.eta: .* is Infinity at x/],
  ["initial", { eta: null }, /^initial.eta: it has no value/],
  ["initial", { h: "x" }, /^initial.h: .*cannot be negative/],
  ["initial", { eta: -2 }, /^bed: there is no water/],
  ["initial", { type: "cnoidal", height: 0.3, period: 0.5 }, /^initial.period: no cnoidal.*Raise/],
  ["boundaries.left", "periodic", /^boundaries.right: it is "wall", and the other end is periodic/],
  ["boundaries.left", "sponge", /^boundaries.left.type: "sponge" is not known/],
  [
    "boundaries.left",
    { type: "absorb", width: 50 },
    /^boundaries.left.width: 50 m leaves no water/,
  ],
  ["boundaries.left", { type: "absorb", width: 0.01 }, /^boundaries.left.width: .*under 2 cells/],
  ["boundaries.left", { type: "waves", amplitude: 1 }, /^boundaries.left: it needs one of: period/],
  ["boundaries.left", { ...waves, period: 1 }, /^boundaries.left.period: 1 s is too short.*1.16 s/],
  ["boundaries.left", { ...waves, amplitude: 2 }, /^boundaries.left: waves 4 m high would bare/],
  ["boundaries.left", { type: "inflow", u: "x" }, /^boundaries.left.u: .*"x" is not known/],
  ["time.end", -1, /^time.end: -1 is too small. Give a number above 0/],
  ["time.every", 1e-12, /^time.every: .*would take/],
  ["time", { end: 1, step: 0.01, cfl: 0.4 }, /^time: it has both step and cfl/],
  ["gauges.pier", 120, /^gauges.pier: 120 is outside the domain.*between -20 and 20/],
  ["gauges", [1, 2], /^gauges: \[1,2\] is not names with values/],
];

for (const [path, value, message] of MISTAKES) {
  Deno.test(`a case with ${path} = ${JSON.stringify(value)} is refused by place`, async () => {
    const warn = () => assert.fail("a warning came with the error");
    await assert.rejects(problem(withValue(small, path, value), { warn }), (error) => {
      assert.ok(error instanceof InputError, error.stack);
      assert.match(error.message, message);
      return true;
    });
  });
}

const DOUBTS = [
  ["domain.cells", 40, /^initial: the grid is too coarse.*Raise domain.cells to 91/],
  ["initial", { eta: "0.1 * exp(-(x / 0.3)^2)" }, /^initial: the grid is too coarse/],
  [
    "boundaries.left",
    { ...waves, period: 2.2, width: 9 },
    /^boundaries.left: the grid is too coarse/,
  ],
  ["boundaries.left", { ...waves, period: 1.3 }, /too short for serre.*too slowly/],
  ["boundaries.left", { ...waves, width: 3 }, /less than a wavelength/],
  [
    "boundaries.left",
    { type: "waves", jonswap: { height: 0.1, period: 2 } },
    /% of their variance/,
  ],
  ["bed", "if(x < 5, -1, -0.3)", /^bed: smoothed to a slope of at most 2.*x = [45]/],
  ["bed", { points: [[0, -1], [9, -1], [5, -1], [12, -1]] }, /5 is out of order/],
  ["time.step", 0.1, /^time.step: 0.1 s is beyond the limit of stability, which is 0.0497 s/],
];

for (const [path, value, message] of DOUBTS) {
  Deno.test(`a case with ${path} = ${JSON.stringify(value)} gets a warning`, async () => {
    const warnings = await warningsOf(withValue(small, path, value));
    assert.ok(warnings.some((warning) => message.test(warning)), warnings.join("\n"));
  });
}

for (const [id, preset] of Object.entries(presets)) {
  Deno.test(`the preset ${id} has no warnings, and its full case stands as it is`, async () => {
    assert.deepEqual(await warningsOf(preset), []);
    const full = JSON.parse(JSON.stringify((await problem(preset)).case));
    assert.deepEqual((await problem(full)).case, full);
  });
}

Deno.test("the full case has every default, and the given case is left as it was", async () => {
  const given = {
    model: "serre",
    domain: { x: [0, 8], cells: 8 },
    bed: -1,
    time: { end: 5 },
    gauges: null,
  };
  const copy = structuredClone(given);
  assert.deepEqual((await problem(given)).case, {
    model: { id: "serre", g: 9.81, manning: 0, alpha: 1, breaking: true },
    scheme: {
      id: "finite-volume",
      reconstruction: { id: "hybrid", theta: 1.2 },
      flux: { id: "central-upwind" },
      integrator: { id: "ssp-rk2" },
      dry: 1e-4,
    },
    domain: { x: [0, 8], cells: 8 },
    bed: -1,
    initial: { type: "rest" },
    boundaries: { left: { type: "wall" }, right: { type: "wall" } },
    time: { end: 5, every: 0.05, cfl: 0.45 },
    gauges: {},
  });
  assert.deepEqual(given, copy);
  assert.ok(!Object.isFrozen(given.domain.x));
});

Deno.test("the parts of an initial state are summed, and a solitary wave takes its own depth", async () => {
  const { initial: { h, u } } = await problem({
    ...small,
    domain: { x: [-50.5, 50.5], cells: 101 },
    bed: "-1 + 0.5 * (x > 0)",
    initial: [
      { type: "solitary", amplitude: 0.2, at: -30 },
      { type: "solitary", amplitude: 0.1, at: 30, direction: "left" },
      { eta: 0.01, u: 0.02 },
    ],
  }, quiet);
  near(h[20], 1.21, 1e-12);
  near(h[80], 0.61, 1e-12);
  near(u[20], Math.sqrt(1.2 * g) * 0.2 / 1.2 + 0.02, 1e-12);
  near(u[80], -Math.sqrt(0.6 * g) * 0.1 / 0.6 + 0.02, 1e-12);
});

Deno.test("a cnoidal wave is the same by its parameter, its wavelength or its period", async () => {
  const [depth, speed, wavelength] = [1.128557245, 3.211450253, 12.57845949];
  for (const size of [{ m: 0.9 }, { wavelength }, { period: wavelength / speed }]) {
    const { initial: { h, u } } = await problem({
      ...small,
      domain: { x: [0, wavelength], cells: 100 },
      bed: -depth,
      initial: { type: "cnoidal", height: 0.27, at: wavelength / 200, ...size },
    });
    near(h[0], 1.3, 1e-8, "the crest");
    near(h[50], 1.03, 1e-8, "the trough");
    near(sum(h) / 100, depth, 1e-8, "the mean");
    near(u[0], speed * (1 - depth / 1.3), 1e-8, "u");
  }
});

Deno.test("withValue reaches through shorthands and into lists", () => {
  assert.deepEqual(withValue(small, "model.alpha", 1.2).model, { id: "serre", alpha: 1.2 });
  const pair = { initial: [{ eta: 0 }, { eta: 1 }] };
  assert.deepEqual(withValue(pair, "initial[1].u", 2).initial, [{ eta: 0 }, { eta: 1, u: 2 }]);
  assert.throws(() => withValue(pair, "initial.u", 2), /initial: this is a list.*from 0 to 1/);
  withValue(small, "__proto__.polluted", true);
  assert.equal({}.polluted, undefined);
});
