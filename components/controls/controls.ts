import { css, html, LitElement, nothing, svg, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { digitsFor } from "../../src/core/digits.ts";
import { messageOf } from "../../src/core/errors.ts";
import { backendOf } from "../../src/core/frame.ts";
import { Link } from "../link.ts";
import type { UndularSimulation } from "../simulation.ts";
import { theme } from "../theme.ts";
import { figure, quantities, reading } from "../views/quantities.ts";
import type { Kind } from "./downloads.ts";
import { type Item, menu, menuStyles } from "./menu.ts";
import { splashMark, splashMarkStyles } from "./splash-mark.ts";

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

/** What the run is doing, while the display is not simply playing it. */
function progress({ player, frame, playing }: UndularSimulation): TemplateResult | typeof nothing {
  const { hurryingTo, waiting } = player;
  if (!frame || hurryingTo === undefined) {
    return waiting && playing ? html`<p role="status" part="progress">Computing…</p>` : nothing;
  }
  const { end, every } = frame.setup.case.time;
  const goal = Math.min(hurryingTo, end);
  return html`
    <p role="status" part="progress">
      Computing ahead to ${reading(quantities(frame.setup).t, goal, every)}
      <button @click=${() => player.stay()}>Stop</button>
    </p>
  `;
}

/** Play, pause, restart, a scrubber, the speed, the splash tool, and downloads. */
export class UndularControls extends LitElement {
  static override styles = [
    theme,
    menuStyles,
    splashMarkStyles,
    css`
      [role="group"] {
        display: flex;
        flex-wrap: wrap;
        align-items: center;
        gap: 4px 6px;
        padding: 6px 12px;
      }
      [part="button"] {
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
      [role="group"] > input {
        flex-basis: 150px;
      }
      .tools {
        display: flex;
        align-items: center;
        gap: 6px;
        margin-left: auto;
      }
      [aria-pressed="true"] {
        border-color: var(--_accent);
        color: var(--_background);
        background: var(--_accent);
      }
      p {
        display: flex;
        align-items: center;
        gap: 12px;
        margin: 0;
        padding: 4px 12px;
        overflow-wrap: anywhere;
      }
    `,
  ];

  readonly #link = new Link(this);
  /** Why the last file could not be saved. */
  #fault?: string;

  protected override render(): TemplateResult {
    const { simulation } = this.#link;
    const { frame, speed = 1, playing } = simulation ?? {};
    const { end = 1, every = 0 } = frame?.setup.case.time ?? {};
    const time = (t = 0): string => figure(t, digitsFor(t, every));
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
          aria-valuetext="${time(frame?.t)} of ${time(end)}"
          min="0"
          max=${end}
          step="any"
          .value=${live(String(frame?.t ?? 0))}
          @input=${this.#scrub}
        >
        <div class="tools">
          <span part="backend" title="The backend">${frame && backendOf(frame.setup)}</span>
          <select aria-label="Speed" @change=${this.#setSpeed}>
            ${speeds.map((one) =>
              html`<option value=${one} .selected=${one === speed}>${one}×</option>`
            )}
          </select>
          ${simulation?.editable ? this.#splashTool(simulation) : nothing}
          ${menu("Save", this.#downloads)}
        </div>
      </div>
      ${simulation && [splashMark(simulation), progress(simulation)]}
      ${this.#fault && html`<p role="alert">${this.#fault}</p>`}
    `;
  }

  #splashTool(simulation: UndularSimulation): TemplateResult {
    const isPicked = simulation.tool === "splash";
    return html`
      <button
        part="tool"
        aria-pressed=${isPicked}
        title="While this is on, a click on the water makes a splash"
        @click=${() => simulation.tool = isPicked ? "read" : "splash"}
      >Splash</button>
    `;
  }

  get #downloads(): Item[] {
    const { frame, editable } = this.#link.simulation ?? {};
    const item = (label: string, kind: Kind, isPossible: boolean): Item => {
      return { label, disabled: !isPossible, choose: () => this.#save(kind) };
    };
    return [
      item("Picture (PNG)", "png", !!frame),
      item("Gauges (CSV)", "csv", Object.keys(frame?.gauges ?? {}).length > 0),
      item("Frames (NDJSON)", "ndjson", !!frame),
      ...editable ? [item("Page (HTML)", "html", !!frame)] : [],
    ];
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

  async #save(kind: Kind): Promise<void> {
    this.#fault = await import("./downloads.ts")
      .then(({ save }) => save(this.#link.simulation!, kind))
      .then(() => undefined, messageOf);
    this.requestUpdate();
  }
}
