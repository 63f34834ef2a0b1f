/** How long a run plays for at normal speed, in seconds: its simulated time, within bounds. */
export function playingTime(end: number): number {
  return Math.min(Math.max(end, 8), 90);
}

/** With this many frames a second, a wave seems to move and not to jump. */
export const FRAMES_A_SECOND = 40;
