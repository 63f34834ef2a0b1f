import type { Frame } from "../core/frame.ts";

/** How one run is written as text. Each call gives whole lines, or nothing. */
export interface Format {
  frame(frame: Frame): string;
  end(): string;
  error(message: string): string;
}
