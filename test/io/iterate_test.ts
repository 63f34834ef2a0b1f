import assert from "node:assert/strict";
import { concat, map, NEVER, of, range, throwError } from "rxjs";
import { Control, iterate, ndjson, readable, simulate } from "undular";
import { framesOf, quiet, small, turns } from "../support/runs.ts";

const endless = { ...small, time: { end: 1e4, every: 0.01 } };

/** Frames' times through a bare pipe, with a count of those computed so far. */
function counted(control) {
  const run = { computed: 0 };
  run.times = simulate(endless, { control }).pipe(map(({ t }) => (run.computed++, t)));
  return run;
}

Deno.test("for await gives every frame of a simulation", async () => {
  assert.deepEqual(await Array.fromAsync(simulate(small)), await framesOf(small));
});

Deno.test("for await holds the clock while its body waits, and stops it on leaving", async () => {
  const control = new Control();
  const run = counted(control);
  let taken = 0;
  for await (const _ of iterate(run.times, { control })) {
    await turns(3);
    assert.equal(run.computed, ++taken);
    if (taken === 5) break;
  }
  await turns();
  assert.equal(run.computed, 5);
});

Deno.test("a ReadableStream computes no more than is read", async () => {
  const control = new Control();
  const run = counted(control);
  const reader = readable(run.times, { control }).getReader();
  await turns(3);
  assert.equal(run.computed, 0);
  assert.deepEqual([(await reader.read()).value, (await reader.read()).value], [0, 0.01]);
  await turns();
  await reader.cancel();
  assert.equal(run.computed, 2);
});

Deno.test("a simulation wires its own back-pressure, for each reader apart", async () => {
  const run = simulate(endless);
  const [slow, quick] = [readable(run).getReader(), readable(run).getReader()];
  await slow.read();
  // With no hold, the slow reader's run would pass the limit of 1000 frames meanwhile.
  for (let n = 0; n < 2500; n++) await quick.read();
  for (let n = 1; n < 1200; n++) await slow.read();
  assert.equal((await slow.read()).value.t, 12);
  await Promise.all([slow.cancel(), quick.cancel()]);
});

Deno.test("a bare Observable is buffered up to the limit, and then fails", async () => {
  const taken = [];
  await assert.rejects(async () => {
    for await (const value of iterate(range(0, 50), { limit: 3 })) taken.push(value);
  }, /more than 3 values behind/);
  assert.deepEqual(taken, [0, 1, 2]);
});

Deno.test("an error comes after the values before it", async () => {
  const reader = readable(concat(of(1, 2), throwError(() => new Error("late")))).getReader();
  assert.deepEqual([(await reader.read()).value, (await reader.read()).value], [1, 2]);
  await assert.rejects(reader.read(), /late/);
});

Deno.test("a stream can be cancelled while it waits for a value", async () => {
  const reader = readable(NEVER).getReader();
  const waiting = reader.read();
  await turns(1);
  await reader.cancel();
  assert.equal((await waiting).done, true);
});

Deno.test("ndjson gives a start record, the frames and an end record", async () => {
  const input = { ...small, gauges: { a: 1 } };
  const text = await new Response(ndjson(simulate(input), { fields: ["eta"] })).text();
  const [start, ...frames] = text.trimEnd().split("\n").map((line) => JSON.parse(line));
  const end = frames.pop();
  const expected = await framesOf(start.case);
  assert.deepEqual([start.type, start.format, start.backend], ["start", 1, "simd"]);
  assert.deepEqual([start.grid.x, start.bed], [[...expected[0].setup.grid.x], [
    ...expected[0].setup.bed,
  ]]);
  assert.deepEqual(
    frames,
    expected.map(({ t, step, fields, gauges, diagnostics }) => {
      return { type: "frame", t, step, fields: { eta: [...fields.eta] }, gauges, diagnostics };
    }),
  );
  assert.deepEqual([end.type, end.t, end.steps], ["end", 1, expected.at(-1).step]);
  assert.ok(end.seconds > 0);
});

Deno.test("ndjson of a run that fails ends with an error record, and fails too", async () => {
  const lines = [];
  const stream = ndjson(simulate({ ...small, time: { end: 50, every: 1, step: 0.2 } }, quiet));
  await assert.rejects(async () => {
    for await (const chunk of stream) lines.push(new TextDecoder().decode(chunk));
  }, /The run failed/);
  assert.match(lines.at(-1), /^{"type":"error","message":"The run failed.*}\n$/);
});
