# A full sensitivity study, for a cluster: 144,000 instances, and months of one core's time.
name: cluster
grid:
  density: {from: 10, to: 40, step: 6}
  group: [2, 1%, 10%, 50%, all]
  bandwidth: [2, 10, 30, 75]
  radii: [fixed, configurable, "step:0.5"]
  alpha: [2, 2.5, 3, 4]
  seed: {from: 1, to: 100}
algorithms: [lgr, rmlu, rmlimst, rmip, rmip3s, rompb, lgr-mu0, lgr-plus]
time_limit: 3600
