import { css, html, nothing, type TemplateResult } from "lit";
import type { Setup } from "../../src/core/frame.ts";
import { type Humps, splashTimes } from "../playback/humps.ts";
import { quantities, reading } from "../views/quantities.ts";

/** What the mark needs of a simulation. */
export interface Splashable {
  readonly humps: Humps;
  undo(): void;
}

export const splashMarkStyles = css`
  p[part="disturbed"] {
    display: flex;
    align-items: center;
    gap: 12px;
    margin: 0;
    padding: 4px 12px 4px 8px;
    border-left: 4px solid var(--_mark);
    color: var(--_text);
  }
`;

/** How a run was disturbed, in words, if it was splashed. */
export function disturbanceOf(setup: Setup): string | undefined {
  const times = splashTimes(setup.case);
  if (times.length === 0) return undefined;
  const time = reading(quantities(setup).t, times[0], setup.case.time.every);
  return times.length === 1
    ? `Disturbed by a splash at ${time}`
    : `Disturbed by ${times.length} splashes from ${time}`;
}

/** The mark of a run that has been splashed, with the way back. */
export function splashMark(simulation: Splashable): TemplateResult | typeof nothing {
  const { humps } = simulation;
  const last = humps.player.history.frames.at(-1);
  const mark = (last && disturbanceOf(last.setup)) ?? (humps.canUndo && "Disturbed by a splash");
  if (!mark) return nothing;
  const undo = html`<button @click=${() => simulation.undo()}>Undo</button>`;
  return html`<p role="status" part="disturbed">${mark} ${humps.canUndo ? undo : nothing}</p>`;
}
