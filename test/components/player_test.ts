import assert from "node:assert/strict";
import { History } from "../../components/playback/history.ts";
import { Player } from "../../components/playback/player.ts";
import { turns } from "../support/runs.ts";

const setup = { case: { time: { end: 50 } } };
const frameAt = (t) => ({ t, fields: { eta: new Float64Array(10) }, gauges: { a: t }, setup });

Deno.test("a full history keeps every gauge, and fields spread over the whole run", () => {
  const history = new History(80 * 100, 5000);
  for (let t = 0; t < 3000; t++) history.add(frameAt(t));
  const times = history.frames.filter(({ fields }) => fields.eta).map(({ t }) => t);
  assert.equal(history.frames.length, 3000);
  assert.ok(times.length <= 100);
  assert.deepEqual([times[0], times.at(-1)], [0, 2999]);
  assert.ok(times.every((t, n) => n === 0 || t - times[n - 1] < 150));
  for (let t = 3000; t < 30_000; t++) history.add(frameAt(t));
  assert.ok(history.frames.length <= 5000);
  assert.equal(history.frames[0].t, 0);
});

Deno.test("a player shows frames at its pace, asks for few more, and hurries to a time that is sought", async () => {
  let made = 0;
  const player = new Player();
  const shown = [];
  player.frames.subscribe(({ t }) => shown.push(t));
  player.open((async function* () {
    while (made <= 200) yield frameAt(made++ / 4);
  })());
  await turns(2);
  for (let tick = 0; tick < 4; tick++) {
    player.advance(0.125);
    await turns(1);
  }
  assert.deepEqual([shown, made], [[0, 0.25, 0.5], 5]);
  player.seek(50);
  while (!player.finished) await turns(1);
  assert.deepEqual(shown, Array.from({ length: 201 }, (_, n) => n / 4));
});
