/** Standard output and standard error. */
import { resolve } from "node:path";
import { RunError } from "../core/errors.ts";
import { reasonOf } from "../io/files.ts";

const encoder = new TextEncoder();

/**
 * Settles when the system has taken all of the text. A slow reader therefore holds back the run.
 */
export async function writeAll(
  target: Pick<Deno.FsFile, "write">,
  content: string | Uint8Array,
): Promise<void> {
  let bytes = typeof content === "string" ? encoder.encode(content) : content;
  while (bytes.length > 0) bytes = bytes.subarray(await target.write(bytes));
}

export function print(text: string): Promise<void> {
  return writeAll(Deno.stdout, text).catch((error) => {
    if (error instanceof Deno.errors.BrokenPipe) throw error;
    throw new RunError(`The standard output cannot be written: ${reasonOf(error)}.`);
  });
}

/** Users' text with no control characters, which a terminal would obey. */
export function printable(text: string): string {
  return text.replace(/(?!\n)\p{Cc}/gu, "�");
}

export function complain(kind: "error" | "warning", message: string): void {
  // A message may quote a misplaced address, and that may hold a password.
  console.error("%s: %s", kind, printable(message).replace(/(rediss?:\/\/)\S*(@|\.\.\.)/gi, "$1"));
}

/** The width to fit text to. */
export function columns(): number {
  try {
    return Deno.consoleSize().columns || 80;
  } catch {
    return 80;
  }
}

/**
 * The folder in which the user typed the command. `deno task` moves to the checkout, and leaves
 * that folder in INIT_CWD.
 */
export function userFolder(): string {
  const isInCheckout = Deno.cwd() === resolve(import.meta.dirname ?? "/", "../..");
  return (isInCheckout && Deno.env.get("INIT_CWD")) || Deno.cwd();
}
