/** `undular init`: writes a case file with comments, from a preset. */
import type { Case } from "../cases/schema.ts";
import { print } from "../host/terminal.ts";
import type { Preset } from "../presets/preset.ts";
import { requirePreset } from "../presets/presets.ts";
import type { Command } from "./command.ts";

const KEYS: Record<keyof Case, string> = {
  model: "An id, or { id, ...parameters }. undular list shows the models and their schemes.",
  scheme: "An id, or { id, ...options }.",
  domain: "The ends of the flume, or the sides of the basin, and the number of cells.",
  bed: "Elevation: a number, a formula, { points: [[x, z], ...] } or { file: survey.csv }.",
  initial: "Formulas for eta and u, or a solitary or cnoidal wave. A list is summed.",
  boundaries: "wall, periodic, absorb, inflow, or waves: regular, jonswap or a measured series. " +
    "Zones lie inside the domain.",
  time: "The end, and the interval between frames.",
  gauges: "Where to record the surface, by name.",
  gaugeOrder: "The names of the gauges, in the order for tables.",
};

/** The keys of a case with no bed. */
const BEDLESS_KEYS: typeof KEYS = {
  ...KEYS,
  scheme: "An id, or { id, integrator, conserve: [mass, momentum, energy] }.",
  domain: "The ends of the domain, which is periodic, and the number of nodes.",
  initial: "A formula for each field, or one of the model's exact solutions. A list is summed.",
  boundaries: "periodic, or for some finite differences zero, open, mirror, exact or oblique.",
};

function comment(text: string): string {
  return text.match(/\S.{0,85}(?=\s|$)/g)!.map((line) => `# ${line}\n`).join("");
}

async function caseFile({ title, about, source, case: given, notes }: Preset): Promise<string> {
  const { caseText } = await import("../cases/document.ts");
  const hasBed = given.bed !== undefined;
  const keys = hasBed ? KEYS : BEDLESS_KEYS;
  const sections = (Object.keys(given) as (keyof Case)[]).map((key) => {
    return comment(`${keys[key]} ${notes[key] ?? ""}`.trim()) + caseText({ [key]: given[key] });
  });
  const units = "Units are metres and seconds, and still water is at 0.";
  const heading = [title, about, `Source: ${source}`, ...(hasBed ? [units] : [])].map(comment).join(
    "#\n",
  );
  // This address holds in the source and in the package alike. Editors with a YAML language server
  // read the line.
  const schema = new URL("../../docs/case.schema.json", import.meta.url);
  return [`# yaml-language-server: $schema=${schema}\n`, heading, ...sections].join("\n");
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
