/** Interrupts, which a command answers by putting its files in order before it ends. */

/** How long a write may wait for its reader after an interrupt, in milliseconds. */
const PATIENCE = 2000;

/** Aborts at the first interrupt, with the exit code as its reason. A second ends the process. */
export function interruption(): AbortSignal {
  const controller = new AbortController();
  const signals: [Deno.Signal, number][] = [["SIGINT", 130]];
  if (Deno.build.os !== "windows") signals.push(["SIGTERM", 143], ["SIGHUP", 129]);
  let first: number | undefined;
  for (const [signal, exit] of signals) {
    Deno.addSignalListener(signal, () => {
      first ??= performance.now();
      // A terminal and a launcher may each pass on the same interrupt.
      if (performance.now() - first > 1000) Deno.exit(exit);
      controller.abort(exit);
    });
  }
  return controller.signal;
}

/**
 * Waits for a write to a pipe. Gives false if, after an interrupt, its reader has stalled or gone.
 */
export async function isDelivered(write: Promise<void>, signal: AbortSignal): Promise<boolean> {
  const stalled = Promise.withResolvers<boolean>();
  let timer: ReturnType<typeof setTimeout> | undefined;
  const startTimer = (): void => void (timer = setTimeout(stalled.resolve, PATIENCE, false));
  if (signal.aborted) startTimer();
  signal.addEventListener("abort", startTimer);
  try {
    return await Promise.race([write.then(() => true), stalled.promise]);
  } catch (error) {
    if (signal.aborted) return false;
    throw error;
  } finally {
    signal.removeEventListener("abort", startTimer);
    clearTimeout(timer);
  }
}
