/** The HTTP server: the gallery's files, and the route /run. */
import { extname } from "node:path";
import { InputError, RunError } from "../../core/errors.ts";
import { quoted } from "../../core/text.ts";
import type { Files } from "../../host/assets.ts";
import { type Access, checkHost, checkOrigin } from "./guard.ts";
import { type Limits, Refusal } from "./limits.ts";
import { listen, type Listener } from "./listen.ts";
import { Runs } from "./runs.ts";

export interface ServerOptions extends Access {
  readonly hostname: string;
  readonly port: number;
  readonly limits: Limits;
  readonly files: Files;
}

const TYPES: Record<string, string> = { ".html": "text/html", ".js": "text/javascript" };

function requireMethod({ method }: Request, ...allowed: string[]): void {
  if (!allowed.includes(method)) {
    throw new Refusal(405, `${method} is not taken here. Use ${allowed.join(" or ")}.`);
  }
}

function failure(error: unknown): Response {
  const isOurs = error instanceof Refusal || error instanceof InputError ||
    error instanceof RunError;
  if (!isOurs) throw error;
  const status = error instanceof Refusal ? error.status : error instanceof InputError ? 400 : 500;
  return Response.json({ type: "error", message: error.message }, { status });
}

function staticFile(request: Request, path: string, files: Files): Response {
  const name = path === "/" ? "index.html" : path.slice(1);
  if (!files.has(name)) {
    throw new Refusal(404, `There is no ${quoted(path)}. Try /, /run or /limits.`);
  }
  requireMethod(request, "GET", "HEAD");
  const headers = {
    "content-type": `${TYPES[extname(name)] ?? "text/plain"}; charset=utf-8`,
    // These are the project's public files, which any page may embed.
    "access-control-allow-origin": "*",
  };
  return new Response(files.get(name), { headers });
}

export async function startServer(options: ServerOptions): Promise<Listener> {
  const { hostname, port, limits, files } = options;
  const runs = new Runs(limits);

  const run = async (request: Request, completed: Promise<void>): Promise<Response> => {
    requireMethod(request, "GET", "POST", "OPTIONS");
    if (request.method === "OPTIONS") {
      return new Response(null, {
        status: 204,
        headers: { "access-control-allow-headers": "content-type" },
      });
    }
    return await runs.respond(request, completed);
  };

  const route = async (request: Request, completed: Promise<void>): Promise<Response> => {
    checkHost(request, options);
    const { pathname } = new URL(request.url);
    if (pathname === "/limits") return Response.json({ ...limits, running: runs.count });
    if (pathname !== "/run") return staticFile(request, pathname, files);
    const origin = checkOrigin(request, options);
    const response = await run(request, completed).catch(failure);
    if (origin) response.headers.set("access-control-allow-origin", origin);
    return response;
  };

  const server = await listen(hostname, port, async (request, completed) => {
    const response = await route(request, completed).catch(failure);
    response.headers.set("x-content-type-options", "nosniff");
    return response;
  });

  return {
    port: server.port,
    stop() {
      runs.stopAll();
      return server.stop();
    },
  };
}
