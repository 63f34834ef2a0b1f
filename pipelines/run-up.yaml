# Solitary waves of ten heights on Synolakis's beach, with and without friction.
base: synolakis
vary:
  domain: [{ x: [-160, 20], cells: 3600 }]
  initial.at: -80
  time.end: 50
  initial.amplitude: { from: 0.005, to: 0.3, count: 10, scale: log }
  model.manning: [0, 0.014]
