import { css, html, LitElement, nothing, type TemplateResult } from "lit";
import { state } from "lit/decorators.js";
import { styleMap } from "lit/directives/style-map.js";
import { parseCaseText } from "../../src/cases/document.ts";
import { textWithValue } from "../../src/cases/edit.ts";
import { messageOf } from "../../src/core/errors.ts";
import { theme } from "../theme.ts";
import { faultStyles } from "./styles.ts";

/** The line that a message is about: the one that it names, or that of the key that it names. */
function lineOf(message: string, text: string): number | undefined {
  const [, line, path] = message.match(/^(?:case, line (\d+): )?([^:]*)/)!;
  try {
    const keys = path.split(".");
    return parseCaseText(text, "case").lineOf(keys);
  } catch {
    return line ? Number(line) : undefined;
  }
}

/**
 * The text of a case, with numbered lines. The browser keeps the text and its undo history, so a
 * render never writes it.
 *
 * @fires run - when Ctrl and Enter are pressed
 */
export class UndularEditor extends LitElement {
  static override styles = [
    theme,
    faultStyles,
    css`
      :host {
        --line: 19px;
        position: relative;
        margin-bottom: 10px;
      }
      .sheet {
        display: flex;
        border: 1px solid var(--_grid);
        border-radius: 6px;
        font: 12.5px / var(--line) ui-monospace, monospace;
      }
      ol {
        margin: 0;
        padding: 10px 0;
        color: var(--_muted);
        list-style: none;
        text-align: right;
      }
      li {
        padding: 0 6px 0 8px;
      }
      li.faulty {
        color: var(--_background);
        background: var(--_mark);
      }
      textarea {
        flex: 1;
        min-width: 0;
        margin: 0;
        padding: 10px 6px var(--line);
        overflow-y: hidden;
        border: 0;
        color: inherit;
        background: none;
        font: inherit;
        resize: none;
      }
      p {
        margin: 6px 0 0;
      }
      p.by-line {
        position: absolute;
        inset-inline: 24px 8px;
        margin: 0;
        pointer-events: none;
      }
    `,
  ];

  /** A message stands under its line until the reader types, and then below the text. */
  @state()
  accessor fault: { message: string; line?: number; isByLine: boolean } | undefined;

  readonly #area = Object.assign(document.createElement("textarea"), {
    ariaLabel: "The case",
    spellcheck: false,
    autocapitalize: "off",
    wrap: "off",
  });

  constructor() {
    super();
    this.#area.addEventListener("input", () => {
      this.fault &&= { message: this.fault.message, isByLine: false };
      this.requestUpdate();
    });
    this.#area.addEventListener("keydown", ({ key, ctrlKey, metaKey }) => {
      if (key === "Enter" && (ctrlKey || metaKey)) this.dispatchEvent(new Event("run"));
    });
  }

  get text(): string {
    return this.#area.value;
  }

  /** Only what differs is replaced, so that the cursor stays where it is. */
  set text(text: string) {
    const { value } = this.#area;
    if (text === value) return;
    let [start, tail] = [0, 0];
    const shorter = Math.min(text.length, value.length);
    while (start < shorter && text[start] === value[start]) start++;
    while (start + tail < shorter && text.at(-1 - tail) === value.at(-1 - tail)) tail++;
    this.#area.setRangeText(text.slice(start, text.length - tail), start, value.length - tail);
    this.requestUpdate();
  }

  /** Writes a control's change among whatever has been typed. */
  change(path: string, value: unknown): void {
    this.text = textWithValue(this.text, path, value);
  }

  showError(error: unknown): void {
    const message = messageOf(error);
    const line = lineOf(message, this.text);
    this.fault = { message: message.replace(/^case, line \d+: /, ""), line, isByLine: !!line };
  }

  protected override render(): TemplateResult {
    const { message, line, isByLine } = this.fault ?? {};
    const lines = this.text.split("\n");
    this.#area.rows = lines.length;
    this.#area.ariaInvalid = String(!!message);
    const place = styleMap({ top: isByLine ? `calc(12px + ${line} * var(--line))` : undefined });
    const fault = html`
      <p role="alert" class="fault ${isByLine ? "by-line" : ""}" style=${place}>
        ${line && `Line ${line}: `}${message}
      </p>
    `;
    return html`
      <div class="sheet">
        <ol aria-hidden="true">
          ${lines.map((_, n) => html`<li class=${n + 1 === line ? "faulty" : ""}>${n + 1}</li>`)}
        </ol>
        ${this.#area}
      </div>
      ${message ? fault : nothing}
    `;
  }
}

customElements.define("undular-editor", UndularEditor);
