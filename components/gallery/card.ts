import { css, html, LitElement, type TemplateResult } from "lit";
import { property, state } from "lit/decorators.js";

/** A preset's surface, live. It starts its worker only when it is about to be seen. */
class UndularCard extends LitElement {
  static override styles = css`
    :host {
      --undular-height: 230px;
      display: block;
      min-height: 230px;
    }
    undular-field::part(tools) {
      display: none;
    }
    undular-simulation {
      border: 0;
    }
  `;

  @property()
  accessor preset = "";
  /** Whether the preset is 2D. */
  @property({ type: Boolean })
  accessor plane = false;
  @state()
  accessor isNear = false;

  readonly #observer = new IntersectionObserver((entries) => {
    this.isNear ||= entries.some(({ isIntersecting }) => isIntersecting);
  }, { rootMargin: "200px" });

  override connectedCallback(): void {
    super.connectedCallback();
    this.#observer.observe(this);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#observer.disconnect();
  }

  protected override render(): TemplateResult | undefined {
    if (!this.isNear) return undefined;
    return html`
      <undular-simulation preset=${this.preset} loop>
        ${this.plane
          ? html`<undular-field></undular-field>`
          : html`<undular-surface></undular-surface>`}
      </undular-simulation>
    `;
  }
}

customElements.define("undular-card", UndularCard);
