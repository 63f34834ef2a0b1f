import assert from "node:assert/strict";
import { parseFormula } from "../../src/schema/formula.ts";
import { near } from "../support/runs.ts";

const AT_THREE = {
  "1 + 2 * x - 8 / 4 / 2": 6,
  "-x^2": -9,
  "2^-1 * 4": 2,
  "2^x^2": 512,
  "2 ** x": 8,
  "1 - -x": 4,
  "exp(-(x - 5)^2)": Math.exp(-4),
  "1.5e-1 + .5 + 2.": 2.65,
  "sech(0) + sign(-x) + cos(pi)": -1,
  "max(1, x, 2) * min(x, 2)": 6,
  "if(x >= 3, 10, 1 / 0)": 10,
  "(x < 2) + (x != 2) + (x == 3)": 2,
  "4 < x < 5": 0,
  "1 < x < 2": 0,
  "2 < x <= 3": 1,
  "x > 5 || x > 1 && x < 4": 1,
  "mod(-x, 2)": 1,
};

for (const [text, value] of Object.entries(AT_THREE)) {
  Deno.test(`the formula ${text} is ${value} at x = 3`, () => {
    near(parseFormula(text, ["x"])({ x: 3 }), value, 1e-15);
  });
}

const REFUSED = [
  ["exp(-x", /at its end: put "\)"/],
  ["2x", /character 2: put an operator, such as \*/],
  ["1 +", /at its end: put a number/],
  ["", /at its end/],
  ["sinn(x)", /no function "sinn". Did you mean "sin"/],
  ["X + 1", /character 1: "X" is not known here. Did you mean "x"/],
  ["if(x, 1)", /give if 3 argument\(s\), not 2/],
  ["constructor(1)", /no function "constructor"/],
  ["Deno.exit(1)", /"Deno" is not known/],
  ["(".repeat(5000), /nested too deeply/],
  ["1+".repeat(9000), /18000 characters/],
];

for (const [text, message] of REFUSED) {
  Deno.test(`the formula "${text.slice(0, 20)}" is refused`, () => {
    assert.throws(() => parseFormula(text, ["x"]), { name: "SyntaxError", message });
  });
}
