/**
 * Random cases on cliffs, berms, steps, walls, pits and rubble, and what a sound run of one keeps
 * to.
 */
import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { mersenne } from "pure-rand/generator/mersenne";
import { greatest, least } from "../../src/core/numbers.ts";
import { g, watched } from "./runs.ts";

/**
 * A closed, frictionless case at default settings. The seed picks the model and the dimensions too.
 */
export function hardCase(seed) {
  const generator = mersenne(seed);
  const from = (low, high) => Number((low + (high - low) * uniformFloat64(generator)).toFixed(4));
  const oneOf = (...choices) => choices[Math.floor(choices.length * uniformFloat64(generator))];
  const isPlane = seed % 2 === 1;
  const depth = Number((10 ** from(-0.5, 2)).toPrecision(3));
  const [columns, rows] = isPlane ? [40, 24] : [Math.round(from(60, 200))];
  const dx = depth * 10 ** from(-1.1, 0.9);
  const dy = dx * from(0.7, 1.4);

  // The formulas count places in cells, and heights in depths.
  const [X, Y] = [`(x / ${dx})`, isPlane ? `(y / ${dy})` : "0"];
  const beyond = (share = from(0.3, 0.9)) => {
    const turn = isPlane ? oneOf(0, from(-0.8, 0.8)) : 0;
    return `(${X} - ${share * columns} + ${turn} * (${Y} - ${(rows ?? 0) / 2}))`;
  };
  const ramp = (distance, cells) => `min(max(${distance} / ${cells}, 0), 1)`;
  const distance = (share) => {
    return `hypot(${X} - ${share * columns}, ${Y} - ${isPlane ? from(0, rows) : 0})`;
  };
  const shapes = {
    cliff: () => `${from(0.8, 1.6)} * ${ramp(beyond(), from(0.1, 4))}`,
    step: () => `${from(-0.8, 0.9)} * (${beyond()} > 0)`,
    wall: () => `${from(0.7, 1.5)} * (abs(${beyond()}) < ${from(0.6, 3)})`,
    pit: () => `${from(-2, -0.3)} * (${distance(from(0.3, 0.9))} < ${from(0.6, 5)})`,
    block: () => `${from(0.5, 1.5)} * (${distance(from(0.3, 0.9))} < ${from(0.6, 5)})`,
    beach: () => `${from(1, 1.8)} * ${ramp(beyond(from(0.3, 0.6)), from(8, 30))}`,
    rubble() {
      const noise = `(mod(43758.5453 * sin(12.9898 * ${X} + 78.233 * ${Y}), 1) - 0.5)`;
      return `${from(0.3, 1.5)} * ${noise} * (${beyond(0.3)} > 0)`;
    },
    berm() {
      const toe = beyond(from(0.4, 0.7));
      const [lower, flat, upper] = [from(1, 6), from(1, 6), from(1, 6)];
      return `${from(0.9, 1.3)} * ${ramp(toe, lower)} + ` +
        `${from(0.2, 0.8)} * ${ramp(`(${toe} - ${lower + flat})`, upper)}`;
    },
  };
  const parts = Array.from({ length: oneOf(1, 2, 3, 4) }, () => oneOf(...Object.values(shapes))());
  const bed = `${depth} * (-1 + ${parts.join(" + ")})`;
  const eta = oneOf(
    () => `${depth * from(0.01, 0.6)} * exp(-(${distance(0.1)} / ${from(4, 10)})^2)`,
    () => `${depth * from(0.05, 0.8)} * (${beyond(0.2)} < 0)`,
    () => `if(${beyond(from(0.8, 0.9))} > 0, max(${bed}, 0) + ${depth * from(0.02, 0.4)}, 0)`,
    () => `${bed} + ${depth * from(0.002, 0.1)}`,
  )();
  const end = 3 * columns * dx / Math.sqrt(g * depth);
  return {
    model: seed % 4 < 2 ? "serre" : "shallow-water",
    domain: {
      x: [0, columns * dx],
      ...(isPlane ? { y: [0, rows * dy], cells: [columns, rows] } : { cells: columns }),
    },
    bed,
    initial: { eta },
    time: { end },
  };
}

/** Each figure is a share of its scale: the first mass and energy, free fall, the steps needed. */
export async function soundness(input) {
  const { frames: [first], last, series, alarms } = await watched(input);
  const { bed, grid: { dx, dy }, case: { time } } = first.setup;
  const fall = first.diagnostics.etaMax - least(bed);
  const { mass, energy } = first.diagnostics;
  const crossings = time.end * Math.sqrt(g * fall) * (1 / dx + (dy ? 1 / dy : 0));
  return {
    mass: greatest(series("mass").map((value) => Math.abs(value / mass - 1))),
    energy: greatest(series("energy")) / energy - 1,
    speed: greatest([...series("speedMax"), ...last.maps?.fastest ?? []]) / Math.sqrt(2 * g * fall),
    steps: last.step / (crossings / time.cfl),
    alarms,
  };
}
