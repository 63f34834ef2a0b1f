import { RunError, type Warn } from "../../src/core/errors.ts";
import type { Frame } from "../../src/core/frame.ts";
import { ask } from "../../src/io/remote.ts";
import type { Request } from "./request.ts";

/** The worker once it has loaded, or nothing if the page's policy forbids it. */
function startWorker(signal: AbortSignal): Promise<Worker | undefined> {
  const script = new URL("./worker.js", import.meta.url);
  // A worker's script must have the page's origin, but may import one that does not.
  const loader = new Blob([`import ${JSON.stringify(script.href)};`], { type: "text/javascript" });
  const address = script.origin === location.origin ? script.href : URL.createObjectURL(loader);
  return new Promise<Worker>((resolve, reject) => {
    const worker = new Worker(address, { type: "module", name: "undular" });
    signal.addEventListener("abort", () => worker.terminate());
    worker.onmessage = () => resolve(worker);
    worker.onerror = reject;
  }).catch(() => undefined).finally(() => URL.revokeObjectURL(address));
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
      if (!worker) return (await import("./compute.ts")).compute({ request, port });
      worker.onerror = ({ message }) => fail(message);
      worker.postMessage({ request, port }, [port]);
    }).catch(fail);
    return frames;
  }

  stop(): void {
    this.#life.abort();
  }
}
