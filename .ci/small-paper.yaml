# The shape of jobs/paper.yaml, in a few seconds.
name: small-paper
grid:
  - {side: 1.6, nodes: 60, group: [2, 10, 30, 60], bandwidth: [20, 40, 75], radii: [fixed, configurable], seed: [1, 2, 3]}
  - {side: 1.6, nodes: [30, 45], group: 30, bandwidth: 75, radii: [fixed, configurable], seed: [1, 2, 3]}
algorithms: [lgr, rmlu, rmlimst, rmip, rmip3s, rompb, lgr-mu0, lgr-plus]
lgr: {iterations: 20}
lgr-plus: {moves: 200}
