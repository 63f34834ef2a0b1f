/**
 * Every scheme of the catalogue gives one result, however its run is started, stopped or copied.
 */
import assert from "node:assert/strict";
import { largest } from "../support/analysis.ts";
import { assertRepeats } from "../support/equations.ts";
import { withAdapter } from "../support/needs.ts";
import { below, framesOf, lastOf } from "../support/runs.ts";
import { atRest, hump, humpInPlane, PAIRS, takes } from "./cases.ts";

const onGpu = await withAdapter();

/** How far the fields move in a run. */
async function stir(input) {
  const frames = await framesOf(input);
  return Math.max(
    ...Object.entries(frames.at(-1).fields).map(([name, field]) => {
      const change = field.map((value, j) => value - frames[0].fields[name][j]);
      return largest(change) / Math.max(largest(field), 1);
    }),
  );
}

/** The step is a power of two, so that every time is exact, and no longer than the scheme's own. */
async function assertFramesDoNotMatter(input) {
  const { t, step: steps } = await lastOf(input);
  const step = 2 ** Math.floor(Math.log2(t / steps / 2));
  const [seldom, ...others] = await Promise.all([12, 3, 2, 1].map((count) => {
    return lastOf({ ...input, time: { end: 12 * step, every: count * step, step } });
  }));
  for (const { step, fields, maps } of others) {
    assert.deepEqual({ step, fields, maps }, {
      step: seldom.step,
      fields: seldom.fields,
      maps: seldom.maps,
    });
  }
}

for (const [model, scheme] of PAIRS) {
  const pair = `${model} by ${scheme}`;
  Deno.test(`${pair} repeats and resumes bit for bit`, async () => {
    await assertRepeats(await hump(model, scheme));
  });

  if (takes(model, scheme, "2D")) {
    Deno.test(`${pair} does so in 2D`, async () => {
      await assertRepeats(await humpInPlane(model, scheme));
    });
  }

  Deno.test(`${pair} ends the same, however often frames are asked for`, async () => {
    await assertFramesDoNotMatter(await hump(model, scheme));
    if (takes(model, scheme, "2D")) await assertFramesDoNotMatter(await humpInPlane(model, scheme));
  });

  Deno.test(`${pair} leaves rest at rest, over any bed that it takes`, async () => {
    const { initial, ...flat } = await hump(model, scheme);
    // The level that the hump stands on.
    const level = Object.entries(initial).map(([name, formula]) => {
      return [name, formula.includes("+") ? parseFloat(formula) : 0];
    });
    below(await stir({ ...flat, initial: Object.fromEntries(level) }), 1e-13);
    if (!takes(model, scheme, "bed")) return;
    for (const top of takes(model, scheme, "dry") ? [0.6, 1.3] : [0.6]) {
      const bed = `-1 + ${top} * exp(-(x / 4)^2)`;
      below(await stir({ ...atRest(model, scheme), bed }), 1e-13, `the stir over ${bed}`);
    }
  });

  if (takes(model, scheme, "gpu")) {
    onGpu(`${pair} on gpu stays with simd`, async () => {
      const input = { ...await hump(model, scheme), time: { end: 0.2, every: 0.2, step: 0.02 } };
      const [single, double] = [await lastOf(input, { backend: "gpu" }), await lastOf(input)];
      assert.equal(single.setup.backend, "gpu");
      below(largest(single.fields.eta.map((eta, j) => eta - double.fields.eta[j])), 1e-5);
    });
  }
}
