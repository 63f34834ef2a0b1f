/** `undular worker`: does the runs of sweeps from a Redis queue. */
import { InputError } from "../core/errors.ts";
import { quoted } from "../core/text.ts";
import { complain, printable } from "../host/terminal.ts";
import { WORKERS, workersOf } from "../host/threads.ts";
import { type Arguments, type Command, numberOf } from "./command.ts";
import { interruption } from "./signals.ts";

/** How long a worker's lock on a job lasts, in seconds. This is BullMQ's own default. */
const LOCK = 30;

export const QUEUE = {
  value: "ADDRESS",
  about: "The Redis server of the queue, as redis://host:6379. Give\n" +
    "its password in UNDULAR_QUEUE_PASSWORD.",
};

async function action({ options }: Arguments): Promise<void> {
  const address = options.queue?.at(-1);
  if (address === undefined) {
    throw new InputError("undular worker", "name its queue, as in --queue redis://host:6379.");
  }
  const lock = numberOf(options.lock) ?? LOCK;
  if (!(lock >= 1 && lock <= 86_400)) {
    throw new InputError("--lock", `${quoted(lock)} will not do. Give from 1 to 86400 seconds.`);
  }
  const workers = workersOf(numberOf(options.workers));
  const { connect } = await import("../sweep/queue/link.ts");
  const { serveQueue } = await import("../sweep/queue/service.ts");
  const warn = (message: string): void => complain("warning", message);

  using link = await connect(address, warn);
  const signal = interruption();
  signal.addEventListener("abort", () => {
    warn("Finishing the runs in hand. Interrupt again to leave them to other workers.");
  });
  console.log(`Taking runs from ${link.name}, ${workers} at a time.`);
  await serveQueue(link, {
    workers,
    lock,
    signal,
    warn,
    onFinished: (job, { status, seconds }) => {
      console.log("%s", printable(`${job} ${status} in ${seconds?.toFixed(2)} s`));
    },
  });
  // In an outage, BullMQ's own connection would go on trying.
  Deno.exit(0);
}

export const worker: Command = {
  name: "worker",
  about: "Do the runs of sweeps that are on a queue.",
  options: {
    queue: QUEUE,
    workers: WORKERS,
    lock: {
      value: "S",
      about:
        `The seconds of silence after which its runs go to other\nworkers: ${LOCK} by default.`,
    },
  },
  action,
};
