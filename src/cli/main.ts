/** The `undular` command. It exits with 0 when done, 1 if a run fails, and 2 on bad input. */
import manifest from "../../package.json" with { type: "json" };
import { InputError, RunError } from "../core/errors.ts";
import { quoted, suggestion } from "../core/text.ts";
import { type Command, helpOf, parseArguments } from "./command.ts";
import { compare } from "./compare.ts";
import { init } from "./init.ts";
import { inspect } from "./inspect.ts";
import { list } from "./list.ts";
import { resume } from "./resume.ts";
import { run } from "./run.ts";
import { serve } from "./serve.ts";
import { sweep } from "./sweep.ts";
import { complain, print } from "./terminal.ts";
import { verify } from "./verify.ts";
import { worker } from "./worker.ts";

const COMMANDS: readonly Command[] = [
  run,
  resume,
  list,
  init,
  inspect,
  compare,
  verify,
  serve,
  sweep,
  worker,
];

const HELP = `Undular simulates nonlinear dispersive water waves.

Usage: undular <command> [options]

${COMMANDS.map(({ name, about }) => `  ${name.padEnd(11)}${about}`).join("\n")}

  --help     Show this, or after a command its options.
  --version  Show the version.

To start: undular run dingemans
`;

async function dispatch([name = "--help", ...rest]: string[]): Promise<void> {
  if (name === "--version" || name === "-V") return await print(`undular ${manifest.version}\n`);
  if (name === "help" && rest.length > 0) return await dispatch([rest[0], "--help"]);
  if (["--help", "-h", "help"].includes(name)) return await print(HELP);
  const command = COMMANDS.find((one) => one.name === name);
  if (!command) {
    const mend = suggestion(name, [...COMMANDS.map((one) => one.name), "--help", "--version"]);
    throw new InputError("undular", `${quoted(name)} is not a command. ${mend}`);
  }
  if (rest.includes("--help") || rest.includes("-h")) return await print(helpOf(command));
  await command.action(parseArguments(command, rest));
}

try {
  await dispatch(Deno.args);
} catch (error) {
  // The reader has seen enough, as `head` does.
  if (error instanceof Deno.errors.BrokenPipe) Deno.exit(0);
  if (!(error instanceof InputError || error instanceof RunError)) throw error;
  complain("error", error.message);
  Deno.exit(error instanceof InputError ? 2 : 1);
}
