import { html, type TemplateResult } from "lit";
import { property } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import { figure } from "../views/quantities.ts";
import { Setting } from "./setting.ts";

/** A slider for a number in the case. Moving it starts the run again. */
export class UndularSlider extends Setting {
  @property({ type: Number })
  accessor min = 0;
  @property({ type: Number })
  accessor max = 1;
  /** The step between values: by default, any value can be chosen. */
  @property({ type: Number })
  accessor step: number | undefined;

  protected override render(): TemplateResult {
    const value = Number(this.value ?? this.min);
    const move = ({ target }: Event): void => {
      const chosen = (target as HTMLInputElement).valueAsNumber;
      this.choose(this.step ? chosen : Number(chosen.toPrecision(4)));
    };
    return html`
      <label>
        <span>${this.label ?? this.path}</span>
        <input
          type="range"
          min=${this.min}
          max=${this.max}
          step=${this.step ?? "any"}
          .value=${live(String(value))}
          ?disabled=${this.disabled}
          @input=${move}
        >
        <output aria-hidden="true">${figure(value)}</output>
      </label>
    `;
  }
}
