import { html, LitElement, type PropertyValues, type TemplateResult } from "lit";
import { property } from "lit/decorators.js";
import { NEVER, type Observable } from "rxjs";
import type { Case } from "../src/cases/schema.ts";
import type { Backend } from "../src/core/backend.ts";
import type { Frame } from "../src/core/frame.ts";
import type { Position } from "../src/core/grid.ts";
import { asTree, type Tree } from "../src/core/tree.ts";
import type { PullSource } from "../src/io/iterate.ts";
import { Children } from "./children.ts";
import { layoutOf, layoutStyles } from "./layout.ts";
import { Humps, isDisturbed } from "./playback/humps.ts";
import { Player } from "./playback/player.ts";
import type { Additions, PageSetup } from "./playback/request.ts";
import { Session } from "./playback/session.ts";
import { Ticker } from "./playback/ticker.ts";
import { theme } from "./theme.ts";

const INPUTS = ["source", "case", "src", "preset"] as const;
/** The properties that make a run what it is. */
const STARTERS = [...INPUTS, "changes", "backend", "additions"];

/**
 * Owns a run, and offers its frames to the views inside it and to the page.
 *
 * @fires frame - with each frame that is shown as its `detail`
 * @fires end - when the last frame has been shown
 * @fires error - with the error as its `detail`
 * @fires change - when a control changes the case, with `{ path, value }`
 */
export class UndularSimulation extends LitElement {
  static override styles = [theme, layoutStyles];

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
  /**
   * Changes to the case, as `initial.amplitude=0.2; time.end=20`, or as values by their paths.
   */
  @property()
  accessor changes: string | Readonly<Record<string, unknown>> | undefined;
  /** By default `gpu` for a large basin where there is a graphics card, and else `simd`. */
  @property()
  accessor backend: Backend | undefined;
  /**
   * Whether the run is paused. A reader who has asked for less motion gets it paused at the start.
   */
  @property({ type: Boolean, reflect: true })
  set paused(paused: boolean) {
    this.#isPaused = paused;
    // A program may seek and then pause, to stand at that time.
    if (paused && !this.#hasJustSought) this.player.stay();
  }
  get paused(): boolean {
    return this.#isPaused;
  }
  /** Whether to start again at the end. */
  @property({ type: Boolean })
  accessor loop = false;
  /** A multiple of the normal pace. */
  @property({ type: Number })
  accessor speed = 1;
  /** What a click or a tap on the water does: it reads a value, or it makes a splash. */
  @property({ reflect: true })
  accessor tool: "read" | "splash" = "read";
  /** @internal What the gallery knows of its case. */
  @property({ attribute: false })
  accessor additions: Omit<Additions, "authored" | "backend"> | undefined;

  /** @internal */
  readonly player = new Player();
  /** @internal */
  readonly content = new Children(this);
  /** @internal The case and its worker. A simulation that plays a `source` has none. */
  session?: Session;
  /** @internal The case without any humps: the full one, or as it was given if it was refused. */
  shownCase?: Tree;
  /** @internal */
  readonly humps = new Humps(this.player);
  readonly #ticker = new Ticker(
    this,
    () => this.playing && !!this.frame,
    (seconds) => this.player.advance(seconds),
  );
  readonly #warnings = new Set<string>();
  #input?: typeof INPUTS[number];
  /** The input that is running, to tell a new one from an equal one. */
  #identity: unknown;
  #isPaused = false;
  #hasJustSought = false;
  #isSuspended = false;
  /** Whether the last run that showed a frame was 2D. */
  #isPlane = false;
  #reported: { error?: unknown; isFinished?: boolean; setup?: PageSetup } = {};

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
    return this.session?.request !== undefined;
  }

  /** Whether it is neither paused nor at its end. */
  get playing(): boolean {
    return !this.paused && !this.player.finished;
  }

  /** @internal The case's own time between frames, if they are computed more often here. */
  get ownInterval(): number | undefined {
    return (this.frame?.setup as PageSetup | undefined)?.ownInterval;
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
    this.humps.clear();
    if (this.editable || this.player.status === "failed") this.#open();
    else this.player.seek(-Number.MAX_SAFE_INTEGER);
  }

  /**
   * Shows the frame nearest to a time. If that frame is not computed yet, the run goes to it at
   * full speed.
   */
  seek(t: number): void {
    this.#hasJustSought = true;
    queueMicrotask(() => this.#hasJustSought = false);
    this.player.seek(t);
  }

  /** Changes the case at a path such as `model.alpha`, and starts again. */
  set(path: string, value: unknown): void {
    // A case that was given a moment ago is the one that is meant.
    if (this.isConnected) this.performUpdate();
    if (!this.editable) return;
    this.session!.change(path, value);
    this.restart();
    this.#emit("change", { path, value });
  }

  /** Drops a hump of a given height into the frame on display, and goes on from there. */
  drop(at: Position, height: number): void {
    this.#disturb(at, height, false);
  }

  /** @internal The reader's own hump. It is kept gentle, marks the run, and can be undone. */
  splash(at: Position, height: number): void {
    this.#disturb(at, height, true);
  }

  /** @internal Takes back all the splashes. */
  undo(): void {
    this.#warnings.clear();
    this.humps.undo();
    this.#resume();
  }

  override connectedCallback(): void {
    super.connectedCallback();
    if (!this.#isSuspended) return;
    this.#isSuspended = false;
    this.#resume();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    // An element that is only being moved is connected again by then.
    queueMicrotask(() => this.isConnected || this.#suspend());
  }

  protected override willUpdate(changed: PropertyValues): void {
    this.player.speed = this.speed > 0 ? this.speed : 1;
    this.player.following = !this.paused;
    // Of several inputs, the one that was set last counts.
    const given = INPUTS.filter((name) => this[name]);
    this.#input = given.find((name) => changed.has(name)) ??
      given.find((name) => name === this.#input) ?? given[0];
    if (!this.#input || STARTERS.some((name) => changed.has(name))) this.#start();
    if (["paused", "speed", "tool"].some((name) => changed.has(name))) this.player.changes.next();
  }

  protected override render(): TemplateResult {
    if (!this.#input && !this.session) {
      return html`<p role="status">Nothing to run yet. Give this element a preset, a src or a case.</p>`;
    }
    return layoutOf(this, this.#warnings, this.#isPlane);
  }

  #disturb(at: Position, height: number, isSplash: boolean): void {
    const from = this.editable ? this.humps.add(at, height, isSplash) : undefined;
    if (from !== undefined) this.#open(from);
  }

  /** Computes its way to the last frame that it has, and goes on. */
  #resume(): void {
    if (this.player.status === "loading" || this.player.status === "running") this.#open(Infinity);
  }

  #suspend(): void {
    this.#isSuspended = true;
    this.player.close();
    this.session?.suspend();
  }

  /** Starts the input, unless it equals the one that runs: React gives a new copy at each render. */
  #start(): void {
    const value = this.#input ? this[this.#input] : this.content.caseText;
    const additions = {
      ...this.additions,
      authored: this.changes ?? undefined,
      backend: this.backend ?? undefined,
    };
    const isSource = this.#input === "source";
    const identity = value && !isSource ? JSON.stringify([this.#input, value, additions]) : value;
    if (identity === this.#identity) return;
    this.#identity = identity;
    this.session?.suspend();
    this.session = value && !isSource ? this.#newSession(value, additions) : undefined;
    this.humps.clear();
    this.#open();
  }

  #newSession(value: unknown, additions: Additions): Session {
    if (typeof value !== "string") return new Session({ data: value }, additions);
    if (this.#input === "preset") return new Session({ preset: value }, additions);
    if (this.#input === "src") return new Session({ address: value }, additions);
    return new Session({ text: value, name: "case" }, additions);
  }

  /** Starts the source. `from` is as in `Player.open`. */
  #open(from = -Infinity): void {
    const warn = (warning: string): void => {
      this.#warnings.add(warning);
      this.requestUpdate();
    };
    this.#warnings.clear();
    this.requestUpdate();
    if (from === -Infinity) this.shownCase = undefined;
    const source = this.session?.frames(warn, this.humps.all) ?? this.source;
    this.player.open(this.#isSuspended ? NEVER : source ?? NEVER, from);
  }

  /** Finds the case that was refused, so that its controls can mend it. */
  async #recoverCase(): Promise<void> {
    const { session, player: { error } } = this;
    if (!session?.request) return;
    const { caseOf } = await import("./playback/given.ts");
    const { data } = await caseOf(session.request);
    if (this.player.error !== error) return;
    this.shownCase = asTree(data);
    this.player.changes.next();
  }

  #report(): void {
    const { error, finished, status } = this.player;
    const before = this.#reported;
    const isFinished = finished && status === "complete";
    const { frame } = this;
    this.#reported = { error, isFinished, setup: frame?.setup };
    this.#ticker.refresh();
    if (frame && frame.setup !== before.setup) {
      this.#isPlane = !!frame.setup.grid.y;
      if (!isDisturbed(frame) || !this.shownCase) this.shownCase = frame.setup.case;
      this.requestUpdate();
    }
    if (error !== before.error) this.requestUpdate();
    if (error !== before.error && error !== undefined) {
      // A text that cannot be parsed has no case, and its error is on display already.
      if (!this.shownCase) this.#recoverCase().catch(() => {});
      this.#emit("error", error);
    }
    if (!isFinished || before.isFinished) return;
    this.#emit("end", this.frame);
    if (this.loop && !this.paused) queueMicrotask(() => this.restart());
  }

  #emit(type: string, detail: unknown): void {
    this.dispatchEvent(new CustomEvent(type, { detail }));
  }
}
