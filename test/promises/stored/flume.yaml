model: { id: serre, alpha: 1.159, manning: 0.02 }
domain: { x: [0, 16], cells: 48 }
bed: { points: [[6, -1], [16, 0.2]] }
initial: { type: solitary, amplitude: 0.1, at: 6 }
boundaries: { left: { type: waves, jonswap: { height: 0.05, period: 4 }, width: 4 } }
time: { end: 1, every: 0.5 }
gauges: { toe: 6 }
