# A hump off southern California. Save GEBCO's grid of 119.52° to 116.99° W, 32.33° to 33.78° N
# beside this file, in any format, and run:  undular run tsunami.yaml --out run.nc --out run.html
model: { id: serre, manning: 0.025 }
bed: { file: gebco.asc }
domain: { cells: 400 }
initial: { eta: "2 * exp(-(x^2 + (y + 30e3)^2) / 8e3^2)" }
boundaries:
  left: { type: absorb, width: 0 }
  south: { type: absorb, width: 0 }
  north: { type: absorb, width: 0 }
time: { end: 1800, every: 5, fieldsEvery: 30 }
gauges: { la-jolla: { lon: -117.28, lat: 32.87 }, avalon: { lon: -118.3, lat: 33.36 } }
