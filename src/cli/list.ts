/** `undular list`: the models, schemes, integrators and presets. */
import { equationSchema, loadEquation, MODELS, SCHEMES } from "../cases/catalogue.ts";
import { print } from "../host/terminal.ts";
import { PRESETS } from "../presets/presets.ts";
import type { Command } from "./command.ts";

const [INDENT, WIDTH] = [22, 74];

/** The integrators that suit any of a model's schemes. */
async function integratorsOf(id: string): Promise<string[]> {
  const { data } = equationSchema.safeParse({ id });
  if (!data) {
    return [...new Set(MODELS[id].schemes.flatMap((one) => SCHEMES.get(one)!.integrators ?? []))];
  }
  const { integratorsFor } = await import("../numerics/time/integrators.ts");
  const schemes = Object.values((await loadEquation(data)).schemes);
  if (!schemes.some(({ lines }) => lines)) return [];
  return integratorsFor(schemes.flatMap(({ lines }) => lines?.features ?? []));
}

function row(id: string, text: string): string {
  const lines = text.match(new RegExp(`\\S.{0,${WIDTH}}(?=\\s|$)`, "g"))!;
  return `  ${id.padEnd(INDENT)}${lines.join(`\n  ${" ".repeat(INDENT)}`)}\n`;
}

export const list: Command = {
  name: "list",
  about: "List the models, their schemes and integrators, and the presets.",
  options: { json: { about: "Print JSON." } },
  async action({ options }) {
    const models = Object.entries(MODELS).map(([id, entry]) => ({ id, ...entry }));
    const integrators: Record<string, string[]> = {};
    for (const { id } of models) integrators[id] = await integratorsOf(id);
    if (options.json) {
      return print(`${JSON.stringify({ models, integrators, presets: Object.keys(PRESETS) })}\n`);
    }
    const texts = models.map(({ id }) => integrators[id].join(", ") || "none");
    return print([
      "Models, with their dimensions and schemes\n",
      ...models.map(({ id, dimensions, schemes }) => {
        return row(
          id,
          `${dimensions.map((count) => `${count}D`).join(", ")}  ${schemes.join(", ")}`,
        );
      }),
      "\nIntegrators\n",
      ...models.map(({ id }, n) => {
        const first = texts.indexOf(texts[n]);
        return row(id, first < n ? `those of ${models[first].id}` : texts[n]);
      }),
      "\nPresets\n",
      ...Object.entries(PRESETS).map(([id, { title }]) => row(id, title)),
    ].join(""));
  },
};
