import { requirePreset } from "../../pipelines/presets.ts";
import type { Preset } from "../cases/preset.ts";
import type { Case } from "../cases/schema.ts";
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
  const { caseText } = await import("../cases/document.ts");
  const sections = (Object.keys(given) as (keyof Case)[]).map((key) => {
    return comment(`${KEYS[key]} ${notes[key] ?? ""}`.trim()) + caseText({ [key]: given[key] });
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
    await print(await caseFile(requirePreset(operand)));
  },
};
