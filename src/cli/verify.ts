import type { Records } from "../../pipelines/verify/check.ts";
import { recordsIn } from "../../pipelines/verify/records.ts";
import { InputError, RunError } from "../core/errors.ts";
import { quoted, suggestion } from "../core/text.ts";
import { filesIn } from "../io/files.ts";
import type { Arguments, Command } from "./command.ts";
import { print, userFolder } from "./terminal.ts";

/** The rows of numbers in the files under UNDULAR_DATA, if that is set. */
function laboratory(): Records | undefined {
  const folder = Deno.env.get("UNDULAR_DATA");
  return folder ? recordsIn(folder, filesIn(userFolder())) : undefined;
}

function aligned(rows: string[][], first: number, others: number): string {
  const line = ([name, ...cells]: string[]): string => {
    return `  ${name.padEnd(first)}${cells.map((cell) => ` ${cell.padStart(others)}`).join("")}\n`;
  };
  return rows.map(line).join("");
}

async function action({ operand = "", options }: Arguments): Promise<void> {
  const { PAPERS, resultsOf } = await import("../../pipelines/verify/papers.ts");
  const { cellsOf, COLUMNS, tally } = await import("../../pipelines/verify/report.ts");
  const all = PAPERS.flatMap(({ name, checks }) => checks.map((check) => ({ name, check })))
    .filter(({ check }) => check.quick || !options.quick);
  const chosen = all.filter(({ name, check }) =>
    `${check.id} ${name}`.toLowerCase().includes(operand.toLowerCase())
  );
  if (chosen.length === 0) {
    const mend = suggestion(operand, all.map(({ check }) => check.id));
    throw new InputError(
      "undular verify",
      `no check or paper has ${quoted(operand)} in its name. ${mend}`,
    );
  }

  const results = [];
  for (const { name, check } of chosen) {
    const own = await resultsOf(name, check, laboratory());
    results.push(...own);
    if (options.json) continue;
    const reasons = [...new Set(own.flatMap(({ reason }) => reason ? `  ${reason}\n` : []))];
    const table = aligned(
      [COLUMNS, ...own.map(cellsOf)],
      Math.max(...own.map(({ what }) => what.length)),
      11,
    );
    await print(`${check.id}: ${name}, ${check.where}\n${table}${reasons.join("")}\n`);
  }
  await print(options.json ? `${JSON.stringify({ results })}\n` : aligned(tally(results), 32, 14));

  const missed = new Set(results.flatMap(({ verdict, check }) => verdict === "MISS" ? check : []));
  if (missed.size > 0) throw new RunError(`These checks have a miss: ${[...missed].join(", ")}.`);
}

export const verify: Command = {
  name: "verify",
  about: "Rerun published results: all, or those whose check or paper is named.",
  operand: { name: "part of a name", example: "taha", optional: true },
  options: {
    quick: { about: "Only those that take a second or two." },
    json: { about: "Print JSON." },
  },
  action,
};
