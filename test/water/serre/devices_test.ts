/** fdvm1 and fdvm2 with every stage in kernels. */
import assert from "node:assert/strict";
import { tap } from "rxjs";
import { problem } from "undular";
import { withAdapter } from "../../support/needs.ts";
import { below, collect, lastOf, pipe, quiet, small } from "../../support/runs.ts";

function gap({ fields: { eta } }, other) {
  return eta.reduce((most, value, j) => Math.max(most, Math.abs(value - other.fields.eta[j])), 0);
}

const shelf = { ...small, scheme: "fdvm2", bed: "-1 + 0.3 * sin(pi * x / 10)" };

for (const boundaries of ["wall", "periodic", "inflow"]) {
  Deno.test(`cyclic reduction agrees with elimination between ${boundaries} ends`, async () => {
    const input = { ...shelf, boundaries, time: { end: 8 } };
    const reduced = await lastOf({ ...input, scheme: { id: "fdvm2", solver: "cyclic-reduction" } });
    below(gap(reduced, await lastOf(input)), 1e-12, "the gap");
  });
}

Deno.test("cyclic reduction refuses a grid that is beyond its longest stride", async () => {
  const scheme = { id: "fdvm2", solver: "cyclic-reduction" };
  const fine = { ...small, scheme, domain: { x: [-20, 20], cells: 8000 } };
  await assert.rejects(lastOf(fine), /^InputError: domain.cells: 8000 is too fine.*at most 2167/);
});

const onGpu = await withAdapter();
const GPU = { ...quiet, backend: "gpu" };

for (const [scheme, boundaries] of [["fdvm1", "periodic"], ["fdvm2", "wall"]]) {
  onGpu(`${scheme} on gpu stays with simd, between ${boundaries} ends`, async () => {
    const input = { ...shelf, scheme, boundaries, time: { end: 0.5, every: 0.5, step: 0.025 } };
    const frame = await lastOf(input, GPU);
    assert.equal(frame.setup.backend, "gpu");
    below(gap(frame, await lastOf(input)), 1e-5, "the gap");
  });
}

onGpu("on gpu a run resumes from a checkpoint that is taken during a read-back", async () => {
  const flume = await problem({ ...small, scheme: "fdvm1", time: { end: 0.6, every: 0.6 } }, GPU);
  let record;
  const afterUpdate = tap((stage) => {
    if (stage.accepted && stage.step === 16) record = stage.checkpoint();
  });
  const whole = await collect(pipe(flume, { afterUpdate }));
  const resumed = await collect(pipe(flume, { from: await record }));
  assert.deepEqual(resumed.at(-1).fields, whole.at(-1).fields);
});

onGpu("on gpu elimination is refused by name", async () => {
  await assert.rejects(
    lastOf({ ...shelf, scheme: { id: "fdvm2", solver: "elimination" } }, GPU),
    /scheme.solver: elimination cannot run on gpu/,
  );
});
