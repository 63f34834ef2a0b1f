# Solitary waves of ten heights on Synolakis's beach, with and without friction.
base: synolakis
vary:
  # One value serves every run. The lowest waves are long, and the highest run far.
  domain: [{ x: [-160, 40], cells: 4000 }]
  initial.at: -80
  time.end: 50
  initial.amplitude: { from: 0.005, to: 0.3, count: 10, scale: log }
  model.manning: [0, 0.014]
