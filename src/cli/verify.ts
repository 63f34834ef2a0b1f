/** `undular verify`: reruns the published results. */
import { resolve } from "node:path";
import { from, mergeMap } from "rxjs";
import { InputError, RunError } from "../core/errors.ts";
import { quoted, suggestion } from "../core/text.ts";
import { complain, print, userFolder } from "../host/terminal.ts";
import { Threads, WORKERS, workersOf } from "../host/threads.ts";
import type { Result } from "../validation/papers.ts";
import { type Arguments, type Command, numberOf } from "./command.ts";
import type { VerifyRequest } from "./verify-worker.ts";

function aligned(rows: string[][], first: number, others: number): string {
  const line = ([name, ...cells]: string[]): string => {
    return `  ${name.padEnd(first)}${cells.map((cell) => ` ${cell.padStart(others)}`).join("")}\n`;
  };
  return rows.map(line).join("");
}

function lost(reason: string, { paper, check, where }: VerifyRequest): Result[] {
  return [{ paper, check, where, what: "the run", verdict: "MISS", reason }];
}

/** The results of the checks, in order. The checks run on several threads at once. */
async function* resultsOf(
  orders: readonly VerifyRequest[],
  workers: number,
): AsyncGenerator<Result[]> {
  using threads = new Threads(new URL("./verify-worker.ts", import.meta.url), lost);
  const answers = orders.map(() => Promise.withResolvers<Result[]>());
  from(orders).pipe(
    mergeMap((order, n) => threads.ask(order).then(answers[n].resolve, answers[n].reject), workers),
  ).subscribe();
  for (const { promise } of answers) yield await promise;
}

async function action({ operand = "", options }: Arguments): Promise<void> {
  const { PAPERS } = await import("../validation/papers.ts");
  const { cellsOf, COLUMNS, tally } = await import("../validation/report.ts");
  const all = PAPERS.flatMap(({ name, checks }) => checks.map((check) => ({ name, check })))
    .filter(({ check }) => check.quick || !options.quick);
  const chosen = all.filter(({ name, check }) =>
    `${check.id} ${name}`.toLowerCase().includes(operand.toLowerCase())
  );
  if (chosen.length === 0) {
    const hint = suggestion(operand, all.map(({ check }) => check.id));
    throw new InputError(
      "undular verify",
      `no check or paper has ${quoted(operand)} in its name. ${hint}`,
    );
  }

  const folder = Deno.env.get("UNDULAR_DATA");
  const data = folder && resolve(userFolder(), folder);
  const orders = chosen.map(({ name, check: { id, where } }) => {
    return { paper: name, check: id, where, data };
  });
  const results = [];
  for await (const own of resultsOf(orders, workersOf(numberOf(options.workers)))) {
    results.push(...own);
    if (options.json) continue;
    const reasons = [...new Set(own.flatMap(({ reason }) => reason ? `  ${reason}\n` : []))];
    const table = aligned(
      [COLUMNS, ...own.map(cellsOf)],
      Math.max(...own.map(({ what }) => what.length)),
      11,
    );
    const [{ paper, check, where }] = own;
    await print(`${check}: ${paper}, ${where}\n${table}${reasons.join("")}\n`);
  }
  await print(options.json ? `${JSON.stringify({ results })}\n` : aligned(tally(results), 32, 14));

  if (results.every(({ verdict }) => verdict === "skipped")) {
    complain(
      "warning",
      "Nothing was checked. Set UNDULAR_DATA to the folder of laboratory records.",
    );
  }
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
    workers: WORKERS,
  },
  action,
};
