/** The progress bar of the commands. */
import { clamp } from "../core/numbers.ts";
import { columns } from "../host/terminal.ts";

/** The time between redraws, in milliseconds. */
const REDRAW = 100;

function duration(seconds: number): string {
  if (seconds < 100) return `${Math.ceil(seconds)} s`;
  return seconds < 6000 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

/** How far a task has got, in words. */
type Wording = (t: number, end: number) => string;

const onTheClock: Wording = (t, end) => `t = ${t.toPrecision(3)} of ${end} s`;

export function progressLine(
  t: number,
  end: number,
  elapsed: number,
  width: number,
  wording = onTheClock,
): string {
  const done = t / end;
  const left = done > 0 ? `  ${duration(elapsed * (1 - done) / done)} left` : "";
  const length = clamp(width - 45, 5, 40);
  const bar = "█".repeat(Math.round(length * done)).padEnd(length, "░");
  const percent = `${Math.floor(100 * done)}%`.padStart(4);
  return `${bar} ${percent}  ${wording(t, end)}${left}`.slice(0, width - 1);
}

export interface Bar {
  show(t: number): void;
  clear(): void;
}

/** A bar on stderr, if that is a terminal. A log gets a line every `logEvery` milliseconds. */
export function progressBar(end: number, wording?: Wording, logEvery = Infinity): Bar {
  const draw = (line: string): void => {
    if (Deno.stderr.isTerminal()) {
      Deno.stderr.writeSync(new TextEncoder().encode(`\r${line}\x1b[K`));
    }
  };
  const start = performance.now();
  const interval = Deno.stderr.isTerminal() ? REDRAW : logEvery;
  let next = start + interval;
  return {
    show(t) {
      const now = performance.now();
      if (now < next) return;
      next = now + interval;
      const line = progressLine(t, end, (now - start) / 1000, columns(), wording);
      if (Deno.stderr.isTerminal()) draw(line);
      else console.error("%s", line);
    },
    clear: () => draw(""),
  };
}
