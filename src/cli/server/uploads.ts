/** The bodies of requests, within limits of size, time and number. */
import { decode } from "../../io/decode.ts";
import { type Limits, Refusal } from "./limits.ts";

/** The seconds in which a body must have come, unless a whole run has fewer. */
const LONGEST = 60;
/** How many bodies may be on their way at once, beyond one for each run that there may be. */
const SPARE = 32;

export function checkSize(size: number, { bytes }: Limits): void {
  if (size > bytes) throw new Refusal(413, `The case is over ${bytes} bytes. Send a smaller one.`);
}

/** The length in the header may be absent or false, so the bytes are counted as they come. */
async function textWithin(body: ReadableStream<Uint8Array>, limits: Limits): Promise<string> {
  const seconds = Math.min(LONGEST, limits.seconds);
  const late = Promise.withResolvers<never>();
  const refusal = new Refusal(408, `The case did not all come in ${seconds} s. Send it again.`);
  const deadline = setTimeout(late.reject, 1000 * seconds, refusal);
  const reader = body.getReader();
  const chunks = [];
  try {
    for (let size = 0;;) {
      const { done, value } = await Promise.race([reader.read(), late.promise]);
      if (done) return decode(await new Blob(chunks).bytes());
      checkSize(size += value.length, limits);
      chunks.push(value as Uint8Array<ArrayBuffer>);
    }
  } catch (error) {
    throw error instanceof Refusal ? error : new Refusal(400, "The case was cut short.");
  } finally {
    clearTimeout(deadline);
  }
}

export class Uploads {
  #count = 0;

  constructor(readonly limits: Limits) {}

  async textOf({ body, headers }: Request): Promise<string> {
    if (!body) return "";
    checkSize(Number(headers.get("content-length")), this.limits);
    const most = this.limits.runs + SPARE;
    if (this.#count >= most) {
      throw new Refusal(429, `The server is busy receiving ${most} cases. Try again later.`);
    }
    this.#count++;
    return await textWithin(body, this.limits).finally(() => this.#count--);
  }
}
