/** A run as one page that plays it again, with no network. */
import { cellCounts, type Frame, type Setup } from "../core/frame.ts";
import { axesOf, sizeOf } from "../core/grid.ts";
import { greatest } from "../core/numbers.ts";
import type { Format } from "./format.ts";
import { inlineScript, pageStart } from "./html.ts";
import { ndjsonFormat } from "./ndjson.ts";
import { cellsWithin, onFewerCells } from "./thinned-grid.ts";

/** The most that a page holds, which keeps it under about 10 MB. */
const MOST = { values: 2_500_000, frames: 10_000, cells: 512 ** 2 };
/** The digits that are kept of a gauge. */
const DIGITS = 5;

const STYLE =
  "body { max-width: 1100px; margin: 16px auto; padding: 0 12px; font-family: system-ui }";

export interface PageParts {
  readonly title: string;
  /** The bundled script that plays the run. */
  readonly script: string;
  /** The fields to keep: by default the surface. */
  readonly fields?: readonly string[];
  /** Compresses text with gzip, and gives it in base 64. */
  pack(text: string): string;
}

/**
 * Rounds a field to a part in 10⁴ of the greatest value or better, which is finer than a screen.
 * Dry land, where a field is the bed, is rounded apart and downward, so that mountains do not
 * coarsen the waves.
 */
function shortened(field: Float64Array, bed?: Float64Array): Float64Array {
  const isLand = (j: number): boolean => field[j] === bed?.[j];
  const [sea, land] = [false, true].map((kind) => {
    const size = greatest(field.map((value, j) => isLand(j) === kind ? Math.abs(value) || 0 : 0));
    return 10 ** (4 - Math.floor(Math.log10(Math.max(size, 1e-12))));
  });
  return field.map((value, j) =>
    isLand(j) ? Math.floor(value * land) / land : Math.round(value * sea) / sea
  );
}

/** The frame with no more digits than a screen shows. */
function withFewerDigits(frame: Frame): Frame {
  const { fields, maps, gauges, setup: { bed } } = frame;
  const allShortened = (all: Frame["fields"]): Frame["fields"] => {
    return Object.fromEntries(
      Object.entries(all).map(([name, one]) => [name, shortened(one, bed)]),
    );
  };
  const levels = Object.entries(gauges).map(([name, level]) => [name, +level.toPrecision(DIGITS)]);
  return {
    ...frame,
    fields: allShortened(fields),
    maps: maps && allShortened(maps),
    gauges: Object.fromEntries(levels),
  };
}

/**
 * The least time between two frames that are kept, and between two with fields of some number of
 * values. The gauges get up to half of the room, and each counts twice, since its name goes with it.
 */
function spacingOf({ case: { gauges, time } }: Setup, values: number): [number, number] {
  const count = 2 * Object.keys(gauges).length;
  const frames = Math.min(MOST.frames, MOST.values / 2 / count);
  const room = MOST.values - count * Math.min(frames, time.end / time.every);
  return [time.end / frames, time.end * (values + count) / room];
}

function noteOnCells({ case: full, grid }: Setup): string {
  const [shown, all] = [axesOf(grid).map(({ x }) => x.length), cellCounts(full)];
  if (shown.every((count, axis) => count >= all[axis])) return "";
  return `<p>This page shows ${shown.join(" × ")} of the run's ${all.join(" × ")} cells, so it ` +
    "may miss a narrow peak. The gauges are from all of them.</p>";
}

function pageOf({ title, script }: PageParts, stream: string, setup: Setup): string {
  const { case: { gauges }, grid } = setup;
  const view = grid.y ? "undular-field" : "undular-surface";
  const hasGauges = Object.keys(gauges).length > 0;
  return `${pageStart(title, STYLE)}
${noteOnCells(setup)}
<undular-simulation>
  <${view}></${view}>
  <undular-controls></undular-controls>
  ${hasGauges ? "<undular-series></undular-series><undular-statistics></undular-statistics>" : ""}
  <undular-spacetime></undular-spacetime>
  <undular-spectrum></undular-spectrum>
  <undular-series show="drift"></undular-series>
  <undular-dispersion></undular-dispersion>
</undular-simulation>
<script type="application/gzip" id="stream">${stream}</script>
${inlineScript(script)}
</html>
`;
}

interface Held {
  lines?: string[];
  stream?: object;
  /** The cells that are kept along each axis. A run that an earlier release began keeps all. */
  cells?: number[];
  /** The times of the last frame that was kept, and of the last with fields. */
  lastFrame?: number;
  lastFields?: number;
}

/** The page is written when the run ends or fails. Until then it holds a thinned stream. */
export function pageFormat(parts: PageParts, memory: Held = {}): Format {
  const stream = ndjsonFormat(undefined, memory.stream ??= {});
  const lines = memory.lines ??= [];
  const close = (last: Iterable<string>): string[] => {
    if (lines.length === 0) return [];
    const setup = JSON.parse(lines[0].slice(0, lines[0].indexOf("\n")));
    return [pageOf(parts, parts.pack([...lines, ...last].join("")), setup)];
  };

  return {
    isWhole: true,
    frame(frame: Frame) {
      const { t, fields, setup } = frame;
      const { lastFrame = -Infinity, lastFields = -Infinity } = memory;
      const most = lines.length === 0 ? MOST.cells : sizeOf(setup.grid);
      const cells = memory.cells ??= cellsWithin(setup.grid, most);
      const chosen = Object.entries(fields).filter(([name]) => {
        return (parts.fields ?? ("eta" in fields ? ["eta"] : [name])).includes(name);
      });
      const values = cells.reduce((a, b) => a * b, chosen.length);
      const [frameSpacing, fieldSpacing] = spacingOf(setup, values);
      const isLast = t >= setup.case.time.end;
      const hasFields = values > 0 && (t - lastFields >= fieldSpacing || isLast);
      if (!hasFields && t - lastFrame < frameSpacing && !isLast) return [];
      memory.lastFrame = t;
      if (hasFields) memory.lastFields = t;
      const kept = { ...frame, fields: hasFields ? Object.fromEntries(chosen) : {} };
      lines.push([...stream.frame(withFewerDigits(onFewerCells(kept, cells)))].join(""));
      return [];
    },
    end: () => close(stream.end()),
    error: (message) => close(stream.error(message)),
  };
}
