/** A button with a menu of actions. In a `<select>`, each arrow key would choose one. */
import { css, html, type TemplateResult } from "lit";

export interface Item {
  readonly label: string;
  readonly disabled: boolean;
  choose(): void;
}

export const menuStyles = css`
  [role="menu"] {
    inset: auto;
    margin: 0;
    padding: 4px;
    border: 1px solid var(--_muted);
    border-radius: 8px;
    color: inherit;
    background: var(--_background);
  }
  [role="menuitem"] {
    display: block;
    width: 100%;
    border: 0;
    text-align: start;
    white-space: nowrap;
  }
  [role="menuitem"]:enabled:hover {
    background: var(--_grid);
  }
`;

function itemsIn(list: Element): HTMLElement[] {
  return [...list.querySelectorAll<HTMLElement>(":enabled")];
}

/** Opens the menu below its button, or above it where the window ends. */
function open(event: Event): void {
  event.preventDefault();
  const button = event.currentTarget as HTMLElement;
  const list = button.nextElementSibling as HTMLElement;
  if (!list.togglePopover()) return;
  const { top, bottom, right } = button.getBoundingClientRect();
  const fits = bottom + list.offsetHeight < innerHeight;
  Object.assign(list.style, {
    position: "absolute",
    top: `${scrollY + (fits ? bottom : top - list.offsetHeight)}px`,
    left: `${scrollX + Math.max(right - list.offsetWidth, 0)}px`,
  });
  itemsIn(list)[0]?.focus({ preventScroll: true });
}

function move(event: KeyboardEvent): void {
  const list = event.currentTarget as HTMLElement;
  if (event.key === "Tab") return list.hidePopover();
  const items = itemsIn(list);
  const now = items.indexOf(event.target as HTMLElement);
  const next = { ArrowDown: now + 1, ArrowUp: now - 1, Home: 0, End: -1 }[event.key];
  if (next === undefined) return;
  event.preventDefault();
  items.at(next % items.length)?.focus();
}

export function menu(label: string, items: readonly Item[]): TemplateResult {
  const press = (event: KeyboardEvent): unknown => /^Arrow(Up|Down)/.test(event.key) && open(event);
  return html`
    <button popovertarget="menu" aria-haspopup="menu" @click=${open} @keydown=${press}>
      ${label} <span aria-hidden="true">▾</span>
    </button>
    <div id="menu" role="menu" aria-label=${label} popover @keydown=${move}>
      ${items.map(({ label, disabled, choose }) =>
        html`
          <button role="menuitem" popovertarget="menu" ?disabled=${disabled} @click=${choose}>
            ${label}
          </button>
        `
      )}
    </div>
  `;
}
