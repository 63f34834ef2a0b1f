/**
 * One experiment, with its controls, its views and its case. It needs no gallery around it, but the
 * elements of `undular.ts` must be defined.
 */
import { css, html, LitElement, type PropertyValues, type TemplateResult } from "lit";
import { property, state } from "lit/decorators.js";
import { keyed } from "lit/directives/keyed.js";
import { parseCaseText } from "../../src/cases/document.ts";
import { InputError } from "../../src/core/errors.ts";
import { type Frame, gaugeNames, type Setup, waveMakers } from "../../src/core/frame.ts";
import { asTree, type Tree } from "../../src/core/tree.ts";
import type { Additions } from "../playback/request.ts";
import { theme } from "../theme.ts";
import "./editor.ts";
import type { UndularEditor } from "./editor.ts";
import { differences, editedText, type Edits, NO_EDITS, treeOf, withChange } from "./edits.ts";
import "./knobs.ts";
import { styles } from "./styles.ts";

/** The gauge whose spectrum to show, if the case has a wave maker: the last that the waves reach. */
function lastGauge(setup?: Setup): string | undefined {
  return setup && waveMakers(setup).length > 0 ? gaugeNames(setup.case).at(-1) : undefined;
}

/**
 * @fires run - when the reader starts it from the editor, with the `Edits` as its `detail`
 * @fires adjust - when a control changes it, with the `Edits` as its `detail`
 */
class UndularExperiment extends LitElement {
  static override styles = [
    theme,
    styles,
    css`
      h1 {
        overflow-wrap: anywhere;
      }
      /* Both captions take their room at all times, so that a slider stays under the pointer. */
      .captions {
        position: relative;
        min-height: 3em;
      }
      .captions [role="status"] {
        position: absolute;
        inset: 0;
        margin: 0;
        overflow: auto;
      }
      .captions:has([role="status"]) > :first-child {
        visibility: hidden;
      }
    `,
  ];

  @property()
  accessor heading = "";
  @property()
  accessor about: string | undefined;
  /** Where it is published, or how its file was read. */
  @property()
  accessor source: string | undefined;
  /** The original case. */
  @property()
  accessor text = "";
  /** The preset that `text` is the case of. */
  @property()
  accessor preset: string | undefined;
  @property({ attribute: false })
  accessor files: Additions["files"];
  /** The edits that the run was started with. The controls change the run, and leave these. */
  @property({ attribute: false })
  accessor edits: Edits = NO_EDITS;

  @state()
  accessor current: Edits = NO_EDITS;
  @state()
  accessor setup: Setup | undefined;

  /** The case that the run was started with, before any control's change. */
  #base: Tree = {};
  /** Whether the reader waits to see what comes of the text in the editor. */
  #isAwaited = false;

  get #editor(): UndularEditor {
    return this.renderRoot.querySelector("undular-editor")!;
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (!changed.has("edits") && !changed.has("text")) return;
    this.current = this.edits;
    this.#base = treeOf(this.edits.text ?? this.text);
  }

  protected override updated(changed: PropertyValues): void {
    if (!changed.has("edits") && !changed.has("text")) return;
    this.#editor.text = editedText(this.text, this.edits);
    this.#editor.fault = undefined;
  }

  protected override render(): TemplateResult {
    return html`
      <h1>${this.heading}</h1>
      ${this.about && this.#captions()}
      <p class="aside">${this.source}</p>
      <slot name="preview"></slot>
      ${keyed(this.edits, this.#simulation())}
      <div class="columns">
        <article>
          <div>
            <h2>The case</h2>
            <undular-editor @run=${this.#run}></undular-editor>
            <button title="Ctrl+Enter" @click=${this.#run}>Run</button>
            <button @click=${() => this.#start({ changes: [] })}>Reset</button>
          </div>
        </article>
        <slot></slot>
      </div>
    `;
  }

  /** The caption may quote the original's numbers, so it gives way to a list of what differs. */
  #captions(): TemplateResult {
    const changes = differences(treeOf(this.text), treeOf(editedText(this.text, this.current)));
    const changed = html`<p role="status">Changed from the original: ${changes.join(", ")}.</p>`;
    return html`<div class="captions"><p>${this.about}</p>${
      changes.length > 0 ? changed : ""
    }</div>`;
  }

  #simulation(): TemplateResult {
    const { preset, files, heading, setup, edits: { text, changes } } = this;
    const isPreset = preset && !text;
    const isPlane = setup ? setup.grid.y : asTree(this.#base.domain).y;
    const hasGauges = Object.keys(setup?.case.gauges ?? {}).length > 0;
    return html`
      <undular-simulation
        .preset=${isPreset ? preset : undefined}
        .case=${isPreset ? undefined : text ?? this.text}
        .changes=${Object.fromEntries(changes)}
        .additions=${{ original: preset, title: heading, files }}
        @frame=${this.#show}
        @error=${this.#fail}
        @change=${this.#record}
      >
        ${isPlane
          ? html`<undular-field></undular-field>`
          : html`<undular-surface></undular-surface>`}
        <undular-controls></undular-controls>
        <undular-knobs .base=${this.#base}></undular-knobs>
        <div class="columns">
          <undular-series></undular-series>
          <undular-spacetime></undular-spacetime>
          <undular-spectrum .gauge=${lastGauge(setup)}></undular-spectrum>
          ${hasGauges ? html`<undular-statistics></undular-statistics>` : ""}
          <undular-dispersion></undular-dispersion>
        </div>
      </undular-simulation>
    `;
  }

  #show({ detail: { setup } }: CustomEvent<Frame>): void {
    if (setup === this.setup) return;
    this.setup = setup;
    if (this.#isAwaited) this.renderRoot.querySelector("h1")!.scrollIntoView();
    this.#isAwaited = false;
  }

  #fail({ detail: error }: CustomEvent<Error>): void {
    // What a control has done wrong is told above the controls.
    const isInText = error instanceof InputError && this.current.changes.length === 0;
    if (isInText) this.#editor.showError(error);
    this.#isAwaited = false;
  }

  #run(): void {
    const { text } = this.#editor;
    try {
      parseCaseText(text, "case");
    } catch (error) {
      // A slip of the keyboard does not cost the run on display.
      return this.#editor.showError(error);
    }
    this.#isAwaited = true;
    this.#start({ text: text === this.text ? undefined : text, changes: [] });
  }

  #start(edits: Edits): void {
    this.edits = edits;
    this.dispatchEvent(new CustomEvent("run", { detail: edits }));
  }

  #record({ detail }: CustomEvent<{ path: string; value: unknown }>): void {
    const { path, value } = detail;
    this.current = withChange(this.current, [path, value]);
    this.#editor.change(path, value);
    this.#editor.fault = undefined;
    this.dispatchEvent(new CustomEvent("adjust", { detail: this.current }));
  }
}

customElements.define("undular-experiment", UndularExperiment);
