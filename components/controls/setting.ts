import { css, html, LitElement, nothing, type TemplateResult } from "lit";
import { property } from "lit/decorators.js";
import { type Tree, valueAt } from "../../src/core/tree.ts";
import { Link } from "../link.ts";
import { theme } from "../theme.ts";
import { Trials } from "./trials.ts";

/** A control that is bound to one path in the case. */
export abstract class Setting extends LitElement {
  static override styles = [
    theme,
    css`
      label {
        display: flex;
        align-items: center;
        gap: 10px;
        padding: 2px 12px;
      }
      span {
        flex: 0 1 9em;
        overflow-wrap: anywhere;
      }
      output {
        min-width: 3.5em;
        text-align: right;
      }
      select {
        width: 13em;
        min-width: 0;
      }
      p {
        margin: 0;
        padding: 0 12px 4px;
        color: var(--_muted);
        overflow-wrap: anywhere;
      }
      [role="alert"] {
        color: var(--_mark);
      }
    `,
  ];

  /** The path in the case, such as `model.alpha` or `initial.0.amplitude`. */
  @property()
  accessor path = "";
  /** The text beside the control: by default, the path. */
  @property()
  accessor label: string | undefined;

  protected readonly link = new Link(this);
  protected readonly trials = new Trials(this, this.link);
  /** The value that the reader chose. The control shows it until the new run has a frame. */
  #chosen: unknown;
  /** The last case that was on display. It stands while the next is starting. */
  protected lastCase?: Tree;

  /** Whether there is a case, and it has not been refused for a fault of its own. */
  protected get isSound(): boolean {
    const { frame, player } = this.link.simulation ?? {};
    return !!this.lastCase && (!!frame || player?.error === undefined);
  }

  protected override willUpdate(): void {
    this.lastCase = this.link.simulation?.shownCase ?? this.lastCase;
  }

  /** The value in the case of the run on display. */
  protected get value(): unknown {
    const { shownCase } = this.link.simulation ?? {};
    if (!shownCase) return this.#chosen;
    const keys = this.path.match(/[^.[\]]+/g) ?? [];
    return this.#chosen = valueAt(shownCase, keys);
  }

  protected get disabled(): boolean {
    return !this.link.simulation?.editable;
  }

  /** Says what the page's author must mend, if anything. */
  protected mistake(problemText: string | false | undefined): TemplateResult | typeof nothing {
    if (!problemText) return nothing;
    return html`<p role="alert">${`<${this.localName} path="${this.path}">: ${problemText}`}</p>`;
  }

  protected choose(value: unknown): void {
    this.#chosen = value;
    this.link.simulation?.set(this.path, value);
  }
}
