import { html, type TemplateResult } from "lit";
import { property } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import { asTree } from "../../src/core/tree.ts";
import { Setting } from "./setting.ts";

/** A choice among ids in the case. With no attributes, it offers the schemes of the model. */
export class UndularChoice extends Setting {
  /** The ids to offer, with commas between. */
  @property()
  accessor options: string | undefined;

  #model?: string;
  #schemes?: Readonly<Record<string, { readonly schemes: readonly string[] }>>;

  constructor() {
    super();
    this.path = "scheme";
  }

  protected override render(): TemplateResult {
    const current = String(asTree(this.value).id ?? asTree(this.value).type ?? this.value ?? "");
    const offered = this.options?.split(",").map((id) => id.trim()) ?? this.#schemesOfModel();
    const ids = [...new Set([...offered, current])].filter((id) => id !== "");
    const pick = ({ target }: Event): void => {
      const id = (target as HTMLSelectElement).value;
      this.choose(id === "true" || id === "false" ? id === "true" : id);
    };
    return html`
      <label>
        <span>${this.label ?? this.path}</span>
        <select ?disabled=${this.disabled} @change=${pick}>
          ${ids.map((id) =>
            html`<option value=${id} .selected=${live(id === current)}>${id}</option>`
          )}
        </select>
      </label>
    `;
  }

  #schemesOfModel(): readonly string[] {
    const id = this.link.simulation?.frame?.setup.case.model.id;
    if (id) this.#model = id;
    if (this.path !== "scheme" || !this.#model) return [];
    if (!this.#schemes) this.#load();
    return this.#schemes?.[this.#model]?.schemes ?? [];
  }

  async #load(): Promise<void> {
    this.#schemes = (await import("../../src/cases/catalogue.ts")).MODELS;
    this.requestUpdate();
  }
}
