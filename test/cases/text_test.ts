import assert from "node:assert/strict";
import { checkCase } from "../../src/cases/check.ts";
import { parseCaseText } from "../../src/cases/document.ts";
import { textWithValue } from "../../src/cases/edit.ts";
import { withValue } from "../../src/cases/set.ts";
import { expanded } from "../../src/cases/shorthands.ts";
import { testInFolder } from "../support/command.ts";

const TEXT = `model: serre # the usual
domain: {x: [0, 10], cells: 100}
bed: -1
initial: {type: solitary, amplitude: 0.2, at: 5} # it's {small
time:
  # In seconds.
  end: 1 # short
`;
const dataOf = (text) => parseCaseText(text, "case").data;
const JSON_TEXT = JSON.stringify(dataOf(TEXT), null, 2);

Deno.test("parseCaseText blames the line that leaves a bracket or a quote open", () => {
  for (
    const [text, message] of [
      [TEXT.replace("100}", "100"), /^case, line 2: "domain: .* a \{ is never closed. Add its \}/],
      [TEXT.replace("10]", "10"), /^case, line 2: .* a \[ is never closed/],
      [TEXT.replace("5}", "5"), /^case, line 4: .* a \{ is never closed/],
      [TEXT.replace("-1", '"-1'), /^case, line 3: .* a " is never closed/],
      [`gauges: {\n  a: 1,\n  b: 2\n${TEXT}`, /^case, line 1: .* a \{ is never closed/],
      [JSON_TEXT.replace("100\n  },", "100,"), /^case, line 3: "\\"domain.* is never closed/],
      [TEXT.replace("100}", "100}}"), /^case, line 2: .*Unexpected/],
    ]
  ) assert.throws(() => dataOf(text), { name: "InputError", message });
});

Deno.test("a decimal comma is named, in braces, in a block, in a formula and in JSON", () => {
  for (
    const [text, message] of [
      [TEXT.replace("0.2", "0,0208"), /^case, line 4: "0,0208" has a decimal comma.* as 0.0208/],
      [TEXT.replace("end: 1", "end: 1,5"), /^time.end: "1,5" .* decimal comma.* as 1.5/],
      [TEXT.replace("-1", "-0,8"), /^bed: "-0,8" has a decimal comma.* as -0.8/],
      [JSON_TEXT.replace("0.2", "0,2"), /^case, line 13: "0,2" has a decimal comma/],
      [TEXT.replace("[0, 10]", "[0,5, 10]"), /^domain.x: .* A decimal comma would/],
      [TEXT.replace("{x: [0, 10],", '{x: "0,10",'), /^domain.x: "0,10" is not a pair/],
    ]
  ) assert.throws(() => checkCase(dataOf(text)), { name: "InputError", message });
  assert.deepEqual(dataOf("{a: 1,2: 3, b: [1,2]}"), { a: 1, 2: 3, b: [1, 2] });
});

Deno.test("a case that names a preset is told how to change one", () => {
  assert.throws(() => checkCase(dataOf("{preset: solitary, initial: {amplitude: 0.2}}")), {
    message: /^preset: a case cannot name a preset.*--set.*changes=/,
  });
});

testInFolder("the command names an open bracket and a decimal comma by line", async (tools) => {
  await tools.write("open.yaml", TEXT.replace("100}", "100"));
  await tools.write("comma.yaml", TEXT.replace("0.2", "0,0208"));
  const [open, comma] = await Promise.all(
    ["open.yaml", "comma.yaml"].map((name) => tools.undular("run", name)),
  );
  assert.deepEqual([open.code, comma.code], [2, 2]);
  assert.match(open.stderr, /open.yaml, line 2: .* is never closed/);
  assert.match(comma.stderr, /comma.yaml, line 4: "0,0208" has a decimal comma/);
});

Deno.test("textWithValue changes one value, and keeps the comments and the layout", () => {
  for (
    const [path, value, from, to] of [
      ["initial.amplitude", 0.35, "0.2", "0.35"],
      ["domain.x.1", 20, "10]", "20]"],
      ["initial.direction", "left", "5}", "5, direction: left}"],
      ["model.alpha", 1.1, "serre", "{id: serre, alpha: 1.1}"],
      ["time.every", 0.5, "# short", "# short\n  every: 0.5"],
      ["bed", "max(-1, x)", "-1", '"max(-1, x)"'],
      ["scheme", "fdvm2", "# short", "# short\nscheme: fdvm2"],
    ]
  ) assert.equal(textWithValue(TEXT, path, value), TEXT.replace(from, to));
});

Deno.test("textWithValue agrees with withValue through aliases, JSON and removed keys", () => {
  const aliased = `${TEXT}boundaries: {left: &side {type: absorb, width: 1}, right: *side}\n`;
  for (
    const [text, path, value] of [
      [aliased, "boundaries.left.width", 2],
      [aliased, "boundaries.right.width", 2],
      [JSON_TEXT, "model.alpha", 1.1],
      [TEXT, "initial.at", null],
      [TEXT, "time", { end: 3 }],
    ]
  ) {
    const changed = expanded(dataOf(textWithValue(text, path, value)));
    assert.deepEqual(changed, expanded(withValue(dataOf(text), path, value)), path);
  }
});

Deno.test("textWithValue changes a text that is still being typed", () => {
  const typed = `${TEXT}gauges: {pier: `;
  assert.equal(textWithValue(typed, "initial.amplitude", 0.3), typed.replace("0.2", "0.3"));
});
