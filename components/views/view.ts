import {
  css,
  type CSSResult,
  type CSSResultGroup,
  html,
  LitElement,
  type PropertyValues,
  type TemplateResult,
  unsafeCSS,
} from "lit";
import { property } from "lit/decorators.js";
import type { Observable, Subscription } from "rxjs";
import { messageOf } from "../../src/core/errors.ts";
import type { Frame } from "../../src/core/frame.ts";
import { simulationAround } from "../link.ts";
import type { UndularSimulation } from "../simulation.ts";
import { COLORS, type Palette, theme } from "../theme.ts";
import { attributeMistakes } from "./mistakes.ts";
import { sectioned } from "./quantities.ts";

const NAMES = Object.keys(COLORS) as (keyof Palette)[];

/** A picture of a stream of frames. It takes in every frame, and paints only the latest. */
export abstract class View extends LitElement {
  static override styles: CSSResultGroup = [
    theme,
    css`
      :host {
        position: relative;
      }
      .plot {
        position: relative;
        height: var(--undular-height, 220px);
        overflow: hidden;
      }
      p {
        margin: 4px 12px;
        overflow-wrap: anywhere;
      }
      [role="alert"] {
        padding-left: 8px;
        border-left: 4px solid var(--_mark);
      }
      /* A canvas cannot read CSS, so these carry the colours to it, and tell when they change. */
      i {
        position: absolute;
        transition: color 1ms;
      }
      ${unsafeCSS(NAMES.map((name) => `i.${name} { color: var(--_${name}); }`).join(""))}
    `,
  ];

  /** The frames to show. By default, those of the simulation around it. */
  @property({ attribute: false })
  accessor frames: Observable<Frame> | undefined;

  /** The last frame that came. */
  protected frame?: Frame;
  protected fault?: string;
  /**
   * The least time between paintings, in milliseconds. A view that has one also leaves four fifths
   * of the time to the page, however long its record grows.
   */
  protected readonly rest: number = 0;
  readonly #resizes = new ResizeObserver(() => this.repaint());
  #subscription?: Subscription;
  #request?: number;
  /** The time before which a view that rests is not painted again, and the timer that waits. */
  #rested = 0;
  #timer?: ReturnType<typeof setTimeout>;

  /** `isNewRun` is true for the first frame of a run, which replaces all from its time on. */
  protected abstract receive(frame: Frame, isNewRun: boolean): void;
  protected abstract paint(frame: Frame, palette: Palette, plot: HTMLElement): void;
  protected abstract content(): TemplateResult;

  /** What is wrong with the view's own attributes, for the run of a frame. */
  protected mistakes(_frame: Frame): string[] {
    return [];
  }

  /** What is drawn, as a picture. */
  get canvas(): HTMLCanvasElement | null {
    return this.renderRoot.querySelector("canvas");
  }

  /** The simulation whose frames it shows, if any. */
  protected get simulation(): UndularSimulation | undefined {
    return this.frames ? undefined : simulationAround(this);
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#resizes.observe(this);
    if (this.hasUpdated) this.#subscribe();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#resizes.disconnect();
    this.#subscription?.unsubscribe();
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (this.isConnected && (!this.hasUpdated || changed.has("frames"))) this.#subscribe();
    if (changed.size > 0) this.repaint();
  }

  protected override render(): TemplateResult {
    const mistakes = [...attributeMistakes(this), ...this.frame ? this.mistakes(this.frame) : []];
    const faults = [...mistakes.map((one) => `<${this.localName}>: ${one}`), this.fault];
    return html`
      <span @transitionend=${() => this.repaint()}>${NAMES.map((name) =>
        html`<i class=${name}></i>`
      )}</span>
      ${this.content()} ${faults.map((fault) => fault && html`<p role="alert">${fault}</p>`)}
    `;
  }

  /** The part of a frame that the view uses. */
  protected seen(frame: Frame): Frame {
    return sectioned(frame);
  }

  /** Shows an error, or with none takes the last one away. */
  protected fail(error?: unknown): void {
    this.fault = error === undefined ? undefined : messageOf(error);
    this.requestUpdate();
  }

  /**
   * Gives the way to code that only some pages need. The first call asks for it, and gives nothing.
   * When it has come, the view takes on its `styles`, if it has any, and is painted again.
   */
  protected onDemand<Module extends object>(load: () => Promise<Module>): () => Module | undefined {
    let loaded: Module | undefined;
    let loading: Promise<void> | undefined;
    const take = (module: Module): void => {
      const { styles }: { styles?: CSSResult } = loaded = module;
      if (styles) this.shadowRoot!.adoptedStyleSheets.push(styles.styleSheet!);
      this.requestUpdate();
      this.repaint();
    };
    return () => {
      loading ??= load().then(take, (error) => this.fail(error));
      return loaded;
    };
  }

  protected repaint(): void {
    this.#request ??= requestAnimationFrame(() => {
      this.#request = undefined;
      const plot = this.renderRoot.querySelector<HTMLElement>(".plot");
      if (!this.frame || !plot || !this.clientWidth) return;
      const start = performance.now();
      if (start < this.#rested) {
        clearTimeout(this.#timer);
        this.#timer = setTimeout(() => this.repaint(), this.#rested - start);
        return;
      }
      const colors = [...this.renderRoot.querySelectorAll("i")].map((probe) => {
        return [probe.className, getComputedStyle(probe).color];
      });
      this.paint(this.frame, Object.fromEntries(colors), plot);
      if (this.rest > 0) {
        this.#rested = start + Math.max(this.rest, 5 * (performance.now() - start));
      }
    });
  }

  #subscribe(): void {
    this.#subscription?.unsubscribe();
    this.frame = this.fault = undefined;
    this.#subscription = (this.frames ?? this.simulation?.frames)?.subscribe({
      next: (whole) => {
        const frame = this.seen(whole);
        const isNewRun = frame.setup !== this.frame?.setup;
        this.frame = frame;
        this.receive(frame, isNewRun);
        if (isNewRun) this.requestUpdate();
        this.repaint();
      },
      error: (error) => this.fail(error),
    });
  }
}
