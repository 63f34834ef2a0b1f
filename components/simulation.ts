import { css, html, LitElement, nothing, type PropertyValues, type TemplateResult } from "lit";
import { property } from "lit/decorators.js";
import { NEVER, type Observable } from "rxjs";
import type { Case } from "../src/cases/schema.ts";
import type { Backend } from "../src/core/backend.ts";
import { messageOf } from "../src/core/errors.ts";
import { type Frame, hasFields } from "../src/core/frame.ts";
import type { Position } from "../src/core/grid.ts";
import type { PullSource } from "../src/io/iterate.ts";
import { Player } from "./playback/player.ts";
import { Session } from "./playback/session.ts";
import { Ticker } from "./playback/ticker.ts";
import { theme } from "./theme.ts";

const INPUTS = ["source", "case", "src", "preset"] as const;

/**
 * Owns a run, and offers its frames to the views inside it and to the page.
 *
 * @fires frame - with each frame that is shown as its `detail`
 * @fires end - when the last frame has been shown
 * @fires error - with the error as its `detail`
 * @fires change - when a control changes the case, with `{ path, value }`
 */
export class UndularSimulation extends LitElement {
  static override styles = [
    theme,
    css`
      :host {
        position: relative;
        border: 1px solid var(--_grid);
        border-radius: var(--undular-radius, 10px);
        overflow: hidden;
      }
      p {
        margin: 0;
        padding: 6px 12px;
        color: var(--_muted);
        overflow-wrap: anywhere;
      }
      [role="alert"] {
        padding: 12px;
        border-left: 4px solid var(--_mark);
        color: var(--_text);
      }
    `,
  ];

  /** The id of a ready-made case. */
  @property()
  accessor preset: string | undefined;
  /** The address of a case file, of a saved stream or of a live one. */
  @property()
  accessor src: string | undefined;
  /** A case, or its text in YAML or JSON. */
  @property()
  accessor case: Case | string | undefined;
  /** Frames that the page composed itself. */
  @property({ attribute: false })
  accessor source: PullSource<Frame> | undefined;
  /** By default `gpu` for a large basin where there is a graphics card, and else `simd`. */
  @property()
  accessor backend: Backend | undefined;
  /**
   * Whether the run is paused. A reader who has asked for less motion gets it paused at the start.
   */
  @property({ type: Boolean, reflect: true })
  accessor paused = false;
  /** Whether to start again at the end. */
  @property({ type: Boolean })
  accessor loop = false;
  /** A multiple of the normal pace. */
  @property({ type: Number })
  accessor speed = 1;
  /** What a click or a tap on the water does: it reads a value, or it makes a splash. */
  @property({ reflect: true })
  accessor tool: "read" | "splash" = "read";

  /** @internal */
  readonly player = new Player();
  readonly #ticker = new Ticker(
    this,
    () => this.playing && !!this.frame,
    (seconds) => this.player.advance(seconds),
  );
  readonly #warnings = new Set<string>();
  #input?: typeof INPUTS[number];
  /** The input that is running, to tell a new one from an equal one. */
  #identity: unknown;
  /** The case and its worker. A simulation that plays a `source` has none. */
  #session?: Session;
  #isSuspended = false;
  /** Whether the last run that showed a frame was 2D. */
  #isPlane = false;
  #reported: { error?: unknown; isFinished?: boolean } = {};

  constructor() {
    super();
    this.paused = matchMedia("(prefers-reduced-motion: reduce)").matches;
    this.player.frames.subscribe((frame) => this.#emit("frame", frame));
    this.player.changes.subscribe(() => this.#report());
  }

  /**
   * The frames shown so far, and then each as it is shown. The stream goes on through a restart, so
   * it never ends.
   */
  get frames(): Observable<Frame> {
    return this.player.frames;
  }

  /** The frame on display. */
  get frame(): Frame | undefined {
    return this.player.shown;
  }

  /** Whether the run is computed here, so that `set` and `drop` have an effect. */
  get editable(): boolean {
    return this.#session?.editable ?? false;
  }

  /** Whether it is neither paused nor at its end. */
  get playing(): boolean {
    return !this.paused && !this.player.finished;
  }

  /** @internal */
  toggle(): void {
    if (this.playing) this.pause();
    else this.play();
  }

  play(): void {
    if (this.player.finished) this.restart();
    this.paused = false;
  }

  pause(): void {
    this.paused = true;
  }

  restart(): void {
    if (this.#session) this.#session.hump = undefined;
    if (this.editable || this.player.status === "failed") this.#open();
    else this.player.seek(-Number.MAX_SAFE_INTEGER);
  }

  /**
   * Shows the frame nearest to a time. If that frame is not computed yet, the run goes to it at
   * full speed.
   */
  seek(t: number): void {
    this.player.seek(t);
  }

  /** Changes the case at a path such as `model.alpha`, and starts again. */
  set(path: string, value: unknown): void {
    // A case that was given a moment ago is the one that is meant.
    if (this.isConnected) this.performUpdate();
    if (!this.editable) return;
    this.#session!.change(path, value);
    this.restart();
    this.#emit("change", { path, value });
  }

  /** Drops a hump of a given height into the frame on display, and goes on from there. */
  drop(at: Position, height: number): void {
    const { history, shown } = this.player;
    const frame = shown && history.frames.findLast((one) => one.t <= shown.t && hasFields(one));
    if (!frame || !this.editable) return;
    const { setup, ...into } = frame;
    // A hump that is dropped late still has time to spread.
    const end = Math.max(setup.case.time.end, frame.t + history.frames[0].setup.case.time.end / 2);
    this.#session!.hump = { into, at, height, end };
    this.#open(frame.t);
  }

  /** @internal The reader's own hump, made with the splash tool. */
  splash(at: Position, height: number): void {
    this.drop(at, height);
  }

  override connectedCallback(): void {
    super.connectedCallback();
    if (!this.#isSuspended) return;
    this.#isSuspended = false;
    if (this.player.status === "loading" || this.player.status === "running") this.#open(Infinity);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    // An element that is only being moved is connected again by then.
    queueMicrotask(() => this.isConnected || this.#suspend());
  }

  protected override willUpdate(changed: PropertyValues): void {
    this.player.speed = this.speed > 0 ? this.speed : 1;
    this.player.following = !this.paused;
    if (INPUTS.some((name) => changed.has(name)) || changed.has("backend")) {
      // Of several inputs, the one that was set last counts.
      const given = INPUTS.filter((name) => this[name]);
      this.#input = given.find((name) => changed.has(name)) ?? given.find((name) =>
        name === this.#input
      ) ?? given[0];
      this.#start();
    }
    if (changed.has("paused") || changed.has("speed")) this.player.changes.next();
  }

  protected override render(): TemplateResult {
    const { error } = this.player;
    if (!this.#input) {
      return html`<p role="status">Nothing to run yet. Give this element a preset, a src or a case.</p>`;
    }
    const defaultViews = html`
      ${this.#isPlane
        ? html`<undular-field></undular-field>`
        : html`<undular-surface></undular-surface>`}
      <undular-controls></undular-controls>
      <undular-series></undular-series>
    `;
    return html`
      ${error === undefined ? nothing : html`<p role="alert" part="error">${messageOf(error)}</p>`}
      <slot @slotchange=${() => this.requestUpdate()}></slot>
      ${this.childElementCount === 0 && (error === undefined || this.frame)
        ? defaultViews
        : nothing}
      ${[...this.#warnings].map((warning) => html`<p role="status" part="warning">${warning}</p>`)}
    `;
  }

  #suspend(): void {
    this.#isSuspended = true;
    this.player.close();
    this.#session?.suspend();
  }

  /** Starts the input, unless it equals the one that runs: React gives a new copy at each render. */
  #start(): void {
    const value = this.#input && this[this.#input];
    const identity = this.#input === "source"
      ? value
      : JSON.stringify([this.#input, value, this.backend]);
    if (identity === this.#identity) return;
    this.#identity = identity;
    this.#session?.suspend();
    this.#session = this.#newSession();
    this.#open();
  }

  #newSession(): Session | undefined {
    const backend = this.backend ?? undefined;
    if (this.#input === "preset") return new Session({ preset: this.preset! }, backend);
    if (this.#input === "src") return new Session({ address: this.src! }, backend);
    if (this.#input !== "case") return undefined;
    return new Session(
      typeof this.case === "string" ? { text: this.case, name: "case" } : { data: this.case },
      backend,
    );
  }

  /** Starts the source. `from` is as in `Player.open`. */
  #open(from = -Infinity): void {
    const warn = (warning: string): void => {
      this.#warnings.add(warning);
      this.requestUpdate();
    };
    this.#warnings.clear();
    this.requestUpdate();
    const source = this.#isSuspended ? undefined : this.#session?.frames(warn) ?? this.source;
    this.player.open(source ?? NEVER, from);
  }

  #report(): void {
    const { error, finished, status } = this.player;
    const before = this.#reported;
    const isFinished = finished && status === "complete";
    this.#reported = { error, isFinished };
    this.#ticker.refresh();
    if (this.frame && this.#isPlane !== !!this.frame.setup.grid.y) {
      this.#isPlane = !this.#isPlane;
      this.requestUpdate();
    }
    if (error !== before.error) this.requestUpdate();
    if (error !== before.error && error !== undefined) this.#emit("error", error);
    if (!isFinished || before.isFinished) return;
    this.#emit("end", this.frame);
    if (this.loop && !this.paused) queueMicrotask(() => this.restart());
  }

  #emit(type: string, detail: unknown): void {
    this.dispatchEvent(new CustomEvent(type, { detail }));
  }
}
