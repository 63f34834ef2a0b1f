/** Keeps other sites' pages from using the server through their readers' browsers. */
import { quoted } from "../../core/text.ts";
import { Refusal } from "./limits.ts";

export interface Access {
  /** The names by which the server may be called, beside localhost and any numeric address. */
  readonly hosts: readonly string[];
  /** The origins whose pages may start runs, beside the server's own. */
  readonly origins: readonly string[];
}

/**
 * Refuses a request by an unknown host name. Another site can point its own name at this machine,
 * but cannot use a numeric address as its name.
 */
export function checkHost(request: Request, { hosts }: Access): void {
  const host = request.headers.get("host") ?? "";
  const name = host.toLowerCase().replace(/:\d+$/, "");
  const isNumeric = /^(\d+\.\d+\.\d+\.\d+|\[[\da-f:.]+\])$/.test(name);
  if (isNumeric || name === "localhost" || hosts.includes(name)) return;
  throw new Refusal(
    403,
    `Host: ${quoted(host)} is not this server's name. If it is, add --allow-host.`,
  );
}

/** The origin to name in the answer, if the request comes from another that is allowed. */
export function checkOrigin({ headers }: Request, { origins }: Access): string | undefined {
  const origin = headers.get("origin");
  if (origin !== null && origins.includes(origin)) return origin;
  // An image or a frame sends no origin, but browsers still say that it is from another site.
  const isOwn = origin === null
    ? !["cross-site", "same-site"].includes(headers.get("sec-fetch-site") ?? "")
    : URL.parse(origin)?.host === headers.get("host");
  if (isOwn) return undefined;
  throw new Refusal(
    403,
    `Origin: ${quoted(origin ?? "another site")} may not start runs. Add --allow-origin to let it.`,
  );
}
