/** Small cases on which the gpu backend is held to simd, in Deno and in a browser. */

export const hump = {
  model: "serre",
  domain: { x: [-10, 10], y: [-8, 8], cells: [45, 32] },
  bed: -1,
  initial: { eta: "0.2 * exp(-((x - 3)^2 + y^2) / 4)" },
  time: { end: 1.5, every: 0.75 },
};

/** A wave that breaks and runs up a beach, with friction and every kind of side but a ring. */
export const runUp = {
  model: { id: "serre", alpha: 1.159, manning: 0.02 },
  domain: { x: [-12, 8], y: [0, 8], cells: [64, 16] },
  bed: "max(x / 6 + 0.05 * y, -1)",
  initial: { type: "solitary", amplitude: 0.4, at: -6 },
  boundaries: {
    left: { type: "waves", amplitude: 0.02, period: 3, angle: 10, width: 3 },
    south: { type: "inflow", discharge: 0.02 },
    north: { type: "absorb", width: 0 },
  },
  time: { end: 3, every: 1.5 },
};
