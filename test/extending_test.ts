/** The manual's examples of code that goes in the source do what it says. */
import { problem } from "undular";
import { WATER_MODELS } from "../src/cases/catalogue.ts";
import { root, testInFolder } from "./support/command.ts";
import { blocksOf } from "./support/manual.ts";
import { collect, g, lastOf, near, pipe, quiet } from "./support/runs.ts";

const [TERM, BOUNDARY] = blocksOf("docs/extending.md").filter(({ language }) => {
  return language === "typescript";
});

async function load({ text }, { folder, write }) {
  await write("example.ts", text.replaceAll('"../../', `"${root}src/`));
  return await import(`${folder}/example.ts`);
}

testInFolder("the manual's source term turns a current", async (tools) => {
  const { rotation } = await load(TERM, tools);
  const entry = WATER_MODELS.get("serre");
  // The catalogue has neither the key nor the feature.
  const terms = (choice) => {
    return rotation(Object.assign(choice, { coriolis: 0.5 })).map((term) => ({
      ...term,
      feature: "friction",
    }));
  };
  WATER_MODELS.set("serre", { ...entry, terms });
  const { fields: { v } } = await lastOf({
    model: "serre",
    domain: { x: [0, 4], y: [0, 4], cells: [4, 4] },
    bed: -1,
    initial: { u: 0.1 },
    boundaries: "periodic",
    time: { end: 2 },
  }).finally(() => WATER_MODELS.set("serre", entry));
  near(v[0], -0.1 * Math.sin(1), 1e-5);
});

testInFolder("the manual's weir holds a river at the depth of its law", async (tools) => {
  const { weir } = await load(BOUNDARY, tools);
  for (const scheme of ["finite-volume", "hyperbolic", "projection"]) {
    const river = await problem({
      model: "shallow-water",
      scheme,
      domain: { x: [0, 50], cells: 25 },
      bed: -1,
      boundaries: { left: { type: "inflow", discharge: 0.2 }, right: "open" },
      time: { end: 800, every: 800 },
    }, quiet);
    const boundaries = { ...river.boundaries, right: weir(river.boundaries.right, g, 0.8) };
    const { fields: { h } } = (await collect(pipe({ ...river, boundaries }))).at(-1);
    near(h.at(-1), 0.8 + 1.5 * Math.cbrt(0.2 ** 2 / g), 1e-4, scheme);
  }
});
