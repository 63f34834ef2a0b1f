/**
 * What a release stored opens in every later one. The files in `stored` are never written again: a
 * new format adds its own. The folder of a sweep is opened in `cli/sweep_test.ts`.
 */
import assert from "node:assert/strict";
import { copyFileSync, readdirSync } from "node:fs";
import { readStream } from "../../src/io/read-stream.ts";
import { largest } from "../support/analysis.ts";
import { records, root, testInFolder } from "../support/command.ts";
import { below, lastOf } from "../support/runs.ts";

const STORED = `${root}test/promises/stored`;

/**
 * These runs now end a little elsewhere, since wrong results were corrected. Both have a steep
 * shore, whose edge values and flux have changed. The flume has friction too, and the basin no
 * longer splits a step at a frame. So each is held to the accuracy of its grid.
 */
const CORRECTED = ["basin", "flume"];

/** For each field, how far the case's last frame is from that on cells a third as wide. */
async function gridErrors(input) {
  const counts = [input.domain.cells].flat();
  const finer = counts.map((count) => 3 * count);
  const domain = { ...input.domain, cells: finer.length > 1 ? finer : finer[0] };
  const [coarse, fine] = [await lastOf(input), await lastOf({ ...input, domain })];
  const centre = (j) => {
    const row = finer.length > 1 ? 3 * Math.floor(j / counts[0]) + 1 : 0;
    return row * finer[0] + 3 * (j % counts[0]) + 1;
  };
  return Object.fromEntries(
    Object.entries(coarse.fields).map(([name, field]) => {
      return [name, largest(field.map((value, j) => value - fine.fields[name][centre(j)]))];
    }),
  );
}

/** Otherwise to round-off, which a faster kernel may change. */
function assertSame(fields, stored, errors = {}) {
  assert.deepEqual(Object.keys(fields), Object.keys(stored));
  for (const [name, field] of Object.entries(stored)) {
    assert.equal(fields[name].length, field.length);
    const gap = largest(field.map((value, j) => value - fields[name][j]));
    below(gap, errors[name] ?? 1e-11, `the gap in ${name}`);
  }
}

for (const file of readdirSync(STORED).filter((name) => name.endsWith(".yaml"))) {
  const name = file.replace(".yaml", "");
  const [start, ...frames] = records(Deno.readTextFileSync(`${STORED}/${name}.ndjson`)).slice(
    0,
    -1,
  );
  const last = frames.at(-1);
  const errors = CORRECTED.includes(name) ? await gridErrors(start.case) : {};

  testInFolder(`the stored case and checkpoint of ${name} end as they did`, async (tools) => {
    copyFileSync(`${STORED}/${name}.checkpoint`, `${tools.folder}/state`);
    const whole = records((await tools.undular("run", `${STORED}/${file}`)).stdout);
    const resumed = records((await tools.undular("resume", "state")).stdout);
    assert.ok(resumed[1].t > 0 && resumed.length < whole.length);
    for (const stream of [whole, resumed]) assertSame(stream.at(-2).fields, last.fields, errors);
  });

  Deno.test(`the stored stream of ${name} is read whole, and its case reruns`, async () => {
    const { readable } = await Deno.open(`${STORED}/${name}.ndjson`);
    const read = await Array.fromAsync(readStream(readable, name));
    assert.deepEqual(
      read.map(({ t, gauges, diagnostics }) => ({ t, gauges, diagnostics })),
      frames.map(({ t, gauges, diagnostics }) => ({ t, gauges, diagnostics })),
    );
    assertSame(read.at(-1).fields, last.fields);
    assertSame((await lastOf(start.case)).fields, last.fields, errors);
  });
}
