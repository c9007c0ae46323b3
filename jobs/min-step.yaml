# What lgr.min_step saves, and what it costs (see docs/model.md).
name: min-step
grid:
  - {nodes: 100, group: 50%, bandwidth: [10, 20], radii: [fixed, configurable], seed: {from: 1, to: 20}}
  - {nodes: 2000, group: 50%, bandwidth: [10, 75], radii: [fixed, configurable], seed: {from: 1, to: 3}}
algorithms:
  - lgr
  - {use: lgr, min_step: [0.1, 0.3, 1.5]}
