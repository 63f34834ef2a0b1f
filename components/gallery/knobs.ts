/** The controls that suit a case. */
import { html, type TemplateResult } from "lit";
import type { FullCase } from "../../src/core/frame.ts";

/** The numbers that are worth a slider wherever a case has them. */
const SIZES = ["amplitude", "height", "period"];

function slider(path: string, label: string, min: number, max: number): TemplateResult {
  return html`<undular-slider path=${path} label=${label} min=${min} max=${max}></undular-slider>`;
}

function sizesOf(part: unknown, path: string, owner: string): TemplateResult[] {
  return SIZES.flatMap((key) => {
    const value = Object(part)[key];
    if (!(value > 0)) return [];
    const [least, most] = key === "period" ? [0.7, 1.5] : [0.1, 1.6];
    return slider(`${path}.${key}`, `${owner} ${key}`, least * value, most * value);
  });
}

export function knobsOf({ model, scheme, initial, boundaries }: FullCase): TemplateResult[] {
  const starts = Array.isArray(initial)
    ? initial.flatMap((part, n) => sizesOf(part, `initial.${n}`, `wave ${n + 1}`))
    : sizesOf(initial, "initial", "wave");
  const makers = Object.entries(Object(boundaries))
    .flatMap(([side, boundary]) => sizesOf(boundary, `boundaries.${side}`, "maker"));
  const reconstructions = html`
    <undular-choice path="scheme.reconstruction" label="reconstruction"
      options="hybrid, minmod, mc, van-leer, koren, weno3, weno5, constant"></undular-choice>
  `;
  return [
    ...starts,
    ...makers,
    ...(model.id === "serre" ? [slider("model.alpha", "dispersion α", 1, 1.3)] : []),
    ...("manning" in model ? [slider("model.manning", "friction n", 0, 0.05)] : []),
    html`<undular-choice></undular-choice>`,
    ...(scheme.id === "finite-volume" ? [reconstructions] : []),
  ];
}
