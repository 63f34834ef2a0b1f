import assert from "node:assert/strict";
import { Ajv } from "ajv";
import { presets, problem } from "undular";
import { parse } from "yaml";
import { caseReference } from "../../.ci/docs/case-reference.ts";
import { caseJsonSchema } from "../../src/cases/json-schema.ts";
import { withValue } from "../../src/cases/set.ts";
import { root, testInFolder } from "../support/command.ts";
import { longTest } from "../support/needs.ts";
import { quiet, small } from "../support/runs.ts";

const isValid = new Ajv({ strict: false }).compile(caseJsonSchema());
const plain = (value) => JSON.parse(JSON.stringify(value));

longTest("the JSON Schema takes every preset, short and full, and the case files", async () => {
  for (const [id, preset] of Object.entries(presets)) {
    assert.ok(isValid(preset), `${id} is refused`);
    assert.ok(isValid(plain((await problem(preset, quiet)).case)), `${id}, in full`);
  }
  for (const name of ["monai", "tsunami"]) {
    assert.ok(isValid(parse(await Deno.readTextFile(`${root}docs/cases/${name}.yaml`))), name);
  }
  assert.ok(isValid({ ...small, initial: { file: "state.csv" }, gauges: { file: "gauges.csv" } }));
});

Deno.test("the JSON Schema refuses slips", () => {
  for (
    const [path, value] of [
      ["model.alfa", 1.1],
      ["model.alpha", 0.5],
      ["scheme", "finite-volumes"],
      ["scheme.flux", "roe"],
      ["boundaries.left", "absorbing"],
      ["initial.amplitude", "high"],
      ["time", null],
    ]
  ) assert.ok(!isValid(withValue(small, path, value)), path);
});

Deno.test("every key has a meaning, and the manual's reference and schema are up to date", async () => {
  const reference = caseReference();
  assert.deepEqual(reference.match(/^.*\| +\|$/gm), null);
  const words = (text) => text.replace(/[\s-]+/g, "");
  assert.equal(words(await Deno.readTextFile(`${root}docs/case-keys.md`)), words(reference));
  assert.deepEqual(
    JSON.parse(await Deno.readTextFile(`${root}docs/case.schema.json`)),
    plain(caseJsonSchema()),
  );
});

testInFolder("init names the schema, for editors", async ({ undular }) => {
  const [, address] = (await undular("init", "hump")).stdout.match(
    /^# yaml-language-server: \$schema=(.*)/,
  );
  assert.equal(JSON.parse(await Deno.readTextFile(new URL(address))).title, "An Undular case");
});
