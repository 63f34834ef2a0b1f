import { RunError, type Warn } from "../../src/core/errors.ts";
import type { Frame } from "../../src/core/frame.ts";
import { ask } from "../../src/io/remote.ts";
import { scriptFolder } from "../script/folder.ts";
import { carried } from "./carried.ts";
import type { Request } from "./request.ts";

function workerIn(folder: string): Worker {
  const script = new URL(`${folder}worker.js`);
  const options = { type: "module", name: "undular" } as const;
  if (script.origin === location.origin) return new Worker(script, options);
  // A worker's script must have the page's origin, but may import one that does not.
  const loader = new Blob([`import ${JSON.stringify(script.href)};`], { type: "text/javascript" });
  const address = URL.createObjectURL(loader);
  const worker = new Worker(address, options);
  worker.addEventListener("message", () => URL.revokeObjectURL(address), { once: true });
  return worker;
}

/** The worker once it has loaded, or nothing if it cannot. */
async function loaded(
  start: () => Worker | Promise<Worker>,
  signal: AbortSignal,
): Promise<Worker | undefined> {
  let worker: Worker | undefined;
  try {
    worker = await start();
    signal.throwIfAborted();
    signal.addEventListener("abort", () => worker?.terminate());
    await new Promise((onmessage, onerror) => Object.assign(worker!, { onmessage, onerror }));
    return worker;
  } catch {
    worker?.terminate();
    return undefined;
  }
}

/** A worker from the folder, or else from packed text. A page's policy may forbid both. */
async function startWorker(signal: AbortSignal): Promise<Worker | undefined> {
  const folder = scriptFolder();
  const own = folder ? await loaded(() => workerIn(folder), signal) : undefined;
  if (own || signal.aborted) return own;
  return await loaded(async () => {
    return await (await import("../script/packed-worker.ts")).packedWorker();
  }, signal);
}

/** Where a widget's runs are computed: in one worker, or failing that in slices on the page. */
export class Engine {
  readonly #life = new AbortController();
  readonly #worker = startWorker(this.#life.signal);

  run(request: Request, warn: Warn): AsyncIterableIterator<Frame> {
    const { port1, port2: port } = new MessageChannel();
    const frames = ask(port1, warn);
    const fail = (reason: unknown): void =>
      void frames.throw(new RunError(`The run stopped: ${reason}`));
    this.#worker.then(async (worker) => {
      if (this.#life.signal.aborted) return;
      if (!worker) return (await import("./compute.ts")).compute({ request, port });
      worker.onerror = ({ message }) => fail(message);
      worker.postMessage({ request, port, carried }, [port]);
    }).catch(fail);
    return frames;
  }

  stop(): void {
    this.#life.abort();
  }
}
