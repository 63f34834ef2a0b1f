/** One experiment under several schemes at once. One simulation plays them all, so they share its clock. */
import { css, html, LitElement, type TemplateResult } from "lit";
import { state } from "lit/decorators.js";
import { guard } from "lit/directives/guard.js";
import { keyed } from "lit/directives/keyed.js";
import { ref } from "lit/directives/ref.js";
import { map } from "rxjs";
import { schemesOf } from "../../src/cases/catalogue.ts";
import type { GriddedCase } from "../../src/cases/schema.ts";
import type { Frame } from "../../src/core/frame.ts";
import { presets } from "../../src/presets/presets.ts";
import type { UndularSimulation } from "../simulation.ts";
import { theme } from "../theme.ts";
import { figure } from "../views/quantities.ts";
import { styles } from "./styles.ts";

/** The experiments. Each grid is so coarse that the schemes differ visibly. */
const EXPERIMENTS: Readonly<Record<string, GriddedCase>> = {
  "a solitary wave, twice round a ring": {
    ...presets.solitary,
    domain: { x: [-20, 20], cells: 120 },
    boundaries: "periodic",
    time: { end: 20, every: 0.05 },
    gauges: {},
  },
  "two solitary waves, head on": {
    ...presets.solitary,
    domain: { x: [-40, 40], cells: 400 },
    initial: [
      { type: "solitary", amplitude: 0.5, at: -20 },
      { type: "solitary", amplitude: 0.5, at: 20, direction: "left" },
    ],
    time: { end: 20, every: 0.05 },
    gauges: {},
  },
  "a dam break": {
    ...presets["dam-break"],
    domain: { x: [-150, 150], cells: 1000 },
    time: { end: 30, every: 0.1 },
    gauges: {},
  },
};
const REFINEMENTS = [1, 2, 4];

/** The accuracy of a run in words, from a frame and the energy at the start. */
function verdict({ step, fields: { eta, exact }, diagnostics }: Frame, energy: number): string {
  const sum = (values: Float64Array): number => values.reduce((a, b) => a + Math.abs(b), 0);
  const percent = (share: number): string => `${figure(100 * share, 2)}%`;
  const error = exact && sum(eta.map((level, j) => level - exact[j])) / sum(exact);
  return [
    `${step} steps`,
    `crest ${diagnostics.etaMax.toFixed(3)} m`,
    `change of energy ${percent(diagnostics.energy / energy - 1)}`,
    ...(exact ? [`error ${percent(error)}`] : []),
  ].join(", ");
}

function choice(
  label: string,
  options: readonly string[],
  chosen: string,
  pick: (option: string) => void,
): TemplateResult {
  const change = ({ target }: Event): void => pick((target as HTMLSelectElement).value);
  const option = (one: string): TemplateResult => {
    return html`<option ?selected=${one === chosen}>${one}</option>`;
  };
  return html`<select aria-label=${label} @change=${change}>${options.map(option)}</select>`;
}

class UndularSideBySide extends LitElement {
  static override styles = [
    theme,
    styles,
    css`
      :host {
        padding: 0;
        --undular-height: 190px;
      }
      header {
        display: flex;
        flex-wrap: wrap;
        align-items: center;
        gap: 4px 12px;
        margin: 14px 0 6px;
      }
    `,
  ];

  @state()
  accessor experiment = Object.keys(EXPERIMENTS)[0];
  @state()
  accessor refinement = 1;
  @state()
  accessor schemes = ["finite-volume", "high-order", "le-metayer"];

  readonly #firstEnergies: number[] = [];

  protected override render(): TemplateResult {
    const { experiment, refinement, schemes } = this;
    const cells = EXPERIMENTS[experiment].domain.cells as number;
    const grids = REFINEMENTS.map((factor) => `${factor * cells} cells`);
    const pickExperiment = (name: string): void => {
      this.experiment = name;
    };
    const pickGrid = (grid: string): void => {
      this.refinement = REFINEMENTS[grids.indexOf(grid)];
    };
    return html`
      <p>
        The same equations, on the same coarse grid. For errors, orders and times on a case of your
        own, run <code>undular compare</code>.
      </p>
      <header>
        ${choice("Experiment", Object.keys(EXPERIMENTS), experiment, pickExperiment)}
        ${choice("Grid", grids, `${refinement * cells} cells`, pickGrid)}
      </header>
      ${schemes.map((_, n) => this.#panel(n, refinement * cells))}
    `;
  }

  /** The panel of one scheme. Any change restarts every panel, so that they show the same time. */
  #panel(n: number, cells: number): TemplateResult {
    const given = EXPERIMENTS[this.experiment];
    const input = { ...given, scheme: this.schemes[n], domain: { ...given.domain, cells } };
    const pick = (scheme: string): void => {
      this.schemes = this.schemes.with(n, scheme);
    };
    const simulation = html`
      <undular-simulation .case=${input} ?paused=${n > 0}
        @frame=${({ detail }: CustomEvent<Frame>) => this.#show(n, detail)}>
        <undular-surface></undular-surface>
        ${n === 0 ? html`<undular-controls></undular-controls>` : ""}
      </undular-simulation>
    `;
    return html`
      <header>
        ${choice(`Scheme ${n + 1}`, schemesOf("serre"), this.schemes[n], pick)}
        <output class="aside" aria-live="off"></output>
      </header>
      ${keyed(input, simulation)}
    `;
  }

  #show(n: number, frame: Frame): void {
    if (frame.step === 0) this.#firstEnergies[n] = frame.diagnostics.energy;
    this.renderRoot.querySelectorAll("output")[n].value = verdict(frame, this.#firstEnergies[n]);
    if (n > 0) return;
    const panels = this.renderRoot.querySelectorAll<UndularSimulation>("undular-simulation");
    for (const follower of [...panels].slice(1)) follower.seek(frame.t);
  }
}

customElements.define("undular-side-by-side", UndularSideBySide);
