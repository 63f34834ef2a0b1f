model: serre
scheme: { id: high-order, order: 6 }
domain: { x: [-12, 12], cells: 48 }
bed: -1
initial: { type: solitary, amplitude: 0.3, at: 0 }
boundaries: periodic
time: { end: 1, every: 0.5 }
