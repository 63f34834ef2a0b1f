/** Reads JSON a line at a time, from NDJSON or server-sent events, however long a line is. */
import type { JSONParser } from "@streamparser/json";
import { encodingOf } from "./decode.ts";

/** A line with more characters is parsed as it comes, since no string could hold the longest. */
const LONG = 2 ** 26;

/** One line, as its parts come. */
export class JsonLine {
  #text = "";
  #parser?: JSONParser;
  #value: unknown;
  #isBroken = false;

  async add(part: string): Promise<void> {
    if (this.#parser) return this.#feed(part);
    this.#text += part;
    if (this.#text.length < LONG) return;
    this.#parser = new (await import("@streamparser/json")).JSONParser({ paths: ["$"] });
    this.#parser.onValue = ({ value }) => this.#value = value;
    this.#parser.onError = () => this.#isBroken = true;
    this.#feed(this.#payload());
    this.#text = "";
  }

  /** What the line holds, if anything. A line that is not JSON throws a `SyntaxError`. */
  value(): unknown {
    if (!this.#parser) return this.#payload().trim() ? JSON.parse(this.#payload()) : undefined;
    if (this.#isBroken || this.#value === undefined) throw new SyntaxError();
    return this.#value;
  }

  #payload(): string {
    return this.#text.replace(/^data:|^(event|id|retry|):.*/, "");
  }

  #feed(text: string): void {
    if (!this.#isBroken) this.#parser!.write(text);
  }
}

export async function* jsonLines(bytes: ReadableStream<Uint8Array>): AsyncGenerator<JsonLine> {
  const reader = bytes.getReader();
  let decoder: TextDecoder | undefined;
  let line = new JsonLine();
  try {
    for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
      // Windows PowerShell saves what it is piped as UTF-16.
      decoder ??= new TextDecoder(encodingOf(chunk.value));
      // A file may come as one chunk, which is too long for a string too.
      for (let at = 0; at < chunk.value.length; at += LONG) {
        const text = decoder.decode(chunk.value.subarray(at, at + LONG), { stream: true });
        const [first, ...others] = text.split("\n");
        await line.add(first);
        for (const part of others) {
          yield line;
          line = new JsonLine();
          await line.add(part);
        }
      }
    }
    yield line;
  } finally {
    await reader.cancel().catch(() => {});
  }
}
