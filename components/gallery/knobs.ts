/** The controls that suit a case. */
import { css, html, LitElement, type TemplateResult } from "lit";
import { property } from "lit/decorators.js";
import { guard } from "lit/directives/guard.js";
import * as z from "zod";
import { SCHEMES, WATER_MODELS } from "../../src/cases/catalogue.ts";
import { expanded } from "../../src/cases/shorthands.ts";
import { asTree, type Tree } from "../../src/core/tree.ts";
import { RECONSTRUCTION_IDS } from "../../src/schema/pieces.ts";
import { Link } from "../link.ts";

/** The numbers that are worth a slider wherever a case has them. */
const SIZES = ["amplitude", "height", "period"];

function slider(path: string, label: string, min: number, max: number): TemplateResult {
  return html`<undular-slider path=${path} label=${label} min=${min} max=${max}></undular-slider>`;
}

function sizesOf(part: unknown, path: string, owner: string): TemplateResult[] {
  return SIZES.flatMap((key) => {
    const value = Number(asTree(part)[key]);
    if (!(value > 0)) return [];
    const [least, most] = key === "period" ? [0.7, 1.5] : [0.1, 1.6];
    return slider(`${path}.${key}`, `${owner} ${key}`, least * value, most * value);
  });
}

/** A choice among the shared reconstructions that a scheme takes, if it takes several. */
function reconstructionsOf(scheme: string): TemplateResult[] {
  const key = SCHEMES.get(scheme)?.schema.shape.reconstruction;
  const ids = RECONSTRUCTION_IDS.filter((id) => key && z.safeParse(key, { id }).success);
  if (ids.length < 2) return [];
  return [html`
    <undular-choice path="scheme.reconstruction" label="reconstruction"
      options=${ids.join()}></undular-choice>
  `];
}

/** `base` sets the ranges of the sliders, and `shown` is the case as it now runs. */
function knobsOf({ initial, boundaries }: Tree, shown: Tree): TemplateResult[] {
  const [model, scheme] = [shown.model, shown.scheme].map(asTree);
  const starts = Array.isArray(initial)
    ? initial.flatMap((part, n) => sizesOf(part, `initial.${n}`, `wave ${n + 1}`))
    : sizesOf(initial, "initial", "wave");
  const makers = Object.entries(asTree(boundaries))
    .flatMap(([side, boundary]) => sizesOf(boundary, `boundaries.${side}`, "maker"));
  const sliders = Object.entries(WATER_MODELS.get(String(model.id))?.sliders ?? {})
    .filter(([key]) => typeof (model[key] ?? 0) === "number")
    .map(([key, { label, range }]) => slider(`model.${key}`, label, ...range));
  return [
    ...starts,
    ...makers,
    ...sliders,
    html`<undular-choice></undular-choice>`,
    ...reconstructionsOf(String(scheme.id)),
  ];
}

class UndularKnobs extends LitElement {
  static override styles = css`
    :host {
      display: grid;
      grid-template-columns: repeat(auto-fill, minmax(min(100%, 330px), 1fr));
    }
  `;

  /** The case before the controls changed it. */
  @property({ attribute: false })
  accessor base: Tree = {};

  readonly #link = new Link(this);
  /** The controls stay while a changed case is starting. */
  #shown?: Tree;

  protected override render(): unknown {
    const shown = this.#shown = this.#link.simulation?.shownCase ?? this.#shown;
    return shown && guard([this.base, shown], () => knobsOf(this.base, asTree(expanded(shown))));
  }
}

customElements.define("undular-knobs", UndularKnobs);
