/** A run as one page that plays it again, with no network. */
import { type Frame, frozen, type Setup } from "../core/frame.ts";
import { greatest } from "../core/numbers.ts";
import type { Format } from "./format.ts";
import { inlineScript, pageStart } from "./html.ts";
import { ndjsonFormat } from "./ndjson.ts";

/** The most that a page holds, which keeps it under about 10 MB. */
const MOST = { values: 2_500_000, frames: 10_000 };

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

function pageOf(
  { title, script }: PageParts,
  stream: string,
  { case: { gauges }, grid }: Setup,
): string {
  const view = grid.y ? "undular-field" : "undular-surface";
  const hasGauges = Object.keys(gauges).length > 0;
  return `${pageStart(title, STYLE)}
<undular-simulation>
  <${view}></${view}>
  <undular-controls></undular-controls>
  ${hasGauges ? "<undular-series></undular-series>" : ""}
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
  /** The times of the last frame that was kept, and of the last with fields. */
  lastFrame?: number;
  lastFields?: number;
}

/** The page is written when the run ends or fails. Until then it holds a thinned stream. */
export function pageFormat(parts: PageParts, memory: Held = {}): Format {
  const stream = ndjsonFormat(undefined, memory.stream ??= {});
  const lines = memory.lines ??= [];
  const close = (last: string): string => {
    if (lines.length === 0) return "";
    const setup = JSON.parse(lines[0].slice(0, lines[0].indexOf("\n")));
    return pageOf(parts, parts.pack(lines.join("") + last), setup);
  };

  return {
    frame(frame: Frame) {
      const { t, fields, setup: { bed, case: { time: { end } } } } = frame;
      const { lastFrame = -Infinity, lastFields = -Infinity } = memory;
      const names = Object.keys(fields).filter((name) => {
        return (parts.fields ?? ("eta" in fields ? ["eta"] : [name])).includes(name);
      });
      const values = names.reduce((sum, name) => sum + fields[name].length, 0);
      const hasFields = values > 0 && (t - lastFields >= end * values / MOST.values || t >= end);
      if (!hasFields && t - lastFrame < end / MOST.frames && t < end) return "";
      memory.lastFrame = t;
      if (hasFields) memory.lastFields = t;
      const kept = hasFields ? names.map((name) => [name, shortened(fields[name], bed)]) : [];
      const maps = Object.entries(frame.maps ?? {}).map((
        [name, map],
      ) => [name, shortened(map, bed)]);
      const small = {
        fields: Object.fromEntries(kept),
        maps: frame.maps && Object.fromEntries(maps),
      };
      lines.push(stream.frame(frozen({ ...frame, ...small })));
      return "";
    },
    end: () => close(stream.end()),
    error: (message) => close(stream.error(message)),
  };
}
