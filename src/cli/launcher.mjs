#!/usr/bin/env node
// The package's command. It runs the real one on Deno: the machine's own, or else npm's.
import { spawn, spawnSync } from "node:child_process";
import process from "node:process";
import { fileURLToPath } from "node:url";

const args = process.argv.slice(2);

/** The host and the port of `--queue`. The command itself explains an address that has none. */
function queueHost() {
  const words = args.flatMap((word) => word.startsWith("--queue=") ? word.split(/=(.*)/s) : word);
  try {
    const { hostname, port } = new URL(words[words.lastIndexOf("--queue") + 1]);
    return /^[\w.:[\]-]+$/.test(hostname) && `${hostname}:${port || 6379}`;
  } catch {
    return undefined;
  }
}

const permissions = [
  "--allow-read",
  "--allow-write",
  "--allow-env=INIT_CWD,UNDULAR_DATA,UNDULAR_QUEUE_PASSWORD,LOG_STREAM,LOG_TOKENS",
  // The Redis client would list the environment, and look for a native add-on that it can do without.
  "--ignore-env",
  "--deny-ffi",
  ...(queueHost() ? [`--allow-net=${queueHost()}`] : []),
  ...(args[0] === "serve" ? ["--allow-net"] : []),
];

function output(command, ...words) {
  // On Windows, npx is a batch file.
  const shell = command === "npx" && process.platform === "win32";
  return spawnSync(command, words, { encoding: "utf8", shell }).stdout?.trim() ?? "";
}

function findDeno() {
  if (process.versions.deno) return process.execPath;
  const [, major, minor] = output("deno", "--version").match(/^deno (\d+)\.(\d+)/) ?? [];
  if (major > 2 || (major === "2" && minor >= 9)) return "deno";
  return output("npx", "-y", "deno@2", "eval", "--no-config", "console.log(Deno.execPath())");
}

const deno = findDeno();
if (!deno) {
  console.error("error: undular runs on Deno 2, and npx could not fetch it. Install Deno.");
  process.exit(1);
}

// The user's own Deno project, if there is one, has no say in how this runs.
const main = fileURLToPath(new URL("main.js", import.meta.url));
const options = ["--quiet", "--no-config", "--no-lock", "--node-modules-dir=none"];
// Without it, Deno would read at the start all that any command may come to load.
const lazily = "--unstable-lazy-dynamic-imports";
const child = spawn(deno, ["run", ...options, lazily, ...permissions, main, ...args], {
  stdio: "inherit",
});
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => child.kill(signal));
child.on("exit", (code, signal) => process.exit(code ?? (signal === "SIGINT" ? 130 : 1)));
