/** The route /run: a case in, its stream out, at the pace of the client. */
import { InputError, messageOf, RunError } from "../../core/errors.ts";
import type { Frame } from "../../core/frame.ts";
import { quoted, suggestion } from "../../core/text.ts";
import type { Format, Pieces } from "../../io/format.ts";
import { bytesOf, checkFields, lines, ndjsonFormat } from "../../io/ndjson.ts";
import { ask } from "../../io/remote.ts";
import type { ServerJob } from "./job.ts";
import { type Limits, Refusal } from "./limits.ts";
import { checkSize, Uploads } from "./uploads.ts";

const WORKER = new URL(
  import.meta.url.endsWith(".ts") ? "worker.ts" : "worker.js",
  import.meta.url,
);
const PARAMETERS = ["preset", "case", "set", "fields", "format"];
const TYPES = { ndjson: "application/x-ndjson", sse: "text/event-stream" };

async function jobOf(
  request: Request,
  query: URLSearchParams,
  uploads: Uploads,
): Promise<ServerJob> {
  const { limits } = uploads;
  const unknown = [...query.keys()].find((name) => !PARAMETERS.includes(name));
  if (unknown !== undefined) {
    throw new InputError(
      "/run",
      `${quoted(unknown)} is not a parameter. ${suggestion(unknown, PARAMETERS)}`,
    );
  }
  checkSize([...query.values()].join("").length, limits);
  const text = await uploads.textOf(request) || query.get("case") || undefined;
  const preset = query.get("preset") ?? undefined;
  if ((text === undefined) === (preset === undefined)) {
    throw new InputError("/run", "post a case, or give one of ?preset=dingemans and ?case=.");
  }
  return { preset, text, settings: query.getAll("set"), mostCells: limits.cells };
}

function formatOf({ headers }: Request, query: URLSearchParams): keyof typeof TYPES {
  const name = query.get("format") ??
    (headers.get("accept")?.includes(TYPES.sse) ? "sse" : "ndjson");
  if (name === "ndjson" || name === "sse") return name;
  throw new InputError(
    "format",
    `${quoted(name)} is not known. ${suggestion(name, Object.keys(TYPES))}`,
  );
}

/** The text of a run. Each of its `warnings` follows the first frame that comes after it. */
async function* streamOf(
  first: IteratorResult<Frame>,
  rest: AsyncIterator<Frame>,
  format: Format,
  warnings: string[],
): AsyncGenerator<string> {
  const notices = (): Pieces => {
    return lines(...warnings.splice(0).map((message) => ({ type: "warning", message })));
  };
  let ending: Pieces;
  try {
    for (let next = first; !next.done; next = await rest.next()) {
      yield* format.frame(next.value);
      yield* notices();
    }
    ending = format.end();
  } catch (error) {
    ending = format.error(messageOf(error));
  }
  yield* notices();
  yield* ending;
}

/** Makes each line a server-sent event. A piece may begin or end within a line. */
async function* asEvents(pieces: AsyncIterable<string>): AsyncGenerator<string> {
  let start = "data: ";
  for await (const piece of pieces) {
    yield start + piece.replaceAll("\n", "\n\n").replace(/\n\n(?=.)/gs, "$&data: ");
    start = piece.endsWith("\n") ? "data: " : "";
  }
}

export class Runs {
  /** How to stop each run that is going on. */
  readonly #stops = new Set<(reason?: Error) => void>();
  readonly #uploads: Uploads;

  constructor(readonly limits: Limits) {
    this.#uploads = new Uploads(limits);
  }

  get count(): number {
    return this.#stops.size;
  }

  stopAll(): void {
    for (const stop of this.#stops) stop(new RunError("The server has stopped."));
  }

  /**
   * Answers a request for a run. `gone` settles when the client has left, or has had all of the
   * answer.
   */
  async respond(request: Request, gone: Promise<void>): Promise<Response> {
    const query = new URL(request.url).searchParams;
    const job = await jobOf(request, query, this.#uploads);
    const type = formatOf(request, query);
    const warnings: string[] = [];
    const frames = this.#start(job, gone, warnings);
    // A bad case can still get a status of its own, until the first frame is sent.
    const first = await frames.next();
    const fields = query.get("fields")?.split(",");
    checkFields(fields, Object.keys(first.value?.fields ?? {}), "fields");

    const stream = streamOf(first, frames, ndjsonFormat(fields), warnings);
    const body = bytesOf(type === "sse" ? asEvents(stream) : stream, frames);
    return new Response(body, {
      headers: { "content-type": TYPES[type], "cache-control": "no-store" },
    });
  }

  #start(request: ServerJob, gone: Promise<void>, warnings: string[]): AsyncIterator<Frame> {
    const { runs, seconds } = this.limits;
    if (this.count >= runs) {
      throw new Refusal(
        429,
        `The server is busy with its limit of ${runs} run(s). Try again later.`,
      );
    }
    const worker = new Worker(WORKER, { type: "module" });
    const { port1, port2: port } = new MessageChannel();
    const frames = ask(port1, (message) => warnings.push(message));
    const stop = (reason?: Error): void => {
      frames.throw(reason);
      worker.terminate();
      clearTimeout(deadline);
      this.#stops.delete(stop);
    };
    const deadline = setTimeout(() => {
      stop(
        new RunError(
          `The run passed this server's limit of ${seconds} s. Use fewer cells or an earlier end.`,
        ),
      );
    }, 1000 * seconds);
    worker.onerror = (event) => {
      event.preventDefault();
      stop(new RunError(`The run stopped: ${event.message}`));
    };
    gone.then(() => stop(), () => stop());
    this.#stops.add(stop);
    worker.postMessage({ request, port }, [port]);
    // The slot is free as soon as the run is over, and before its client can ask for another.
    const next = async (): Promise<IteratorResult<Frame>> => {
      const result = await frames.next().catch((error) => {
        stop();
        throw error;
      });
      if (result.done) stop();
      return result;
    };
    return { next, return: () => (stop(), frames.return()) };
  }
}
