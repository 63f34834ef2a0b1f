import { html, type TemplateResult } from "lit";
import { property } from "lit/decorators.js";
import { asTree } from "../../src/core/tree.ts";
import { optionsOf } from "./options.ts";
import { Setting } from "./setting.ts";

/** The value that an option stands for. */
function valueOf(id: string): unknown {
  if (id === "true" || id === "false") return id === "true";
  return Number.isFinite(Number(id)) ? Number(id) : id;
}

/** The id in a part of a case, which may be written short. */
function idOf(part: unknown): string {
  return String(asTree(part).id ?? asTree(part).type ?? part ?? "");
}

/**
 * A choice among ids in the case. With no attributes, it offers the schemes of the model. An id
 * that the case cannot run with is disabled, and the menu says why.
 */
export class UndularChoice extends Setting {
  /** The ids to offer, with commas between. */
  @property()
  accessor options: string | undefined;

  #schemes?: Readonly<Record<string, { readonly schemes: readonly string[] }>>;

  constructor() {
    super();
    this.path = "scheme";
  }

  protected override render(): TemplateResult {
    const current = idOf(this.value);
    const offered = this.options?.split(",").map((id) => id.trim()) ?? this.#schemesOfModel();
    const ids = [...new Set([...offered, current])].filter((id) => id !== "");
    const refusals = this.trials.of(this.path, offered.filter(Boolean).map(valueOf));
    const refusalOf = (id: string): string | undefined => refusals.get(valueOf(id));
    const pick = ({ target }: Event): void => {
      this.choose(valueOf((target as HTMLSelectElement).value));
    };
    return html`
      <label>
        <span>${this.label ?? this.path}</span>
        <select ?disabled=${this.disabled} @change=${pick}>
          ${current === "" ? html`<option value="" hidden selected></option>` : ""}
          ${optionsOf(ids, current, refusalOf)}
        </select>
      </label>
      ${this.mistake(this.#mistakeAmong(offered.map(refusalOf)))}
    `;
  }

  #mistakeAmong(refusals: readonly (string | undefined)[]): string | undefined {
    if (!this.options && this.path !== "scheme") {
      return "it has nothing to offer. List the ids in the attribute options, with commas.";
    }
    if (!this.isSound) return undefined;
    if (this.value === undefined && this.disabled) return "the case has nothing at this path.";
    const isWrongPath = this.value === undefined && refusals.every(Boolean);
    // An id that only does not suit the case is no mistake, since another control may change that.
    const unknown = refusals.find((refusal) => {
      return refusal?.startsWith(this.path) && / is not (known|a scheme)/.test(refusal);
    });
    return isWrongPath ? refusals[0] : this.options && unknown;
  }

  #schemesOfModel(): readonly string[] {
    if (this.path !== "scheme" || !this.lastCase) return [];
    if (!this.#schemes) this.#load();
    return this.#schemes?.[idOf(this.lastCase.model)]?.schemes ?? [];
  }

  async #load(): Promise<void> {
    this.#schemes = (await import("../../src/cases/catalogue.ts")).MODELS;
    this.requestUpdate();
  }
}
