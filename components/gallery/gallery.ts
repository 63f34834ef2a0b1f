/** The gallery: every preset live, and for each a page on which to change it and take it away. */
import { html, LitElement, type TemplateResult } from "lit";
import { state } from "lit/decorators.js";
import { keyed } from "lit/directives/keyed.js";
import { until } from "lit/directives/until.js";
import { caseText, parseCaseText } from "../../src/cases/document.ts";
import type { Case } from "../../src/cases/schema.ts";
import { withValue } from "../../src/cases/set.ts";
import { messageOf } from "../../src/core/errors.ts";
import type { Frame, FullCase } from "../../src/core/frame.ts";
import type { Preset } from "../../src/presets/preset.ts";
import { PRESETS } from "../../src/presets/presets.ts";
import { theme } from "../theme.ts";
import "../undular.ts";
import "./card.ts";
import { knobsOf } from "./knobs.ts";
import { fragmentOf, snippetOf, type State, stateOf } from "./state.ts";
import { styles } from "./styles.ts";
import { waveMakers } from "../../src/core/frame.ts";
import { asTree } from "../../src/core/tree.ts";

/** The presets, and the experiment on a file that was dropped here. */
const ALL = new Map<string, Preset<Case>>(Object.entries(PRESETS));
const DROPPED = "yours";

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

function card([id, { title, about, case: { domain } }]: [string, Preset<Case>]): TemplateResult {
  return html`
    <article>
      <undular-card preset=${id} ?plane=${!!domain?.y}></undular-card>
      <div>
        <h2><a href=${fragmentOf({ preset: id })}>${title} →</a></h2>
        ${about}
      </div>
    </article>
  `;
}

class UndularGallery extends LitElement {
  static override styles = [theme, styles];

  /**
   * The case that the simulation was started from. The simulation's own controls change the run,
   * and leave this as it is.
   */
  @state()
  accessor started: State = stateOf(location.hash);
  @state()
  accessor current: State = this.started;
  /** The case as it first ran, which sets the ranges of the sliders. */
  @state()
  accessor full: FullCase | undefined;

  /** Why a file could not be the bed. */
  @state()
  accessor fault = "";

  #saving?: ReturnType<typeof setTimeout>;

  readonly #navigate = (): void => {
    const state = stateOf(location.hash);
    if (state.preset !== this.current.preset) scrollTo(0, 0);
    this.#start(state);
  };

  readonly #drag = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    this.#take(event.dataTransfer.files[0]);
  };

  override connectedCallback(): void {
    super.connectedCallback();
    addEventListener("hashchange", this.#navigate);
    addEventListener("dragover", this.#drag);
    addEventListener("drop", this.#drag);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    removeEventListener("hashchange", this.#navigate);
    removeEventListener("dragover", this.#drag);
    removeEventListener("drop", this.#drag);
  }

  protected override render(): unknown {
    const page = PAGES.get(this.started.page ?? "");
    if (page) {
      return html`
        <nav><a href="#">← All experiments</a></nav>
        <main>
          <h1>${page.title}</h1>
          ${until(page.content())}
        </main>
      `;
    }
    const preset = ALL.get(this.started.preset ?? "");
    return preset ? keyed(this.started, this.#page(preset)) : html`
      <h1>Undular</h1>
      <p>
        Nonlinear dispersive water waves, computed in your browser as you watch. Click on the water
        to disturb it. Open an experiment to change it, or to put it in a page of your own.
      </p>
      <p>
        <label>
          Drop a map or a profile here, and it becomes the bed:
          <input type="file" @change=${({ target }: Event) =>
            this.#take((target as HTMLInputElement).files?.[0])}>
        </label>
      </p>
      ${this.fault && html`<p role="alert">${this.fault}</p>`}
      <nav>${[...PAGES].map(([id, { title }]) => html`<a href="#page=${id}">${title} →</a>`)}</nav>
      <main class="columns">${Object.entries(PRESETS).map(card)}</main>
    `;
  }

  #page({ title, about, source, case: given }: Preset<Case>): TemplateResult {
    const { started, current, full } = this;
    const text = current.text ?? caseText(given);
    const snippet = snippetOf(current, new URL("undular.js", import.meta.url).href);
    const own = started.text ?? (started.preset === DROPPED ? text : undefined);
    const isPlane = "y" in asTree((full ?? given).domain);
    const rows = (content: string): number => Math.min(content.split("\n").length + 3, 20);
    return html`
      <nav><a href="#">← All experiments</a></nav>
      <main>
        <h1>${title}</h1>
        <p>${about}</p>
        <p class="aside">${source}</p>
        <undular-simulation
          .preset=${own ? undefined : started.preset}
          .case=${own}
          @frame=${({ detail }: CustomEvent<Frame>) => this.full ??= detail.setup.case}
          @change=${(event: CustomEvent) => this.#record(text, event)}
        >
          ${isPlane
            ? html`<undular-field></undular-field>`
            : html`<undular-surface></undular-surface>`}
          <undular-controls></undular-controls>
          <div class="knobs">${full && knobsOf(full)}</div>
          <div class="columns">
            <undular-series></undular-series>
            <undular-spacetime></undular-spacetime>
            <undular-spectrum .gauge=${this.#lastGauge}></undular-spectrum>
            <undular-dispersion></undular-dispersion>
          </div>
        </undular-simulation>
        <div class="columns">
          <article>
            <div>
              <h2 id="case">The case</h2>
              <textarea aria-labelledby="case" spellcheck="false" rows=${rows(text)}
                .value=${text}></textarea>
              <button @click=${this.#run}>Run</button>
              <button @click=${() => this.#visit({ preset: started.preset })}>Reset</button>
            </div>
          </article>
          <article>
            <div>
              <h2 id="embed">Put it in your page</h2>
              <textarea aria-labelledby="embed" readonly rows=${rows(
                snippet,
              )} .value=${snippet}></textarea>
              <button @click=${() => navigator.clipboard?.writeText(snippet)}>Copy</button>
            </div>
          </article>
        </div>
      </main>
    `;
  }

  /**
   * The gauge whose spectrum to show, if the case has a wave maker: the last one that the waves
   * reach.
   */
  get #lastGauge(): string | undefined {
    const hasMaker = this.full && waveMakers({ case: this.full }).length > 0;
    return hasMaker ? Object.keys(this.full!.gauges).at(-1) : undefined;
  }

  async #take(file?: File): Promise<void> {
    if (!file) return;
    try {
      ALL.set(DROPPED, await (await import("./dropped.ts")).presetOn(file));
      this.fault = "";
      this.#visit({ preset: DROPPED, text: caseText(ALL.get(DROPPED)!.case) });
    } catch (error) {
      this.fault = messageOf(error);
      this.#visit({});
    }
  }

  #start(state: State): void {
    this.started = this.current = state;
    this.full = undefined;
  }

  #visit(state: State): void {
    history.pushState(null, "", fragmentOf(state));
    this.#start(state);
  }

  #run(): void {
    this.#visit({
      preset: this.started.preset,
      text: this.renderRoot.querySelector("textarea")!.value,
    });
    this.updateComplete.then(() => this.renderRoot.querySelector("h1")?.scrollIntoView());
  }

  /** Writes what a control has changed into the text and the address. */
  #record(text: string, { detail: { path, value } }: CustomEvent): void {
    const changed = withValue(parseCaseText(text, "case").data, path, value);
    this.current = { preset: this.started.preset, text: caseText(changed) };
    // Browsers limit how often the address may change, and a slider would pass the limit.
    clearTimeout(this.#saving);
    this.#saving = setTimeout(() => history.replaceState(null, "", fragmentOf(this.current)), 200);
  }
}

customElements.define("undular-gallery", UndularGallery);
