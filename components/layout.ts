/** How a simulation lays out its views and its messages. */
import { css, html, nothing, type TemplateResult } from "lit";
import { messageOf } from "../src/core/errors.ts";
import type { Children } from "./children.ts";
import { type Splashable, splashMark, splashMarkStyles } from "./controls/splash-mark.ts";
import type { Player } from "./playback/player.ts";

export const layoutStyles = css`
  ${splashMarkStyles} :host {
    position: relative;
    border: 1px solid var(--_grid);
    border-radius: var(--undular-radius, 10px);
    overflow: hidden;
  }
  p {
    margin: 0;
    padding: 6px 12px;
    color: var(--_muted);
    overflow-wrap: anywhere;
  }
  [role="alert"] {
    padding: 12px;
    border-left: 4px solid var(--_mark);
    color: var(--_text);
  }
  .caption::slotted(*) {
    padding-inline: 12px;
  }
`;

/** What a simulation holds: its error, its views, and its warnings. */
export function layoutOf(
  simulation: Splashable & { readonly player: Player; readonly content: Children },
  warnings: Iterable<string>,
  isPlane: boolean,
): TemplateResult {
  const { player: { error, shown }, content: { hasViews, hasControls } } = simulation;
  const usualViews = html`
    ${isPlane ? html`<undular-field></undular-field>` : html`<undular-surface></undular-surface>`}
    <undular-controls></undular-controls>
    <undular-series></undular-series>
  `;
  const hasUsualViews = !hasViews && (error === undefined || !!shown);
  return html`
    ${error === undefined ? nothing : html`<p role="alert" part="error">${messageOf(error)}</p>`}
    ${hasUsualViews ? usualViews : nothing}
    <slot class=${hasViews ? "" : "caption"}></slot>
    ${hasUsualViews || hasControls ? nothing : splashMark(simulation)}
    ${[...warnings].map((warning) => html`<p role="status" part="warning">${warning}</p>`)}
  `;
}
