/** The curves of `<undular-series>`. */
import { type Frame, isClosed } from "../../../src/core/frame.ts";
import type { Chart, Curve } from "./chart.ts";
import type { Log } from "../log.ts";
import type { Measurement } from "./measured.ts";
import { chosenGauges, gaugesInFrame, namesIn } from "../gauges.ts";
import { quantities } from "../quantities.ts";

/**
 * With more gauges than these, only the first and the last are drawn until others are asked for.
 */
const UNCLUTTERED = 3;
const MOST_CURVES = 24;
/** Below this size, an invariant is zero but for round-off. */
const NOTHING = 1e-12;
const INVARIANTS = ["mass", "momentum", "energy"];

/** The attributes of the element. */
interface Wishes {
  readonly show?: string;
  readonly gauges: string;
  readonly level: number;
  readonly shift: number;
}

export function seriesChart(
  frame: Frame,
  log: Log,
  wishes: Wishes,
  measurements: readonly Measurement[],
): Chart {
  const { t, wave } = quantities(frame.setup);
  const common = { x: t, range: [0, frame.setup.case.time.end] as const, now: frame.t };
  const hasGauges = Object.keys(frame.gauges).length + namesIn(wishes.gauges).length > 0;
  if ((wishes.show || (hasGauges ? "gauges" : "drift")) !== "drift") {
    return {
      ...common,
      title: "Gauges",
      y: wave,
      curves: gaugeCurves(frame, log, wishes, measurements),
    };
  }
  if (frame.setup.bed && !isClosed(frame.setup)) {
    // Nothing is conserved, so a change is no error.
    const y = { name: "energy", unit: frame.setup.grid.y ? "m⁵/s²" : "m⁴/s²" };
    const values = log.entries.map(({ diagnostics }) => diagnostics.energy);
    const curves = [{ name: "energy", ink: 0, x: log.entries.map((entry) => entry.t), y: values }];
    return { ...common, title: "Energy", y, curves };
  }
  const y = { name: "relative change", unit: "" };
  return { ...common, title: "Drift", y, curves: driftCurves(frame, log) };
}

function gaugeCurves(
  frame: Frame,
  log: Log,
  wishes: Wishes,
  measurements: readonly Measurement[],
): Curve[] {
  const x = log.entries.map(({ t }) => t);
  const all = gaugesInFrame(frame);
  const names = chosenGauges(wishes.gauges, frame).slice(0, MOST_CURVES);
  const isNamed = measurements.some(({ name }) => all.includes(name));
  const isCluttered = namesIn(wishes.gauges).length === 0 && names.length > UNCLUTTERED;
  return names.flatMap((name, n) => {
    // The first and the last get the two colours that differ most.
    const ink = n === 0 ? 0 : n === names.length - 1 ? 1 : n + 1;
    const hidden = isCluttered && ink > 1;
    const computed = {
      name,
      ink,
      hidden,
      x,
      y: log.entries.map((entry) => entry.gauges[name]),
    };
    const { points } = measurements.find((one, k) =>
      isNamed ? one.name === name : all[k] === name
    ) ?? {};
    if (!points || Number.isNaN(wishes.shift + wishes.level)) return computed;
    return [computed, {
      name: `${name} measured`,
      ink: names.length === 1 ? 1 : ink,
      hidden,
      dashed: true,
      x: points.map(([t]) => t + wishes.shift),
      y: points.map(([, value]) => value - wishes.level),
    }];
  });
}

/**
 * The drift of each invariant. One that starts at zero shows its absolute change, and the others
 * their relative change.
 */
function driftCurves({ diagnostics, setup }: Frame, log: Log): Curve[] {
  const x = log.entries.map(({ t }) => t);
  // A bed or a wall changes the momentum.
  const names = INVARIANTS.filter((name) =>
    name in diagnostics && !(setup.bed && name === "momentum")
  );
  return names.map((name, ink) => {
    const values = log.entries.map(({ diagnostics }) => diagnostics[name]);
    const size = Math.abs(values[0]) > NOTHING ? Math.abs(values[0]) : 1;
    return { name, ink, x, y: values.map((value) => (value - values[0]) / size) };
  });
}
