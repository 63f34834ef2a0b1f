import assert from "node:assert/strict";
import * as undular from "undular";
import { below, collect, framesOf, lastOf, near, quiet, small } from "../../support/runs.ts";

const shelf = {
  model: "serre",
  scheme: "high-order",
  domain: { x: [-20, 20], cells: 200 },
  bed: "-1 + 0.3 * sin(pi * x / 10)",
  initial: { type: "solitary", amplitude: 0.2, at: 0 },
  time: { end: 10, every: 10 },
};

function change([first, last], name) {
  return Math.abs(last.diagnostics[name] / first.diagnostics[name] - 1);
}

for (const order of [2, 4, 6]) {
  for (const [alpha, boundaries] of [[1, "wall"], [1.159, "wall"], [1.159, "periodic"]]) {
    const input = { ...shelf, model: { id: "serre", alpha }, boundaries };
    Deno.test(`order ${order}, α ${alpha}, ${boundaries}: only the step loses energy`, async () => {
      const scheme = { id: "high-order", order };
      const run = (cfl) => framesOf({ ...input, scheme, time: { ...shelf.time, cfl } });
      const [coarse, fine] = [await run(0.4), await run(0.2)];
      below(change(fine, "energy"), change(coarse, "energy") / 16, "the change of energy");
      below(change(fine, "mass"), 1e-14, "the change of mass");
    });
  }
}

Deno.test("over a bed and with α, it agrees with finite-volume on a fine grid", async () => {
  const input = {
    ...shelf,
    model: { id: "serre", alpha: 1.159 },
    initial: { eta: "0.2 * exp(-x^2 / 8)", u: "0.6 * exp(-x^2 / 8)" },
    time: { end: 4 },
    gauges: { x: 11 },
  };
  const ours = await framesOf({ ...input, domain: { ...shelf.domain, cells: 400 } });
  const domain = { ...shelf.domain, cells: 2000 };
  const theirs = await framesOf({ ...input, scheme: "finite-volume", domain });
  ours.forEach(({ gauges }, n) => near(gauges.x, theirs[n].gauges.x, 5e-5, "the gauge"));
});

for (const bed of ["if(x < 0, -1, -0.5)", { points: [[0, -1], [1, -0.5], [3, -0.5], [4, -1]] }]) {
  Deno.test(`a wave crosses ${JSON.stringify(bed)} as it does in finite-volume`, async () => {
    const crest = async (scheme, cells) => {
      const domain = { x: [-30, 30], cells };
      const initial = { type: "solitary", amplitude: 0.2, at: -15 };
      const time = { end: 9, every: 0.04 };
      const frames = await framesOf({
        ...shelf,
        scheme,
        domain,
        bed,
        initial,
        time,
        gauges: { x: 10 },
      });
      return Math.max(...frames.map(({ gauges }) => gauges.x));
    };
    near(await crest("high-order", 300), await crest("finite-volume", 1200), 1e-3, "the crest");
  });
}

Deno.test("relaxation makes the energy exact, from a case and from a pipe alike", async () => {
  const frames = await collect(
    undular.stages(await undular.problem(shelf, quiet)).pipe(
      undular.reconstruct(),
      undular.flux(),
      undular.ellipticSolve(),
      undular.conserve(["energy"]),
      undular.update(),
      undular.diagnostics(),
    ),
  );
  below(change(frames, "energy"), 1e-12, "the change of energy");
  below(1e-8, change(await framesOf(shelf), "energy"), "a bound on the change without it");
  assert.deepEqual(frames[1].setup.case.scheme.conserve, ["energy"]);
  assert.deepEqual((await lastOf(frames[1].setup.case)).fields, frames[1].fields);
});

Deno.test("relaxation copes with still water and tiny waves, and may keep the time", async () => {
  const scheme = { id: "high-order", conserve: ["mass", "energy"], keepTime: true };
  below((await lastOf({ ...shelf, scheme, initial: "rest" })).diagnostics.speedMax, 1e-13);
  const frames = await framesOf({ ...shelf, scheme, initial: { eta: "1e-6 * exp(-x^2)" } });
  assert.equal(frames[1].t, 10);
  below(change(frames, "energy"), 1e-6, "the change of energy");
});

Deno.test("it names finite-volume where the waves are lost or the water dries", async () => {
  const base = { ...small, scheme: "high-order", time: { end: 10 } };
  const unresolved = { name: "RunError", message: /x = .*not resolved.*finite-volume/ };
  await assert.rejects(lastOf({ ...base, initial: { eta: "if(x < 0, 0.5, 0)" } }), unresolved);
  // This front is smooth at first, and steepens into waves of a few cells.
  const front = { bed: -0.05, initial: { eta: "0.04 * (1 - tanh(x / 2))" } };
  await assert.rejects(lastOf({ ...base, ...front }), unresolved);
  const parting = { initial: { u: "40 * tanh(x / 3) * exp(-(x / 10)^8)" }, time: { end: 10 } };
  await assert.rejects(lastOf({ ...base, ...parting }), /RunError.*finite-volume/);
  const film = { initial: { h: "1 - 0.9999999 * exp(-(x / 4)^2)" } };
  await assert.rejects(lastOf({ ...base, ...film }), /has dried.*finite-volume/);
});

Deno.test("it refuses what it cannot do before the run", async () => {
  const refused = (change, message) => {
    return assert.rejects(undular.problem({ ...shelf, ...change }), {
      name: "InputError",
      message,
    });
  };
  await refused({ scheme: { id: "high-order", order: 3 } }, /^scheme.order: 3 .*2, 4, 6/);
  await refused({ domain: { x: [-20, 20], cells: 8 } }, /^domain.cells: 8 .*at least 16/);
  const scheme = { id: "high-order", conserve: ["energy"] };
  await refused({ scheme, boundaries: "absorb" }, /^scheme.conserve: zones/);
});
