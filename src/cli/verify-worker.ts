/** A thread of `undular verify`, which does one check after another. */
import { filesIn } from "../io/files.ts";
import { PAPERS, resultsOf } from "../validation/papers.ts";
import { recordsIn } from "../validation/records.ts";

export interface VerifyRequest {
  readonly paper: string;
  readonly check: string;
  readonly where: string;
  /** The folder of the laboratory records, if there is one. */
  readonly data?: string;
}

self.onmessage = async ({ data: order }: MessageEvent<VerifyRequest>) => {
  const { checks } = PAPERS.find(({ name }) => name === order.paper)!;
  const records = order.data ? recordsIn(order.data, filesIn(".")) : undefined;
  const check = checks.find(({ id }) => id === order.check)!;
  self.postMessage(await resultsOf(order.paper, check, records));
};
