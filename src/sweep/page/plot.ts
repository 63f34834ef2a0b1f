/** The plot of a sweep's page: a point for each run, which gives its values when pointed at. */
import { svgOf } from "../../io/chart.ts";
import { element, tag } from "./dom.ts";
import type { Run, Runs } from "./runs.ts";

/** How far a pointer may miss a point, and how near two points hide one another, in pixels. */
const [REACH, OVERLAP] = [24, 5];
/** The most runs that are described at once. */
const MOST_DESCRIBED = 4;

/** The columns that are plotted, and that of the colours, which is 0 for none. */
export interface Axes {
  readonly x: number;
  readonly y: number;
  readonly by: number;
  readonly isLogarithmic: boolean;
}

interface Dot {
  readonly run: Run;
  readonly circle: SVGCircleElement;
  readonly x: number;
  readonly y: number;
}

export class Plot {
  readonly #chart = element("chart");
  /** The names of the colours that the reader has switched off. */
  readonly #hidden = new Set<string>();
  #axes!: Axes;
  #dots: Dot[] = [];
  /** The runs that were clicked or tapped. They are described while no others are pointed at. */
  #pinned: readonly Run[] = [];

  /** `onPicked` gets the runs that are described. */
  constructor(readonly runs: Runs, readonly onPicked: (picked: readonly Run[]) => void) {
    this.#chart.onpointermove = (event) => this.#point(this.#runsAt(event));
    this.#chart.onpointerleave = () => this.#point([]);
    this.#chart.onclick = (event) => this.pin(this.#runsAt(event));
  }

  draw(axes = this.#axes): void {
    const { x, y, by, isLogarithmic } = this.#axes = axes;
    const { runs } = this;
    const levels = runs.valuesIn(x);
    const isNamed = levels.some((level) => typeof level !== "number");
    const place = (run: Run): number => isNamed ? levels.indexOf(run[x]) : Number(run[x]);
    const plotted = runs.done.filter((run) => {
      if (typeof run[y] !== "number") return false;
      return !isLogarithmic || run[y] > 0 && (isNamed || place(run) > 0);
    });
    const groups = [...Map.groupBy(plotted, (run) => by ? run[by] : "").values()].map(
      (members, ink) => ({
        name: by ? runs.reading(members[0], by) : "",
        members: members.toSorted((a, b) => place(a) - place(b)),
        ink,
      }),
    );
    const shown = groups.filter(({ name }) => !this.#hidden.has(name));
    this.#chart.innerHTML = svgOf({
      labels: [runs.header[x], runs.header[y]],
      width: this.#chart.clientWidth,
      hasDots: true,
      isLogarithmic,
      names: isNamed ? levels.map((level) => runs.shown(level, x)) : undefined,
      lines: shown.map(({ members, ink }) => ({
        style: `ink-${ink} ${!isNamed && this.#isCurve(members) ? "" : "scattered"}`,
        points: members.map((run) => [place(run), Number(run[y])]),
      })),
    });
    const circles = this.#chart.querySelectorAll("circle");
    this.#dots = shown.flatMap(({ members }) => members).map((run, n) => {
      const circle = circles[n];
      circle.classList.toggle("warned", runs.warningOf(run) !== undefined);
      return { run, circle, x: circle.cx.baseVal.value, y: circle.cy.baseVal.value };
    });

    const left = runs.done.length - plotted.length;
    element("legend").replaceChildren(
      ...by ? groups.map(({ name, ink }) => this.#key(name, ink)) : [],
      plotted.some((run) => runs.warningOf(run)) ? "A hollow point has a warning. " : "",
      left > 0 ? `${left} run(s) have no value that these axes can show.` : "",
    );
    this.#point([]);
  }

  pin(picked: readonly Run[]): void {
    this.#pinned = picked;
    this.#point([]);
  }

  /** Marks some runs and describes them, or with none those that are pinned. */
  #point(pointed: readonly Run[]): void {
    const picked = pointed.length > 0 ? pointed : this.#pinned;
    const wanted = new Set(picked);
    const dots = this.#dots.filter(({ run }) => wanted.has(run));
    this.#chart.querySelectorAll(".picked").forEach(({ classList }) => classList.remove("picked"));
    for (const { circle } of dots) {
      for (const part of [circle, circle.parentElement!]) part.classList.add("picked");
    }
    const more = picked.length - MOST_DESCRIBED;
    element("picked").className = dots[0]?.x > this.#chart.clientWidth / 2 ? "left" : "right";
    element("picked").replaceChildren(
      ...picked.slice(0, MOST_DESCRIBED).map((run) => this.#description(run)),
      ...more > 0 ? [`and ${more} more here`] : [],
    );
    this.onPicked(picked);
  }

  /** Whether to join the runs by a line. It would zigzag through runs that differ in a third way. */
  #isCurve(members: readonly Run[]): boolean {
    const others = this.runs.parameters.filter((column) => column !== this.#axes.x);
    return members.every((run) => others.every((column) => run[column] === members[0][column]));
  }

  /** The run whose point is nearest to the pointer, and those that its point hides. */
  #runsAt({ clientX, clientY }: MouseEvent): Run[] {
    const { left, top } = this.#chart.getBoundingClientRect();
    const pointer = { x: clientX - left, y: clientY - top };
    const gap = (a: Dot, b: typeof pointer): number => Math.hypot(a.x - b.x, a.y - b.y);
    const near = this.#dots.filter((dot) => gap(dot, pointer) <= REACH)
      .sort((a, b) => gap(a, pointer) - gap(b, pointer));
    return near.filter((dot) => gap(dot, near[0]) <= OVERLAP).map(({ run }) => run);
  }

  #description(run: Run): HTMLElement {
    const { runs } = this;
    const [failure, warning] = [runs.failureOf(run), runs.warningOf(run)];
    return tag(
      "p",
      {},
      tag("b", {}, failure ?? runs.reading(run, this.#axes.y)),
      `\n${runs.nameOf(run)}`,
      warning ? tag("span", { className: "warning" }, `\n⚠ ${warning}`) : "",
    );
  }

  /** The name of a colour, with a box that shows or hides its runs. */
  #key(name: string, ink: number): HTMLElement {
    const onchange = (): void => {
      if (!this.#hidden.delete(name)) this.#hidden.add(name);
      this.draw();
      element("legend").querySelector<HTMLElement>(`.ink-${ink}`)?.focus();
    };
    const checked = !this.#hidden.has(name);
    const box = tag("input", { type: "checkbox", className: `ink-${ink}`, checked, onchange });
    return tag("label", {}, box, tag("b", { className: `ink-${ink}` }, "●"), ` ${name}`);
  }
}
