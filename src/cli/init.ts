import { PRESETS } from "../../pipelines/presets.ts";
import type { Preset } from "../cases/preset.ts";
import type { Case } from "../cases/schema.ts";
import { InputError } from "../core/errors.ts";
import { quoted, suggestion } from "../core/text.ts";
import { presetNamed } from "./case-source.ts";
import type { Command } from "./command.ts";
import { print } from "./terminal.ts";

const KEYS: Record<keyof Case, string> = {
  model: "serre (g, alpha, manning, breaking) or shallow-water (g, manning).",
  scheme: "An id, or { id, reconstruction, flux, integrator }.",
  domain: "The ends of the flume. Use 40 cells or more to the shortest wavelength.",
  bed: "Elevation: a number, a formula in x, { points: [[x, z], ...] } or { file: survey.csv }.",
  initial: "Formulas for eta and u, or a solitary or cnoidal wave. A list is summed.",
  boundaries: "wall, periodic, absorb, inflow, or waves: regular, jonswap or a measured series. " +
    "Zones lie inside the domain.",
  time: "The end, and the interval between frames.",
  gauges: "Where to record the surface, by name.",
};

function comment(text: string): string {
  return text.match(/\S.{0,85}(?=\s|$)/g)!.map((line) => `# ${line}\n`).join("");
}

async function caseFile({ title, about, source, case: given, notes }: Preset): Promise<string> {
  const { stringify } = await import("yaml");
  const entry = (key: string, value: unknown): string => {
    const options = {
      collectionStyle: "flow",
      lineWidth: 0,
      flowCollectionPadding: false,
    } as const;
    const text = stringify(value, options).trim().replace(/\s+/g, " ");
    if (text.length < 80 || typeof value !== "object") return `${key}: ${text}\n`;
    const lines = Object.entries(value!).map(([name, item]) => `  ${entry(name, item)}`);
    return `${key}:\n${lines.join("")}`;
  };
  const sections = (Object.keys(given) as (keyof Case)[]).map((key) => {
    return comment(`${KEYS[key]} ${notes[key] ?? ""}`.trim()) + entry(key, given[key]);
  });
  const units = "Units are metres and seconds, and still water is at 0.";
  const heading = [title, about, `Source: ${source}`, units].map(comment).join("#\n");
  return [heading, ...sections].join("\n");
}

export const init: Command = {
  name: "init",
  about: "Print a commented case file to start from.",
  operand: { name: "preset", example: "dingemans > flume.yaml" },
  options: {},
  async action({ operand }) {
    const preset = presetNamed(operand);
    if (preset) return await print(await caseFile(preset));
    const mend = suggestion(operand, Object.keys(PRESETS));
    throw new InputError("undular init", `${quoted(operand)} is not a preset. ${mend}`);
  },
};
