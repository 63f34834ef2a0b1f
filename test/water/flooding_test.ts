/** Floods, rivers and dry land: inflows, friction, the dry depth, and ground below the sea. */
import assert from "node:assert/strict";
import { problem } from "undular";
import { largest } from "../support/analysis.ts";
import { below, g, lastOf, near, quiet, warningsOf, watched } from "../support/runs.ts";

const LINES = ["finite-volume", "hyperbolic"].map((
  scheme,
) => [scheme, (x, cells) => ({ x, cells })]);
const PLANE = ["hyperbolic", (x, cells) => ({ x, y: [0, 4 * x[1] / cells], cells: [cells, 4] })];

for (const [scheme, domainOf] of [...LINES, PLANE]) {
  const name = `${scheme}${domainOf([0, 1], 4).y ? " in 2D" : ""}`;

  Deno.test(`${name} floods dry ground the same, however far apart the frames are`, async () => {
    for (const discharge of ["min(t / 60, 1)", "exp(-((t - 25) / 5)^2)"]) {
      const [seldom, often] = await Promise.all([60, 1].map((every) =>
        watched({
          model: { id: "serre", manning: 0.03 },
          scheme,
          domain: domainOf([0, 1000], 200),
          bed: 0,
          initial: { h: 0 },
          boundaries: { left: { type: "inflow", discharge } },
          time: { end: 120, every },
        })
      ));
      below(largest(seldom.series("etaMax")), 0.8);
      near(seldom.last.diagnostics.etaMax / often.last.diagnostics.etaMax, 1, 0.03);
      near(seldom.last.diagnostics.mass / often.last.diagnostics.mass, 1, 0.05);
    }
  });

  Deno.test(`${name} gives water that enters at a level no more head than that`, async () => {
    const { last: { fields: { eta, u } }, series } = await watched({
      model: { id: "serre", manning: 0.025 },
      scheme,
      domain: domainOf([0, 100], 60),
      bed: "-2 + 0.5 * cos(x / 7)",
      boundaries: { left: { type: "inflow", eta: 0.02 }, right: { type: "inflow", eta: 0 } },
      time: { end: 900, every: 10 },
    });
    near(eta[0] + u[0] ** 2 / (2 * g), 0.02, 2e-3, "the head at the entrance");
    below(largest(series("speedMax")), 0.7);
  });

  for (const id of ["serre", "shallow-water"]) {
    Deno.test(`${id} by ${name} has Manning's normal flow, from end to end`, async () => {
      const { fields: { h, u } } = await lastOf({
        model: { id, manning: 0.06 },
        scheme,
        domain: domainOf([0, 1000], 50),
        bed: "-1 - 0.002 * x",
        initial: { h: 0.7, u: 0.857 },
        boundaries: {
          left: { type: "inflow", discharge: 0.6 },
          right: { type: "inflow", h: 0.878 },
        },
        time: { end: 5000, every: 5000 },
      });
      const normal = (0.6 * 0.06 / Math.sqrt(0.002)) ** 0.6;
      below(largest(h.map((depth) => depth - normal)), 2e-4, "the error of the depth");
      below(largest(u.map((speed) => speed - 0.6 / normal)), 2e-4, "the error of the velocity");
    });
  }

  for (
    const right of ["absorb", ...scheme === "hyperbolic" ? [{ type: "absorb", width: 0 }] : []]
  ) {
    Deno.test(`${name} leaves a polder dry beside ${JSON.stringify(right)}`, async () => {
      const { last: { fields: { h }, maps }, frames, series, warnings } = await watched({
        model: "serre",
        scheme,
        domain: domainOf([0, 400], 100),
        bed: { points: [[150, -5], [200, 2], [210, 2], [230, -1]] },
        initial: { eta: "if(x < 205, 0, -9)" },
        boundaries: { right },
        time: { end: 100, every: 20 },
      });
      assert.equal(largest(h.subarray(50, 100)), 0);
      near(series("mass").at(-1) / frames[0].diagnostics.mass, 1, 1e-14);
      assert.ok(maps?.arrival.every(Number.isNaN) ?? true);
      assert.deepEqual(warnings, []);
    });
  }
}

Deno.test("a reservoir gives the critical flow to dry ground, in every scheme", async () => {
  for (const scheme of ["finite-volume", "hyperbolic", "projection"]) {
    const { diagnostics } = await lastOf({
      model: "shallow-water",
      scheme,
      domain: { x: [0, 100], cells: 400 },
      bed: 0,
      initial: { h: 0 },
      boundaries: { left: { type: "inflow", eta: 0.6 } },
      time: { end: 10, every: 10 },
    });
    near(diagnostics.mass / (10 * Math.sqrt(g) * 0.4 ** 1.5), 1, 0.01, scheme);
  }
});

Deno.test("friction slows a current at 45° as Manning's law does", async () => {
  const { fields: { u, v } } = await lastOf({
    model: { id: "serre", manning: 0.03 },
    domain: { x: [0, 1], y: [0, 1], cells: [4, 4] },
    bed: -0.5,
    initial: { u: Math.SQRT1_2, v: Math.SQRT1_2 },
    boundaries: "periodic",
    time: { end: 20 },
  });
  const speed = 1 / (1 + 20 * g * 0.03 ** 2 / 0.5 ** (4 / 3));
  for (const velocity of [u[5], v[5]]) near(velocity, speed * Math.SQRT1_2, 1e-6);
});

for (const scheme of ["finite-volume", "hyperbolic"]) {
  Deno.test(`${scheme} has the same shore, with deep water behind a dike or without`, async () => {
    const [shallow, deep] = await Promise.all([10, 200].map((pit) =>
      lastOf({
        model: "serre",
        scheme,
        domain: { x: [0, 700], cells: 350 },
        bed: `if(x < 10, -${pit}, if(x < 30, 5, max(-10, (x - 600) / 20)))`,
        initial: { type: "solitary", amplitude: 1, at: 250 },
        time: { end: 70, every: 2 },
      })
    ));
    assert.ok(shallow.diagnostics.runup > 4);
    near(deep.diagnostics.runup / shallow.diagnostics.runup, 1, 0.02);
  });

  Deno.test(`${scheme} shows a thin flood, though the sea is 4000 m deep`, async () => {
    const { gauges, setup } = await lastOf({
      model: "shallow-water",
      scheme,
      domain: { x: [-200, 600], cells: 200 },
      bed: "if(x < -150, -4000, if(x < -100, 10, 1))",
      // The hump makes the sea count.
      initial: { eta: "if(-100 < x < 100, 1.35, exp(-((x + 180) / 10)^2))" },
      time: { end: 100, every: 50 },
      gauges: { plain: 150 },
    });
    assert.equal(setup.case.scheme.dry, 0.01);
    // Ritter's depth, 50 m from the dam.
    near(gauges.plain - 1, (2 * Math.sqrt(g * 0.35) - 0.5) ** 2 / (9 * g), 2e-3);
  });

  Deno.test(`${scheme} shows as dry what is no deeper than its key dry`, async () => {
    const { fields: { h, u }, diagnostics } = await lastOf({
      model: "shallow-water",
      scheme: { id: scheme, dry: 0.05 },
      domain: { x: [-10, 10], cells: 200 },
      bed: 0,
      initial: { h: "x < 0" },
      time: { end: 1 },
    });
    const thinnest = Math.min(...h.filter((depth) => depth > 0));
    assert.ok(thinnest > 0.05 && thinnest < 0.1, `${thinnest} is shown`);
    assert.equal(diagnostics.speedMax, largest(u));
    near(diagnostics.mass, 10, 1e-12);
  });
}

Deno.test("the dry depth is 1e-4 of the greatest, and at most a centimetre", async () => {
  for (const [bed, dry] of [[-0.5, 5e-5], [-100, 0.01], [-4000, 0.01]]) {
    const input = { model: "serre", domain: { x: [0, 100], cells: 10 }, bed, time: { end: 1 } };
    assert.equal((await problem(input, quiet)).case.scheme.dry, dry);
  }
});

Deno.test("a wave arrives on dry land when it is wet, and never at a lake that stays calm", async () => {
  const { maps: { arrival, highest }, setup: { bed } } = await lastOf({
    model: "shallow-water",
    scheme: "hyperbolic",
    domain: { x: [0, 300], cells: 150 },
    bed: { points: [[100, -5], [200, 1], [210, 5], [220, 5], [230, 2]] },
    initial: { eta: "if(x < 215, 0.5 * exp(-(x / 30)^2), 3)" },
    time: { end: 60 },
  });
  assert.ok(arrival.subarray(110).every(Number.isNaN));
  const land = [...bed.keys()].filter((j) => bed[j] > 0 && j < 110);
  assert.ok(land.some((j) => arrival[j] > 0));
  for (const j of land) assert.equal(arrival[j] > 0, highest[j] > bed[j]);
});

Deno.test("a side that would move still water, or make no waves, says so", async () => {
  const flume = { model: "serre", domain: { x: [0, 100], cells: 400 }, bed: -1, time: { end: 1 } };
  const maker = { type: "waves", amplitude: 0.01, period: 6 };
  for (
    const [initial, left, words] of [
      [{ eta: 0.5 }, "absorb", /boundaries.left: the water starts at 0.5 m here.*drain it to 0/],
      [{ h: "x > 50" }, maker, /boundaries.left: it starts dry, and so makes no waves/],
    ]
  ) {
    assert.match((await warningsOf({ ...flume, initial, boundaries: { left } })).join(), words);
  }
});
