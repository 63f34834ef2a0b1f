import { clamp } from "../core/numbers.ts";
import { columns } from "./terminal.ts";

/** In milliseconds. */
const REDRAW = 100;

function duration(seconds: number): string {
  if (seconds < 100) return `${Math.ceil(seconds)} s`;
  return seconds < 6000 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

export function progressLine(t: number, end: number, elapsed: number, width: number): string {
  const done = t / end;
  const left = done > 0 ? `  ${duration(elapsed * (1 - done) / done)} left` : "";
  const length = clamp(width - 45, 5, 40);
  const bar = "█".repeat(Math.round(length * done)).padEnd(length, "░");
  const percent = `${Math.floor(100 * done)}%`.padStart(4);
  return `${bar} ${percent}  t = ${t.toPrecision(3)} of ${end} s${left}`.slice(0, width - 1);
}

/** A bar on stderr, if that is a terminal. */
export function progressBar(end: number): { show(t: number): void; clear(): void } {
  const draw = (line: string): void => {
    if (Deno.stderr.isTerminal()) {
      Deno.stderr.writeSync(new TextEncoder().encode(`\r${line}\x1b[K`));
    }
  };
  const start = performance.now();
  let next = start + REDRAW;
  return {
    show(t) {
      const now = performance.now();
      if (now < next) return;
      next = now + REDRAW;
      draw(progressLine(t, end, (now - start) / 1000, columns()));
    },
    clear: () => draw(""),
  };
}
