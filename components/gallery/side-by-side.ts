/** One experiment under several schemes at once. One simulation plays them all, so they share its clock. */
import { css, html, LitElement, type TemplateResult } from "lit";
import { state } from "lit/decorators.js";
import { keyed } from "lit/directives/keyed.js";
import { live } from "lit/directives/live.js";
import { ReplaySubject } from "rxjs";
import { schemesOf } from "../../src/cases/catalogue.ts";
import type { GriddedCase } from "../../src/cases/schema.ts";
import type { Frame } from "../../src/core/frame.ts";
import { presets } from "../../src/presets/presets.ts";
import { theme } from "../theme.ts";
import { clockOf, figure } from "../views/quantities.ts";
import { InStep } from "./in-step.ts";
import { parametersOf } from "./state.ts";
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
const USUAL_SCHEMES = ["finite-volume", "high-order", "le-metayer"];

/** What is compared. The address holds it. */
interface Comparison {
  readonly experiment: string;
  readonly cells: number;
  readonly schemes: readonly string[];
}

function gridsOf(experiment: string): number[] {
  return REFINEMENTS.map((factor) => factor * Number(EXPERIMENTS[experiment].domain.cells));
}

/** The run refuses a scheme that is not known, and says so. */
function comparisonOf(fragment: string): Comparison {
  const parameters = parametersOf(fragment);
  const names = Object.keys(EXPERIMENTS);
  const experiment = names.find((name) => name === parameters.get("experiment")) ?? names[0];
  const grids = gridsOf(experiment);
  return {
    experiment,
    cells: grids.find((cells) => cells === Number(parameters.get("cells"))) ?? grids[0],
    schemes: USUAL_SCHEMES.map((usual, n) => parameters.getAll("scheme")[n] ?? usual),
  };
}

/** Changes a part of the address. Two quick changes both count, since each starts from there. */
function visit(change: (now: Comparison) => Partial<Comparison>): void {
  const now = comparisonOf(location.hash);
  const { experiment, cells, schemes } = { ...now, ...change(now) };
  const parameters = new URLSearchParams({ page: "schemes", experiment, cells: String(cells) });
  for (const scheme of schemes) parameters.append("scheme", scheme);
  location.hash = String(parameters);
}

/** The accuracy of a run in words, from a frame and the energy at the start. */
function verdict(frame: Frame, energy: number): string {
  const { step, fields: { eta, exact }, diagnostics } = frame;
  const sum = (values: Float64Array): number => values.reduce((a, b) => a + Math.abs(b), 0);
  const percent = (share: number): string => `${figure(100 * share, 2)}%`;
  const error = exact && sum(eta.map((level, j) => level - exact[j])) / sum(exact);
  return [
    clockOf(frame).trim(),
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
    return html`<option .selected=${live(one === chosen)}>${one}</option>`;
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
      undular-simulation header {
        margin: 0;
        padding: 10px 12px 0;
        border-top: 1px solid var(--_grid);
      }
      /* The figures have a line of their own on a phone, so that the plots do not jump. */
      output {
        flex: 1 1 480px;
      }
      @media (max-width: 600px) {
        output {
          min-height: 3em;
        }
      }
    `,
  ];

  @state()
  accessor comparison: Comparison = comparisonOf(location.hash);

  readonly #navigate = (): void => {
    this.comparison = comparisonOf(location.hash);
  };

  override connectedCallback(): void {
    super.connectedCallback();
    addEventListener("hashchange", this.#navigate);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    removeEventListener("hashchange", this.#navigate);
  }

  protected override render(): TemplateResult {
    const { comparison } = this;
    const { experiment, cells } = comparison;
    const refinement = gridsOf(experiment).indexOf(cells);
    const pickExperiment = (experiment: string): void => {
      visit(() => ({ experiment, cells: gridsOf(experiment)[refinement] }));
    };
    const pickGrid = (grid: string): void => visit(() => ({ cells: parseInt(grid) }));
    const grids = gridsOf(experiment).map((cells) => `${cells} cells`);
    return html`
      <p>
        The same equations, on the same coarse grid. For errors, orders and times on a case of your
        own, run <code>undular compare</code>.
      </p>
      <header>
        ${choice("Experiment", Object.keys(EXPERIMENTS), experiment, pickExperiment)}
        ${choice("Grid", grids, `${cells} cells`, pickGrid)}
      </header>
      ${this.#panels(comparison)}
    `;
  }

  /** Any change starts every panel again. */
  #panels(comparison: Comparison): TemplateResult {
    const { experiment, cells, schemes } = comparison;
    const given = EXPERIMENTS[experiment];
    const runs = new InStep({ ...given, domain: { ...given.domain, cells } }, schemes);
    const streams = schemes.map(() => new ReplaySubject<Frame>(1));
    const firstEnergies: number[] = [];
    const show = ({ detail }: CustomEvent<Frame>): void => {
      runs.framesAt(detail).forEach((frame, n) => {
        firstEnergies[n] ??= frame.diagnostics.energy;
        const output = this.renderRoot.querySelectorAll("output")[n];
        output.value = [verdict(frame, firstEnergies[n]), ...runs.warnings[n]].join(". ");
        streams[n].next(frame);
        // A saved picture takes this caption, so it changes when the view is painted.
        const caption = `${schemes[n]}: ${output.value}`;
        requestAnimationFrame(() => output.dataset.caption = caption);
      });
    };
    const panel = (scheme: string, n: number): TemplateResult => {
      const pick = (scheme: string): void => {
        visit(({ schemes }) => ({ schemes: schemes.with(n, scheme) }));
      };
      return html`
        <header>
          ${choice(`Scheme ${n + 1}`, schemesOf("serre"), scheme, pick)}
          <output class="aside" aria-live="off"></output>
        </header>
        ${keyed(runs, html`<undular-surface .frames=${streams[n]}></undular-surface>`)}
      `;
    };
    return html`
      <undular-simulation .source=${runs} @frame=${show}>
        <undular-controls></undular-controls>
        ${schemes.map(panel)}
      </undular-simulation>
    `;
  }
}

customElements.define("undular-side-by-side", UndularSideBySide);
