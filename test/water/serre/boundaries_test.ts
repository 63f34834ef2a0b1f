import assert from "node:assert/strict";
import { problem } from "undular";
import { interpolate, largest, peak, rms, series, split } from "../../support/analysis.ts";
import { longTest } from "../../support/needs.ts";
import { below, files, framesOf, g, lastOf, near, warningsOf } from "../../support/runs.ts";

const model = { id: "serre", breaking: false };

for (const kd of [0.2, 0.5, 1, 2]) {
  longTest(`at kd = ${kd} a maker is within 0.5%, and a sponge returns under 3e-4`, async () => {
    const omega = kd * Math.sqrt(g / (1 + kd * kd / 3));
    const [period, width] = [2 * Math.PI / omega, 2 * Math.PI / kd];
    const frames = await framesOf({
      model,
      domain: { x: [-width, 3 * width], cells: 200 },
      bed: -1,
      boundaries: {
        left: { type: "waves", amplitude: 1e-4, period, width },
        right: { type: "absorb", width },
      },
      time: { end: 80 * period, every: period / 8 },
    });
    const { right, left } = split(frames.slice(-8), omega, kd, [0, 2 * width]);
    near(right / 1e-4, 1, 0.005, "the amplitude between the zones");
    below(left / right, 3e-4, "reflection");
  });
}

Deno.test("a sponge 20 depths wide returns 0.7% of a solitary wave", async () => {
  const frames = await framesOf({
    model,
    domain: { x: [-60, 50], cells: 1100 },
    bed: -1,
    initial: { type: "solitary", amplitude: 0.2, at: 0 },
    boundaries: { right: { type: "absorb", width: 20 } },
    time: { end: 35, every: 0.1 },
    gauges: { back: 0 },
  });
  const echo = largest(frames.filter(({ t }) => t > 12).map(({ gauges }) => gauges.back));
  near(echo / 0.2, 0.007, 0.001);
});

function recordOf(signal, end, interval) {
  const times = Array.from({ length: Math.round(end / interval) + 1 }, (_, n) => n * interval);
  return ["t,eta", ...times.map((t) => `${t},${signal(t)}`)].join("\n");
}

for (const side of ["left", "right"]) {
  Deno.test(`a maker on the ${side} reproduces a measured packet at its inner edge`, async () => {
    const wave = (t, period) => Math.cos(2 * Math.PI * t / period);
    const packet = (t) => 5e-4 * Math.exp(-(((t - 15) / 4) ** 2)) * (wave(t, 2) + wave(t, 1.25));
    const maker = { type: "waves", series: { file: "packet.csv" }, width: 4 };
    const sponge = { type: "absorb", width: 4 };
    const frames = await framesOf({
      model,
      domain: { x: side === "left" ? [-4, 8] : [-8, 4], cells: 600 },
      bed: -0.4,
      boundaries: side === "left" ? { left: maker, right: sponge } : { left: sponge, right: maker },
      time: { end: 30, every: 0.05 },
      gauges: { edge: 0 },
    }, { read: files({ "packet.csv": recordOf((t) => 0.4 + packet(t), 30, 0.05) }) });
    const error = rms(frames.map(({ t, gauges }) => gauges.edge - packet(t)));
    below(error / rms(frames.map(({ t }) => packet(t))), 0.007);
  });
}

Deno.test("a recorded pulse keeps its volume, and after the record the maker is silent", async () => {
  const pulse = (t) => 0.002 / Math.cosh(t - 8) ** 2;
  const frames = await framesOf({
    model,
    domain: { x: [-10, 20], cells: 300 },
    bed: -0.3,
    boundaries: {
      left: { type: "waves", series: { file: "pulse.csv" }, width: 10 },
      right: { type: "absorb", width: 15 },
    },
    time: { end: 200, every: 0.2 },
    gauges: { edge: 0 },
  }, { read: files({ "pulse.csv": recordOf((t) => 1.5 + pulse(t), 16, 0.1) }) });
  below(largest(frames.map(({ t, gauges }) => gauges.edge - pulse(t))), 0.02 * 0.002);
});

const sea = (seed, end) => ({
  model: { id: "serre", alpha: 1.159 },
  domain: { x: [-12, 16], cells: 280 },
  bed: -0.5,
  boundaries: {
    left: { type: "waves", jonswap: { height: 0.01, period: 4, seed }, width: 12 },
    right: { type: "absorb", width: 12 },
  },
  time: { end, every: 0.25, fieldsEvery: end },
  gauges: { edge: 0 },
});

longTest("a JONSWAP sea has its significant height and its mean period", async () => {
  const eta = (await framesOf(sea(7, 1200))).slice(60).map(({ gauges }) => gauges.edge);
  near(4 * rms(eta), 0.01, 0.0005, "Hm0");
  // Tz = 0.777·Tp for γ = 3.3; without its tail above 3.7 peak frequencies the spectrum has 0.80.
  const crossings = eta.filter((value, n) => value >= 0 && eta[n - 1] < 0).length;
  near(0.25 * eta.length / crossings / 4, 0.8, 0.04, "Tz/Tp");
});

Deno.test("a seed fixes the sea, and another seed gives another", async () => {
  const [a, again, b] = await Promise.all([1, 1, 2].map((seed) => lastOf(sea(seed, 15))));
  assert.deepEqual(a.fields, again.fields);
  assert.ok(largest(a.fields.eta.map((eta, j) => eta - b.fields.eta[j])) > 1e-3);
});

Deno.test("fixed states at both ends give Chanson's undular bore", async () => {
  const frames = await framesOf({
    model,
    domain: { x: [0, 11.15], cells: 1000 },
    bed: -0.192,
    initial: { u: 0.199 },
    boundaries: { left: "inflow", right: { type: "inflow", h: 0.22, u: 0 } },
    time: { end: 7, every: 0.01, fieldsEvery: 7 },
    gauges: { 8: 8, 5: 5, 3: 3 },
  });
  // These are the figures of Zoppou, Pitt and Roberts's second-order scheme.
  for (const [x, arrival, crest] of [[8, 2.5, 0.2331], [5, 4.79, 0.236], [3, 6.3, 0.2376]]) {
    const depths = series(frames, x).map(([t, eta]) => [t, eta + 0.192]);
    near(interpolate(depths.map(([t, h]) => [h, t]), 0.206), arrival, 0.02, "arrival");
    near(peak(depths).height, crest, 0.001, "crest");
  }
});

for (const key of ["discharge", "u"]) {
  Deno.test(`an inflow that gives only its ${key} imposes it`, async () => {
    const { fields: { h, u } } = await lastOf({
      model: "shallow-water",
      domain: { x: [0, 100], cells: 400 },
      bed: -2,
      boundaries: { left: { type: "inflow", [key]: "0.3 * min(t / 2, 1)" } },
      time: { end: 10 },
    });
    near(key === "u" ? u[20] : h[20] * u[20], 0.3, 1e-3);
  });
}

Deno.test("a discharge fills a dry channel at its own rate", async () => {
  const { diagnostics } = await lastOf({
    model: "serre",
    domain: { x: [0, 100], cells: 500 },
    bed: "-x / 100 + 1",
    boundaries: { left: { type: "inflow", discharge: 0.1 } },
    time: { end: 10, every: 5 },
  });
  near(diagnostics.mass, 1, 0.02);
});

Deno.test("zones take their default widths from the maker's wavelength", async () => {
  const { case: { boundaries } } = await problem({
    model: "shallow-water",
    domain: { x: [0, 200], cells: 1000 },
    bed: -1,
    boundaries: { left: { type: "waves", amplitude: 0.01, period: 8 }, right: "absorb" },
    time: { end: 1 },
  });
  near(boundaries.left.width, 8 * Math.sqrt(g), 1e-9);
  assert.equal(boundaries.right.width, boundaries.left.width);
  assert.equal(boundaries.left.ramp, 16);
});

Deno.test("a series that loses a level of over a tenth of its range says so", async () => {
  const warningsAt = (level, keys) => {
    const rows = Array.from({ length: 200 }, (_, n) => `${n},${level + 0.1 * Math.sin(n / 5)}`);
    return warningsOf({
      model: "shallow-water",
      scheme: "hyperbolic",
      domain: { x: [0, 1000], cells: 200 },
      bed: -10,
      boundaries: { left: { type: "waves", series: { file: "tide.csv", ...keys }, width: 0 } },
      time: { end: 100 },
    }, { read: files({ "tide.csv": rows.join("\n") }) }).then((all) => all.join());
  };
  assert.match(await warningsAt(0.8), /series: the record's level of 0.80?\d* m is taken.*inflow/);
  assert.doesNotMatch(await warningsAt(0.01), /record's level/);
  assert.doesNotMatch(await warningsAt(0.8, { level: 0.8 }), /record's level/);
});
