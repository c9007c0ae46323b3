# A full grid with variants and precision, in a few seconds.
name: small-variants
grid: {side: 3, nodes: 15, bandwidth: 10, placement: [uniform, lattice], circuit_power: [0, 10, 40], seed: {from: 1, to: 6}}
algorithms: [lgr, {use: lgr, iterations: [1, 3]}, rmip]
lgr: {iterations: 10}
precision: {ratio: 10, max_seeds: 12}
