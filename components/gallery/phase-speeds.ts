/** The gallery's page of phase speeds: every model that has a depth, against Airy's theory. */
import { css, html, LitElement, type TemplateResult } from "lit";
import { property, state } from "lit/decorators.js";
import { of } from "rxjs";
import {
  equationSchema,
  loadEquation,
  loadModel,
  modelSchema,
  WATER_MODELS,
} from "../../src/cases/catalogue.ts";
import { messageOf } from "../../src/core/errors.ts";
import type { Frame, Named } from "../../src/core/frame.ts";
import { ChartView } from "../views/chart-view.ts";
import { type Chart, type Curve, INKS } from "../views/charts/chart.ts";

const DEEPEST = 8;
const KD = Array.from({ length: 320 }, (_, n) => DEEPEST * (n + 1) / 320);
const AIRY = KD.map((kd) => Math.sqrt(Math.tanh(kd) / kd));

/** Models with parameters that are not the defaults, which are drawn beside the default ones. */
const VARIANTS: readonly Named[] = [
  { id: "serre", alpha: 1.159 },
  { id: "multilayer", layers: 3 },
  { id: "kdv", depth: 1 },
  { id: "abcd" },
];

/** c/√(gd), on a depth of 1 with a gravity of 1. */
async function speedsOf(choice: Named): Promise<number[]> {
  const model = WATER_MODELS.has(choice.id)
    ? await loadModel(modelSchema.parse({ ...choice, g: 1 }))
    : await loadEquation(equationSchema.parse("depth" in choice ? { ...choice, g: 1 } : choice));
  return KD.map((k) => model.frequency(k, 1) / k);
}

function nameOf({ id, depth: _, ...parameters }: Named): string {
  const given = Object.entries(parameters).map(([key, value]) => ` (${key} ${value})`);
  return id + given.join("");
}

/** The curves to draw. Models whose curves look the same share one. */
async function curvesOf(): Promise<Curve[]> {
  const groups = [{ names: ["Airy"], y: AIRY }];
  for (const choice of [...WATER_MODELS.keys().map((id) => ({ id })), ...VARIANTS]) {
    const y = await speedsOf(choice);
    const same = groups.find((group) => group.y.every((c, n) => Math.abs(c - y[n]) < 1e-3));
    if (same) same.names.push(nameOf(choice));
    else groups.push({ names: [nameOf(choice)], y });
  }
  return groups.map(({ names, y }, ink) => {
    return { name: names.join(", "), x: KD, y, ink, dashed: ink >= INKS.length };
  });
}

/** The curves, each as far as it stays between two bounds. */
function chartOf(title: string, name: string, curves: Curve[], low: number, high: number): Chart {
  const cut = curves.map((curve) => {
    const end = curve.y.findIndex((value) => !(value >= low && value <= high));
    return end < 0 ? curve : { ...curve, x: KD.slice(0, end), y: curve.y.slice(0, end) };
  });
  const [x, y] = [{ name: "kd", unit: "" }, { name, unit: "" }];
  return { title, x, y, range: [0, DEEPEST], curves: cut };
}

/**
 * A chart that belongs to no run. A view paints only once it has a frame, so this one is given an
 * empty frame.
 */
class UndularChart extends ChartView {
  @property({ attribute: false })
  accessor shown: Chart | undefined;

  constructor() {
    super();
    this.frames = of({ setup: {} } as Frame);
  }

  protected receive(): void {}

  protected chart(): Chart | undefined {
    return this.shown;
  }
}

class UndularPhaseSpeeds extends LitElement {
  static override styles = css`
    :host {
      --undular-height: 340px;
      display: grid;
      gap: 16px;
    }
    p {
      max-width: 75ch;
      margin: 0;
    }
  `;

  @state()
  accessor charts: Chart[] = [];
  @state()
  accessor fault = "";

  protected override firstUpdated(): void {
    this.#load().catch((error) => this.fault = messageOf(error));
  }

  async #load(): Promise<void> {
    const curves = await curvesOf();
    const errors = curves.map((curve) => {
      return { ...curve, y: KD.map((_, n) => 100 * (curve.y[n] / AIRY[n] - 1)) };
    });
    this.charts = [
      chartOf("Phase speed", "c / √(gd)", curves, 0, 1),
      chartOf("Its error", "% over Airy's", errors, -10, 10),
    ];
  }

  protected override render(): TemplateResult {
    return html`
      <p>
        The speed c of a small wave of wavenumber k on a depth d. A model suits the waves for which it
        stays near Airy's exact linear theory. Models with the same relation share a curve; those in
        scaled form with no depth are left out. Press a name to hide its curve.
      </p>
      ${this.charts.map((chart) => html`<undular-chart .shown=${chart}></undular-chart>`)}
      ${this.fault && html`<p role="alert">${this.fault}</p>`}
    `;
  }
}

customElements.define("undular-chart", UndularChart);
customElements.define("undular-phase-speeds", UndularPhaseSpeeds);
