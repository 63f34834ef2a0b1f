# Run-up in Monai valley, Okushiri, in the 1:400 model of M. Matsuyama and H. Tanaka (2001).
#
# The two files are published in problem 7 of rjleveque/nthmp-benchmark-problems on GitHub. Put
# them beside this one, and run:  undular run monai.yaml --out monai.html
model: { id: serre, manning: 0.01 }
# The centres of the cells are the nodes of the survey.
domain: { x: [-0.007, 5.495], y: [-0.007, 3.409], cells: [393, 244] }
bed: { file: Benchmark_2_Bathymetry.txt, positive: down }
boundaries:
  left: { type: waves, series: { file: Benchmark_2_input.txt, level: 0 }, width: 0 }
time: { end: 25, every: 0.05, fieldsEvery: 0.25 }
gauges: { g5: [4.521, 1.196], g7: [4.521, 1.696], g9: [4.521, 2.196] }
