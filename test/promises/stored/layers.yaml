model: { id: multilayer, layers: 2 }
domain: { x: [0, 8], cells: 24 }
bed: -1
initial: { eta: "0.05 * cos(pi * x / 4)" }
time: { end: 1, every: 0.5 }
