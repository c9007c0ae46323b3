# The paper's experiments under all 24 readings of ties, pricing, repair and reduction, with few
# seeds and iterations (see docs/reproduction.md).
name: readings
grid:
  - nodes: 2000
    group: [1000, 2000]
    bandwidth: &rates [2, 5, 10, 20, 30, 40, 75]
    radii: &radii [fixed, configurable]
    seed: &seeds [1, 2, 3]
  - {nodes: 2000, group: 2, bandwidth: *rates, radii: *radii, seed: {from: 1, to: 10}}
  - {nodes: 2000, group: 50, bandwidth: 75, radii: *radii, seed: *seeds}
  - {nodes: 1500, group: 1000, bandwidth: 75, radii: *radii, seed: *seeds}
algorithms:
  - {use: lgr, ties: &ties [gain, plain], reduction: &reduction [trim, sweep]}
  - {use: rmlu, ties: *ties, reduction: *reduction, pricing: &pricing [radius, distance], repair: &repair [local, tree, complete]}
  - {use: rmlimst, ties: *ties, reduction: *reduction, pricing: *pricing, repair: *repair}
  - {use: rmip, ties: *ties, reduction: *reduction, pricing: *pricing, repair: *repair}
  - {use: rmip3s, ties: *ties, reduction: *reduction, pricing: *pricing, repair: *repair}
  - {use: rompb, ties: *ties, reduction: *reduction, pricing: *pricing, repair: *repair}
lgr: {iterations: 20}
bound: none
