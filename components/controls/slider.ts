import { html, nothing, type TemplateResult } from "lit";
import { property } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import { digitsFor } from "../../src/core/digits.ts";
import { asTree } from "../../src/core/tree.ts";
import { figure } from "../views/quantities.ts";
import { Setting } from "./setting.ts";
import { reasonIn } from "./trials.ts";

/** The paths of all the numbers in a case. */
function numberPaths(node: unknown, path: readonly string[] = []): string[] {
  if (typeof node === "number") return [path.join(".")];
  return Object.entries(asTree(node)).flatMap(([key, part]) => numberPaths(part, [...path, key]));
}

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
    const { value } = this;
    const isNumber = typeof value === "number";
    const refusal = this.#refusal;
    const mistake = this.#mistakeOf(isNumber, refusal);
    const digitsOf = (number: number): number => {
      return digitsFor(number, this.step ?? (this.max - this.min) / 100);
    };
    const move = ({ target }: Event): void => {
      const chosen = (target as HTMLInputElement).valueAsNumber;
      this.choose(this.step ? chosen : Number(chosen.toPrecision(digitsOf(chosen))));
    };
    return html`
      <label>
        <span>${this.label ?? this.path}</span>
        <input
          type="range"
          min=${this.min}
          max=${this.max}
          step=${this.step ?? "any"}
          .value=${live(String(isNumber ? value : this.min))}
          ?disabled=${this.disabled || !!refusal || !!mistake}
          @input=${move}
        >
        <output aria-hidden="true">${isNumber ? figure(value, digitsOf(value)) : "–"}</output>
      </label>
      ${refusal && !mistake ? html`<p title=${refusal}>${reasonIn(refusal)}</p>` : nothing}
      ${this.mistake(mistake)}
    `;
  }

  /** Why the slider cannot be moved, if the case is refused wherever it is moved to. */
  get #refusal(): string | undefined {
    const { min, max, value } = this;
    const values = [max, min, min + (this.step ?? (max - min) / 10)];
    const refusals = this.trials.of(this.path, values);
    const tried = values.filter((one) => one !== value);
    return this.isSound && tried.every((one) => refusals.get(one))
      ? refusals.get(tried[0])
      : undefined;
  }

  #mistakeOf(isNumber: boolean, refusal?: string): string | undefined {
    if (!(this.min < this.max)) {
      return `min is ${this.min} and max is ${this.max}. Give a min below max.`;
    }
    // A key that is left out of the case may still be one that it takes.
    if (isNumber || !this.isSound || (!this.disabled && !refusal)) return undefined;
    const paths = numberPaths(this.lastCase);
    const key = this.path.split(".").at(-1);
    const alike = paths.filter((path) => path.endsWith(`.${key}`));
    const hint = alike.length > 0 ? `Did you mean ${alike.join(" or ")}?` : refusal ?? "";
    return `the case has no number at this path. ${hint}`;
  }
}
