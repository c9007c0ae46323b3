# Whether the ranking survives clusters, shadowing and circuit power (see docs/reproduction.md).
name: ranking
grid:
  - {nodes: 2000, group: 1000, bandwidth: &rates [5, 20], radii: &radii [fixed, configurable], seed: &seeds {from: 1, to: 10}}
  - {nodes: 2000, group: 1000, bandwidth: *rates, radii: *radii, seed: *seeds, placement: "clusters:10"}
  - {nodes: 2000, group: 1000, bandwidth: *rates, radii: *radii, seed: *seeds, shadowing: 4}
  - {nodes: 2000, group: 1000, bandwidth: *rates, radii: *radii, seed: *seeds, circuit_power: 50}
lgr: {iterations: 50}
bound: none
