import { PRESETS } from "../../pipelines/presets.ts";
import { MODELS } from "../cases/catalogue.ts";
import type { Command } from "./command.ts";
import { print } from "./terminal.ts";

export const list: Command = {
  name: "list",
  about: "List the models, their schemes, and the presets.",
  options: { json: { about: "Print JSON." } },
  action({ options }) {
    const models = Object.entries(MODELS).map(([id, entry]) => ({ id, ...entry }));
    if (options.json) {
      return print(`${JSON.stringify({ models, presets: Object.keys(PRESETS) })}\n`);
    }
    const row = (id: string, text: string): string => `  ${id.padEnd(16)}${text}\n`;
    return print([
      "Models, with their dimensions and schemes\n",
      ...models.map(({ id, dimensions, schemes }) => {
        return row(
          id,
          `${dimensions.map((count) => `${count}D`).join(", ")}  ${schemes.join(", ")}`,
        );
      }),
      "\nPresets\n",
      ...Object.entries(PRESETS).map(([id, { title }]) => row(id, title)),
    ].join(""));
  },
};
