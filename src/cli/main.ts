/** The `undular` command. It exits with 0 when done, 1 if a run fails, and 2 on bad input. */
import manifest from "../../package.json" with { type: "json" };
import { InputError, RunError } from "../core/errors.ts";
import { quoted, suggestion } from "../core/text.ts";
import { complain, print } from "../host/terminal.ts";
import { type Command, helpOf, parseArguments } from "./command.ts";

/** The commands. Each is loaded when it is named, so that a short run starts soon. */
const COMMANDS = new Map<string, () => Promise<Command>>([
  ["run", async () => (await import("./run.ts")).run],
  ["resume", async () => (await import("./resume.ts")).resume],
  ["list", async () => (await import("./list.ts")).list],
  ["init", async () => (await import("./init.ts")).init],
  ["inspect", async () => (await import("./inspect.ts")).inspect],
  ["compare", async () => (await import("./compare.ts")).compare],
  ["verify", async () => (await import("./verify.ts")).verify],
  ["serve", async () => (await import("./serve.ts")).serve],
  ["sweep", async () => (await import("./sweep.ts")).sweep],
  ["worker", async () => (await import("./worker.ts")).worker],
]);

async function help(): Promise<string> {
  const commands = await Promise.all(COMMANDS.values().map((load) => load()));
  return `Undular simulates nonlinear dispersive water waves.

Usage: undular <command> [options]

${commands.map(({ name, about }) => `  ${name.padEnd(11)}${about}`).join("\n")}

  --help     Show this, or after a command its options.
  --version  Show the version.

To start: undular run dingemans
`;
}

async function dispatch([name = "--help", ...rest]: string[]): Promise<void> {
  if (name === "--version" || name === "-V") return await print(`undular ${manifest.version}\n`);
  if (name === "help" && rest.length > 0) return await dispatch([rest[0], "--help"]);
  if (["--help", "-h", "help"].includes(name)) return await print(await help());
  const command = await COMMANDS.get(name)?.();
  if (!command) {
    const hint = /\.(ya?ml|json)$/i.test(name)
      ? `To run it: undular run ${name}`
      : suggestion(name, [...COMMANDS.keys(), "--help", "--version"]);
    throw new InputError("undular", `${quoted(name)} is not a command. ${hint}`);
  }
  if (rest.includes("--help") || rest.includes("-h")) return await print(helpOf(command));
  await command.action(parseArguments(command, rest));
}

try {
  await dispatch(Deno.args);
} catch (error) {
  // The reader has closed the pipe, as `head` does.
  if (error instanceof Deno.errors.BrokenPipe) Deno.exit(0);
  if (!(error instanceof InputError || error instanceof RunError)) throw error;
  complain("error", error.message);
  Deno.exit(error instanceof InputError ? 2 : 1);
}
