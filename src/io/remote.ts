/** A run on another thread. Its frames are sent one at a time, each when it is asked for. */
import { InputError, messageOf, RunError, type Warn } from "../core/errors.ts";
import { type Frame, frozen, type Setup } from "../core/frame.ts";

/** What a worker is sent to start a run: the request, and the port for its frames. */
export interface RemoteRequest<Request> {
  readonly request: Request;
  readonly port: MessagePort;
}

type Reply =
  | { type: "setup"; setup: Setup }
  | { type: "frame"; frame: Omit<Frame, "setup"> }
  | { type: "warning"; message: string }
  | { type: "error"; message: string; isInput: boolean }
  | { type: "end" };

/** The worker's side: sends each frame when it is asked for. */
export function answer(port: MessagePort, run: (warn: Warn) => AsyncIterable<Frame>): void {
  const reply = (message: Reply): void => port.postMessage(message);
  const frames = run((message) => reply({ type: "warning", message }))[Symbol.asyncIterator]();
  let sent: Setup | undefined;
  port.onmessage = async ({ data }: MessageEvent<"next" | "stop">) => {
    if (data === "stop") {
      port.close();
      return void await frames.return?.();
    }
    try {
      const { done, value } = await frames.next();
      if (done) return reply({ type: "end" });
      const { setup, ...frame } = value;
      if (setup !== sent) reply({ type: "setup", setup: sent = setup });
      reply({ type: "frame", frame });
    } catch (error) {
      reply({ type: "error", message: messageOf(error), isInput: error instanceof InputError });
    }
  };
}

/** An error that has crossed from another thread, with its message as it was. */
function revived(message: string, isInput: boolean): Error {
  return isInput ? Object.assign(new InputError("", ""), { message }) : new RunError(message);
}

/** The asking side. A run is stopped by `return()`, and fails by `throw()`, even in mid-frame. */
export function ask(port: MessagePort, warn: Warn): Required<AsyncIterableIterator<Frame>> {
  let setup: Setup;
  let waiting: PromiseWithResolvers<IteratorResult<Frame>> | undefined;
  let ending: Promise<IteratorResult<Frame>> | undefined;

  const end = (error?: unknown): Promise<IteratorResult<Frame>> => {
    if (!ending) {
      ending = error ? Promise.reject(error) : Promise.resolve({ done: true, value: undefined });
      ending.then(waiting?.resolve, waiting?.reject ?? (() => {}));
      port.postMessage("stop");
      port.close();
    }
    return Promise.resolve({ done: true, value: undefined });
  };

  port.onmessage = ({ data }: MessageEvent<Reply>) => {
    if (data.type === "setup") setup = data.setup;
    else if (data.type === "frame") waiting?.resolve({ value: frozen({ ...data.frame, setup }) });
    else if (data.type === "warning") warn(data.message);
    else end(data.type === "error" ? revived(data.message, data.isInput) : undefined);
  };

  return {
    next() {
      if (ending) return ending;
      waiting = Promise.withResolvers();
      port.postMessage("next");
      return waiting.promise;
    },
    return: () => end(),
    throw: end,
    [Symbol.asyncIterator]() {
      return this;
    },
  };
}
