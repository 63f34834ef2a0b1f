import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { ndjson, simulate } from "undular";
import { readStream } from "../../src/io/read-stream.ts";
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
