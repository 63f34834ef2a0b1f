/** A command as data, from which come both its parser and its help. */
import { parseArgs } from "node:util";
import { InputError } from "../core/errors.ts";
import { quoted, suggestion } from "../core/text.ts";

interface Option {
  readonly about: string;
  /** The kind of value that the option takes, such as FILE. A switch takes none. */
  readonly value?: string;
}

export interface Arguments {
  readonly operand: string;
  /** The values of each option that was given, in order. */
  readonly options: Readonly<Record<string, string[] | undefined>>;
}

export interface Command {
  readonly name: string;
  readonly about: string;
  /** What must follow the command's name, if anything, and an example of it. */
  readonly operand?: { readonly name: string; readonly example: string; optional?: boolean };
  readonly options: Readonly<Record<string, Option>>;
  action(given: Arguments): Promise<void>;
}

/**
 * An option as a number. Text that is no number is passed on as it is, to be quoted where it is
 * refused.
 */
export function numberOf(given?: readonly string[]): number | undefined {
  return given && (Number(given.at(-1)) || given.at(-1) as never);
}

export function helpOf({ name, about, operand, options }: Command): string {
  const lines = Object.entries(options).map(([option, { about, value = "" }]) => {
    return `  ${`--${option} ${value}`.padEnd(22)}${
      about.replaceAll("\n", `\n${" ".repeat(24)}`)
    }\n`;
  });
  const usage = [
    "undular",
    name,
    operand && (operand.optional ? `[${operand.name}]` : `<${operand.name}>`),
    lines.length > 0 && "[options]",
  ];
  return `${about}\n\nUsage: ${usage.filter(Boolean).join(" ")}\n\n${lines.join("")}`;
}

export function parseArguments(command: Command, args: string[]): Arguments {
  const place = `undular ${command.name}`;
  const known = new Map(Object.entries(command.options));
  const types = [...known].map((
    [name, { value }],
  ) => [name, { type: value ? "string" : "boolean" }]);
  // Not strict, so that the messages are ours.
  const { tokens } = parseArgs({
    args,
    options: Object.fromEntries(types),
    strict: false,
    tokens: true,
  });

  const options: Record<string, string[]> = {};
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    const { name, rawName, value } = token;
    const option = known.get(name);
    if (!option) {
      const hint = suggestion(rawName, [...known.keys()].map((one) => `--${one}`));
      throw new InputError(place, `${quoted(rawName)} is not an option. ${hint}`);
    }
    if (option.value && (!value || value.startsWith("--"))) {
      throw new InputError(rawName, `its value is missing. Write ${rawName} ${option.value}.`);
    }
    if (!option.value && value !== undefined) {
      throw new InputError(rawName, `it takes no value, and got ${quoted(value)}. Write it alone.`);
    }
    (options[name] ??= []).push(value ?? "");
  }

  const operands = tokens.flatMap((token) => token.kind === "positional" ? token.value : []);
  if (command.operand && !command.operand.optional && operands.length === 0) {
    const { name, example } = command.operand;
    throw new InputError(place, `name a ${name}, as in: ${place} ${example}`);
  }
  const extra = operands[command.operand ? 1 : 0];
  if (extra !== undefined) {
    throw new InputError(place, `${quoted(extra)} is one word too many. See ${place} --help.`);
  }
  return { operand: operands[0], options };
}
