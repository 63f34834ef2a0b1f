/** `undular serve`: the options of the server. */
import { InputError, messageOf } from "../core/errors.ts";
import { quoted } from "../core/text.ts";
import { print } from "../host/terminal.ts";
import type { Arguments, Command } from "./command.ts";
import { LIMITS } from "./server/limits.ts";

const PORT = 8000;
/** About the longest delay that a timer takes, in seconds. */
const LONGEST = 2_000_000;

function wholeNumber(
  { options }: Arguments,
  name: string,
  defaultValue: number,
  [low, high]: number[],
): number {
  const text = options[name]?.at(-1);
  const value = Number(text ?? defaultValue);
  if (Number.isInteger(value) && value >= low && value <= high) return value;
  throw new InputError(
    `--${name}`,
    `${quoted(text)} will not do. Give a whole number from ${low} to ${high}.`,
  );
}

function originOf(text: string): string {
  const origin = URL.parse(text)?.origin ?? "null";
  if (origin !== "null") return origin;
  throw new InputError(
    "--allow-origin",
    `${quoted(text)} is not an origin. Write it as https://example.org.`,
  );
}

function cannotListen(error: unknown, hostname: string, port: number): InputError {
  if (error instanceof Deno.errors.AddrInUse) {
    return new InputError(
      "--port",
      `${port} is in use. Choose another, or 0 for any that is free.`,
    );
  }
  const reason = error instanceof Deno.errors.NotCapable ? "it is not permitted" : messageOf(error);
  return new InputError(
    "--host",
    `cannot listen on ${hostname}, port ${port}: ${reason}. Use 127.0.0.1, or 0.0.0.0 for every ` +
      "address.",
  );
}

async function action(given: Arguments): Promise<void> {
  const { options } = given;
  const hostname = options.host?.at(-1) ?? "127.0.0.1";
  const port = wholeNumber(given, "port", PORT, [0, 65535]);
  const limits = {
    bytes: wholeNumber(given, "max-bytes", LIMITS.bytes, [1, 2 ** 30]),
    cells: wholeNumber(given, "max-cells", LIMITS.cells, [1, 2 ** 30]),
    runs: wholeNumber(given, "max-runs", LIMITS.runs, [1, 1000]),
    seconds: wholeNumber(given, "max-seconds", LIMITS.seconds, [1, LONGEST]),
  };
  const hosts = (options["allow-host"] ?? []).map((name) => name.toLowerCase());
  const origins = (options["allow-origin"] ?? []).map(originOf);
  const files = await (await import("../host/assets.ts")).siteFiles();
  const { startServer } = await import("./server/server.ts");

  let server;
  try {
    server = await startServer({ hostname, port, limits, hosts, origins, files });
  } catch (error) {
    throw cannotListen(error, hostname, port);
  }
  const address = `http://${hostname.includes(":") ? `[${hostname}]` : hostname}:${server.port}/`;
  await print(
    `The gallery is at ${address}\nA live stream is at ${address}run?preset=solitary\n` +
      `Limits: a case of ${limits.bytes} bytes and ${limits.cells} cells; ${limits.runs} runs at ` +
      `once, of ${limits.seconds} s each. Ctrl-C stops the server.\n`,
  );
}

export const serve: Command = {
  name: "serve",
  about: "Serve the gallery, and stream runs over HTTP.",
  options: {
    "port": { value: "N", about: `${PORT} by default; 0 for any that is free.` },
    "host": { value: "ADDRESS", about: "127.0.0.1 by default; 0.0.0.0 opens it to the network." },
    "allow-host": { value: "NAME", about: "A name of this server. May be repeated." },
    "allow-origin": { value: "URL", about: "A site whose pages may start runs. May be repeated." },
    "max-bytes": { value: "N", about: `The size of a case: ${LIMITS.bytes}.` },
    "max-cells": { value: "N", about: `The cells of a run: ${LIMITS.cells}.` },
    "max-runs": { value: "N", about: `Runs at once: ${LIMITS.runs}.` },
    "max-seconds": { value: "N", about: `The wall time of a run: ${LIMITS.seconds}.` },
  },
  action,
};
