import type { LitElement, ReactiveController } from "lit";

const CASE = 'script:is([type$="/yaml"], [type$="/x-yaml"], [type$="/json"])';

/** Text without the indent of the markup around it, which may be of tabs that YAML refuses. */
function unindented(text: string): string {
  const lines = text.replace(/^\s*\n/, "").split("\n");
  const [indent] = lines[0].match(/^\s*/)!;
  return lines.map((line) => line.startsWith(indent) ? line.slice(indent.length) : line).join("\n");
}

/** What a page has put inside a simulation. The simulation renders again when that changes. */
export class Children implements ReactiveController {
  readonly #observer = new MutationObserver(() => this.host.requestUpdate());
  /** The views and controls that have announced themselves, even from inside a shadow root. */
  readonly #linked = new Set<Element>();

  constructor(readonly host: LitElement) {
    host.addController(this);
  }

  hostConnected(): void {
    this.#observer.observe(this.host, { childList: true, characterData: true, subtree: true });
    this.host.requestUpdate();
  }

  hostDisconnected(): void {
    this.#observer.disconnect();
  }

  /** The case in a child script. */
  get caseText(): string | undefined {
    const text = this.host.querySelector(`:scope > ${CASE}`)?.textContent;
    return text?.trim() ? unindented(text) : undefined;
  }

  /** Whether the page has its own views or controls, which replace the usual ones. */
  get hasViews(): boolean {
    for (const element of this.#linked) if (!element.isConnected) this.#linked.delete(element);
    const all = [...this.host.querySelectorAll("*")];
    return this.#linked.size > 0 || all.some(({ localName }) => localName.startsWith("undular-"));
  }

  get hasControls(): boolean {
    return [...this.#linked].some(({ localName }) => localName === "undular-controls");
  }

  link(element: Element): void {
    if (this.#linked.has(element) || element.getRootNode() === this.host.shadowRoot) return;
    this.#linked.add(element);
    this.host.requestUpdate();
  }
}
