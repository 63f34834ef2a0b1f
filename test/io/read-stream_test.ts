import assert from "node:assert/strict";
import { Buffer, constants } from "node:buffer";
import { of } from "rxjs";
import { ndjson, simulate } from "undular";
import { readStream } from "../../src/io/read-stream.ts";
import { longTest } from "../support/needs.ts";
import { framesOf, small } from "../support/runs.ts";

const input = { ...small, gauges: { "Süd": 1 } };
const saved = await new Response(ndjson(simulate(input))).text();
const read = (content) => Array.fromAsync(readStream(new Blob([content]).stream(), "run.ndjson"));

const FORMS = {
  "as it was written": saved,
  "in UTF-16 with CRLF": Buffer.from(`\uFEFF${saved.replaceAll("\n", "\r\n")}`, "utf16le"),
  "with records and keys that are not known": saved.replaceAll(
    "}\n",
    ',"new":1}\n{"type":"new"}\n',
  ),
};

for (const [form, content] of Object.entries(FORMS)) {
  Deno.test(`a stream reads back ${form}`, async () => {
    assert.deepEqual(await read(content), await framesOf(input));
  });
}

Deno.test("a stream of a later format, or with no end, is an error that says so", async () => {
  await assert.rejects(read(saved.replace('"format":1', '"format":2')), /line 1: it has format 2/);
  await assert.rejects(read(saved.replace(/.*\n$/, "")), /stops before its end/);
});

longTest("a frame that is longer than any string is written, and read back", async () => {
  const [{ setup, ...first }] = await framesOf(input);
  const field = new Float64Array(4e6).map((_, j) => -Math.sqrt(j + 2) * 1e-200).with(5, NaN);
  const fields = { eta: field, h: field, u: field };
  const frame = { ...first, fields, maps: fields, setup };
  let length = 0;
  const counter = new TransformStream({
    transform(bytes, controller) {
      length += bytes.length;
      controller.enqueue(bytes);
    },
  });
  const stream = ndjson(of(frame)).pipeThrough(counter);
  const [found, ...others] = await Array.fromAsync(readStream(stream, "large.ndjson"));
  assert.ok(length > constants.MAX_STRING_LENGTH, `${length}`);
  assert.deepEqual([found.gauges, others], [frame.gauges, []]);
  const all = [...Object.values(found.fields), ...Object.values(found.maps)];
  assert.equal(all.filter((one) => field.every((value, j) => Object.is(value, one[j]))).length, 6);
});

longTest("a very long line that is cut short is refused by its number", async () => {
  const line = `{"type":"frame","t":0,"note":"${"x".repeat(2 ** 26)}`;
  await assert.rejects(read(saved.replace(/\n[^]*/, "\n") + line), /line 2: .* is cut short/);
});
