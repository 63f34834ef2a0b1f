import assert from "node:assert/strict";
import * as fc from "fast-check";
import { checked } from "../../src/cases/check.ts";
import { parseCombinations } from "../../src/sweep/combinations.ts";
import { designOf } from "../../src/sweep/design.ts";
import { sweepSchema } from "../../src/sweep/schema.ts";

function runsOf(keys) {
  const design = designOf(checked(sweepSchema, { base: "solitary", ...keys }), keys.table);
  return Array.from({ length: design.count }, (_, index) => design.valuesAt(index));
}

const rangeOf = (a) => runsOf({ vary: { a } }).map(({ a }) => a);

Deno.test("the runs are the product of the table and the lists, the last fastest", () => {
  assert.deepEqual(runsOf({ table: [{ a: 1, b: 2 }, { a: 3 }], vary: { c: [5, 6], d: "x" } }), [
    { a: 1, b: 2, c: 5, d: "x" },
    { a: 1, b: 2, c: 6, d: "x" },
    { a: 3, c: 5, d: "x" },
    { a: 3, c: 6, d: "x" },
  ]);
});

Deno.test("a range gives the numbers that a person would type", () => {
  assert.deepEqual(rangeOf({ from: -0.3, to: 0.3, step: 0.1 }), [-.3, -.2, -.1, 0, .1, .2, .3]);
  assert.deepEqual(rangeOf({ from: 1, to: 0, step: 0.4 }), [1, 0.6, 0.2]);
  assert.deepEqual(rangeOf({ from: 1, to: 2, count: 5 }), [1, 1.25, 1.5, 1.75, 2]);
  assert.deepEqual(rangeOf({ from: 64, to: 512, count: 4, scale: "log" }), [64, 128, 256, 512]);
  assert.deepEqual(rangeOf({ from: 3, to: 9, count: 1 }), [3]);
  assert.deepEqual(rangeOf({ from: 3, to: 3, step: 1 }), [3]);
  const seeds = Array.from({ length: 1000 }, (_, n) => n + 1);
  assert.deepEqual(rangeOf({ from: 1, to: 1000, step: 1 }), seeds);
});

Deno.test("a Latin hypercube has one sample in each part of each range", () => {
  const ranges = { a: { from: -2, to: 6 }, b: { from: 1, to: 1000, scale: "log" } };
  const property = fc.property(fc.integer({ min: 20, max: 60 }), fc.nat(), (count, seed) => {
    const runs = runsOf({ sample: { count, seed, ranges } });
    const first = runs.map(({ a }) => Math.floor(count * (a + 2) / 8));
    const second = runs.map(({ b }) => Math.floor(count * Math.log10(b) / 3));
    for (const parts of [first, second]) {
      assert.deepEqual(parts.toSorted((a, b) => a - b), [...runs.keys()]);
    }
    assert.notDeepEqual(first, second);
    assert.deepEqual(runsOf({ sample: { count, seed, ranges } }), runs);
    assert.notDeepEqual(runsOf({ sample: { count, seed: seed + 1, ranges } }), runs);
  });
  fc.assert(property, { seed: 1, numRuns: 25 });
});

Deno.test("a faulty sweep is refused with its place and what to do", () => {
  const many = { from: 1, to: 2000, step: 1 };
  for (
    const [keys, message] of [
      [{}, /^vary: nothing is varied/],
      [{ varry: {} }, /Did you mean "vary"/],
      [{ vary: { a: [] } }, /^vary.a: it has no values/],
      [{ vary: { initial: { amplitude: [1] } } }, /^vary.initial: .* Write a path with dots/],
      [{ vary: { a: { from: 1, to: 2 } } }, /^vary.a: it needs one of: count, step/],
      [{ vary: { a: { from: 0, to: 2, count: 3, scale: "log" } } }, /cannot run from 0 to 2/],
      [{ vary: { a: [1] }, table: [{ a: 2 }] }, /^vary.a: a is varied twice/],
      [{ vary: { "a.b": [1], a: [2] } }, /^vary.a: a would replace a.b/],
      [{ vary: { a: many, b: many } }, /4,000,000 runs, and the limit is 1,000,000/],
      [{ sample: { count: 3, ranges: {} } }, /^sample.ranges: it has no ranges/],
    ]
  ) assert.throws(() => runsOf(keys), { name: "InputError", message });
});

Deno.test("a table of combinations reads the same however it was saved", () => {
  const expected = [{ "initial.at": -0.5, scheme: "fdvm2" }, { "initial.at": 12 }];
  for (
    const text of [
      "initial.at,scheme\n-0.5,fdvm2\n12,\n",
      "Flume runs, May\n\nInitial.at;Scheme;\n-0,5;fdvm2;\n;;\n# left out\n12;;",
      '"initial.at", "scheme"\n"-0,5", "fdvm2"\n12',
      "initial.at\tscheme\n−0.5\tfdvm2\n1.2E+01\n",
      "initial.at   scheme\n  -.5   fdvm2\n  12\n",
    ]
  ) assert.deepEqual(parseCombinations(text, "runs.csv"), expected, text);
  assert.deepEqual(parseCombinations("bed\n-0,5", "runs.csv"), [{ bed: -0.5 }]);
  assert.deepEqual(parseCombinations('bed,domain.x\n#N/A,"[0, 9]"', "runs.csv"), [
    { "domain.x": [0, 9], bed: "#N/A" },
  ]);
});

Deno.test("a table that could be misread is refused by its line", () => {
  for (
    const [text, message] of [
      ["height,period\n1,2", /no line is a header/],
      ["bed,time.end\n-0,5,2", /line 2: "2" is in a column with no path/],
      ["bed;domain.cells\n-0.5;1,000", /line 2: "1,000" has a comma/],
      ["intial.at,bed\n1,2", /the column "intial.at" is not a path/],
      ["bed,bed\n1,2", /two columns are headed bed/],
      ["bed,time.end\n", /it has no rows/],
    ]
  ) assert.throws(() => parseCombinations(text, "runs.csv"), { name: "InputError", message });
});
