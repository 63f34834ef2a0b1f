/** The connection to Redis. Its address is shown without the password, which is never stored. */
import { Redis } from "ioredis";
import { InputError, messageOf, type Warn } from "../../core/errors.ts";
import { until } from "../pool.ts";

export interface Link extends Disposable {
  readonly redis: Redis;
  /** The host and the port. */
  readonly name: string;
}

/** In milliseconds: for the first answer, and between tries once a connection is lost. */
const [PATIENCE, RETRY_EVERY] = [4000, 500];

const refusal = (problemText: string): InputError => new InputError("--queue", problemText);

function partsOf(address: string): { url: URL; username: string; password: string } {
  try {
    const url = new URL(address);
    const [username, password] = [url.username, url.password].map(decodeURIComponent);
    const isPlain = /^\/?\d*$/.test(url.pathname) && !url.search && !url.hash;
    if (/^rediss?:$/.test(url.protocol) && url.hostname && isPlain) {
      return { url, username, password };
    }
  } catch {
    // Refused below, and not quoted, since any part of it may be a password.
  }
  throw refusal(
    "this is no address of a Redis server. Write it as redis://host:6379, and give a password " +
      "in UNDULAR_QUEUE_PASSWORD.",
  );
}

function checkPermission(host: string): void {
  if (Deno.permissions.querySync({ name: "net", host }).state === "granted") return;
  throw refusal(
    `this program may not connect to ${host}. In a checkout, use deno task cluster in place of ` +
      `deno task undular. Run a script with --allow-net=${host}.`,
  );
}

/**
 * Connects to Redis. This fails soon if the server is not there at the start. After a later outage
 * it waits for the server without limit.
 */
export async function connect(address: string, warn: Warn): Promise<Link> {
  const { url, username, password } = partsOf(address);
  const port = Number(url.port || 6379);
  const name = `${url.hostname}:${port}`;
  checkPermission(name);
  const redis = new Redis({
    host: url.hostname.replace(/^\[|\]$/g, ""),
    port,
    username,
    password: password || Deno.env.get("UNDULAR_QUEUE_PASSWORD"),
    db: Number(url.pathname.slice(1)),
    tls: url.protocol === "rediss:" ? {} : undefined,
    // BullMQ needs a command to wait for the server to come back.
    maxRetriesPerRequest: null,
    retryStrategy: () => RETRY_EVERY,
  });
  const ready = new Promise((resolve, reject) => redis.once("ready", resolve).on("error", reject));
  await until(AbortSignal.timeout(PATIENCE), ready).catch((error) => {
    redis.disconnect();
    const problemText = error.name === "TimeoutError" ? "it does not answer" : messageOf(error);
    const hint = /WRONGPASS|NOAUTH/.test(problemText)
      ? "Give its password in UNDULAR_QUEUE_PASSWORD."
      : "Check the address, and that the server is running.";
    throw refusal(`cannot use Redis at ${name}: ${problemText.replace(/\.$/, "")}. ${hint}`);
  });

  let isUp = true;
  redis.on("ready", () => {
    if (!isUp) warn(`Redis at ${name} is back.`);
    isUp = true;
  });
  redis.on("reconnecting", () => {
    if (isUp) warn(`Lost Redis at ${name}. Waiting for it to come back.`);
    isUp = false;
  });
  return { redis, name, [Symbol.dispose]: () => redis.disconnect() };
}
