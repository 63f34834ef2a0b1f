import assert from "node:assert/strict";
import { firstValueFrom } from "rxjs";
import { gauges, simulate } from "undular";
import { framesOf, near, quiet, small } from "../support/runs.ts";

const flume = { ...small, domain: { x: [0, 10], cells: 10 } };
const read = (input, positions) => firstValueFrom(simulate(input, quiet).pipe(gauges(positions)));

Deno.test("gauges are exact for a cubic, up to the ends", async () => {
  const positions = { a: 0, b: 0.2, c: 4.5, d: 6.123, e: 10 };
  const frame = await read({ ...flume, initial: { eta: "(x^3 - 5 * x^2) / 1000" } }, positions);
  for (const [name, x] of Object.entries(positions)) {
    near(frame.gauges[name], (x ** 3 - 5 * x ** 2) / 1000, 1e-14, name);
  }
});

Deno.test("gauges wrap round a ring", async () => {
  const ring = { ...flume, boundaries: "periodic", initial: { eta: "0.1 * (x < 1 || x > 9)" } };
  const frame = await read(ring, { seam: 0, again: 10 });
  near(frame.gauges.seam, 0.1125, 1e-15);
  near(frame.gauges.again, 0.1125, 1e-15);
});

Deno.test("gauges are linear beside dry cells, and give the bed on land", async () => {
  const frame = await read({ ...flume, bed: "x - 5", initial: "rest" }, {
    sea: 4,
    shore: 5,
    land: 8,
  });
  assert.deepEqual(frame.gauges, { sea: 0, shore: 0.25, land: 3 });
});

Deno.test("gauges of the pipe join those of the case, in the frame and in its setup", async () => {
  const frame = await read({ ...small, gauges: { own: 1 } }, { pier: 2 });
  assert.deepEqual(Object.keys(frame.gauges), ["own", "pier"]);
  assert.deepEqual(frame.setup.case.gauges, { own: 1, pier: 2 });
  await assert.rejects(read(small, { pier: 120 }), /gauges.pier: 120 is outside.*-20 and 20/);
});

Deno.test("fieldsEvery thins the fields, and leaves the gauges in every frame", async () => {
  const time = { end: 1, every: 0.1, fieldsEvery: 0.3 };
  const frames = await framesOf({ ...small, time, gauges: { a: 1 } });
  assert.deepEqual(frames.filter(({ fields }) => fields.eta).map(({ t }) => t), [
    0,
    0.3,
    0.6,
    0.9,
    1,
  ]);
  assert.equal(frames.filter(({ gauges }) => gauges.a > 0).length, 11);
});

Deno.test("a gauge can be added to frames whose fields are thinned only before the thinning", async () => {
  const run = simulate({ ...small, time: { end: 1, every: 0.1, fieldsEvery: 0.3 } });
  await assert.rejects(run.pipe(gauges({ a: 1 })).forEach(() => {}), /fieldsEvery.*in the case/);
});
