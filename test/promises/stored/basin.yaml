model: serre
domain: { x: [0, 10], y: [0, 4], cells: [10, 4] }
bed: "x / 8 - 1"
initial: { eta: "0.1 * exp(-((x - 3)^2 + y^2) / 4)" }
boundaries: { left: { type: absorb, width: 0 } }
time: { end: 1, every: 0.5 }
gauges: { middle: [5, 2] }
