/** No change to the code moves a result, or the layout of a checkpoint, by accident. */
import assert from "node:assert/strict";
import { PAIRS } from "../conformance/cases.ts";
import { near } from "../support/runs.ts";
import { casesOf, outcomeOf, recorded } from "./record.ts";

const TOLERANCE = 1e-11;
const RUNS = recorded();

function assertClose(actual, expected, what) {
  const size = Math.max(...expected.map(Math.abs), 1);
  assert.equal(actual.length, expected.length, what);
  expected.forEach((value, j) => near(actual[j], value, TOLERANCE * size, `${what} at ${j}`));
}

for (const [model, scheme] of PAIRS) {
  Deno.test(`${model} by ${scheme} gives its recorded results`, async () => {
    for (const [name, input] of await casesOf(model, scheme)) {
      assert.ok(RUNS.has(name), `${name} is not recorded. Run test/record/record.ts.`);
      const { fields, diagnostics, ...layout } = RUNS.get(name);
      const { fields: ownFields, diagnostics: ownDiagnostics, ...own } = await outcomeOf(input);
      assert.deepEqual(own, layout, name);
      assert.deepEqual(Object.keys(ownFields).sort(), Object.keys(fields).sort(), name);
      for (const key in fields) assertClose(ownFields[key], fields[key], `${name}, ${key}`);
      for (const key in diagnostics) {
        assertClose([ownDiagnostics[key]], [diagnostics[key]], `${name}, ${key}`);
      }
    }
  });
}
