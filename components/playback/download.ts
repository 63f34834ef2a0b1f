import { asTree } from "../../src/core/tree.ts";
import { carried } from "./carried.ts";

/** Like `fetch`, but any failure is an error in plain words. */
export async function download(address: string, signal?: AbortSignal): Promise<Response> {
  const file = carried.get(address);
  if (file) return new Response(file);
  if (file === null) throw new Error("this page does not hold it");
  const response = await fetch(address, { signal }).catch((cause) => {
    throw new Error("it cannot be reached, or does not allow this page's origin", { cause });
  });
  if (response.ok) return response;
  // An Undular server says what was wrong with the request.
  const { message = "" } = asTree(await response.json().catch(() => ({})));
  throw new Error(`the server answered ${response.status} ${message}`.trim().replace(/\.$/, ""));
}
