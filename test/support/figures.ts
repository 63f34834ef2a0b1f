import assert from "node:assert/strict";
import { filesIn } from "../../src/io/files.ts";
import { resultsOf } from "../../src/validation/papers.ts";
import { recordsIn } from "../../src/validation/records.ts";
import { dataFolder, testWithData } from "./needs.ts";

/** Holds some figures of `undular verify` to their tolerances, and prints them. */
export function testFigures(name, count, run) {
  testWithData(name, async () => {
    const results = await resultsOf(name, { run }, recordsIn(dataFolder, filesIn(".")));
    for (const { what, ours } of results) console.log(`${what}: ${ours}`);
    assert.deepEqual(results.filter(({ verdict }) => verdict === "MISS"), []);
    assert.equal(results.length, count);
  });
}
