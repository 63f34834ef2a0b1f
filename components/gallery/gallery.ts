/** The gallery: every preset live, and for each a page on which to change it and take it away. */
import { css, html, LitElement, type TemplateResult } from "lit";
import { state } from "lit/decorators.js";
import { keyed } from "lit/directives/keyed.js";
import { until } from "lit/directives/until.js";
import { InputError, messageOf } from "../../src/core/errors.ts";
import { quoted, suggestion } from "../../src/core/text.ts";
import type { Sign } from "../../src/io/signs.ts";
import type { Preset } from "../../src/presets/preset.ts";
import { PRESETS } from "../../src/presets/presets.ts";
import { theme } from "../theme.ts";
import "../undular.ts";
import "./card.ts";
import { type Edits, NO_EDITS } from "./edits.ts";
import { embedding } from "./embedding.ts";
import "./experiment.ts";
import { afterDrop, opened } from "./opened.ts";
import { fragmentOf, type Opened, type State, stateOf } from "./state.ts";
import { faultStyles, styles } from "./styles.ts";

const HOME: State = { files: [], edits: NO_EDITS };
const BACK = html`<nav><a href="#">← All experiments</a></nav>`;

/** The pages that compare. Each is one element, which loads when it is opened. */
const PAGES = new Map([
  ["schemes", {
    title: "Schemes side by side",
    content: () =>
      import("./side-by-side.ts").then(() => html`<undular-side-by-side></undular-side-by-side>`),
  }],
  ["speeds", {
    title: "The phase speed of every model",
    content: () =>
      import("./phase-speeds.ts").then(() => html`<undular-phase-speeds></undular-phase-speeds>`),
  }],
]);

function card([id, { title, about, source, case: { domain } }]: [string, Preset]): TemplateResult {
  return html`
    <article>
      <undular-card preset=${id} ?plane=${!!domain?.y}></undular-card>
      <div>
        <h2><a href=${fragmentOf({ preset: id })}>${title} →</a></h2>
        ${about}
        <p class="aside">${source}</p>
      </div>
    </article>
  `;
}

/** What tells one experiment from another, whatever the reader's edits. */
function identityOf(state: State): string {
  return fragmentOf({ ...state, edits: NO_EDITS }) + state.page;
}

/** A state, with its experiment or the reason why it has none. */
interface Shown {
  readonly state: State;
  readonly experiment?: Opened;
  readonly missing?: string;
}

class UndularGallery extends LitElement {
  static override styles = [
    theme,
    styles,
    faultStyles,
    css`
      undular-experiment {
        padding: 0;
      }
      .fault button {
        flex: none;
      }
      .floating {
        position: sticky;
        top: 8px;
        z-index: 2;
        display: flex;
        align-items: center;
        justify-content: space-between;
        gap: 12px;
        margin-bottom: 8px;
      }
      fieldset {
        display: flex;
        flex-wrap: wrap;
        gap: 8px 28px;
        margin: 0 0 14px;
        border: 1px solid var(--_grid);
        border-radius: 10px;
      }
      fieldset label {
        display: flex;
        align-items: center;
        gap: 10px;
      }
      fieldset img {
        width: 96px;
        height: 64px;
        object-fit: contain;
      }
    `,
  ];

  @state()
  accessor shown: Shown | undefined;
  /** The edits so far, which the address and the snippet follow. */
  @state()
  accessor edits: Edits = NO_EDITS;
  /** Why the files that were dropped could not be opened. */
  @state()
  accessor fault = "";

  #saving?: ReturnType<typeof setTimeout>;
  /** Counts the navigations, so that one that is slow to open gives way to a later one. */
  #turn = 0;

  readonly #navigate = async (): Promise<void> => {
    const turn = ++this.#turn;
    let state = HOME;
    clearTimeout(this.#saving);
    this.#saving = undefined;
    try {
      state = stateOf(location.hash);
      const experiment = await this.#open(state);
      if (turn === this.#turn) this.#show({ state, experiment });
    } catch (error) {
      if (turn === this.#turn) this.#show({ state, missing: messageOf(error) });
    }
  };

  readonly #drag = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    this.#take([...event.dataTransfer.files]);
  };

  override connectedCallback(): void {
    super.connectedCallback();
    addEventListener("hashchange", this.#navigate);
    addEventListener("dragover", this.#drag);
    addEventListener("drop", this.#drag);
    this.#navigate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    removeEventListener("hashchange", this.#navigate);
    removeEventListener("dragover", this.#drag);
    removeEventListener("drop", this.#drag);
  }

  protected override render(): TemplateResult {
    const fault = html`
      <div class="fault floating">
        <span role="alert">${this.fault}</span>
        <button @click=${() => this.fault = ""}>Close</button>
      </div>
    `;
    return html`${this.fault && fault}${this.shown && this.#content(this.shown)}`;
  }

  #content({ state, experiment, missing }: Shown): TemplateResult {
    if (missing) {
      return html`
        ${BACK}
        <main>
          <h1>Something is missing</h1>
          <p role="alert" class="fault">${missing}</p>
          ${state.files.length > 0 ? this.#picker("Or choose it:") : ""}
        </main>
      `;
    }
    const page = PAGES.get(state.page ?? "");
    if (page) return html`${BACK}<main><h1>${page.title}</h1>${until(page.content())}</main>`;
    if (!experiment) return this.#home();
    return html`${BACK}<main>${
      keyed(identityOf(state), this.#experiment(experiment, state))
    }</main>`;
  }

  #home(): TemplateResult {
    return html`
      <h1>Undular</h1>
      <p>
        Nonlinear dispersive water waves, computed in your browser as you watch. Open an experiment
        to change it, to splash in it, or to put it in a page of your own.
      </p>
      ${this.#picker("Drop a map or a profile here, and it becomes the bed, or drop a case:")}
      <nav>${[...PAGES].map(([id, { title }]) => html`<a href="#page=${id}">${title} →</a>`)}</nav>
      <main class="columns">${Object.entries(PRESETS).map(card)}</main>
    `;
  }

  #picker(label: string): TemplateResult {
    const pick = ({ target }: Event): void => {
      const input = target as HTMLInputElement;
      this.#take([...input.files ?? []]);
      // The same file, once mended, must count as a change.
      input.value = "";
    };
    return html`<p><label>${label} <input type="file" multiple @change=${pick}></label></p>`;
  }

  #experiment(experiment: Opened, state: State): TemplateResult {
    const { heading, about, source, preset, text, files, preview } = experiment;
    return html`
      <undular-experiment
        .heading=${heading}
        .about=${about}
        .source=${source}
        .preset=${preset}
        .text=${text}
        .files=${files && Object.fromEntries(files.map(({ name, address }) => [name, address]))}
        .edits=${state.edits}
        @run=${({ detail: edits }: CustomEvent<Edits>) =>
          this.#visit({ state: { ...state, edits }, experiment })}
        @adjust=${this.#record}
      >
        ${preview}
        <article><div>${until(embedding(experiment, this.edits))}</div></article>
      </undular-experiment>
    `;
  }

  #open(state: State): Promise<Opened | undefined> {
    const { page } = state;
    if (page && !PAGES.has(page)) {
      throw new InputError(
        "page",
        `${quoted(page)} is not known. ${suggestion(page, [...PAGES.keys()])}`,
      );
    }
    // The hump's place and the run's length follow from the sign, so the case starts afresh.
    const pick = (positive: Sign): void => void this.#try({ ...state, positive, edits: NO_EDITS });
    return opened(state, pick);
  }

  #take(files: readonly File[]): void {
    if (files.length === 0 || !this.shown) return;
    const { state, experiment } = this.shown;
    this.#try(afterDrop(files, { ...state, edits: this.edits }, experiment));
  }

  /** Goes to a state if it can be opened. Otherwise the page and its run stay as they are. */
  async #try(coming: State | Promise<State>): Promise<void> {
    const turn = ++this.#turn;
    try {
      const state = await coming;
      const experiment = await this.#open(state);
      if (turn === this.#turn) this.#visit({ state, experiment });
    } catch (error) {
      this.fault = messageOf(error);
    }
  }

  #show(shown: Shown): void {
    if (this.shown && identityOf(shown.state) !== identityOf(this.shown.state)) scrollTo(0, 0);
    this.shown = shown;
    this.edits = shown.state.edits;
    this.fault = "";
  }

  #visit(shown: Shown): void {
    if (this.#saving) this.#save();
    history.pushState(null, "", fragmentOf(shown.state));
    this.#show(shown);
  }

  #record({ detail: edits }: CustomEvent<Edits>): void {
    this.edits = edits;
    // Browsers limit how often the address may change, and a slider would pass the limit.
    clearTimeout(this.#saving);
    this.#saving = setTimeout(() => this.#save(), 200);
  }

  #save(): void {
    clearTimeout(this.#saving);
    this.#saving = undefined;
    history.replaceState(null, "", fragmentOf({ ...this.shown!.state, edits: this.edits }));
  }
}

customElements.define("undular-gallery", UndularGallery);
