# sweep.ndjson beside this is format 1, which every release must open. Never write it again.
base:
  model: serre
  domain: { x: [0, 20], cells: 256 }
  bed: { file: bed.csv }
  initial: { type: solitary, amplitude: 0.1, at: 10 }
  time: { end: 20, every: 1 }
  gauges: { pier: 11 }
sample:
  count: 1
  seed: 7
  ranges: { initial.at: { from: 9, to: 11 } }
vary:
  time.step: [0.01, 1]
  initial.amplitude: { from: 0.1, to: 0.2, count: 2 }
