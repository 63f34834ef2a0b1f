import { css, html, LitElement, svg, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { backendOf } from "../../src/core/frame.ts";
import { Link } from "../link.ts";
import { theme } from "../theme.ts";
import { figure } from "../views/quantities.ts";
import type { Kind } from "./downloads.ts";

const SPEEDS = [0.1, 0.25, 0.5, 1, 2, 4, 8];

const ICONS = {
  Play: svg`
    <path d="M4 2v12l10-6z" />
  `,
  Pause: svg`
    <path d="M3 2h4v12H3zM9 2h4v12H9z" />
  `,
  Restart: svg`
    <path d="M2 2h2v12H2zM14 2v12L5 8z" />
  `,
};

/** Play, pause, restart, a scrubber, the speed, and downloads. */
export class UndularControls extends LitElement {
  static override styles = [
    theme,
    css`
      div {
        display: flex;
        flex-wrap: wrap;
        align-items: center;
        gap: 4px 6px;
        padding: 6px 12px;
      }
      button {
        display: grid;
        place-items: center;
        width: 34px;
      }
      svg {
        width: 14px;
        fill: currentColor;
      }
      span {
        color: var(--_muted);
      }
      .save {
        width: 76px;
      }
    `,
  ];

  readonly #link = new Link(this);

  protected override render(): TemplateResult {
    const { simulation } = this.#link;
    const { frame, speed = 1, playing } = simulation ?? {};
    const { end = 1 } = frame?.setup.case.time ?? {};
    const button = (name: keyof typeof ICONS, action: () => void): TemplateResult =>
      html`
        <button part="button" aria-label=${name} title=${name} @click=${action}>
          <svg viewBox="0 0 16 16" aria-hidden="true">${ICONS[name]}</svg>
        </button>
      `;
    const speeds = [...new Set([...SPEEDS, speed])].toSorted((a, b) => a - b);
    return html`
      <div role="group" aria-label="Playback">
        ${button(playing ? "Pause" : "Play", () => simulation?.toggle())}
        ${button("Restart", () => simulation?.restart())}
        <input
          type="range"
          aria-label="Time"
          aria-valuetext="${figure(frame?.t ?? 0)} of ${figure(end)}"
          min="0"
          max=${end}
          step="any"
          .value=${live(String(frame?.t ?? 0))}
          @input=${this.#scrub}
        >
        <span part="backend" title="The backend">${frame && backendOf(frame.setup)}</span>
        <select aria-label="Speed" @change=${this.#setSpeed}>
          ${speeds.map((one) =>
            html`<option value=${one} .selected=${one === speed}>${one}×</option>`
          )}
        </select>
        <select class="save" aria-label="Download" @change=${this.#save}>
          <option value="" hidden selected>Save</option>
          <option value="png">Picture (PNG)</option>
          <option value="csv" ?disabled=${Object.keys(frame?.gauges ?? {}).length ===
            0}>Gauges (CSV)</option>
          <option value="ndjson">Frames (NDJSON)</option>
        </select>
      </div>
    `;
  }

  #scrub({ target }: Event): void {
    this.#link.simulation?.pause();
    this.#link.simulation?.seek((target as HTMLInputElement).valueAsNumber);
    this.requestUpdate();
  }

  #setSpeed({ target }: Event): void {
    const { simulation } = this.#link;
    if (simulation) simulation.speed = Number((target as HTMLSelectElement).value);
  }

  async #save({ target }: Event): Promise<void> {
    const [select, { simulation }] = [target as HTMLSelectElement, this.#link];
    const kind = select.value as Kind;
    select.value = "";
    if (simulation?.frame) await (await import("./downloads.ts")).save(simulation, kind);
  }
}
