/**
 * Serves a function from requests to responses. It uses Node's server, since `Deno.serve` cannot
 * close a connection whose request never ends.
 */
import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";

/** `gone` settles when the client has left, or has had all of the answer. */
export type Handler = (request: Request, gone: Promise<void>) => Promise<Response>;

export interface Listener {
  readonly port: number;
  stop(): Promise<void>;
}

function requestOf(incoming: IncomingMessage): Request {
  const { method, url, headers } = incoming;
  const hasBody = method === "POST";
  return new Request(`http://localhost/${url!.replace(/^(https?:\/\/[^/]*)?\//, "")}`, {
    method,
    headers: Object.entries(headers).map(([name, value]): [string, string] => [name, `${value}`]),
    body: hasBody ? Readable.toWeb(incoming) as ReadableStream : null,
  });
}

async function answer(
  handle: Handler,
  incoming: IncomingMessage,
  outgoing: ServerResponse,
): Promise<void> {
  const gone = new Promise<void>((resolve) => outgoing.once("close", resolve));
  const { status, headers, body } = await handle(requestOf(incoming), gone);
  // The rest of a request that was refused is not waited for.
  if (status >= 400 && !incoming.complete) headers.set("connection", "close");
  outgoing.writeHead(status, Object.fromEntries(headers));
  // A client that leaves early is no error of the server.
  await pipeline(body ?? [], outgoing).catch(() => {});
}

/** The number of a host, after a trial. Node's server cannot report a permission that it lacks. */
function addressOf(hostname: string, port: number): string {
  using trial = Deno.listen({ hostname, port });
  return trial.addr.hostname;
}

export async function listen(hostname: string, port: number, handle: Handler): Promise<Listener> {
  const server = createServer((incoming, outgoing) => {
    answer(handle, incoming, outgoing).catch((error) => {
      console.error(error);
      outgoing.writeHead(500).end();
    });
  });
  await once(server.listen(port, addressOf(hostname, port)), "listening");
  return {
    port: (server.address() as AddressInfo).port,
    async stop() {
      const closed = once(server.close(), "close");
      server.closeAllConnections();
      await closed;
    },
  };
}
