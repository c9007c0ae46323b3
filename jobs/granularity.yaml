# Finer radii than the paper's four, which its text mentions in steps of 0.5 miles.
name: granularity
grid:
  nodes: 2000
  group: [2, 50%]
  bandwidth: [20, 75]
  radii: [fixed, configurable, "step:1", "step:0.5", "step:0.1", continuous]
  seed: {from: 1, to: 10}
algorithms: [lgr, rmlu, rmlimst, rmip, rmip3s, rompb, lgr-plus]
