import { css, LitElement } from "lit";
import { property } from "lit/decorators.js";
import { valueAt } from "../../src/core/tree.ts";
import { Link } from "../link.ts";
import { theme } from "../theme.ts";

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
    `,
  ];

  /** The path in the case, such as `model.alpha` or `initial.0.amplitude`. */
  @property()
  accessor path = "";
  /** The text beside the control: by default, the path. */
  @property()
  accessor label: string | undefined;

  protected readonly link = new Link(this);
  /** The value that the reader chose. The control shows it until the new run has a frame. */
  #chosen: unknown;

  /** The value in the case of the run on display. */
  protected get value(): unknown {
    const { frame } = this.link.simulation ?? {};
    if (!frame) return this.#chosen;
    const keys = this.path.match(/[^.[\]]+/g) ?? [];
    return this.#chosen = valueAt(frame.setup.case, keys);
  }

  protected get disabled(): boolean {
    return !this.link.simulation?.editable;
  }

  protected choose(value: unknown): void {
    this.#chosen = value;
    this.link.simulation?.set(this.path, value);
  }
}
