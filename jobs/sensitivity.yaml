# Does the ranking survive other networks, and how many iterations does LGR need? About a minute on two cores.
name: sensitivity
grid:
  side: 6
  nodes: 50
  group: 50%
  bandwidth: 20
  placement: [uniform, lattice, "clusters:4"]
  shadowing: [0, 4]
  circuit_power: [0, 40]
  demands: [equal, mixed]
  seed: {from: 1, to: 10}
algorithms:
  - lgr
  - {use: lgr, iterations: [1, 10]}
  - rmip
  - {use: rmip, name: rmip-textbook, pricing: distance}
  - rmip3s
lgr: {iterations: 100}
precision: {ratio: 4, rate: 0.1, max_seeds: 200}
