/** Finds out whether the `src` of a widget is a case or a stream. */
import { InputError, messageOf, type Warn } from "../../src/core/errors.ts";
import type { Frame } from "../../src/core/frame.ts";
import { decode, encodingOf } from "../../src/io/decode.ts";
import { isStream, readStream } from "../../src/io/read-stream.ts";
import { download } from "./download.ts";

/** How many bytes to read ahead: enough to hold the type of a first record. */
const PEEK = 256;

async function beginningOf(bytes: ReadableStream<Uint8Array>): Promise<string> {
  const reader = bytes.getReader();
  let text = "";
  let decoder: TextDecoder | undefined;
  while (text.length < PEEK) {
    const { done, value } = await reader.read();
    if (done) break;
    decoder ??= new TextDecoder(encodingOf(value));
    text += decoder.decode(value, { stream: true });
  }
  // The other branch of the stream goes on, so this promise settles only when that branch ends.
  reader.cancel().catch(() => {});
  return text;
}

/** A stream's frames, or the text of a case. They are told apart by their content. */
export async function openAddress(
  address: string,
  signal: AbortSignal,
  warn: Warn,
): Promise<AsyncIterable<Frame> | { text: string; name: string }> {
  const name = address.startsWith("http") ? address : "src";
  const response = await download(address, signal).catch((error) => {
    throw new InputError(name, `${messageOf(error)}. Check the address.`);
  });
  const [peek, bytes] = (response.body ?? new Blob([]).stream()).tee();
  if (isStream(await beginningOf(peek))) return readStream(bytes, name, warn);
  return { text: decode(new Uint8Array(await new Response(bytes).arrayBuffer())), name };
}
