model: kp
domain: { x: [-8, 8], y: [0, 8], cells: [16, 4] }
initial: { u: "0.1 * sin(pi * x / 8) * (1 + cos(pi * y / 4))" }
time: { end: 1, every: 0.5, step: 0.05 }
