import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import Papa from "papaparse";
import config from "../../deno.json" with { type: "json" };
import { deno, root } from "./command.ts";
import { onPath } from "./needs.ts";

export const lacksRedis = onPath("redis-server") ? undefined : "redis-server is not on the PATH";

export const TINY = {
  model: "serre",
  domain: { x: [0, 20], cells: 128 },
  bed: -1,
  initial: { type: "solitary", amplitude: 0.1, at: 10 },
  time: { end: 0.2, every: 0.1 },
  gauges: { pier: 11 },
};

export const rowsOf = (text) => Papa.parse(text.trim(), { header: true, dynamicTyping: true }).data;

export const untimed = (text) => rowsOf(text).map(({ seconds: _, ...row }) => row);

/** The runs in the whole lines of a folder's journal. */
export function journalOf(folder) {
  const path = `${folder}/sweep.ndjson`;
  const lines = existsSync(path) ? readFileSync(path, "utf8").split("\n") : [];
  return lines.slice(1, -1).map((line) => JSON.parse(line));
}

export async function eventually(what, condition) {
  for (const start = Date.now(); !await condition(); await sleep(10)) {
    assert.ok(Date.now() - start < 120_000, `Gave up waiting for ${what}.`);
  }
}

/** A process whose output gathers in `text`. It is killed at the end of its scope. */
function watched(child) {
  const gather = async (stream) => {
    for await (const part of stream.pipeThrough(new TextDecoderStream())) process.text += part;
  };
  const process = {
    text: "",
    pid: child.pid,
    ended: Promise.all([child.status, gather(child.stdout), gather(child.stderr)])
      .then(([{ code }]) => code),
    kill(signal = "SIGKILL") {
      try {
        child.kill(signal);
      } catch {
        // It has ended already.
      }
      return process.ended;
    },
    [Symbol.asyncDispose]: () => process.kill(),
  };
  return process;
}

/** The command with a task's permissions, but with no task around it, so that a kill reaches it. */
export function commandLine(args) {
  const words = config.tasks.undular.split(" ");
  const flags = words.filter((word) => /^--(allow|deny|ignore|unstable)/.test(word));
  return ["run", ...flags, `${root}src/cli/main.ts`, ...args];
}

export function started(folder, args) {
  return watched(deno(commandLine(args), folder));
}

/** The command at the end of a line of the shell, such as `ulimit -f 8; exec`. */
export function startedBy(line, folder, args) {
  const [run, ...rest] = commandLine(args);
  const words = [Deno.execPath(), run, "--quiet", "--config", `${root}deno.json`, ...rest];
  const options = { cwd: folder, stdin: "null", stdout: "piped", stderr: "piped" };
  const shell = { ...options, args: ["-c", `${line} "$@"`, "sh", ...words] };
  return watched(new Deno.Command("sh", shell).spawn());
}

/** The start of a line under which the disk refuses what takes a file past some kilobytes. */
export const withRoomFor = (kilobytes) => `trap '' XFSZ; ulimit -f ${2 * kilobytes}; exec`;

export function freePort() {
  using listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  return listener.addr.port;
}

/** A server of its own on the loopback interface, with its data in a folder. */
export async function redisIn(folder, port, ...flags) {
  const args = [
    "--bind",
    "127.0.0.1",
    "--port",
    `${port}`,
    "--dir",
    folder,
    "--save",
    "",
    ...flags,
  ];
  const options = { args, stdin: "null", stdout: "piped", stderr: "piped" };
  const server = watched(new Deno.Command("redis-server", options).spawn());
  await eventually("Redis", () => /Ready to accept|abort/i.test(server.text));
  assert.match(server.text, /Ready to accept/);
  return server;
}

export async function workerOn(folder, address, ...flags) {
  const worker = started(folder, ["worker", "--queue", address, "--workers", "1", ...flags]);
  await eventually("a worker", () => /Taking runs|error/.test(worker.text));
  assert.match(worker.text, /Taking runs/);
  return worker;
}
